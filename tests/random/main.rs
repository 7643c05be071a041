//! Compiles random well-founded grammars and derived types, and checks each against brute force.

mod batch;
mod derived;
mod grammar;

use std::path::Path;

const GRAMMARS: u64 = 24;
const DERIVED: u64 = 14;

#[test]
fn random_grammars_match_brute_force() {
    let shared = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/declared");
    let mut program = format!(
        "#![allow(dead_code)]\n#[macro_use] #[path = {:?}] mod laws;\n#[path = {:?}] mod reference;\n{}fn main() {{\n",
        shared.join("laws.rs"),
        shared.join("reference/mod.rs"),
        derived::ITEMS,
    );
    for mut rng in batch::generators(GRAMMARS) {
        program += &format!("    check_block!({});\n", grammar::random(&mut rng));
    }
    for mut rng in batch::generators(DERIVED) {
        let (items, block) = derived::random(&mut rng);
        program += &format!("    {{ {items} laws::check_like(&species::all::<C>(), {block:?}); }}\n");
    }
    batch::run("random_grammars.rs", &(program + "}\n"));
}
