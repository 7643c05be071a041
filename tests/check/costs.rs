//! `simplest_first`, against costs that are worked out here from the values.

use itertools::Itertools;
use species::All;
use species::classes::{Permutation, RootedTree};
use species::prelude::*;
use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::hash::Hash;
use std::num::NonZeroI8;

fn counts<T: Enumerable>(end: usize) -> Vec<usize> {
    let costs = species::all::<T>().simplest_first().unwrap().map(|item| item.0);
    costs.take_while(|&cost| cost < end).dedup_with_count().map(|run| run.0).collect()
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Enumerable)]
enum Expr {
    Neg(Box<Expr>),
    X,
    Add(Box<Expr>, Box<Expr>),
}

#[test]
fn counts_are_the_known_sequences() {
    assert_eq!(counts::<u8>(99), [1, 1, 2, 4, 8, 16, 32, 64, 128]);
    assert_eq!(counts::<i8>(99), [1, 2, 4, 8, 16, 32, 64, 128, 1]);
    // The Fibonacci numbers, and the large Schröder numbers.
    assert_eq!(counts::<Vec<bool>>(8), [1, 1, 2, 3, 5, 8, 13, 21]);
    assert_eq!(counts::<Expr>(7), [1, 2, 6, 22, 90, 394, 1806]);
    assert_eq!(counts::<Permutation>(6), [1, 1, 2, 6, 24, 120]);
    assert_eq!(counts::<crate::Never>(9), []);
}

fn bits(distance: i32) -> usize {
    (32 - distance.unsigned_abs().leading_zeros()) as usize
}

fn of_expr(expr: &Expr) -> usize {
    match expr {
        Expr::X => 0,
        Expr::Neg(inner) => 1 + of_expr(inner),
        Expr::Add(left, right) => 1 + of_expr(left) + of_expr(right),
    }
}

/// No value of a cost below `end` may be larger than `size`.
fn agrees<T: Enumerable + Eq + Hash>(all: All<T>, end: usize, size: usize, cost: impl Fn(&T) -> usize) {
    let ours = Vec::from_iter(all.simplest_first().unwrap().take_while(|item| item.0 < end));
    let by_size = all.of_sizes::<u64>(..=size).unwrap();
    let expected = HashSet::<_>::from_iter(
        by_size.iter().map(|value| (cost(&value), value)).filter(|item| item.0 < end),
    );
    assert!(ours.is_sorted_by_key(|item| item.0));
    assert_eq!(ours.len(), expected.len(), "{}", std::any::type_name::<T>());
    assert_eq!(HashSet::from_iter(ours), expected);
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Enumerable)]
struct Narrowed {
    #[species(range = 3..=9)]
    above: u8,
    #[species(range = -7..=-2)]
    below: i32,
    #[species(values = ["x", "y", "z"])]
    name: &'static str,
    #[species(len = 2..=3)]
    flags: Vec<bool>,
    outcome: Result<Box<bool>, ()>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Enumerable)]
struct Table(#[species(len = 2.., key(range = -2..=3))] BTreeMap<i8, Option<bool>>);

#[test]
fn every_value_comes_once_at_its_cost() {
    agrees(species::all(), 5, 8, of_expr);
    agrees(species::all(), 99, 0, |pair: &(i8, NonZeroI8)| {
        bits(pair.0.into()) + bits(i32::from(pair.1.get()) - 1)
    });
    agrees(species::all(), 99, 4, |value: &Narrowed| {
        let flags = value.flags.len() - 2 + value.flags.iter().filter(|&&flag| flag).count();
        let outcome = value.outcome.as_ref().map_or(0, |flag| 1 + usize::from(**flag));
        bits(i32::from(value.above) - 3)
            + bits(value.below + 2)
            + usize::from(value.name != "x")
            + flags
            + outcome
    });
    agrees(species::all(), 6, 9, |set: &BTreeSet<Expr>| set.iter().map(|expr| 1 + of_expr(expr)).sum());
    agrees(species::all(), 99, 6, |Table(map)| {
        let entry = |(&key, value): (&i8, &Option<bool>)| {
            1 + bits(key.into()) + value.map_or(0, |flag| 1 + usize::from(flag))
        };
        map.iter().map(entry).sum::<usize>() - 2
    });
    agrees(species::all(), 7, 6, |lists: &Vec<Vec<()>>| lists.iter().map(|list| 1 + list.len()).sum());
}

species! {
    let k;
    pub Groups = Set<Set<Atom, k>>;
}

#[test]
fn a_declared_class_costs_its_size() {
    agrees(Groups::with(2), 7, 6, |groups| groups.0.iter().map(Vec::len).sum());
    let trees = species::all::<(RootedTree, bool)>();
    agrees(trees.clone(), 7, 7, |value| trees.size_of(value).unwrap() + usize::from(value.1));
}

#[derive(Clone, Debug, Enumerable)]
struct Early(#[species(range = '\0'..='€')] char);

#[test]
fn telling_characters_and_floats_come_early() {
    let characters = Vec::from_iter(species::all::<Early>().simplest_first().unwrap().map(|item| item.1.0));
    assert!(characters[0] == 'a' && ['"', '\\', '\n'].iter().all(|one| characters[..8].contains(one)));
    assert!(characters.into_iter().sorted_unstable().eq('\0'..='€'));

    let floats = Vec::from_iter(
        species::all::<f32>().simplest_first().unwrap().take(5000).map(|item| item.1.to_bits()),
    );
    assert!(floats[0] == 0 && [f32::NAN, -0.0].iter().all(|one| floats[..4].contains(&one.to_bits())));
    assert!(floats.iter().all_unique());
}
