//! Draws all twelve binary trees with three labelled leaves, in rank order.
//!
//! ```text
//! cargo run --example picture | dot -Tsvg > docs/trees.svg
//! ```

#[macro_use]
mod output;

use species::Graphviz;
use species::prelude::*;

species! {
    /// Binary trees whose leaves carry the labels.
    pub Tree = Leaf(Atom) + Node(Tree * Tree);
}

/// Runs the example.
pub fn main() -> Result<(), species::Error> {
    let trees = Tree::of_size::<u64>(3)?.iter().enumerate();
    let pictures = trees.map(|(rank, tree)| tree.display().graphviz().with_caption(format!("rank {rank}")));
    println!("{}", pictures.collect::<Graphviz>());
    Ok(())
}
