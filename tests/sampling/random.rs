//! Compiles random grammars and derived types, and checks the samplers and the shrinking of each.

#[path = "../random/derived.rs"]
mod derived;
#[path = "../random/grammar.rs"]
mod grammar;

use rand::{SeedableRng, rngs::StdRng};
use std::path::Path;

const GRAMMARS: u64 = 20;
const DERIVED: u64 = 8;

/// `SPECIES_SEED` picks another batch of grammars.
#[test]
fn random_grammars_are_sampled_uniformly_and_shrink_to_members() {
    let batch: u64 = std::env::var("SPECIES_SEED").map_or(0, |seed| seed.parse().unwrap());
    let laws = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/sampling/laws.rs");
    let mut program = format!("#![allow(dead_code)]\n#[path = {laws:?}] mod laws;\nfn main() {{\n");
    let blocks = (batch * GRAMMARS..(batch + 1) * GRAMMARS).map(|seed| {
        let block = grammar::random(&mut StdRng::seed_from_u64(seed));
        (format!("species::species! {{ {block} }}"), block)
    });
    let types = (batch * DERIVED..(batch + 1) * DERIVED)
        .map(|seed| derived::random(&mut StdRng::seed_from_u64(seed)));
    for (items, name) in blocks.chain(types) {
        let checks =
            ["sampler", "shrinking"].map(|law| format!("laws::check_{law}(&species::all::<C>(), {name:?});"));
        program += &format!("    {{ {items} {} }}\n", checks.concat());
    }
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("random_samplers.rs");
    std::fs::write(&path, program + "}\n").unwrap();
    trybuild::TestCases::new().pass(path);
}
