//! Weighted draws at sizes too large to list, and what is refused. The declared classes' laws check small sizes.

use rand::{SeedableRng, rngs::StdRng};
use species::prelude::*;
use species::{Error, all};

species! {
    Permutation = Set<Loop>;
    Loop = Cycle<Atom>;
}

species! {
    #![unlabelled]
    Tree = Leaf(Atom) + One(Atom * Tree) + Two(Atom * Tree * Tree);
    Rooted = Tip(Atom) + Inner(Atom * Set<Rooted, 1..>);
    Row = Seq<Plant>;
    Plant = Stone(Atom) + Shrub(Rooted);
}

#[test]
fn the_mean_number_of_cycles_is_that_of_ewens() {
    const SIZE: usize = 2000;
    const DRAWS: usize = 200;
    let mut rng = StdRng::seed_from_u64(1);
    for theta in [1e-6, 0.5, 3.0, 200.0, 1e6] {
        let sampler = all::<Permutation>().weighted_sampler(SIZE, &[("Loop", theta)]).unwrap();
        let cycles: usize = (0..DRAWS).map(|_| sampler.sample(&mut rng).unwrap().0.len()).sum();
        // Each label opens a cycle by itself, with its own chance.
        let chances = (0..SIZE).map(|before| theta / (theta + before as f64));
        let (mean, variance) =
            chances.fold((0.0, 0.0), |(mean, variance), p| (mean + p, variance + p * (1.0 - p)));
        let deviations = (cycles as f64 / DRAWS as f64 - mean) / (variance / DRAWS as f64).sqrt();
        assert!(deviations.abs() < 4.5, "{deviations} for {theta}");
    }
}

fn unary_nodes(tree: &Tree) -> usize {
    match tree {
        Tree::Leaf => 0,
        Tree::One(child) => 1 + unary_nodes(child),
        Tree::Two(left, right) => unary_nodes(left) + unary_nodes(right),
    }
}

#[test]
fn extreme_weights_leave_only_what_they_must() {
    let mut rng = StdRng::seed_from_u64(1);
    let mut draw = |size, weight| {
        unary_nodes(&all().weighted_sampler(size, &[("One", weight)]).unwrap().sample(&mut rng).unwrap())
    };
    // A tree of even size needs a node with one child.
    assert_eq!([draw(301, 0.0), draw(301, -0.0), draw(301, 5e-324), draw(300, 5e-324)], [0, 0, 0, 1]);
    assert_eq!(draw(300, f64::MAX), 299);

    let row = all::<Row>().weighted_sampler(40, &[("Stone", 0.0), ("Plant", 1e-30), ("Tip", 1.0)]).unwrap();
    assert!(matches!(row.sample(&mut rng).unwrap().0[..], [Plant::Shrub(_)]));
}

#[test]
fn weights_that_mean_nothing_are_refused() {
    let reason = |size, weights: &[(&str, f64)]| match all::<Tree>().weighted_sampler(size, weights) {
        Err(Error::InvalidWeight { reason, .. }) => reason,
        other => panic!("{other:?}"),
    };
    for weight in [-1.0, -5e-324, f64::INFINITY, f64::NEG_INFINITY, f64::NAN] {
        assert!(reason(5, &[("Two", weight)]).ends_with("not a finite number from 0 up"));
    }
    assert_eq!(reason(5, &[("Two", 1.0), ("Tree::Two", 2.0)]), r#""Tree::Two" is given a weight twice"#);
    assert_eq!(reason(6, &[("One", 0.0)]), "each value of size 6 holds a name whose weight is 0");
    assert_eq!(reason(5, &[("Tree", 0.0)]), "each value of size 5 holds a name whose weight is 0");

    assert_eq!(all::<Tree>().weighted_sampler(0, &[("One", 0.0)]).err(), Some(Error::EmptyFamily));
    assert!(matches!(all::<Tree>().weighted_sampler(5, &[("Three", 1.0)]), Err(Error::InvalidName { .. })));
    assert!(matches!(all::<Tree>().weighted_sampler(usize::MAX, &[("Two", 2.0)]), Err(Error::Limit { .. })));
    let error = all::<Row>().weighted_sampler(5, &[("Stone", 2.0), ("Tip", 2.0)]).unwrap_err();
    assert!(error.to_string().contains(r#""Tip" can occur inside an unlabelled set"#), "{error}");
}
