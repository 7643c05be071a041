//! The fair draws, as a strategy and from a fuzzer's bytes.

use arbitrary::{Arbitrary, Unstructured};
use itertools::Itertools;
use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::{TestError, TestRunner};
use rand::rngs::StdRng;
use rand::{Rng, RngExt, SeedableRng};
use species::classes::{Derangement, IntegerPartition, RootedTree, SetPartition};
use species::prelude::*;
use species::{Fair, strategy};
use std::collections::{BTreeMap, BTreeSet, HashMap};

pub fn drawn<T: Enumerable>(count: usize) -> Vec<T> {
    let (strategy, mut runner) = (strategy::fair::<T>(), TestRunner::deterministic());
    (0..count).map(|_| strategy.new_tree(&mut runner).unwrap().current()).collect()
}

pub fn from_bytes<T: Enumerable>(bytes: &[u8]) -> T {
    Fair::arbitrary(&mut Unstructured::new(bytes)).unwrap().0
}

#[derive(Clone, Debug, PartialEq, Enumerable)]
enum Uneven {
    Single,
    Many(u128, String),
    #[species(weight = 5)]
    Heavy,
    Deep(Box<Uneven>),
}

#[test]
fn a_variants_chance_is_its_weight() {
    let counts = drawn::<Uneven>(8_000).iter().counts_by(std::mem::discriminant);
    let counts = Vec::from_iter(counts.into_values().sorted());
    assert!(
        counts.iter().zip([1_000, 1_000, 1_000, 5_000]).all(|(count, due)| count.abs_diff(due) < 200),
        "{counts:?}"
    );
    assert_eq!(counts.len(), 4);
}

#[test]
fn leaves_are_small_extreme_and_of_every_length() {
    let numbers = drawn::<i64>(3_000);
    assert!(numbers.iter().filter(|number| number.unsigned_abs() < 128).count() > 1_400);
    assert!([0, -1, i64::MIN, i64::MAX].iter().all(|number| numbers.contains(number)));
    let text = drawn::<String>(300).concat();
    assert!(
        text.chars().map(char::len_utf8).unique().count() == 4 && text.contains(['"']) && text.contains('\0')
    );
    assert!(text.chars().filter(char::is_ascii).count() * 3 > text.chars().count() * 2);
}

species! {
    pub Mixed = Leaf(Atom * Pick<-3..3i8>) + Pair(Min<Seq<Atom>> * Mixed) + Ring(Cycle<Mixed, 2..=3>) + Late(Set<Mixed, ..2> * Min<Set<Atom>>);
}

species! {
    #![unlabelled]
    pub Beads = Bead(Atom * bool) + Ring(Cycle<Beads, 2..>) + Distinct(PowerSet<Beads, 2..>) + Bag(Atom * Set<Beads>);
    pub Gaps = Seq<Seq<Atom>, 1..=3> * Seq<bool, ..3>;
}

#[derive(Clone, Debug, PartialEq, Enumerable)]
struct Bounded {
    #[species(len = 3..=4, range = 0..5)]
    set: BTreeSet<u8>,
    #[species(range = 0.5..=2.0)]
    share: f64,
    #[species(len = 1..3, range = 'x'..='z')]
    name: String,
    nested: BTreeMap<BTreeSet<bool>, HashMap<bool, [Option<bool>; 2]>>,
}

/// A member comes back from its rank as it was.
fn are_members<T: Enumerable + PartialEq>() {
    const SIZE: usize = 24;
    let (family, mut rng) =
        (species::all::<T>().of_sizes::<BigUint>(..=SIZE).unwrap(), StdRng::seed_from_u64(1));
    let mut values = drawn::<T>(150);
    values.extend((0..150).map(|len| from_bytes(&Vec::from_iter((0..len / 3).map(|_| rng.random())))));
    _ = species::all::<T>().checker().cases(150).run(|value| values.push(value.clone()));
    // Shrinking tries members too.
    let large = |value: &T| format!("{value:?}").len() > 150;
    _ = species::all::<T>().checker().cases(150).run(|value| {
        values.extend((values.len() < 900).then(|| value.clone()));
        !large(value)
    });
    values.retain(|value| !family.rank(value).is_err_and(|error| error.to_string().contains("size")));
    assert!(values.len() > 200, "{}", values.len());
    for value in values {
        assert_eq!(family.rank(&value).and_then(|rank| family.unrank(rank)), Ok(value));
    }
}

#[test]
fn every_draw_is_a_member() {
    are_members::<Mixed>();
    are_members::<Beads>();
    are_members::<Gaps>();
    are_members::<Bounded>();
    are_members::<Derangement>();
    are_members::<SetPartition>();
    are_members::<(RootedTree, Vec<IntegerPartition>)>();
}

#[test]
fn the_strategy_shrinks() {
    let outcome = TestRunner::deterministic().run(&strategy::fair::<Vec<i32>>(), |list| {
        proptest::prop_assert!(list.iter().all(|&number| number > -1000));
        Ok(())
    });
    assert!(matches!(outcome, Err(TestError::Fail(_, list)) if list == [-1000]));
}

#[test]
fn a_changed_byte_mostly_changes_one_leaf() {
    assert_eq!(from_bytes::<(Uneven, Vec<u8>, char)>(&[]), (Uneven::Single, Vec::new(), 'a'));
    let (mut rng, mut bytes) = (StdRng::seed_from_u64(2), [0; 60]);
    let is_close = |_: &usize| {
        rng.fill_bytes(&mut bytes);
        let before: [i32; 12] = from_bytes(&bytes);
        bytes[rng.random_range(..60_usize)] = rng.random();
        before.iter().zip(from_bytes::<[i32; 12]>(&bytes)).filter(|(old, new)| *old != new).count() <= 2
    };
    assert!((0..500).filter(is_close).count() > 475);
    assert!(Fair::<crate::Never>::arbitrary(&mut Unstructured::new(&bytes)).is_err());
}
