//! The command line.

use clap::{Args, Parser, ValueEnum};
use species::BigUint;

/// Counts, lists, ranks and steps the classical families over your elements.
#[derive(Parser)]
#[command(name = "arrange")]
pub enum Action {
    /// Print the number of items
    Count(Choice),
    /// Print every item after its rank
    List(Choice),
    /// Print the item that has a rank
    Unrank {
        #[command(flatten)]
        choice: Choice,
        /// The rank, of any size
        #[arg(short, long, allow_negative_numbers = true)]
        rank: BigUint,
    },
    /// Print the rank of an item
    Rank(Given),
    /// Print the item after an item
    Next(Given),
    /// Print the item before an item
    Prev(Given),
}

#[derive(Args)]
pub struct Choice {
    /// What to make of the elements
    pub family: Kind,
    /// The elements, in their order, separated by spaces or commas, with or without brackets
    #[arg(required = true, allow_negative_numbers = true)]
    pub elements: Vec<String>,
    /// The length of an item, or the number of blocks of a set partition
    #[arg(short)]
    k: Option<usize>,
    /// The order of the items
    #[arg(short, long, default_value = "lex")]
    pub order: Order,
    /// Number ranks from 1 instead of 0
    #[arg(long)]
    pub one_based: bool,
}

#[derive(Args)]
pub struct Given {
    #[command(flatten)]
    choice: Choice,
    /// The item, written like the elements; each block of a set partition has its own brackets
    #[arg(short, long, required = true, num_args = 1.., allow_negative_numbers = true)]
    pub item: Vec<String>,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Kind {
    /// All elements, in any order
    Permutations,
    /// k distinct elements, in any order
    Arrangements,
    /// k elements, in any order, with repetition
    Words,
    /// One element from each bracketed group
    Tuples,
    /// Any number of distinct elements
    Subsets,
    /// k distinct elements
    Combinations,
    /// k elements, with repetition
    Multicombinations,
    /// All elements, which may repeat, in any order
    MultisetPermutations,
    /// All elements, split into blocks
    SetPartitions,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Order {
    /// Dictionary order, for every family
    Lex,
    /// Permutations, by Heap's algorithm
    Heap,
    /// Permutations, by swapping each position with the later ones
    Swaps,
    /// Arrangements, one combination after another
    BySubset,
    /// Subsets, by bit vector
    Binary,
    /// Subsets, one change a step
    Gray,
    /// Combinations, by their largest members
    Colex,
}

impl Action {
    pub fn choice(&self) -> &Choice {
        match self {
            Self::Count(choice) | Self::List(choice) | Self::Unrank { choice, .. } => choice,
            Self::Rank(given) | Self::Next(given) | Self::Prev(given) => &given.choice,
        }
    }
}

impl Choice {
    /// `-k`, which is present if the family needs it and absent if the family has no use for it.
    pub fn k(&self) -> Result<Option<usize>, String> {
        use Kind::*;
        match (self.family, self.k) {
            (Arrangements | Words | Combinations | Multicombinations, None) => {
                Err(format!("{} need -k, the length of an item", name(&self.family)))
            }
            (Permutations | Tuples | Subsets | MultisetPermutations, Some(_)) => {
                Err(format!("{} take no -k", name(&self.family)))
            }
            _ => Ok(self.k),
        }
    }

    pub fn wrong_order(&self) -> String {
        format!("{} have no order {}: --help lists the orders", name(&self.family), name(&self.order))
    }
}

fn name(value: &impl ValueEnum) -> String {
    value.to_possible_value().map(|value| value.get_name().to_owned()).unwrap_or_default()
}
