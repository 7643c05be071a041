//! Unlabelled cycles, past the sizes that brute force can list.

use crate::laws::check_random_ranks;
use species::prelude::*;

species! {
    #![unlabelled]
    Binary = Cycle<Atom * Pick<0..2>>;
    Sum = Cycle<Seq<Atom, 1..>>;
    Tight = Cycle<Seq<Atom, 1..>, 40>;
    Beads = Cycle<Atom * Atom * Pick<0..3> + Atom * Atom * Atom * Pick<0..2>, 5..=7>;
    Sparse = Cycle<Seq<Atom, 2> + Seq<Atom, 5> + Seq<Atom, 3>>;
    Wide = Cycle<Atom * Pick<0..=18446744073709551615u64>>;
}

fn shown<S: Species>(size: usize) -> Vec<String> {
    S::of_size::<u32>(size).unwrap().iter().map(|cycle| cycle.display().to_string()).collect()
}

#[test]
fn the_manuals_listings() {
    assert_eq!(
        shown::<Binary>(4),
        ["(0 0 0 0)", "(0 0 0 1)", "(0 0 1 1)", "(0 1 0 1)", "(0 1 1 1)", "(1 1 1 1)"]
    );
    assert_eq!(shown::<Sum>(5), ["(1 1 1 1 1)", "(1 1 1 2)", "(1 1 3)", "(1 2 2)", "(1 4)", "(2 3)", "(5)"]);
}

#[test]
fn a_count_may_fit_a_word_although_its_sums_do_not() {
    let (words, big) = (Binary::of_size::<u64>(70).unwrap(), Binary::of_size::<BigUint>(70).unwrap());
    assert_eq!(words.count(), 16_865_594_582_168_158_776);
    for rank in [0, words.count() / 3, words.count() - 2] {
        let necklace = words.unrank(rank).unwrap();
        assert_eq!((words.rank(&necklace), big.rank(&necklace)), (Ok(rank), Ok(rank.into())));
    }
    let widest = Binary::of_size::<u128>(135).unwrap();
    assert_eq!(widest.rank(&widest.unrank(widest.count() / 7).unwrap()), Ok(widest.count() / 7));
}

#[test]
fn any_rotation_is_accepted() {
    let family = Sum::of_size::<u64>(12).unwrap();
    for (rank, least) in (0..).zip(&family) {
        for turn in 1..least.0.len() {
            let mut turned = least.clone();
            turned.0.rotate_left(turn);
            assert_eq!(family.rank(&turned), Ok(rank));
            assert!(!family.prev(&mut turned).unwrap() || turned == family.unrank(rank - 1).unwrap());
        }
    }
    assert!(family.rank(&Sum(vec![])).is_err() && family.rank(&Sum(vec![vec![(); 11]])).is_err());
}

#[test]
fn steps_agree_with_ranks_where_most_starts_lead_nowhere() {
    fn check<S: Species>(sizes: std::ops::RangeInclusive<usize>) {
        for family in sizes.map(|size| S::of_size::<usize>(size).unwrap()) {
            let unranked: Vec<S> = (0..family.count()).map(|rank| family.unrank(rank).unwrap()).collect();
            assert!(
                family.iter().eq(unranked.iter().cloned())
                    && family.iter().rev().eq(unranked.into_iter().rev())
            );
        }
    }
    check::<Beads>(9..=12);
    check::<Beads>(20..=22);
    check::<Sparse>(0..=26);
    let tight = Tight::of_size::<BigUint>(56).unwrap();
    let last = tight.iter().next_back().unwrap();
    let lengths: Vec<usize> = last.0.iter().map(Vec::len).collect();
    assert_eq!(lengths, [1, 1, 2, 1, 2].repeat(8), "the most even one is the last");
    let before = tight.iter().next_back().into_iter().chain(tight.iter().rev().take(3).last());
    assert!(before.map(|cycle| tight.count() - tight.rank(&cycle).unwrap()).eq([1_u8, 3].map(BigUint::from)));
}

#[test]
fn huge_alphabets_are_searched_and_not_walked() {
    check_random_ranks(&Wide::of_size(6).unwrap(), "words of 64 bits");
}
