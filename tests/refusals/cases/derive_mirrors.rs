use species::prelude::*;
use std::time::Duration;

#[derive(Clone, Debug, Enumerable)]
struct Unconverted(#[species(via = bool)] Duration);

#[derive(Clone, Debug, Enumerable)]
struct OneWay(#[species(each(via = Vec<u8>))] Option<Box<[u8]>>);

#[derive(Clone, Debug, Enumerable)]
#[species(via = bool)]
struct Whole(u8);

#[derive(Clone, Debug)]
struct Seconds(u64);

impl From<Seconds> for Duration {
    fn from(seconds: Seconds) -> Self {
        Self::from_secs(seconds.0)
    }
}

impl From<&Duration> for Seconds {
    fn from(duration: &Duration) -> Self {
        Self(duration.as_secs())
    }
}

#[derive(Clone, Debug, Enumerable)]
struct NotEnumerable(#[species(via = Seconds)] Duration);

fn main() {
    let _ = species::all::<(Unconverted, OneWay, Whole, NotEnumerable)>().of_size::<u64>(0);
}
