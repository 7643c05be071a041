//! `each`, `key`, `via`, `skip = …` and `values`.

use crate::{listed, texts};
use species::prelude::*;
use std::collections::{BTreeMap, BTreeSet};
use std::net::Ipv4Addr;
use std::sync::Arc;
use std::time::Duration;

#[test]
fn each_and_key_reach_one_level_down_and_nest() {
    #[derive(Clone, Debug, Enumerable)]
    enum Words {
        Optional(#[species(each(values = [0.5, 1.0]))] Option<f64>),
        Nested(#[species(each(each(values = ["f"])), len = 1)] Option<Vec<&'static str>>),
        Inner(#[species(each(len = 1), range = 'a'..='a', len = 1..)] BTreeSet<String>),
        Keyed(
            #[species(key(values = ["y", "x"]), each(values = [Duration::ZERO]), len = 1)]
            BTreeMap<&'static str, Duration>,
        ),
        Deep(#[species(each(key(range = 7..8), len = 1))] Arc<BTreeMap<u8, ()>>),
    }
    let expected = r#"Optional(None) Optional(Some(0.5)) Optional(Some(1.0)) Nested(None) Nested(Some(["f"])) Keyed({"y": 0ns}) Keyed({"x": 0ns}) Inner({"a"}) Deep({7: ()})"#;
    assert_eq!(texts::<Words>(..=4), expected);
}

#[test]
fn floats_among_values_differ_by_their_bits() {
    #[derive(Clone, Debug, Enumerable)]
    struct Floats(#[species(values = [0.0, -0.0, f64::NAN, -f64::NAN])] f64);
    #[derive(Clone, Debug, Enumerable)]
    struct Wrapped(#[species(values = [Some(-0.0), None, Some(0.0)])] Option<f32>);
    #[derive(Clone, Debug, Enumerable)]
    struct Zero(#[species(values = [1.0, 0.0])] f32);
    #[derive(Clone, Debug, Enumerable)]
    struct Twice(#[species(values = [0.0, 0.0])] f32);
    let family = species::all::<Floats>().of_size::<u32>(0).unwrap();
    assert!(family.iter().map(|value| family.rank(&value).unwrap()).eq(0..4));
    assert_eq!(texts::<Wrapped>(..), "Wrapped(Some(-0.0)) Wrapped(None) Wrapped(Some(0.0))");
    assert_eq!(species::all::<Zero>().of_size::<u32>(0).unwrap().rank(&Zero(-0.0)), Ok(1));
    assert!(species::all::<Twice>().counts(0).unwrap_err().to_string().contains("repeat 0.0"));
}

#[derive(Clone, Debug, Enumerable)]
struct Private(bool);

impl From<Private> for Ipv4Addr {
    fn from(Private(last): Private) -> Self {
        Self::new(10, 0, 0, last.into())
    }
}

impl TryFrom<&Ipv4Addr> for Private {
    type Error = ();

    fn try_from(address: &Ipv4Addr) -> Result<Self, ()> {
        if let [10, 0, 0, last @ ..=1] = address.octets() { Ok(Self(last == 1)) } else { Err(()) }
    }
}

#[test]
fn a_field_has_the_order_of_its_mirror() {
    #[derive(Clone, Debug, Enumerable)]
    struct Route(
        #[species(via = Private)] Ipv4Addr,
        #[species(each(via = Private), len = ..=1)] Vec<Ipv4Addr>,
    );
    assert_eq!(texts::<Route>(0..=0), "Route(10.0.0.0, []) Route(10.0.0.1, [])");
    assert_eq!(listed::<Route>(..).len(), 6);
    let refusal =
        species::all::<Route>().of_size::<u32>(0).unwrap().rank(&Route(Ipv4Addr::LOCALHOST, vec![]));
    assert!(refusal.unwrap_err().to_string().contains("Ipv4Addr` in it does not convert to its mirror"));
}

/// Its invariant is that the count is right.
#[derive(Clone, Debug, PartialEq, Enumerable)]
#[species(via = Vec<Forest>)]
pub struct Forest {
    trees: Vec<Forest>,
    nodes: usize,
}

impl From<Vec<Forest>> for Forest {
    fn from(trees: Vec<Forest>) -> Self {
        Self { nodes: trees.iter().map(|tree| tree.nodes + 1).sum(), trees }
    }
}

impl From<&Forest> for Vec<Forest> {
    fn from(forest: &Forest) -> Self {
        forest.trees.clone()
    }
}

#[test]
fn a_type_may_have_a_mirror_that_holds_it() {
    let forests = listed::<Forest>(6..=6);
    assert!(forests.len() == 132 && forests.iter().all(|forest| forest.nodes == 6));

    #[derive(Clone, Debug, Enumerable)]
    #[species(via = BTreeMap<bool, T>)]
    enum Slots<T: Clone> {
        All([Option<T>; 2]),
    }
    impl<T: Clone> From<BTreeMap<bool, T>> for Slots<T> {
        fn from(mut map: BTreeMap<bool, T>) -> Self {
            Self::All([false, true].map(|key| map.remove(&key)))
        }
    }
    impl<T: Clone> From<&Slots<T>> for BTreeMap<bool, T> {
        fn from(Slots::All(slots): &Slots<T>) -> Self {
            [false, true]
                .into_iter()
                .zip(slots)
                .filter_map(|(key, slot)| Some((key, slot.clone()?)))
                .collect()
        }
    }
    assert_eq!(
        texts::<Slots<()>>(..),
        "All([None, None]) All([Some(()), None]) All([None, Some(())]) All([Some(()), Some(())])"
    );
}

#[test]
fn the_other_words_go_to_the_mirror() {
    #[derive(Clone, Debug)]
    struct Even(u16);
    impl From<u8> for Even {
        fn from(half: u8) -> Self {
            Self(2 * u16::from(half))
        }
    }
    impl TryFrom<&Even> for u8 {
        type Error = std::num::TryFromIntError;

        fn try_from(even: &Even) -> Result<Self, Self::Error> {
            (even.0 / 2).try_into()
        }
    }
    #[derive(Clone, Debug, Enumerable)]
    struct Small<'a>(#[species(via = u8, range = 1..3)] Even, #[species(skip = "here")] &'a str);
    assert_eq!(texts::<Small<'static>>(..), r#"Small(Even(2), "here") Small(Even(4), "here")"#);
}
