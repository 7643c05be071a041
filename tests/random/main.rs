//! Compiles random well-founded grammars and derived types, and checks each against brute force.

mod batch;
mod derived;
mod grammar;

use grammar::Language;
use std::path::Path;

const GRAMMARS: u64 = 16;
const INDEXED: u64 = 15;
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
        program += &format!("    check_block!({});\n", grammar::random(&mut rng, Language::Plain));
    }
    for (mut rng, language) in batch::generators(INDEXED)
        .zip([Language::Indexed, Language::Dependent, Language::Dependent].into_iter().cycle())
    {
        let block = grammar::random(&mut rng, language);
        let check = format!("laws::check_like(&C::with(k), &reference::unrolled({block:?}, &[k as i64]))");
        program += &format!("    {{ species::species! {{ {block} }} for k in [0, 2] {{ {check}; }} }}\n");
    }
    for mut rng in batch::generators(DERIVED) {
        let (items, block) = derived::random(&mut rng);
        program += &format!("    {{ {items} laws::check_like(&species::all::<C>(), {block:?}); }}\n");
    }
    batch::run("random_grammars.rs", &(program + "}\n"));
}
