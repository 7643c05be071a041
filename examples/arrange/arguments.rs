//! The command line.

use crate::element::is_blank;
use crate::number;
use crate::strings::Patterns;
use crate::sums::Bounds;
use crate::symmetry::Symmetry;
use clap::{Args, Parser, ValueEnum};
use species::BigUint;
use std::ffi::OsString;

/// Keeps a slip of the finger from filling the memory with elements.
const MOST_NUMBERS: usize = 1_000_000;

/// Counts, lists, ranks, steps and samples the classical families over your elements.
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
        #[arg(short, long, allow_negative_numbers = true, value_parser = number::big)]
        rank: BigUint,
    },
    /// Print the rank of an item
    Rank(Given),
    /// Print the item after an item
    Next(Given),
    /// Print the item before an item
    Prev(Given),
    /// Print items drawn uniformly
    Sample {
        #[command(flatten)]
        choice: Choice,
        /// How many
        #[arg(short, long, default_value = "1", allow_negative_numbers = true, value_parser = number::small)]
        count: usize,
        /// Draw no item twice
        #[arg(long)]
        distinct: bool,
        /// Draw the same items every time
        #[arg(long, allow_negative_numbers = true, value_parser = number::small)]
        seed: Option<usize>,
    },
}

#[derive(Args)]
pub struct Choice {
    /// What to make of the elements
    pub family: Kind,
    /// The elements, in their order, separated by spaces or commas, with or without brackets; or the sum
    #[arg(required_unless_present_any = ["n", "matching", "not_matching"], allow_negative_numbers = true)]
    pub elements: Vec<String>,
    /// Take the numbers 1 to N as the elements, or N as the sum
    #[arg(short, conflicts_with = "elements", allow_negative_numbers = true, value_parser = how_many)]
    pub n: Option<usize>,
    /// Take each character as an element, in the item too
    #[arg(long, conflicts_with = "n")]
    pub letters: bool,
    /// The length of an item, or the number of blocks of a partition
    #[arg(short, allow_negative_numbers = true, value_parser = number::small)]
    k: Option<usize>,
    /// The order of the items
    #[arg(
        short,
        long,
        default_value = "lex",
        default_value_if("family", "multiset-partitions", "largest-first")
    )]
    pub order: Order,
    /// Take items as one if a symmetry turns them into each other: cyclic, dihedral, symmetric, trivial, or a grid such as grid:3x3
    #[arg(long, value_name = "GROUP")]
    pub up_to: Option<Symmetry>,
    /// Number ranks from 1 instead of 0
    #[arg(long)]
    pub one_based: bool,
    #[command(flatten)]
    pub bounds: Bounds,
    #[command(flatten)]
    pub patterns: Patterns,
}

#[derive(Args)]
pub struct Given {
    #[command(flatten)]
    choice: Choice,
    /// The item, written like the elements; each block of a partition has its own brackets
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
    /// All elements, which may repeat, split into blocks
    MultisetPartitions,
    /// k of the elements, which may repeat
    MultisetCombinations,
    /// Positive parts that make a sum, without order
    IntegerPartitions,
    /// Distinct positive parts that make a sum, without order
    DistinctPartitions,
    /// Positive parts that make a sum, in any order
    Compositions,
    /// k parts that make a sum and may be 0, in any order
    WeakCompositions,
    /// Text that is --matching a regular expression
    Strings,
}

impl Kind {
    pub fn is_sum(self) -> bool {
        use Kind::*;
        matches!(self, IntegerPartitions | DistinctPartitions | Compositions | WeakCompositions)
    }
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Order {
    /// Dictionary order, for every family but multiset partitions
    Lex,
    /// Permutations, by Heap's algorithm
    Heap,
    /// Permutations, by swapping each position with the later ones
    Swaps,
    /// Permutations, one swap of neighbours a step
    PlainChanges,
    /// Arrangements, one combination after another
    BySubset,
    /// Subsets, by bit vector
    Binary,
    /// Subsets, one change a step
    Gray,
    /// Combinations, by their largest members
    Colex,
    /// Combinations, one exchange of members a step
    RevolvingDoor,
    /// Multiset partitions, by their blocks from the largest
    LargestFirst,
}

impl Action {
    /// Parses a command line, which starts with the program's name.
    pub fn read(arguments: impl IntoIterator<Item = OsString>) -> Result<Self, clap::Error> {
        let (mut all, mut words) = (Vec::from_iter(arguments).into_iter(), Vec::new());
        // In a pattern or a string, a space or a leading `-` is meant.
        let names_pattern =
            |word: &str| ["--matching", "--not-matching"].iter().any(|flag| word.starts_with(flag));
        let is_text = all.clone().any(|word| word.to_str().is_some_and(names_pattern));
        while let Some(mut word) = all.next() {
            let flag = word.to_str().filter(|&word| {
                is_text && (names_pattern(word) || word.starts_with("--item") || word == "-i")
            });
            match flag.map(|flag| flag.contains('=')) {
                None => word = word.to_str().map(tidy).unwrap_or(word),
                Some(false) => all.next().into_iter().for_each(|value| word.extend(["=".into(), value])),
                Some(true) => {}
            }
            words.push(word);
        }
        // Clap would ask for elements.
        let lacks_pattern = !is_text && words.get(2).is_some_and(|family| family == "strings");
        Self::try_parse_from(words).map_err(|error| match error.kind() {
            kind @ clap::error::ErrorKind::MissingRequiredArgument if lacks_pattern => {
                clap::Error::raw(kind, "strings need --matching 'PATTERN'\n")
            }
            _ => error,
        })
    }

    pub fn choice(&self) -> &Choice {
        match self {
            Self::Count(choice)
            | Self::List(choice)
            | Self::Unrank { choice, .. }
            | Self::Sample { choice, .. } => choice,
            Self::Rank(given) | Self::Next(given) | Self::Prev(given) => &given.choice,
        }
    }
}

impl Choice {
    /// `-k`, which is present if the family needs it and absent if the family has no use for it.
    pub fn k(&self) -> Result<Option<usize>, String> {
        use Kind::*;
        let cells = self.up_to.as_ref().and_then(Symmetry::cells);
        match (self.family, self.k) {
            (Words | Compositions | WeakCompositions, None) if cells.is_some() => Ok(cells),
            (
                Arrangements | Words | Combinations | Multicombinations | MultisetCombinations
                | WeakCompositions,
                None,
            ) => Err(format!("{} need -k, the length of an item", name(&self.family))),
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

fn tidy(argument: &str) -> OsString {
    // A line from a Windows file leaves a carriage return on its last argument.
    let argument = argument.trim_end_matches(is_blank);
    // clap lets `-1` be a value, but takes `-1,0,1` for options unless something comes before it.
    let looks_like_options = argument.strip_prefix('-').is_some_and(|rest| {
        !rest.starts_with(|c: char| c == '-' || c.is_ascii_alphabetic())
            && !rest.bytes().all(|c| c.is_ascii_digit())
    });
    if looks_like_options { format!(" {argument}").into() } else { argument.into() }
}

fn how_many(text: &str) -> Result<usize, String> {
    let n = usize::try_from(number::big(text)?).ok().filter(|&n| n <= MOST_NUMBERS);
    n.ok_or_else(|| format!("the most is {MOST_NUMBERS}"))
}

pub fn name(value: &impl ValueEnum) -> String {
    value.to_possible_value().map(|value| value.get_name().to_owned()).unwrap_or_default()
}
