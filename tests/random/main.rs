//! Compiles random well-founded grammars and derived types, and checks each against brute force.

mod derived;
mod grammar;

use rand::{SeedableRng, rngs::StdRng};
use std::path::Path;

const GRAMMARS: u64 = 24;
const DERIVED: u64 = 16;

/// `SPECIES_SEED` picks another batch of grammars.
#[test]
fn random_grammars_match_brute_force() {
    let batch: u64 = std::env::var("SPECIES_SEED").map_or(0, |seed| seed.parse().unwrap());
    let shared = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/declared");
    let mut program = format!(
        "#![allow(dead_code)]\n#[macro_use] #[path = {:?}] mod laws;\n#[path = {:?}] mod reference;\nfn main() {{\n",
        shared.join("laws.rs"),
        shared.join("reference/mod.rs"),
    );
    for seed in batch * GRAMMARS..(batch + 1) * GRAMMARS {
        program += &format!("    check_block!({});\n", grammar::random(&mut StdRng::seed_from_u64(seed)));
    }
    for seed in batch * DERIVED..(batch + 1) * DERIVED {
        let (items, block) = derived::random(&mut StdRng::seed_from_u64(seed));
        program += &format!("    {{ {items} laws::check_like(&species::all::<C>(), {block:?}); }}\n");
    }
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("random_grammars.rs");
    std::fs::write(&path, program + "}\n").unwrap();
    trybuild::TestCases::new().pass(path);
}
