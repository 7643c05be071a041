//! Tests of the types that real programs hold: sets, maps, floats, borrowed text and mirrors.

#[path = "../walks/law.rs"]
mod law;

mod depth;
mod keyed;
mod lying;
#[cfg(feature = "regex")]
mod patterns;
mod random_values;
mod scalars;
mod standard;
mod words;

use species::prelude::*;

/// The values of some sizes, each checked against its rank and its neighbours.
fn listed<T: Enumerable>(sizes: impl std::ops::RangeBounds<usize>) -> Vec<T> {
    let family = species::all::<T>().of_sizes::<u64>(sizes).unwrap();
    let (all, show) = (Vec::from_iter(family.iter()), |value: &T| family.display(value).to_string());
    for ((rank, value), from_end) in (0..).zip(&all).zip(Vec::from_iter(family.iter().rev()).iter().rev()) {
        assert_eq!(family.rank(value), Ok(rank), "{value:?}");
        assert_eq!([show(&family.unrank(rank).unwrap()), show(from_end)], [show(value), show(value)]);
    }
    assert_eq!(all.len() as u64, family.count());
    all
}

/// The same, as text.
fn texts<T: Enumerable>(sizes: impl std::ops::RangeBounds<usize>) -> String {
    listed::<T>(sizes).iter().map(|value| format!("{value:?}")).collect::<Vec<_>>().join(" ")
}
