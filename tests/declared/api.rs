//! The calls of `Family` and `Iter` on a declared class.

use rand::{RngExt, SeedableRng, rngs::StdRng, seq::SliceRandom};
use species::classes::{BinaryTree, CayleyTree, Derangement, Mapping, Permutation, RootedTree, SetPartition};
use species::prelude::*;
use species::{Class, Iter};
use std::collections::HashMap;
use std::ops::Bound;

fn trees() -> (Class<BinaryTree, u32>, Vec<BinaryTree>) {
    let family = BinaryTree::of_size(4).unwrap();
    let all = (0..120).map(|rank| family.unrank(rank).unwrap()).collect();
    (family, all)
}

#[test]
fn size_zero_and_empty_families() {
    let nothing = Permutation::of_size::<u64>(0).unwrap();
    assert_eq!(nothing.iter().collect::<Vec<_>>(), [Permutation(vec![])]);
    assert_eq!(nothing.next(&mut Permutation(vec![])), Ok(false));
    let empty = Derangement::of_size::<BigUint>(1).unwrap();
    assert_eq!((empty.count(), empty.iter().next(), empty.iter().next_back()), (BigUint::ZERO, None, None));
    assert!(empty.rank(&Derangement(vec![vec![0]])).is_err());
}

#[test]
fn next_and_prev_walk_the_listing_and_stop_at_its_ends() {
    let (family, all) = trees();
    let mut tree = all[0].clone();
    assert_eq!((family.prev(&mut tree), &tree), (Ok(false), &all[0]));
    for due in &all[1..] {
        assert_eq!((family.next(&mut tree), &tree), (Ok(true), due));
    }
    assert_eq!((family.next(&mut tree), &tree), (Ok(false), &all[119]));
    for due in all[..119].iter().rev() {
        assert_eq!((family.prev(&mut tree), &tree), (Ok(true), due));
    }
}

#[test]
fn every_iterator_method_agrees_with_a_slice() {
    let (family, all) = trees();
    let mut rng = StdRng::seed_from_u64(1);
    for _ in 0..200 {
        let (mut ours, mut plain) = (family.iter(), all.iter().cloned());
        for _ in 0..12 {
            let skipped = rng.random_range(0..30);
            match rng.random_range(0..6) {
                0 => assert_eq!(ours.next(), plain.next()),
                1 => assert_eq!(ours.next_back(), plain.next_back()),
                2 => assert_eq!(ours.nth(skipped), plain.nth(skipped)),
                3 => assert_eq!(ours.nth_back(skipped), plain.nth_back(skipped)),
                4 => assert_eq!(ours.next_ref(), plain.next().as_ref()),
                _ => ours = ours.clone(),
            }
            assert_eq!(ours.size_hint(), plain.size_hint());
        }
        assert_eq!((ours.clone().last(), ours.clone().count()), (plain.clone().next_back(), plain.len()));
        ours.for_each_ref(|tree| assert_eq!(Some(tree), plain.next().as_ref()));
        assert_eq!(plain.next(), None);
    }
}

#[test]
fn ranges_and_shards_cover_what_they_say() {
    let (family, all) = trees();
    let listed = |iter: species::Result<Iter<_>>| -> Vec<BinaryTree> { iter.unwrap().collect() };
    assert_eq!(listed(family.range(5..9)), all[5..9]);
    assert_eq!(listed(family.range(..=119)), all);
    assert_eq!(listed(family.range(120..)), []);
    assert_eq!(listed(family.range((Bound::Excluded(117), Bound::Unbounded))), all[118..]);
    for of in [1, 7, 120, 500] {
        let shards: Vec<_> = (0..of).map(|index| listed(family.shard(index, of))).collect();
        assert_eq!(shards.concat(), all);
        assert!(shards.iter().all(|shard| shard.len() == 120 / of || shard.len() == 120_usize.div_ceil(of)));
    }
}

#[test]
fn jumps_and_hints_work_past_a_word() {
    let family = Permutation::of_size::<BigUint>(30).unwrap();
    assert_eq!(family.iter().size_hint(), (usize::MAX, None));
    assert_eq!(family.iter().last(), Some(Permutation((0..30).rev().collect())));
    assert_eq!(family.iter().nth(usize::MAX), family.unrank(usize::MAX.into()).ok());
}

#[test]
fn sets_and_cycles_are_accepted_in_any_order() {
    fn shuffle(tree: &mut CayleyTree, rng: &mut StdRng) {
        tree.children.shuffle(rng);
        tree.children.iter_mut().for_each(|child| shuffle(child, rng));
    }
    fn shuffle_unlabelled(tree: &mut RootedTree, rng: &mut StdRng) {
        tree.0.shuffle(rng);
        tree.0.iter_mut().for_each(|child| shuffle_unlabelled(child, rng));
    }
    fn check<S: Species>(scramble: impl Fn(&mut S, &mut StdRng)) {
        let mut rng = StdRng::seed_from_u64(2);
        for size in [12, 80] {
            let family = S::of_size::<BigUint>(size).unwrap();
            for _ in 0..20 {
                let mut canonical = family.sample(&mut rng).unwrap();
                let mut scrambled = canonical.clone();
                scramble(&mut scrambled, &mut rng);
                assert_eq!(family.rank(&scrambled), family.rank(&canonical));
                assert_eq!(
                    (family.next(&mut scrambled), &scrambled),
                    (family.next(&mut canonical), &canonical)
                );
            }
        }
    }
    let rotate = |len: usize, rng: &mut StdRng| rng.random_range(0..len);
    check::<RootedTree>(shuffle_unlabelled);
    check::<SetPartition>(|partition, rng| {
        partition.0.shuffle(rng);
        partition.0.iter_mut().for_each(|block| block.shuffle(rng));
    });
    check::<Derangement>(|derangement, rng| {
        for cycle in &mut derangement.0 {
            let by = rotate(cycle.len(), rng);
            cycle.rotate_left(by);
        }
    });
    check::<Mapping>(|mapping, rng| {
        mapping.0.shuffle(rng);
        for cycle in &mut mapping.0 {
            let by = rotate(cycle.len(), rng);
            cycle.rotate_left(by);
            cycle.iter_mut().for_each(|tree| shuffle(tree, rng));
        }
    });
}

#[test]
fn samples_are_uniform_and_the_same_for_every_rank_type() {
    let (family, mut rng) = (SetPartition::of_size::<u32>(4).unwrap(), StdRng::seed_from_u64(3));
    let mut seen = HashMap::new();
    (0..15_000).for_each(|_| *seen.entry(family.sample(&mut rng).unwrap()).or_insert(0.0) += 1.0);
    let chi_squared: f64 = seen.values().map(|times: &f64| (times - 1000.0).powi(2) / 1000.0).sum();
    assert!(
        seen.len() == 15 && chi_squared < 36.1,
        "14 degrees of freedom pass 36.1 once in 1,000: {chi_squared}"
    );

    let seeded = || StdRng::seed_from_u64(4);
    let big = SetPartition::of_size::<BigUint>(20).unwrap().sample(&mut seeded());
    assert_eq!(SetPartition::of_size::<u64>(20).unwrap().sample(&mut seeded()), big);

    // Past u128 the draw works on bytes. The first label of a uniform permutation is uniform too.
    let long = Permutation::of_size::<BigUint>(40).unwrap();
    let low = (0..2000).filter(|_| long.sample(&mut rng).unwrap().0[0] < 20).count();
    assert!((900..1100).contains(&low), "{low}");
}

#[test]
fn clones_share_a_family_between_threads() {
    let family = CayleyTree::of_size::<BigUint>(150).unwrap();
    let shards = (0..2).map(|index| (family.clone(), family.shard(index, 2).unwrap()));
    let workers: Vec<_> = shards
        .map(|(family, mut shard)| std::thread::spawn(move || family.rank(shard.next_ref().unwrap())))
        .collect();
    let starts: Vec<_> = workers.into_iter().map(|worker| worker.join().unwrap().unwrap()).collect();
    assert_eq!(starts, [BigUint::ZERO, family.count() / 2_u8]);
}

#[test]
fn the_walk_through_sizes_needs_no_ranks() {
    let mut lent = Vec::new();
    Derangement::up_to_size(3).unwrap().for_each_ref(|derangement| lent.push(derangement.0.concat()));
    assert_eq!(lent, [vec![], vec![0, 1], vec![0, 1, 2], vec![0, 2, 1]]);
    assert_eq!(BinaryTree::up_to_size(10_000).unwrap().next(), Some(BinaryTree::Leaf(0)));
}

#[test]
fn a_for_loop_takes_any_family() {
    let (trees, hands) = (
        species::classes::BinaryTree::of_size::<u64>(3).unwrap(),
        species::families::Combinations::<u32>::lex(5, 2).unwrap(),
    );
    let mut seen = 0;
    for hand in &hands {
        assert_eq!(hands.rank(&hand), Ok(seen));
        seen += 1;
    }
    assert_eq!((seen, (&trees).into_iter().count(), trees.into_iter().count()), (10, 12, 12));
}

#[test]
fn hidden_names_leave_room_for_a_users_own() {
    trait Job {
        type Cursor: Default;
        type Number: Default;
        fn run(&self) -> u8 {
            1
        }
        fn cursor(&self) -> u8 {
            2
        }
        fn step_back(&self) -> u8 {
            3
        }
        fn widen() -> u8 {
            4
        }
    }
    impl<T> Job for T {
        type Cursor = u8;
        type Number = u8;
    }
    fn generic<F: Family + Job, R: species::Rank + Job>(family: &F) -> [u8; 4] {
        let _ = (F::Cursor::default(), R::Number::default());
        [family.run(), family.cursor(), family.step_back(), R::widen()]
    }
    let family = species::classes::Subset::of_size::<u64>(2).unwrap();
    assert_eq!((generic::<_, u64>(&family), family.run()), ([1, 2, 3, 4], 1));
}

#[test]
fn the_tree_that_the_architecture_page_follows() {
    let tree = species::classes::BinaryTree::of_size::<u64>(3).unwrap().unrank(10).unwrap();
    assert_eq!(format!("{tree:?}"), "Node(Node(Leaf(2), Leaf(0)), Leaf(1))");
}

#[test]
fn long_words_and_orderings_have_the_families_ranks() {
    use species::families::{Permutations, Words};
    species! {
        #![unlabelled]
        Word = Seq<Atom * Atom * Pick<0..5>>;
    }
    for len in [4, 20, 27, 33, 150] {
        let (words, declared) =
            (Words::<BigUint>::lex(5, len).unwrap(), Word::of_size::<BigUint>(2 * len).unwrap());
        let rank = words.count() * 5_u8 / 11_u8;
        let word = Word(words.unrank(rank.clone()).unwrap());
        assert_eq!((declared.rank(&word), declared.unrank(rank.clone())), (Ok(rank), Ok(word)));

        let (orderings, declared) = (
            Permutations::<BigUint>::lex(len).unwrap(),
            species::classes::Permutation::of_size::<BigUint>(len).unwrap(),
        );
        let rank = orderings.count() * 5_u8 / 11_u8;
        let ordering = species::classes::Permutation(orderings.unrank(rank.clone()).unwrap());
        assert_eq!((declared.rank(&ordering), declared.unrank(rank.clone())), (Ok(rank), Ok(ordering)));
    }
}

/// Long collections of equal components are ranked by halves. Their twins, which are written as lists, are not.
#[test]
fn long_labelled_collections_are_ordered_as_the_manual_unfolds_them() {
    use species::classes::EqualGroups;
    species! {
        #![order(lex, labels_first)]
        Signed = Atom * Pick<0..2>;
        Row = Seq<Signed>;
        RowList = End() + More(Signed * RowList);
        Ring = Cycle<Signed>;
        RingList = Min<Signed> * RowList;
        GroupList = End() + More(Min<Set<Atom, 3>> * GroupList);
    }
    fn check<T: Species, Twin: Species>(all: species::All<T>) {
        let (family, twin) = (all.of_size::<BigUint>(120).unwrap(), Twin::of_size::<BigUint>(120).unwrap());
        let numbers = |text: String| {
            text.split(|c: char| !c.is_ascii_digit()).flat_map(str::parse).collect::<Vec<u8>>()
        };
        for rank in [BigUint::ZERO, BigUint::from(7_u8).pow(999) % family.count(), family.count() - 1_u8] {
            let (item, list) = (family.unrank(rank.clone()).unwrap(), twin.unrank(rank.clone()).unwrap());
            assert_eq!(numbers(format!("{item:?}")), numbers(format!("{list:?}")));
            assert_eq!([family.rank(&item), twin.rank(&list)], [Ok(rank.clone()), Ok(rank)]);
        }
    }
    check::<_, RowList>(species::all::<Row>());
    check::<_, RingList>(species::all::<Ring>());
    check::<_, GroupList>(EqualGroups::with(3));

    let groups = EqualGroups::with(3).of_size::<BigUint>(120).unwrap();
    let rank = groups.count() / 3_u8 + 1_u8;
    let mut item = groups.unrank(rank.clone()).unwrap();
    item.0.reverse();
    assert_eq!(groups.rank(&item), Ok(rank));
    let spoilers: [fn(&mut Vec<Vec<usize>>); 4] =
        [|all| all[5][1] = all[30][0], |all| all[5][1] = 120, |all| _ = all[7].pop(), |all| _ = all.pop()];
    for spoil in spoilers {
        let mut spoilt = item.clone();
        spoil(&mut spoilt.0);
        assert!(matches!(groups.rank(&spoilt), Err(species::Error::NotAMember { .. })));
    }
}
