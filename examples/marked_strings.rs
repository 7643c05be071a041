//! A union of two classes of strings, each with one marked place.

#[macro_use]
mod output;

use species::prelude::*;
use std::fmt;

species! {
    /// An x at the atom's label, and a everywhere else.
    pub A = Atom * Set<Atom>;

    /// A y at the atom's label, and b everywhere else.
    pub B = Atom * Set<Atom>;

    /// All of `A`, then all of `B`.
    pub C = A + B;
}

impl fmt::Display for C {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (marked, others, mark, filler) = match self {
            Self::A(A(marked, others)) => (marked, others, 'x', 'a'),
            Self::B(B(marked, others)) => (marked, others, 'y', 'b'),
        };
        (0..=others.len()).try_for_each(|place| write!(f, "{}", if place == *marked { mark } else { filler }))
    }
}

/// Runs the example.
pub fn main() -> Result<(), species::Error> {
    for (rank, string) in C::of_size::<u64>(4)?.iter().enumerate() {
        println!("{rank}: {string}");
    }
    Ok(())
}
