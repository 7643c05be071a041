//! Errors at run time: their messages, and that they leave arguments alone.

use rand::{RngExt, SeedableRng, rngs::StdRng};
use species::classes::*;
use species::prelude::*;
use species::{Error, Result};

fn message<T>(result: Result<T>) -> String {
    result.map(drop).unwrap_err().to_string()
}

/// The reason for which the value is refused, which is the same for words and big integers.
fn refusal<S: Species>(size: usize, value: S) -> String {
    let (family, mut tried) = (S::of_size::<BigUint>(size).unwrap(), value.clone());
    let error = family.rank(&value).unwrap_err();
    assert_eq!([family.next(&mut tried), family.prev(&mut tried)], [Err(error.clone()), Err(error.clone())]);
    assert_eq!(tried, value);
    if let Ok(words) = S::of_size::<u128>(size) {
        assert_eq!(words.rank(&value), Err(error.clone()));
    }
    let Error::NotAMember { reason, .. } = error else { panic!("{error}") };
    reason
}

#[test]
fn ranks_ranges_and_shards_out_of_range() {
    let trees = BinaryTree::of_size::<u32>(4).unwrap();
    assert_eq!(message(trees.unrank(120)), "rank 120 is out of range: ranks start at 0 and the count is 120");
    let mut tree = BinaryTree::Leaf(7);
    assert!(trees.unrank_into(u32::MAX, &mut tree).is_err());
    assert_eq!(tree, BinaryTree::Leaf(7));
    assert_eq!(
        message(trees.range(..=u32::MAX)),
        "the range 0..4294967296 is out of range: the count is 120"
    );
    let (start, end) = (9, 5);
    assert_eq!(message(trees.range(start..end)), "the range 9..5 starts after its end");
    assert_eq!(
        message(trees.shard(0, 0)),
        "there is no shard 0 of 0: the index must be below the number of shards"
    );

    let subsets = Subset::of_size::<BigUint>(200).unwrap();
    let count = "160693804425…792835301376 (61 digits)";
    assert_eq!(
        message(subsets.unrank(subsets.count())),
        format!("rank {count} is out of range: ranks start at 0 and the count is {count}")
    );
}

#[test]
fn a_count_too_large_names_the_type_that_would_do() {
    assert_eq!(
        message(Permutation::of_size::<u32>(13)),
        "the count 6227020800 is too large for u32: use u64 as the rank type"
    );
    assert_eq!(
        message(Subset::of_size::<u64>(64)),
        "the count 18446744073709551616 is too large for u64: use u128 as the rank type"
    );
    assert_eq!(
        message(Subset::of_size::<u128>(128)),
        "the count, 2^128 or more, is too large for u128: use BigUint as the rank type"
    );
    assert!(matches!(Mapping::of_size::<usize>(10_000), Err(Error::CountTooLarge { needs: "BigUint", .. })));
}

#[test]
fn an_empty_family_cannot_be_sampled() {
    assert_eq!(
        BinaryTree::of_size::<u64>(0).unwrap().sample(&mut StdRng::seed_from_u64(0)),
        Err(Error::EmptyFamily)
    );
}

#[test]
fn a_value_that_is_no_member_is_told_why() {
    species! {
        #![unlabelled]
        Letters = PowerSet<Atom * Pick<'a'..='c'>>;
    }
    let with = |size: usize, last: usize| Permutation((0..size - 1).chain([last]).collect());
    for size in [3, 70] {
        assert_eq!(refusal(size, with(size + 1, size)), format!("its size is {}, not {size}", size + 1));
        assert_eq!(refusal(size, with(size - 1, 0)), format!("its size is {}, not {size}", size - 1));
        assert_eq!(refusal(size, with(size, 1)), "label 1 is repeated");
        assert_eq!(
            refusal(size, with(size, 65_536)),
            format!("label 65536 is out of range: the labels are 0..{size}")
        );
        let blocks = |blocks: [&[usize]; 2]| {
            SetPartition(vec![blocks[0].to_vec(), blocks[1].to_vec(), (2..size).collect()])
        };
        assert_eq!(refusal(size, blocks([&[0], &[0]])), "label 0 is repeated");
        assert_eq!(
            refusal(size, blocks([&[0, 1], &[]])),
            "a collection has 0 component(s), but its bound asks for at least 1"
        );
    }
    assert_eq!(
        refusal(3, Involution(vec![vec![0, 1, 2]])),
        "a collection has 3 component(s), but its bound asks for 1 to 2"
    );
    let node = |left, label| IncreasingTree::Node(Box::new(left), label, Box::new(IncreasingTree::Nil));
    assert_eq!(
        refusal(2, node(node(IncreasingTree::Nil, 0), 1)),
        "a factor marked `Min` does not hold the smallest label of its product"
    );
    assert_eq!(refusal(2, Letters(vec!['a', 'z'])), "'z' is not in the range 'a'..='c' of its `Pick`");
    assert_eq!(refusal(3, Letters(vec!['b', 'a', 'b'])), "a `PowerSet` holds a component twice");
    let endless = Composition(vec![vec![(); 1], [(); usize::MAX].to_vec()]);
    assert_eq!(
        message(Composition::of_size::<u64>(3).unwrap().rank(&endless)),
        format!("the value is not a member of the family: its size is {}, not 3", 1_u128 << usize::BITS)
    );
}

#[test]
fn members_of_other_sizes_never_rank() {
    fn check<S: Species>(rng: &mut StdRng) {
        let sizes = [0, 1, 2, 3, 7, 14, 25, 64, 65, 90];
        let families = sizes.map(|size| S::of_size::<BigUint>(size).unwrap());
        for value_family in &families {
            let Ok(value) = value_family.sample(rng) else { continue };
            for family in &families {
                let is_member = family.size() == value_family.size();
                assert_eq!(family.rank(&value).is_ok(), is_member);
                assert!(
                    S::of_size::<u64>(family.size())
                        .map_or(true, |words| words.rank(&value).is_ok() == is_member)
                );
                // Any value will do as a source of allocations.
                let (mut reused, rank) = (value.clone(), family.count() / rng.random_range(2..9_u8));
                assert_eq!(
                    family.unrank_into(rank.clone(), &mut reused).map(|()| reused),
                    family.unrank(rank)
                );
            }
        }
    }
    species! {
        #[order(boustrophedon)]
        Odd = Leaf(Atom) + Node(Odd * Min<Atom> * Odd);
    }
    species! {
        #![unlabelled]
        Few = PowerSet<Atom * Set<Few, ..=2>, 1..=3>;
    }
    let checks = [
        check::<BinaryTree>,
        check::<Mapping>,
        check::<Odd>,
        check::<RootedTree>,
        check::<DyckWord>,
        check::<Few>,
    ];
    checks.into_iter().for_each(|check| check(&mut StdRng::seed_from_u64(5)));
}

#[test]
fn limits_on_size_and_tables() {
    assert_eq!(message(Subset::of_size::<BigUint>(10_001)), "the size is 10001, past the limit of 10000");
    assert!(matches!(Subset::of_size::<u64>(usize::MAX), Err(Error::Limit { .. })));
    assert!(matches!(Subset::up_to_size(10_001), Err(Error::Limit { .. })));
    let tables = message(RootedTree::of_size::<BigUint>(10_000));
    assert!(
        tables.starts_with("the estimated size of the tables in bytes is 2")
            && tables.ends_with(" or more, past the limit of 2147483648"),
        "{tables}"
    );

    species! {
        Wide = Seq<Set<Atom, 1..=2> * Pick<0..=18446744073709551615u64>, 40..>;
    }
    assert!(matches!(Wide::of_size::<BigUint>(10_000), Err(Error::Limit { limit: 2_147_483_648, .. })));
}
