//! Compiles random grammars and derived types, and checks the samplers, the shrinking and the cases of each.

#[path = "../random/batch.rs"]
mod batch;
#[path = "../random/derived.rs"]
mod derived;
#[path = "../random/grammar.rs"]
mod grammar;

use grammar::Language::{Dependent, Indexed, Plain};
use std::path::Path;

const GRAMMARS: u64 = 20;
const DERIVED: u64 = 8;
/// The laws compare `Debug` texts, which would differ by the order of the hashes.
const SORTED: &str = "use std::collections::{BTreeMap as HashMap, BTreeSet as HashSet};";

#[test]
fn random_grammars_are_sampled_uniformly_and_shrink_to_members() {
    let laws = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/sampling/laws.rs");
    let mut program = format!(
        "#![allow(dead_code, unused_imports)]\n#[path = {laws:?}] mod laws;\n{SORTED}{}\nfn main() {{\n",
        derived::ITEMS
    );
    let blocks = batch::generators(GRAMMARS)
        .zip([Plain, Dependent, Plain, Indexed, Dependent].into_iter().cycle())
        .map(|(mut rng, language)| {
            let block = grammar::random(&mut rng, language);
            (format!("species::species! {{ {block} }}"), block)
        });
    let types = batch::generators(DERIVED).map(|mut rng| derived::random(&mut rng));
    for (items, name) in blocks.chain(types) {
        let all = if name.contains("C[k]") { "C::with(2)" } else { "species::all::<C>()" };
        let checks =
            ["sampler", "shrinking", "cases"].map(|law| format!("laws::check_{law}(&{all}, {name:?});"));
        program += &format!("    {{ {items} {} }}\n", checks.concat());
    }
    batch::run("random_samplers.rs", &(program + "}\n"));
}
