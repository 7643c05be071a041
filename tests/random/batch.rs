//! A batch of generated cases, as one program.

use rand::{SeedableRng, rngs::StdRng};
use std::path::Path;

/// A generator for each of so many cases. `SPECIES_SEED` picks another batch.
pub fn generators(count: u64) -> impl Iterator<Item = StdRng> {
    let batch: u64 = std::env::var("SPECIES_SEED").map_or(0, |seed| seed.parse().unwrap());
    (batch * count..(batch + 1) * count).map(StdRng::seed_from_u64)
}

/// Compiles the program from a file of this name, and runs it. It must pass.
pub fn run(file: &str, program: &str) {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(file);
    std::fs::write(&path, program).unwrap();
    trybuild::TestCases::new().pass(path);
}
