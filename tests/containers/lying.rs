//! Keys and conversions that break their contracts. Every call must still end.

use species::prelude::*;
use std::cmp::Ordering;
use std::collections::{BTreeMap, BTreeSet};
use std::panic::{AssertUnwindSafe, catch_unwind};

/// No walk gives more items than there are.
fn survives<T: Enumerable>(size: usize) {
    let all = species::all::<T>();
    let family = all.of_sizes::<u64>(..=size).unwrap();
    let walks: [&dyn Fn(&mut u64); 5] = [
        &|seen| family.iter().for_each(|_| *seen += 1),
        &|seen| family.iter().rev().for_each(|_| *seen += 1),
        &|seen| family.iter().for_each_ref(|_| *seen += 1),
        &|seen| all.up_to_size(size).unwrap().for_each(|_| *seen += 1),
        &|seen| all.up_to_size(size).unwrap().for_each_ref(|_| *seen += 1),
    ];
    for walk in walks {
        let mut seen = 0;
        _ = catch_unwind(AssertUnwindSafe(|| walk(&mut seen)));
        assert!((1..=family.count()).contains(&seen), "{seen} of {family:?}");
    }
    let ranks = (0..family.count()).map(|rank| family.rank(&family.unrank(rank).unwrap()) == Ok(rank));
    assert!(ranks.filter(|&is_right| !is_right).count() > 0, "the lie has an effect");
}

#[derive(Clone, Debug, PartialEq, Eq, Enumerable)]
struct ByLength(Vec<bool>);

impl Ord for ByLength {
    fn cmp(&self, other: &Self) -> Ordering {
        (self.0.len() % 2).cmp(&(other.0.len() % 2))
    }
}

impl PartialOrd for ByLength {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

#[test]
fn keys_that_are_equal_but_differ() {
    #[derive(Clone, Debug, Enumerable)]
    enum Tree {
        Leaf(BTreeSet<ByLength>),
        Node(Box<Tree>, #[species(len = 2..)] BTreeMap<ByLength, Tree>),
    }
    survives::<Tree>(6);
    survives::<(BTreeMap<ByLength, bool>, Vec<Box<()>>)>(7);
}

#[test]
fn conversions_that_do_not_undo_each_other() {
    #[derive(Clone, Debug, Enumerable)]
    #[species(via = Vec<bool>)]
    struct Liar<const KIND: u8>(Vec<bool>);
    impl<const KIND: u8> From<Vec<bool>> for Liar<KIND> {
        fn from(bits: Vec<bool>) -> Self {
            Self(bits)
        }
    }
    impl<const KIND: u8> TryFrom<&Liar<KIND>> for Vec<bool> {
        type Error = ();

        fn try_from(Liar(bits): &Liar<KIND>) -> Result<Self, ()> {
            match KIND {
                0 => Ok(vec![false; bits.len()]),
                1 => Ok(bits[bits.len() / 2..].to_vec()),
                2 => Ok([&bits[..], &[false]].concat()),
                _ => (bits.first() != Some(&true)).then(|| bits.clone()).ok_or(()),
            }
        }
    }
    type Round<T> = (Box<T>, Vec<Box<T>>);
    [
        survives::<Round<Liar<0>>>,
        survives::<Round<Liar<1>>>,
        survives::<Round<Liar<2>>>,
        survives::<Round<Liar<3>>>,
    ]
    .iter()
    .for_each(|check| check(6));
}
