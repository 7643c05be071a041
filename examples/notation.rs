//! Prints structures in mathematical notation, with numbers or with names.

#[macro_use]
mod output;

use species::classes::{BinaryTree, CayleyTree, Derangement, IntegerPartition};
use species::families::SetPartitions;
use species::prelude::*;

/// Runs the example.
pub fn main() -> Result<(), species::Error> {
    println!("{}", BinaryTree::of_size::<u64>(3)?.unrank(7)?.display());
    println!("{}", CayleyTree::of_size::<u64>(4)?.unrank(20)?.display());
    println!("{}", Derangement::of_size::<u64>(5)?.unrank(25)?.display());
    println!("{}", IntegerPartition::of_size::<u64>(10)?.unrank(30)?.display());

    // An item of a classical family is a list of numbers, so its family says what they mean.
    let partitions = SetPartitions::<u64>::lex(3)?;
    for item in partitions.iter() {
        let blocks = partitions.display(&item);
        println!("{item:?}  {blocks:15}  {}", blocks.clone().with_names(&["red", "green", "blue"])?);
    }
    Ok(())
}
