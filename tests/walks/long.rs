//! Long walks, where steps take shortcuts and keep pointers into the value.

use crate::law::check_walk;
use species::classes::*;
use species::prelude::*;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};

#[derive(Clone, Debug, PartialEq, Enumerable)]
enum Mixed {
    Leaf(bool),
    Shared(Arc<Mixed>, Option<Box<Mixed>>),
    Many(Vec<Mixed>, [Option<Box<bool>>; 2]),
}

#[derive(Clone, Debug, PartialEq, Enumerable)]
enum Linked {
    End(bool),
    Pair(Arc<Linked>, Arc<Linked>),
    Wrapped(Wrapper),
}

/// Its first field has its own address.
#[derive(Clone, Debug, PartialEq, Enumerable)]
struct Wrapper(Arc<Linked>);

species! {
    Few = Set<Atom, 2> * Set<Atom>;
    Most = Set<Atom> * Min<Seq<Atom, 3>>;
    FourBlocks = Set<Set<Atom, 1..>, 4>;
    Ring = Cycle<Set<Atom, 1..=2>>;
    #[order(labels_first)]
    Chain = End(Set<Seq<Atom, 1..>>) + Link(Min<Atom> * Chain);
}

species! {
    #![unlabelled]
    use CatalanTree;
    use Linked;
    Coloured = Atom * bool * Set<Coloured>;
    // No tree has size 2, and a component has digits of its own beside its set.
    Gapped = Leaf(Atom) + Node(Atom * Atom * Set<Gapped, 1..> * CatalanTree) + Fork(Atom * Atom * Atom * Set<Gapped>);
    WithArcs = Atom * Linked * Set<WithArcs>;
    Forests = Set<RootedForest> * Set<RootedForest>;
    RootedForest = Atom * Set<RootedForest>;
    Rose = Atom * Pick<0..2> * Seq<Rose>;
    // Making the first of these steps their components, which must leave no note.
    BeforeDistinct = CatalanTree * PowerSet<Atom * CatalanTree, 2>;
    BeforeRing = CatalanTree * Cycle<Atom * CatalanTree, 2>;
}

/// From the first rank, from the middle, and up to the last.
fn check<T: Enumerable + PartialEq>(size: usize, steps: usize) {
    let family = species::all::<T>().of_size::<BigUint>(size).unwrap();
    for start in [BigUint::ZERO, family.count() * 3_u8 / 7_u8, family.count() - steps] {
        check_walk(&family, start, steps, &format!("{family:?}"));
    }
}

#[test]
fn labelled_walks_match_unranking() {
    let checks = [
        check::<BinaryTree>,
        check::<Mapping>,
        check::<Permutation>,
        check::<Subset>,
        check::<Most>,
        check::<IncreasingTree>,
        check::<UnrootedTree>,
    ];
    checks
        .iter()
        .for_each(|check| [(13, 200), (70, 100)].into_iter().for_each(|(size, steps)| check(size, steps)));
    check::<Few>(70, 300);
}

#[test]
fn walks_through_blocks_match_unranking() {
    let checks = [
        check::<SetPartition>,
        check::<OrderedSetPartition>,
        check::<Derangement>,
        check::<Involution>,
        check::<FourBlocks>,
        check::<Ring>,
        check::<Chain>,
    ];
    checks.iter().for_each(|check| check(10, 4000));
    check::<SetPartition>(66, 1100);
    let whole = SetPartition::of_size::<BigUint>(10).unwrap();
    check_walk(&whole, BigUint::ZERO, 60_000, "long enough for the longest recordings");
}

#[test]
fn unlabelled_walks_match_unranking() {
    let checks = [
        check::<CatalanTree>,
        check::<DyckWord>,
        check::<RootedTree>,
        check::<Mixed>,
        check::<Linked>,
        check::<Rose>,
        check::<BeforeDistinct>,
        check::<BeforeRing>,
    ];
    checks
        .iter()
        .for_each(|check| [(12, 2000), (40, 300)].into_iter().for_each(|(size, steps)| check(size, steps)));
    check::<IntegerPartition>(30, 2000);
    let distinct = BeforeDistinct::of_size::<BigUint>(10).unwrap();
    check_walk(&distinct, BigUint::ZERO, distinct.count().try_into().unwrap(), "all that end in a power set");
    let sizes = species::all::<DyckWord>().of_sizes::<BigUint>(..=9).unwrap();
    check_walk(&sizes, BigUint::ZERO, 6918, "every size up to 9");
}

/// Only a long walk caches multisets. One by one, it must first have taken that many steps.
#[test]
fn long_walks_through_multisets_match_ranks() {
    fn check<T: Enumerable + PartialEq>() {
        let mut families = (0..).map(|size| species::all::<T>().of_size::<u64>(size).unwrap());
        let family = families.find(|family| family.count() > 25_000).unwrap();
        let start = (family.count() - 25_000) * 5 / 7;
        let range = family.range(start..start + 25_000).unwrap();
        let (mut one_by_one, mut rank) = (range.clone(), start);
        range.for_each_ref(|lent| {
            assert_eq!((family.rank(lent), one_by_one.next_ref()), (Ok(rank), Some(lent)), "{family:?}");
            rank += 1;
        });
    }
    check::<RootedTree>();
    check::<FreeTree>();
    check::<Coloured>();
    check::<Gapped>();
    check::<WithArcs>();
    check::<Forests>();
}

#[test]
fn an_arc_that_a_borrower_keeps_never_changes() {
    /// The `Arc` at this depth on the right, or the deepest there.
    fn part(linked: &Linked, depth: usize) -> Option<&Arc<Linked>> {
        let (Linked::Pair(_, inner) | Linked::Wrapped(Wrapper(inner))) = linked else { return None };
        depth.checked_sub(1).and_then(|depth| part(inner, depth)).or(Some(inner))
    }
    let family = species::all::<Linked>().of_size::<u64>(11).unwrap();
    for (period, is_one_by_one) in [(1, false), (331, false), (331, true)] {
        let (mut rank, mut strong, mut weak) = (0, Vec::new(), Vec::new());
        let mut visit = |lent: &Linked| {
            assert_eq!(family.rank(lent), Ok(rank));
            if rank % period == 0 {
                let kept = part(lent, rank as usize % 7).unwrap();
                match rank % 2 {
                    0 => strong.push((Arc::clone(kept), format!("{kept:?}"))),
                    _ => weak = vec![(Arc::downgrade(kept), format!("{kept:?}"))],
                }
            }
            for (kept, text) in &weak {
                assert!(kept.upgrade().is_none_or(|kept| format!("{kept:?}") == *text));
            }
            rank += 1;
        };
        let mut walk = family.range(..if period == 1 { 1000 } else { 12_000 }).unwrap();
        while is_one_by_one && let Some(lent) = walk.next_ref() {
            visit(lent);
        }
        walk.for_each_ref(visit);
        assert!(strong.iter().all(|(kept, text)| format!("{kept:?}") == *text));
    }
}

#[test]
fn a_walk_can_be_moved_cloned_and_finished_in_another_way() {
    fn check<T: Enumerable + PartialEq>(size: usize) {
        let family = species::all::<T>().of_size::<u64>(size).unwrap();
        let (mut walks, mut rank) = (vec![family.range(..4000).unwrap()], 0);
        for stretch in [700, 1, 20, 611, 3, 900] {
            for _ in 0..stretch {
                assert_eq!(walks[0].next_ref(), Some(&family.unrank(rank).unwrap()));
                rank += 1;
            }
            assert_eq!(walks[0].clone().next(), family.unrank(rank).ok());
            let elsewhere = vec![walks.remove(0)];
            walks = std::thread::spawn(|| elsewhere).join().unwrap();
        }
        walks.remove(0).for_each_ref(|lent| {
            assert_eq!(family.rank(lent), Ok(rank));
            rank += 1;
        });
        assert_eq!(rank, 4000);
    }
    check::<CatalanTree>(11);
    check::<DyckWord>(11);
    check::<Linked>(9);
    check::<CayleyTree>(7);
    check::<Subset>(14);
}

#[test]
fn a_walk_frees_all_that_it_made_even_if_it_panics() {
    static ALIVE: AtomicUsize = AtomicUsize::new(0);
    static MADE: AtomicUsize = AtomicUsize::new(0);
    static FAILS_AT: AtomicUsize = AtomicUsize::new(0);

    #[derive(Debug, PartialEq)]
    struct Token(());
    impl Default for Token {
        fn default() -> Self {
            assert_ne!(MADE.fetch_add(1, Relaxed) + 1, FAILS_AT.load(Relaxed), "on purpose");
            ALIVE.fetch_add(1, Relaxed);
            Self(())
        }
    }
    impl Clone for Token {
        fn clone(&self) -> Self {
            Self::default()
        }
    }
    impl Drop for Token {
        fn drop(&mut self) {
            ALIVE.fetch_sub(1, Relaxed);
        }
    }
    #[derive(Clone, Debug, Enumerable)]
    enum Tree {
        Leaf(#[species(values = [Token::default()])] Token),
        Node(Box<Tree>, Vec<Tree>),
    }

    let family = species::all::<Tree>().of_size::<u64>(9).unwrap();
    let listed = ALIVE.load(Relaxed);
    for fails_at in [0, 50, 1500, 2500] {
        MADE.store(0, Relaxed);
        FAILS_AT.store(fails_at, Relaxed);
        let mut walk = family.iter();
        let one_by_one = catch_unwind(AssertUnwindSafe(|| while walk.next_ref().is_some() {}));
        assert_eq!(one_by_one.is_err(), fails_at > 0);
        drop(walk);
        FAILS_AT.store(0, Relaxed);
        let mut seen = 0;
        let lending = catch_unwind(AssertUnwindSafe(|| {
            family.iter().for_each_ref(|_| {
                seen += 1;
                assert_ne!(seen, fails_at, "on purpose");
            });
        }));
        assert_eq!((lending.is_err(), ALIVE.load(Relaxed)), (fails_at > 0, listed));
    }
}

#[test]
fn a_part_that_comes_round_again_has_its_skipped_fields_reset() {
    #[derive(Clone, Debug, Enumerable)]
    enum Tree {
        Leaf(#[species(skip)] OnceLock<usize>),
        Node(Box<Tree>, Box<Tree>),
    }
    /// Each leaf caches how many lie to its left, which no step changes without making it again.
    fn number(tree: &Tree, before: usize) -> usize {
        match tree {
            Tree::Leaf(place) => {
                assert_eq!(*place.get_or_init(|| before), before);
                before + 1
            }
            Tree::Node(left, right) => number(right, number(left, before)),
        }
    }
    let trees = species::all::<Tree>().of_size::<u64>(18).unwrap();
    trees.iter().for_each_ref(|tree| assert_eq!(number(tree, 0), 10));
}

#[test]
fn a_part_that_comes_round_again_has_its_listed_values_made_anew() {
    #[derive(Clone, Debug)]
    struct Markable(bool, OnceLock<()>);
    impl PartialEq for Markable {
        fn eq(&self, other: &Self) -> bool {
            self.0 == other.0
        }
    }
    #[derive(Clone, Debug, Enumerable)]
    enum Tree {
        Leaf(#[species(values = [false, true].map(|bit| Markable(bit, OnceLock::new())))] Markable),
        Node(Box<Tree>, Box<Tree>),
    }
    /// Every step changes the last leaf.
    fn mark(tree: &Tree) {
        match tree {
            Tree::Leaf(leaf) => assert_eq!(leaf.1.set(()), Ok(())),
            Tree::Node(_, right) => mark(right),
        }
    }
    let trees = species::all::<Tree>().of_size::<u64>(12).unwrap();
    trees.iter().for_each_ref(mark);
    let mut walk = trees.iter();
    while let Some(tree) = walk.next_ref() {
        mark(tree);
    }
}

#[test]
fn an_old_value_may_be_of_any_length() {
    species! {
        #![unlabelled]
        Pairs = Set<Atom * Atom>;
        Distinct = PowerSet<Atom * Atom>;
        Ring = Cycle<Atom * Atom>;
        Row = Seq<Atom * Atom>;
    }
    fn check<S: Species>(wrap: fn(Vec<()>) -> S) {
        let mut value = wrap(vec![(); usize::MAX]);
        S::of_size::<u64>(2).unwrap().unrank_into(0, &mut value).unwrap();
        assert_eq!(value, wrap(vec![()]));
    }
    check(Pairs);
    check(Distinct);
    check(Ring);
    check(Row);
}
