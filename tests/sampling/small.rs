use crate::laws::{check_sampler, check_shares};
use species::classes::*;
use species::prelude::*;
use species::{All, all};
use std::sync::Arc;

fn check<T: Enumerable>(all: All<T>) {
    check_sampler(&all, std::any::type_name::<T>());
    #[cfg(feature = "proptest")]
    crate::laws::check_shrinking(&all, std::any::type_name::<T>());
    #[cfg(feature = "check")]
    crate::laws::check_cases(&all, std::any::type_name::<T>());
}

macro_rules! check_all {
    ($($class:ty),*) => {$(check(all::<$class>());)*};
}

#[test]
fn shipped_labelled_classes() {
    check_all!(Permutation, Subset, SetPartition, OrderedSetPartition, CyclicPermutation, Derangement);
    check_all!(Involution, BinaryTree, IncreasingTree, CayleyTree, UnrootedTree, Mapping, Phylogeny);
    for k in [0, 1, 2, 4, 5] {
        check(PermutationWithCycles::with(k));
        check(EqualGroups::with(k.max(1)));
    }
}

#[test]
fn shipped_unlabelled_classes() {
    check_all!(CatalanTree, DyckWord, Composition, IntegerPartition, RootedTree);
    check(Necklace::with(2));
}

#[test]
fn rules_with_indices() {
    species! {
        Layers[k] = Nil(If[k > 1]) + More(Min<Set<Atom, ..=k>> * Layers[k + 1]) + Fork(Atom * Set<Atom * Layers[k - 1], 1..>);
    }
    check(all::<ClosedTerm>());
    check(BoundedTree::with(4));
    check(Layers::with(1));
}

#[derive(Clone, Debug, Enumerable)]
enum Mixed {
    Leaf,
    Other,
    Name(#[species(range = 'a'..='b', len = ..=2)] String, #[species(skip)] u8),
    Weight(#[species(values = [0.5, f64::NAN])] f64, Option<Arc<Mixed>>),
    Pair(Box<[Option<Box<Mixed>>; 2]>, ()),
    #[species(skip)]
    #[expect(dead_code, reason = "it is never drawn")]
    Never,
}

species! {
    use CayleyTree;
    Grove = Cycle<CayleyTree, 2..=3>;
    Slots = Seq<Set<Atom>, 1..=3>;
    Pinned = Min<Seq<Atom>> * Set<Atom> + Set<Atom, ..3> * Min<Slots> * Pick<0..2>;
}

species! {
    #![unlabelled]
    Beads = Cycle<Seq<Atom, 1..> * Pick<-1..=0i8>>;
    Distinct = PowerSet<Seq<Atom * Pick<0..2>, 1..>, 2..>;
    Hands = Seq<Set<Atom * Pick<0..2>, 1..=2>>;
    Optional = Seq<Empty + Atom + Pick<0..2>, ..=3>;
    Marked = Plain(Atom * Pick<0..2>) + Wrapped(Pick<0..3> * Set<Atom * Pick<0..3>, 1>);
}

#[test]
fn derived_types_imports_and_pins() {
    check_all!(Mixed, Grove, Slots, Pinned, Vec<Option<bool>>, (i8, u128, Box<i64>));
}

#[cfg(feature = "regex")]
#[test]
fn fields_under_patterns() {
    #[derive(Clone, Debug, Enumerable)]
    struct Names(
        #[species(matches = "([ac]b|[bé])*d?")] String,
        #[species(each(matches = "[xz][0-1_]{0,2}|y+"), len = ..=2)] std::collections::BTreeSet<Box<str>>,
    );
    check_all!(Names);
}

#[test]
fn unlabelled_sets_and_cycles_among_other_parts() {
    check_all!(Beads, Distinct, Hands, Optional, Marked);
}

#[derive(Clone, Debug, Enumerable)]
enum Term {
    Unit,
    Number(#[species(range = 0..3)] u32),
    Call(Vec<Term>, #[species(values = ["f", "g"])] &'static str),
}

impl Term {
    /// How many values have its shape.
    fn variety(&self) -> f64 {
        match self {
            Term::Unit => 1.0,
            Term::Number(_) => 3.0,
            Term::Call(arguments, _) => 2.0 * arguments.iter().map(Term::variety).product::<f64>(),
        }
    }
}

#[test]
fn shapes_are_equally_likely_and_so_are_the_values_of_each() {
    for (size, shapes) in [3.0, 3.0, 12.0].into_iter().enumerate() {
        let terms: Vec<Term> = all::<Term>().of_size::<u64>(size).unwrap().iter().collect();
        let shares: Vec<f64> = terms.iter().map(|term| 1.0 / (shapes * term.variety())).collect();
        assert!((shares.iter().sum::<f64>() - 1.0).abs() < 1e-9);
        check_shares(&all().shape_sampler(size).unwrap(), &terms, &shares, "shapes of terms");
    }
}

#[test]
fn values_count_in_full_inside_an_unlabelled_set() {
    // The plain one is one shape, and the wrapped ones are three.
    let items: Vec<Marked> = Marked::of_size::<u64>(1).unwrap().iter().collect();
    let share = |item: &Marked| if matches!(item, Marked::Plain(_)) { 1.0 / 8.0 } else { 1.0 / 12.0 };
    let shares: Vec<f64> = items.iter().map(share).collect();
    check_shares(&all().shape_sampler(1).unwrap(), &items, &shares, "marked");
}

species! {
    let least;
    let most;
    Ring = Cycle<Set<Atom, 1..>, least..=most>;
    Heap = Set<Set<Atom, 1..>, least..=most>;
}

species! {
    #![unlabelled]
    let least;
    let most;
    Parts = Seq<Seq<Atom, 1..>, least..=most>;
    Gaps = Seq<Seq<Atom>, least..=most>;
    Many = Seq<Seq<Atom, 1..>, least..>;
    Bush = Leaf(Atom) + Node(Seq<Bush, least..=most>);
}

#[test]
fn large_bounds_which_are_drawn_by_halves() {
    for (least, most) in [(4, 4), (5, 5), (0, 4), (2, 5), (4, 6), (1, 13)] {
        check(Parts::with(least, most));
        check(Gaps::with(least, most));
        check(Many::with(least));
        check(Bush::with(least.max(2), most));
        check(Ring::with(least, most));
        check(Heap::with(least, most));
    }
    check_all!([Option<Box<()>>; 5], [bool; 7]);
}
