//! Recursive values with lists and string-keyed maps, against cloning them.

use crate::race::{Row, race, see};
use crate::timing::is_wanted;
use crate::work::{random_ranks, ranking, refilling, stepping};
use species::prelude::*;
use std::collections::{BTreeMap, HashMap};
use std::hint::black_box;

#[derive(Clone, Debug, Enumerable)]
enum Json {
    Null,
    Flag(bool),
    Number(#[species(values = [0.0, 1.5])] f64),
    Text(#[species(range = 'a'..='c')] String),
    List(Vec<Json>),
    Object(#[species(key(range = 'a'..='c'))] BTreeMap<String, Json>),
}

/// Most of its values are maps of several entries, whose keys have one size.
#[derive(Clone, Debug, Enumerable)]
enum Config {
    Flag(bool),
    List(Vec<Config>),
    Table(#[species(key(range = 'a'..='z', len = 1))] HashMap<String, Config>),
}

#[derive(Clone, Debug, Enumerable)]
enum Bare {
    Null,
    Number(f64),
    Text(String),
    List(Vec<Bare>),
    Object(BTreeMap<String, Bare>),
}

const ITEMS: usize = 4000;

pub fn run() {
    against_cloning::<Json, u64>("JSON-like value");
    against_cloning::<Config, u64>("tables in a `HashMap`");
    against_cloning::<Bare, BigUint>("JSON-like value with no attribute");
    tables::<Json>("JSON-like value");
    tables::<Bare>("JSON-like value with no attribute");
}

fn against_cloning<T: Enumerable, R: species::Rank>(name: &str) {
    if !is_wanted(name) {
        return;
    }
    let family = species::all::<T>().of_size::<R>(black_box(10)).unwrap();
    let values =
        Vec::from_iter(random_ranks(&family, ITEMS).into_iter().map(|rank| family.unrank(rank).unwrap()));
    let clone = || values.iter().for_each(|value| see(value.clone()));
    let calls: [(_, Box<dyn FnMut()>); 3] = [
        ("`unrank_into`", Box::new(refilling(&family, ITEMS))),
        ("`rank`", Box::new(ranking(&family, ITEMS))),
        ("step", Box::new(stepping(&family, ITEMS))),
    ];
    for (call, ours) in calls {
        let work = &format!("{name}, 10: {call}");
        race(Row { work, against: "cloning and dropping such values", items: ITEMS }, ours, clone);
    }
}

fn tables<T: Enumerable>(name: &str) {
    let build = |size| move || see(species::all::<T>().of_size::<BigUint>(black_box(size)).unwrap());
    race(
        Row { work: &format!("{name}, 100: tables"), against: "itself at 50", items: 1 },
        build(100),
        build(50),
    );
}
