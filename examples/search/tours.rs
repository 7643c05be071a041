//! The problem: the shortest round trip through some cities. Replace this file to search for something else.

use rand::rngs::Xoshiro256PlusPlus;
use rand::{Rng, SeedableRng};
use rayon::prelude::*;
use serde::{Deserialize, Serialize};
use species::Iter;
use species::families::Permutations;
use std::fmt;

/// Everything that the answer depends on.
#[derive(Clone, Copy, Debug, PartialEq, clap::Args, Serialize, Deserialize)]
pub struct Problem {
    /// How many cities there are; past 21, the count of tours would not fit 64 bits
    #[arg(long, default_value_t = 12, value_parser = clap::value_parser!(u8).range(1..=21))]
    pub cities: u8,
    /// Decides where the cities lie on a map of 1000 by 1000
    #[arg(long, default_value_t = 1)]
    pub seed: u64,
}

/// A round trip from the last city. The least is the shortest and, among those, the one of lowest rank,
/// so the answer does not depend on how the work was divided.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Tour {
    pub length: u32,
    pub stops: Vec<usize>,
}

/// The distance from each city to each.
pub struct Map(pub Vec<Vec<u32>>);

impl Problem {
    /// The orders in which the other cities can be visited.
    pub fn tours(&self) -> species::Result<Permutations<u64>> {
        Permutations::lex(usize::from(self.cities) - 1)
    }

    pub fn map(&self) -> Map {
        // Unlike `StdRng`, a named generator gives the same cities on every host and after every upgrade.
        let mut rng = Xoshiro256PlusPlus::seed_from_u64(self.seed);
        let places: Vec<[u32; 2]> =
            (0..self.cities).map(|_| [(); 2].map(|()| rng.next_u32() % 1000)).collect();
        let distance =
            |a: &[u32; 2], b: &[u32; 2]| (a[0].abs_diff(b[0]).pow(2) + a[1].abs_diff(b[1]).pow(2)).isqrt();
        Map(places.iter().map(|a| places.iter().map(|b| distance(a, b)).collect()).collect())
    }
}

impl Map {
    /// Searches on every core.
    pub fn shortest(&self, tours: Iter<Permutations<u64>>) -> Option<Tour> {
        tours.into_par_iter().fold_ref(|| None, |best, stops| self.consider(best, stops)).flatten().min()
    }

    /// Keeps the tour through `stops` if it beats `best`. Calls must come in rank order.
    fn consider(&self, best: &mut Option<Tour>, stops: &[usize]) {
        let home = stops.len();
        let (mut length, mut here) = (0, home);
        for &stop in stops {
            length += self.0[here][stop];
            here = stop;
        }
        length += self.0[here][home];
        if best.as_ref().is_none_or(|best| length < best.length) {
            *best = Some(Tour { length, stops: stops.to_vec() });
        }
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "--cities {} --seed {}", self.cities, self.seed)
    }
}

impl fmt::Display for Tour {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let home = self.stops.len();
        write!(f, "length {}: {home}", self.length)?;
        self.stops.iter().chain([&home]).try_for_each(|stop| write!(f, " → {stop}"))
    }
}
