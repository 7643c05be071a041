//! One product in `lex` order beside `boustrophedon`, which takes the left sizes from both ends in turn.

#[macro_use]
mod output;

use species::prelude::*;

species! {
    /// The left part has size 0, 1, 2, 3.
    #[order(lex)]
    pub Lex = Set<Atom> * Set<Atom>;

    /// The left part has size 0, 3, 1, 2.
    #[order(boustrophedon)]
    pub Boustrophedon = Set<Atom> * Set<Atom>;
}

/// Runs the example.
pub fn main() -> Result<(), species::Error> {
    println!("rank  lex            boustrophedon");
    let both = Lex::of_size::<u64>(3)?.iter().zip(Boustrophedon::of_size::<u64>(3)?.iter());
    for (rank, (Lex(left, right), Boustrophedon(other_left, other_right))) in both.enumerate() {
        println!("{rank:>4}  {:<13}  {other_left:?} {other_right:?}", format!("{left:?} {right:?}"));
    }
    Ok(())
}
