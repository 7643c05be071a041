//! Stores structures and ranks as JSON, and checks what comes back. Needs the feature `serde`.

#[macro_use]
mod output;

use serde::{Deserialize, Serialize};
use species::families::Permutations;
use species::prelude::*;

species! {
    /// A host, and the guests at round tables or standing in groups.
    #[derive(Serialize, Deserialize)]
    pub Party = { host: Atom * guests: Set<Cycle<Atom, 3..> + Set<Atom, 2>> };
}

/// Runs the example.
pub fn main() -> Result<(), Box<dyn std::error::Error>> {
    let parties = Party::of_size::<u64>(6)?;
    let json = serde_json::to_string(&parties.unrank(100)?)?;
    println!("{json} has rank {}", parties.rank(&serde_json::from_str(&json)?)?);

    // Deserialising checks only the types. Ranking checks the rest.
    let edited: Party = serde_json::from_str(r#"{"host":0,"guests":[{"Left":[1,2,3]},{"Right":[4,0]}]}"#)?;
    if let Err(error) = parties.rank(&edited) {
        println!("{error}");
    }

    let shuffles = Permutations::<BigUint>::lex(30)?;
    let json = serde_json::to_string(&(shuffles.count() - 1_u8))?;
    println!("rank {json} is {}", shuffles.display(&shuffles.unrank(serde_json::from_str(&json)?)?));
    Ok(())
}
