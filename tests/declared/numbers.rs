//! `let` and `with`.

use crate::laws::check_like;
use species::prelude::*;
use species::{All, Error};

const DECK: usize = 8;

species! {
    let k;
    let hand = DECK / 4;
    let m;
    let hands: usize = DECK / hand - 1;

    C = Set<Cycle<Atom, ..=m>, k> + Seq<Set<Atom, k..m> * Pick<k..=m>, 1..=hand>;
    Cycles = Set<Cycle<Atom>, k>;
    Groups = Set<Set<Atom, k>>;
    Deal = Seq<Set<Atom, hand>, hands>;
    Tree = Leaf(Atom) + Node(Seq<Tree, k>);
    Plain = Seq<Atom>;
}

species! {
    #![unlabelled]
    let k;
    let m;
    Sums = Seq<Seq<Atom, 1..=m>, ..=k>;
    Words = Seq<Atom * Pick<0..k>>;
}

fn count<T: Enumerable>(all: All<T>, size: usize) -> species::Result<u64> {
    all.of_size(size).map(|family| family.count())
}

#[test]
fn a_number_means_what_its_literal_does() {
    for (k, m) in [(0, 1), (1, 2), (1, 3), (2, 4)] {
        check_like(
            &C::with(k, m),
            &format!(
                "C = Set<Cycle<Atom, ..={m}>, {k}> + Seq<Set<Atom, {k}..{m}> * Pick<{k}..={m}>, 1..=2>;"
            ),
        );
    }
}

#[test]
fn also_without_labels() {
    species! {
        #![unlabelled]
        let k;
        C = Set<Seq<Atom, 1..>, k> + PowerSet<Atom * Pick<0..k>, 2..> + Cycle<Seq<Atom, 1..=k>, k..>;
    }
    for k in 2..4 {
        let block = "#![unlabelled] C = Set<Seq<Atom, 1..>, $> + PowerSet<Atom * Pick<0..$>, 2..> + Cycle<Seq<Atom, 1..=$>, $..>;";
        check_like(&C::with(k), &block.replace('$', &k.to_string()));
    }
}

#[test]
fn a_literal_number_keeps_the_constant_counts() {
    species! {
        #![unlabelled]
        let letters = 3;
        let none = 0;
        let k;
        Words = Seq<Atom * Pick<0..letters>, ..=letters>;
        Sparse = Atom + Pick<0..none> + Cycle<Words * Atom, none> + Seq<Atom * Atom, letters..none>;
        Open = Pick<letters..k>;
    }
    assert_eq!((&Words::COUNTS[..5], &Sparse::COUNTS[..3]), (&[1, 3, 9, 27, 0][..], &[0, 1, 0][..]));
    assert_eq!((species::fixed::<Words, u32, 2>().count(), count(Open::with(5), 0)), (9, Ok(2)));
    assert!(Sparse::of_size::<u32>(1).unwrap().rank(&Sparse::Pick(0)).is_err());

    // What is wrong with it still shows only when a family is made.
    species! { let one = 1; Endless = Leaf(Atom) + Node(Seq<Endless, one>); }
    assert!(matches!(Endless::of_size::<u32>(1), Err(Error::InvalidClass { .. })));
}

#[test]
fn published_counts() {
    assert_eq!(count(Cycles::with(5), 10), Ok(269_325));
    assert_eq!(count(Groups::with(3), 12), Ok(15_400));
    assert_eq!(count(Sums::with(16, 5), 50), Ok(11_662_471_411));
    assert_eq!((Deal::of_size::<u32>(6).unwrap().count(), Plain::COUNTS[4]), (90, 24));
}

#[test]
fn any_number_gives_a_count_or_an_error() {
    assert_eq!(
        [count(Cycles::with(0), 0), count(Cycles::with(0), 3), count(Words::with(0), 3)],
        [Ok(1), Ok(0), Ok(0)]
    );
    assert_eq!([count(Sums::with(3, 0), 2), count(Cycles::with(1000), 20)], [Ok(0), Ok(0)]);
    assert_eq!(count(Words::with(usize::MAX), 1), Ok(usize::MAX as u64));
    for k in [1001, usize::MAX] {
        assert!(matches!(count(Cycles::with(k), 3), Err(Error::Limit { limit: 1000, .. })));
    }
    assert_eq!(
        count(Tree::with(1), 3).unwrap_err().to_string(),
        "the class cannot be counted: `Tree` has infinitely many structures of one size: it can hold itself and nothing else, by Tree → Tree"
    );
    assert_eq!(
        Groups::with(0).counts(3).unwrap_err().to_string(),
        "the class cannot be counted: in `Groups`, a component can have size 0, which a set or a cycle does not allow"
    );
    assert_eq!(count(Tree::with(2), 3), Ok(12));
}

#[test]
fn a_value_past_a_number_is_no_member() {
    let error = Words::with(2).of_size::<u32>(1).unwrap().rank(&Words(vec![2])).unwrap_err();
    assert!(error.to_string().ends_with("2 is not in the range 0..=1 of its `Pick`"), "{error}");
    assert!(Words::with(0).of_size::<BigUint>(1).unwrap().rank(&Words(vec![0])).is_err());
    assert!(Sums::with(1, 0).of_size::<u32>(1).unwrap().rank(&Sums(vec![vec![()]])).is_err());
    let error = Cycles::with(1).of_size::<u32>(2).unwrap().rank(&Cycles(vec![vec![0], vec![1]])).unwrap_err();
    assert!(error.to_string().ends_with("asks for exactly 1"), "{error}");
}

#[test]
fn the_ready_made_classes_have_their_closed_forms() {
    use species::classes::{EqualGroups, Necklace, PermutationWithCycles, UnrootedTree};
    assert!((2..=20).all(|n| UnrootedTree::COUNTS[n] == (n as u128).pow(n as u32 - 2)));
    assert_eq!((1..=7).map(|k| count(PermutationWithCycles::with(k), 7).unwrap()).sum::<u64>(), 5040);
    assert_eq!(count(EqualGroups::with(2), 10), Ok(9 * 7 * 5 * 3));
    // Fermat's little theorem.
    assert!((0..6).all(|k| count(Necklace::with(k), 7) == Ok(((k.pow(7) - k) / 7 + k) as u64)));
}
