use super::{Picks, Weight, Weights};
use crate::BigUint;
use crate::grammar::{Bounds, Collection, Grammar, Group, Kind, Node, Order, Pin, measure};
use std::borrow::Cow;

/// What the manual states for a decision's probability.
const BOUND: f64 = 1e-9;
const TOP: usize = 5_000;

const ATOM: Kind = Kind::Unit(1);
const SET: Kind = Kind::Atoms(Group::Set, Bounds::ANY);

fn union(alternatives: &'static [usize]) -> Kind {
    Kind::Union(Cow::Borrowed(alternatives))
}

fn many(group: Group, item: usize, min: usize) -> Kind {
    let bounds = Bounds { min, max: None };
    Kind::Collection(Collection { group, item, bounds, boustrophedon: false, rest: 0 })
}

fn weights(labelled: bool, kinds: &[Kind], top: usize) -> Weights {
    let mut nodes: Vec<Node> = kinds.iter().map(|kind| Node::new(kind.clone())).collect();
    measure(&mut nodes);
    Weights::new(Grammar { labelled, nodes: &nodes }, top, Picks::InFull, &[], &|_, _| unreachable!())
        .unwrap()
}

/// The last node must have these counts, from size 0 to [`TOP`]. A decision's probability is a product of two
/// weights over a third, so a third of the bound for each keeps it.
#[track_caller]
fn check(labelled: bool, kinds: &[Kind], mut count: impl FnMut(usize, &[BigUint]) -> BigUint) {
    let row = weights(labelled, kinds, TOP).row(kinds.len() - 1);
    let (mut counts, mut orders, mut worst) = (Vec::new(), BigUint::from(1_u8), 0.0_f64);
    for size in 0..=TOP {
        orders *= if labelled { size.max(1) } else { 1 };
        counts.push(count(size, &counts));
        let (found, exact) = (row.at(size).times(Weight::of_big(&orders)), Weight::of_big(&counts[size]));
        assert_eq!(found.is_zero(), exact.is_zero(), "size {size}");
        if !exact.is_zero() {
            worst = worst.max((found.over(exact) - 1.0).abs());
        }
    }
    println!("the worst relative error is {worst:.1e}");
    assert!(worst < BOUND / 3.0, "the relative error is {worst}");
}

fn power(base: usize, exponent: usize) -> BigUint {
    BigUint::from(base).pow(exponent as u32)
}

#[test]
fn binary_trees_are_counted_by_catalan_numbers() {
    let kinds = [ATOM, Kind::plain_product(2, 2), union(&[0, 1])];
    check(false, &kinds, |n, c| if n < 2 { n.into() } else { &c[n - 1] * (4 * n - 6) / n });
}

#[test]
fn trees_of_one_period_keep_their_zeros() {
    // Five subtrees a node, which are counted by their leaves.
    let five = [(6, 6), (1, 1), (2, 6)].map(|(left, right)| Kind::plain_product(left, right));
    let kinds = [&[ATOM][..], &five, &[Kind::NOTHING, Kind::NOTHING, union(&[0, 3])]].concat();
    check(false, &kinds, |n, c| match (n / 4, n % 4) {
        (0, 1) => 1_u8.into(),
        (k, 1) => {
            let (above, below) = (5 * k - 4..=5 * k, (4 * k - 2..=4 * k + 1).chain([k]));
            above.fold(c[n - 4].clone(), |count, factor| count * factor)
                / below.map(BigUint::from).product::<BigUint>()
        }
        _ => BigUint::ZERO,
    });
}

#[test]
fn cayley_trees_and_mappings_are_counted_by_powers() {
    let kinds = [
        ATOM,
        many(Group::Set, 2, 0),
        Kind::plain_product(0, 1),
        many(Group::Cycle, 2, 1),
        many(Group::Set, 3, 0),
    ];
    check(true, &kinds, |n, _| power(n, n));
}

#[test]
fn increasing_trees_are_counted_by_factorials() {
    let pinned = |left, right, pin| Kind::Product(left, right, pin, Order::default());
    let kinds = [ATOM, Kind::Unit(0), pinned(0, 4, Pin::Left), pinned(4, 2, Pin::Right), union(&[1, 3])];
    check(true, &kinds, |n, c| if n == 0 { 1_u8.into() } else { &c[n - 1] * n });
}

#[test]
fn counts_that_fall_like_inverse_factorials_keep_their_precision() {
    check(true, &[SET, Kind::plain_product(0, 0), Kind::plain_product(0, 1)], |n, _| power(3, n));
    // Involutions times sets: the factors fall at different speeds.
    let cycles = Kind::Atoms(Group::Cycle, Bounds { min: 1, max: Some(2) });
    check(true, &[SET, cycles, many(Group::Set, 1, 0), Kind::plain_product(0, 2)], |n, c| match n {
        0 | 1 => (n + 1).into(),
        _ => &c[n - 1] * 2_u8 + &c[n - 2] * (n - 1),
    });
    // Two sets of pairs: they also have a period.
    let pair = Kind::Atoms(Group::Set, Bounds { min: 2, max: Some(2) });
    check(true, &[pair, many(Group::Set, 0, 0), Kind::plain_product(1, 1)], |n, c| match n {
        0 | 1 => (1 - n).into(),
        _ => &c[n - 2] * (2 * n - 2),
    });
}

#[test]
fn sizes_that_grow_at_different_speeds_do_not_drown_each_other() {
    // (1 / (1 - 4z²) + z / (1 - z²)) / (1 - z²): the odd counts grow slowly, and the even ones like 2^n.
    let kinds = [
        ATOM,
        Kind::Unit(2),
        Kind::Pick(3),
        Kind::plain_product(1, 2),
        many(Group::Seq, 3, 0),
        many(Group::Seq, 1, 0),
        Kind::plain_product(0, 5),
        union(&[4, 6]),
        Kind::plain_product(7, 5),
    ];
    check(
        false,
        &kinds,
        |n, _| if n % 2 == 1 { n.div_ceil(2).into() } else { (power(2, n + 2) - 1_u8) / 3_u8 },
    );
}

#[test]
fn sizes_with_no_period_are_counted_too() {
    // Two sequences of parts of 50 or 51, whose sizes come in ever wider islands.
    let kinds =
        [Kind::Unit(50), Kind::Unit(51), union(&[0, 1]), many(Group::Seq, 2, 0), Kind::plain_product(3, 3)];
    let mut single: Vec<BigUint> = Vec::new();
    check(false, &kinds, |n, c| {
        let earlier = |counts: &[BigUint]| {
            [50, 51].iter().filter_map(|&part| counts.get(n.checked_sub(part)?)).sum::<BigUint>()
        };
        single.push(earlier(&single) + u8::from(n == 0));
        earlier(c) + &single[n]
    });
}

/// By Dobiński's formula, whose terms are exact integers over factorials, and vanish long before the last.
#[test]
fn set_partitions_are_counted_by_bell_numbers() {
    let kinds = [Kind::Atoms(Group::Set, Bounds { min: 1, max: None }), many(Group::Set, 0, 0)];
    let row = weights(true, &kinds, TOP).row(1);
    let inverse_factorial = |n: usize| (1..=n).fold(Weight::ONE, |inverse, k| inverse.scaled(1, k));
    for size in [40, 1_025, TOP] {
        let terms = (1..size / 4 + 60).map(|k| Weight::of_big(&power(k, size)).times(inverse_factorial(k)));
        let sum = terms.fold(Weight::ZERO, Weight::plus).times(inverse_factorial(size));
        let error = (row.at(size).over(sum) * std::f64::consts::E - 1.0).abs();
        println!("the relative error at size {size} is {error:.1e}");
        assert!(error < BOUND / 3.0, "size {size}: {error}");
    }
}

/// Errors in the weights drift with the size, but mostly cancel in a decision.
#[cfg(feature = "sampler")]
#[test]
fn the_decisions_of_a_large_tree_keep_the_bound() {
    const SIZE: usize = 60_000;
    let row = weights(false, &[ATOM, Kind::plain_product(2, 2), union(&[0, 1])], SIZE).row(2);
    // The chance of a left part of size k, from that of k - 1, by the ratios of Catalan numbers.
    let ratio = |n: usize| (4 * n - 6) as f64 / n as f64;
    let mut exact = 1.0 / ratio(SIZE);
    for left in 1..SIZE - 1 {
        let found = row.at(left).times(row.at(SIZE - left)).over(row.at(SIZE));
        assert!((found / exact - 1.0).abs() < BOUND, "{left}: {found}, not {exact}");
        exact *= ratio(left + 1) / ratio(SIZE - left);
    }
}
