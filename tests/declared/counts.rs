//! Counts against published values, closed forms and the plain recurrence.

use crate::laws::check_random_ranks;
use species::classes::*;
use species::prelude::*;

fn count<S: Species>(size: usize) -> BigUint {
    S::of_size::<BigUint>(size).unwrap().count()
}

fn factorial(n: usize) -> BigUint {
    (1..=n).product()
}

fn binomial(n: usize, k: usize) -> BigUint {
    factorial(n) / factorial(k) / factorial(n - k)
}

fn catalan(n: usize) -> BigUint {
    binomial(2 * n, n) / (n + 1)
}

#[test]
fn well_known_classes_start_as_their_sequences_do() {
    assert_eq!(Permutation::COUNTS[..8], [1, 1, 2, 6, 24, 120, 720, 5040]);
    assert_eq!(Subset::COUNTS[..8], [1, 2, 4, 8, 16, 32, 64, 128]);
    assert_eq!(SetPartition::COUNTS[..8], [1, 1, 2, 5, 15, 52, 203, 877]);
    assert_eq!(OrderedSetPartition::COUNTS[..8], [1, 1, 3, 13, 75, 541, 4683, 47293]);
    assert_eq!(CyclicPermutation::COUNTS[..8], [0, 1, 1, 2, 6, 24, 120, 720]);
    assert_eq!(Derangement::COUNTS[..8], [1, 0, 1, 2, 9, 44, 265, 1854]);
    assert_eq!(Involution::COUNTS[..8], [1, 1, 2, 4, 10, 26, 76, 232]);
    assert_eq!(BinaryTree::COUNTS[..8], [0, 1, 2, 12, 120, 1680, 30240, 665_280]);
    assert_eq!(IncreasingTree::COUNTS[..8], [1, 1, 2, 6, 24, 120, 720, 5040]);
    assert_eq!(CayleyTree::COUNTS[..8], [0, 1, 2, 9, 64, 625, 7776, 117_649]);
    assert_eq!(Mapping::COUNTS[..8], [1, 1, 4, 27, 256, 3125, 46656, 823_543]);
    assert_eq!(CatalanTree::COUNTS[..8], [1, 1, 2, 5, 14, 42, 132, 429]);
    assert_eq!(DyckWord::COUNTS[..8], [1, 1, 2, 5, 14, 42, 132, 429]);
    assert_eq!(Composition::COUNTS[..8], [1, 1, 2, 4, 8, 16, 32, 64]);
    assert_eq!(IntegerPartition::COUNTS[..8], [1, 1, 2, 3, 5, 7, 11, 15]);
    assert_eq!(RootedTree::COUNTS[..8], [0, 1, 1, 2, 4, 9, 20, 48]);
}

#[test]
fn counts_stop_before_the_first_overflow_and_at_128() {
    const SLOTS: usize = BinaryTree::COUNTS[4] as usize;
    assert_eq!(SLOTS, 120);
    assert_eq!(Permutation::COUNTS.len(), 35, "34! fits u128 and 35! does not");
    assert_eq!(Subset::COUNTS.len(), 128);
    assert_eq!(Composition::COUNTS.len(), 129);
    assert_eq!(Composition::COUNTS[128], 1 << 127);
}

#[test]
fn large_counts_match_closed_forms() {
    const N: usize = 300;
    let power = |exponent: usize| BigUint::from(N).pow(exponent as u32);
    assert_eq!(count::<BinaryTree>(N), catalan(N - 1) * factorial(N));
    assert_eq!(count::<IncreasingTree>(N), factorial(N));
    assert_eq!(count::<CayleyTree>(N), power(N - 1));
    assert_eq!(count::<Mapping>(N), power(N));
    assert_eq!(count::<Subset>(N), BigUint::ONE << N);
    assert_eq!(count::<CyclicPermutation>(N), factorial(N - 1));
    assert_eq!(count::<Derangement>(N), count::<Derangement>(N - 1) * N + 1_u8);
    assert_eq!(count::<Involution>(N), count::<Involution>(N - 1) + count::<Involution>(N - 2) * (N - 1));
    assert_eq!(count::<CatalanTree>(N), catalan(N));
    assert_eq!(count::<DyckWord>(N), catalan(N));
    assert_eq!(count::<Composition>(N), BigUint::ONE << (N - 1));
}

#[test]
fn bell_numbers_match_their_triangle() {
    let mut row = vec![BigUint::ONE];
    for _ in 0..200 {
        let mut sum = row[row.len() - 1].clone();
        let sums = row.iter().map(|above| {
            let next = &sum + above;
            std::mem::replace(&mut sum, next)
        });
        row = sums.collect();
        row.push(sum);
    }
    assert_eq!(count::<SetPartition>(200), row[0]);
}

#[test]
fn large_unlabelled_sets_match_published_values() {
    let partitions = IntegerPartition::of_size::<BigUint>(1000).unwrap();
    assert_eq!(partitions.count().to_string(), "24061467864032622473692149727991");
    check_random_ranks(&partitions, "partitions of 1,000");
    assert_eq!(RootedTree::COUNTS[30], 354_426_847_597);

    // The Euler transform's recurrence for rooted trees.
    let mut trees = vec![BigUint::ZERO, BigUint::ONE];
    let mut weights = vec![BigUint::ZERO];
    for n in 1..200 {
        weights.push((1..=n).filter(|d| n % d == 0).map(|d| &trees[d] * d).sum());
        trees.push((1..=n).map(|k| &weights[k] * &trees[n - k + 1]).sum::<BigUint>() / n);
    }
    let family = RootedTree::of_size::<BigUint>(200).unwrap();
    assert_eq!(family.count(), trees[200]);
    check_random_ranks(&family, "rooted trees of 200");
}

#[test]
fn recursion_through_bounded_sets_is_well_founded() {
    species! {
        B = Atom * Set<B, ..=2>;
        F = Set<F, 2..> + Set<Atom, 1..> * Set<F>;
    }
    assert_eq!(B::COUNTS[1..=4], [1, 2, 9, 60]);
    assert_eq!(F::COUNTS[1..=4], [1, 4, 32, 416]);
    assert_eq!((B::of_size::<u32>(4).unwrap().iter().fold(0, |sum, _| sum + 1)), 60);
    check_random_ranks(&F::of_size(40).unwrap(), "F");
}

#[test]
fn a_word_works_whenever_the_count_fits() {
    species! {
        Pairs = Set<Atom, 2> * Set<Atom>;
        Half = Set<Atom, 33> * Set<Atom>;
        NonEmpty = Set<Atom, 1..> * Set<Atom>;
        // Its first alternative overflows at every even size, and has nothing at an odd one.
        Sparse = Seq<Atom * Atom> + Set<Atom>;
    }
    fn round_trips<S: Species, R: species::Rank>(size: usize, count: R) {
        let (family, big) = (S::of_size::<R>(size).unwrap(), S::of_size::<BigUint>(size).unwrap());
        assert_eq!(family.count(), count);
        let count: BigUint = count.into();
        for rank in [BigUint::ZERO, &count / 3_u8, &count / 2_u8, count - 1_u8] {
            let word = R::try_from(rank.clone()).ok().unwrap();
            let item = family.unrank(word.clone()).unwrap();
            assert_eq!(item, big.unrank(rank).unwrap());
            assert_eq!(family.rank(&item), Ok(word));
        }
    }
    round_trips::<Pairs, u32>(10_000, 49_995_000);
    round_trips::<Half, u64>(66, 7_219_428_434_016_265_740);
    round_trips::<NonEmpty, u32>(32, u32::MAX);
    round_trips::<NonEmpty, u64>(64, u64::MAX);
    round_trips::<NonEmpty, u128>(128, u128::MAX);
    round_trips::<Sparse, u32>(101, 1);
    round_trips::<Permutation, usize>(12, 479_001_600);
    round_trips::<BinaryTree, u128>(22, (catalan(21) * factorial(22)).try_into().unwrap());
    round_trips::<IntegerPartition, u64>(400, 6_727_090_051_741_041_926);
}

#[test]
fn a_huge_range_is_picked_from_directly() {
    species! {
        #![unlabelled]
        Word = Seq<Atom * Pick<0..=4294967295u32>>;
        Any = Pick<-170141183460469231731687303715884105728..=170141183460469231731687303715884105727i128>;
        Around = Pick<'\u{d7ff}'..='\u{e000}'> * Pick<-2..1i8> * Pick<b'a'..b'b'>;
        Bag = Set<Atom * Pick<0..=4294967295u32>>;
    }
    assert_eq!(
        Word::of_size::<u128>(3).unwrap().unrank((7 << 64) + (u128::from(u32::MAX) << 32) + 9),
        Ok(Word(vec![7, u32::MAX, 9]))
    );
    assert!(Any::COUNTS.is_empty());
    let any = Any::of_size::<BigUint>(0).unwrap();
    assert_eq!((any.count(), any.rank(&Any(0))), (BigUint::ONE << 128, Ok(BigUint::ONE << 127)));
    let around: Vec<Around> = Around::of_size::<u32>(0).unwrap().iter().collect();
    assert_eq!(around[2..4], [Around('\u{d7ff}', 0, b'a'), Around('\u{e000}', -2, b'a')]);
    assert_eq!(around.len(), 6);
    assert_eq!(Bag::COUNTS[2], (1 << 32) * ((1 << 32) + 1) / 2);
    check_random_ranks(&Bag::of_size(9).unwrap(), "Bag");
}

#[test]
fn blocks_of_big_ranks_start_where_their_sums_say() {
    species! {
        Left = Min<Set<Atom>> * Seq<Atom>;
        #[order(boustrophedon)]
        Right = Set<Atom> * Min<Seq<Atom>>;
    }
    const N: usize = 150;
    /// `blocks` has each left size in turn, with the number of label sets that it allows.
    fn check<S: Species>(blocks: impl Iterator<Item = (usize, BigUint)>, left_size: fn(&S) -> usize) {
        let (family, mut start) = (S::of_size::<BigUint>(N).unwrap(), BigUint::ZERO);
        for (left, label_sets) in blocks {
            let end = &start + label_sets * factorial(N - left);
            for rank in [start, &end - 1_u8] {
                let item = family.unrank(rank.clone()).unwrap();
                assert_eq!((left_size(&item), family.rank(&item)), (left, Ok(rank)));
            }
            start = end;
        }
        assert_eq!(family.count(), start);
    }
    check::<Left>((1..=N).map(|left| (left, binomial(N - 1, left - 1))), |item| item.0.len());
    let turns = (0..=N).map(|turn| if turn % 2 == 0 { turn / 2 } else { N - turn / 2 });
    check::<Right>(turns.filter(|&left| left < N).map(|left| (left, binomial(N - 1, left))), |item| {
        item.0.len()
    });
}

#[test]
fn long_runs_of_a_set_rank_as_the_formula_says() {
    species! {
        #![unlabelled]
        Distinct = PowerSet<Atom * Pick<0..300>>;
        Repeated = Set<Atom * Pick<0..100>>;
        Vast = Set<Atom * Pick<0..=1000000000000000000000000u128>>;
    }
    fn check<S: Species>(len: usize, is_multiset: bool, ranks: fn(&S) -> Vec<u128>) {
        let family = S::of_size::<BigUint>(len).unwrap();
        for rank in [family.count() / 7_u8, family.count() - 1_u8] {
            let item = family.unrank(rank.clone()).unwrap();
            let choose = |(top, k): (u128, u128)| {
                let top = top + if is_multiset { k - 1 } else { 0 };
                (0..k).map(|i| top.saturating_sub(i)).product::<BigUint>() / factorial(k as usize)
            };
            assert_eq!(ranks(&item).into_iter().zip(1..).map(choose).sum::<BigUint>(), rank);
            assert_eq!(family.rank(&item), Ok(rank));
        }
    }
    check::<Distinct>(120, false, |item| item.0.iter().map(|&rank| rank as u128).collect());
    check::<Repeated>(150, true, |item| item.0.iter().map(|&rank| rank as u128).collect());
    check::<Vast>(20, true, |item| item.0.clone());
}
