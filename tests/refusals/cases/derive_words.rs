use species::prelude::*;
use std::collections::{BTreeMap, BTreeSet};

#[derive(Clone, Debug, Enumerable)]
struct Range(#[species(range = 0..2)] bool);

#[derive(Clone, Debug, Enumerable)]
struct Len(#[species(len = 1..)] Option<u8>);

#[derive(Clone, Debug, Enumerable)]
struct Each(#[species(each(range = 0..2))] u8);

#[derive(Clone, Debug, Enumerable)]
struct Key(#[species(key(range = 0..2))] BTreeSet<u8>);

#[derive(Clone, Debug, Enumerable)]
struct Inner(#[species(key(len = 1))] BTreeMap<u8, String>);

#[derive(Clone, Debug, Enumerable)]
struct BoundTwice(#[species(each(range = 0..2), range = 0..3)] Vec<u8>);

#[derive(Clone, Debug, Enumerable)]
struct Matches(#[species(matches = "a+")] Option<String>);

#[derive(Clone, Debug, Enumerable)]
struct Both(#[species(matches = "a+", range = 'a'..='b')] String);

fn main() {
    let _ = species::all::<(Range, Len, Each, Key, Inner, BoundTwice)>().of_size::<u64>(0);
}
