//! Counts by a name, against published triangles and plain recurrences. The laws check small sizes against brute force.

use species::classes::{FreeTree, RootedTree};
use species::prelude::*;
use species::{All, Error, all};
use std::collections::{BTreeMap, BTreeSet};

species! {
    #![unlabelled]
    Rooted = Leaf(Atom) + Inner(Atom * Set<Rooted, 1..>);
    Motzkin = Leaf(Atom) + One(Atom * Motzkin) + Two(Atom * Motzkin * Motzkin);
    Ring = Cycle<Bead>;
    Bead = Black(Atom) + White(Atom);
    Forest = Set<Rooted, 3..=5>;
    Both = Rooted(Rooted) + Pair(Rooted * Wrapped);
    Wrapped = Only(Motzkin);
    Full[h] = Tip(If[h == 0]) + Fork(Full[h - 1] * Full[h - 1]);
}

species! {
    Permutation = Set<Loop>;
    Loop = Cycle<Atom>;
}

#[track_caller]
fn by<T: Enumerable>(all: All<T>, size: usize, name: &str) -> Vec<u64> {
    all.counts_by(size, name).unwrap().into_iter().map(|count| count.try_into().unwrap()).collect()
}

fn binomial(n: usize, k: usize) -> BigUint {
    (0..k).fold(BigUint::ONE, |ways, taken| ways * (n - taken) / (taken + 1))
}

#[test]
fn unlabelled_sets_and_cycles_give_the_published_triangles() {
    assert_eq!(by(all::<Rooted>(), 6, "Leaf"), [0, 1, 6, 8, 4, 1]); // A055277
    assert_eq!(by(all::<Ring>(), 8, "Black"), [1, 1, 4, 7, 10, 7, 4, 1, 1]); // A047996
    assert_eq!(by(all::<FreeTree>(), 6, "Bicentroid"), [3, 3]);

    // One path has one leaf, a tree with two is a stem and two paths, and the star has all.
    let counts = all::<Rooted>().counts_by(60, "Leaf").unwrap();
    assert_eq!([&counts[1], &counts[2], &counts[59]], [1_u32, 59 * 59 / 4, 1].map(BigUint::from).each_ref());
    assert_eq!(counts.iter().sum::<BigUint>(), all::<RootedTree>().counts(60).unwrap()[60]);
    // Each node is a leaf or is not, so one distribution is the other's mirror image.
    let [mut leaves, mut inner] = ["Leaf", "Inner"].map(|name| all::<Forest>().counts_by(30, name).unwrap());
    [&mut leaves, &mut inner].into_iter().for_each(|counts| counts.resize(31, BigUint::ZERO));
    assert!(leaves.iter().eq(inner.iter().rev()));
}

#[test]
fn long_products_and_labels_give_the_closed_forms() {
    // Past this size, products are transformed.
    const EDGES: usize = 140;
    let catalan = |k: usize| binomial(2 * k, k) / (k + 1);
    let expected = Vec::from_iter((0..=EDGES / 2).map(|forks| binomial(EDGES, 2 * forks) * catalan(forks)));
    assert_eq!(all::<Motzkin>().counts_by(EDGES + 1, "Two").unwrap(), expected);

    let mut stirling = vec![BigUint::ONE];
    for n in 0..EDGES {
        stirling.push(BigUint::ZERO);
        (0..=n + 1).rev().for_each(|k| {
            stirling[k] = &stirling[k] * n + stirling.get(k.wrapping_sub(1)).unwrap_or(&BigUint::ZERO)
        });
    }
    assert_eq!(all::<Permutation>().counts_by(EDGES, "Loop").unwrap(), stirling);
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Enumerable)]
enum Cell {
    Empty,
    Cross,
    Nought,
}

#[derive(Clone, Debug, Enumerable)]
enum List<T> {
    Nil,
    Cons(T, Box<Self>),
}

mod other {
    #[derive(Clone, Debug, species::Enumerable)]
    pub struct Cell;
}

#[test]
fn derived_types_are_counted_in_arrays_keys_and_generic_types() {
    let expected = Vec::from_iter((0..=1500).map(|crosses| binomial(1500, crosses) << (1500 - crosses)));
    assert_eq!(all::<[Cell; 1500]>().counts_by(0, "Cross").unwrap(), expected);
    assert_eq!(by(all::<BTreeSet<(Cell, bool)>>(), 3, "Cross"), [4, 12, 4]);
    assert_eq!(by(all::<BTreeMap<(Cell, bool), Cell>>(), 2, "Cross"), [24, 56, 42, 12, 1]);

    assert_eq!(by(all::<(List<bool>, List<()>)>(), 2, "List::Cons"), [0, 0, 7]);
    assert_eq!(by(all::<(List<bool>, List<()>)>(), 2, "List<bool>::Cons"), [1, 2, 4]);
    assert_eq!(by(all::<(Cell, other::Cell, other::Cell)>(), 0, "other::Cell"), [0, 0, 3]);
}

#[test]
fn a_type_comes_before_a_variant_and_a_name_need_not_occur() {
    assert_eq!(by(all::<Both>(), 2, "Rooted"), [0, 1, 1]);
    assert_eq!(by(all::<Both>(), 2, "Both::Rooted"), [1, 1]);
    assert_eq!(by(all::<Both>(), 2, "Only"), [1, 1]);
    assert_eq!(by(Full::with(0), 0, "Fork"), [1]);
    assert_eq!(by(Full::with(10), 0, "Tip")[1024..], [1]);
    assert_eq!(by(all::<Rooted>(), 0, "Leaf"), []);
}

#[test]
fn a_wrong_name_gets_those_that_would_do() {
    let message = |name| all::<Both>().counts_by(3, name).unwrap_err().to_string();
    assert_eq!(
        message("Leaf"),
        r#"the name "Leaf" has several meanings: use one of Motzkin::Leaf, Rooted::Leaf"#
    );
    assert_eq!(
        all::<Ring>().counts_by(3, "Leaf").unwrap_err().to_string(),
        r#"the class has no rule, derived type or variant named "Leaf": use one of Bead, Bead::Black, Bead::White, Ring"#
    );
    for name in ["", "::", "eaf", "Motzkin::", "Atom"] {
        assert!(message(name).contains("has no rule"), "{name}");
    }
    let error = all::<(Cell, other::Cell)>().counts_by(0, "Cell").unwrap_err();
    assert!(error.to_string().ends_with("other::Cell, statistics::Cell"), "{error}");
    assert!(all::<bool>().counts_by(0, "true").unwrap_err().to_string().ends_with("it has no names at all"));
}

#[test]
fn what_would_take_too_long_is_refused() {
    let errors = [
        all::<Motzkin>().counts_by(usize::MAX, "Leaf"),
        all::<Motzkin>().counts_by(50_000, "Leaf"),
        all::<Permutation>().counts_by(10_000, "Loop"),
        Full::with(70).counts_by(0, "Tip"),
    ];
    assert!(errors.iter().all(|error| matches!(error, Err(Error::Limit { .. }))), "{errors:?}");
}
