//! Classes whose values could be too large or too deep, and those that reach past the horizon of their indices.

use crate::draws::{drawn, from_bytes};
use species::prelude::*;
use species::{All, Error};

species! {
    #![unlabelled]
    Rows[k] = End(If[k == 0]) + Row(If[k == 0] * Atom * Rows[99]) + Cell(If[k > 0] * Atom * Rows[k - 1]);
    Table = Rows[0];

    Full[h] = L(If[h == 0]) + N(Full[h - 1] * Full[h - 1]);
    Long[k] = Stop(If[k == 0]) + Step(Atom * Long[k - 1]);
    Late[k] = Halt() + Next(Atom * Late[k + 1]) + Rare(If[k > 5_000]);
}

fn refusal<T: Enumerable>(all: All<T>) -> String {
    assert!(matches!(all.simplest_first(), Err(Error::Limit { .. })));
    let failure = all.checker().run(|_| ()).unwrap_err();
    assert!(failure.value().is_none());
    failure.to_string()
}

#[test]
fn forced_steps_spend_the_budget() {
    let size = |table: &Table| species::all().size_of(table).unwrap();
    species::all::<Table>().checker().cases(400).seed(0).run(|table| size(table) % 100 == 0).unwrap();
    let sizes = Vec::from_iter(drawn(300).iter().chain(&[from_bytes(&[1; 4_000])]).map(size));
    assert!(sizes.iter().any(|&size| size >= 300) && sizes.iter().all(|&size| size <= 10_000), "{sizes:?}");
}

#[test]
fn a_plainest_value_too_large_for_memory_is_refused() {
    #[derive(Clone, Debug, Enumerable)]
    struct Cube(#[species(len = 1000, each(len = 1000, each(len = 1000)))] Vec<Vec<Vec<u8>>>);

    for message in [refusal(species::all::<Cube>()), refusal(Full::with(40))] {
        assert!(message.contains("the number of parts in its plainest value is past the limit"), "{message}");
    }
    assert!(Full::with(8).checker().run(|_| ()).unwrap().cases() > 0);
}

#[test]
fn a_class_past_the_horizon_is_not_said_to_be_empty() {
    let message = refusal(Long::with(20_000));
    assert!(message.contains("its least value, if it has one, is past the limit of 10000"), "{message}");
}

#[test]
fn variants_past_the_horizon_are_unseen() {
    assert_eq!(Late::with(0).checker().cases(100).run(|_| ()).unwrap().unseen(), ["Late::Rare"]);
}
