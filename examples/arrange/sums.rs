//! The families whose items are numbers with a given sum, and so need no elements.

use crate::arguments::{Action, Choice, Kind, Order, name};
use crate::element::Element;
use crate::notation::{self, Notation};
use crate::{Result, act, number, symmetry};
use clap::Args;
use itertools::Itertools;
use species::families::{Compositions, IntegerPartitions};
use std::io::Write;

#[derive(Args, Default, PartialEq)]
pub struct Bounds {
    /// The least that a part of a sum may be
    #[arg(long, value_name = "PART", allow_negative_numbers = true, value_parser = number::small)]
    min_part: Option<usize>,
    /// The most that a part of a sum may be
    #[arg(long, value_name = "PART", allow_negative_numbers = true, value_parser = number::small)]
    max_part: Option<usize>,
    /// The least number of parts of a sum, blocks of a multiset, or characters
    #[arg(long, value_name = "K", conflicts_with = "k", allow_negative_numbers = true, value_parser = number::small)]
    min_length: Option<usize>,
    /// The greatest number of parts of a sum, blocks of a multiset, or characters
    #[arg(long, value_name = "K", conflicts_with = "k", allow_negative_numbers = true, value_parser = number::small)]
    max_length: Option<usize>,
    /// The only parts that an integer partition may have, such as coins
    #[arg(long, value_name = "PART", num_args = 1.., conflicts_with_all = ["min_part", "max_part"], allow_negative_numbers = true)]
    from_parts: Vec<String>,
}

impl Bounds {
    /// The least and the greatest length, if `-k` is this.
    pub fn lengths(&self, k: Option<usize>) -> (usize, Option<usize>) {
        (k.or(self.min_length).unwrap_or(0), k.or(self.max_length))
    }

    pub fn has_parts(&self) -> bool {
        self.min_part.or(self.max_part).is_some() || !self.from_parts.is_empty()
    }
}

pub fn build_and_act(action: &Action, out: &mut impl Write) -> Result<()> {
    let choice = action.choice();
    let (n, k, bounds) = (sum(choice)?, choice.k()?, &choice.bounds);
    let parts = bounds.min_part.unwrap_or(0)..=bounds.max_part.unwrap_or(usize::MAX);
    let (shortest, longest) = bounds.lengths(k);
    let length = shortest..=longest.unwrap_or(usize::MAX);
    let (set, sequence) = (&Parts(['{', '}']), &Parts(['[', ']']));
    if !matches!(choice.order, Order::Lex) {
        return Err(choice.wrong_order().into());
    }
    if let (Some(symmetry), []) = (&choice.up_to, &bounds.from_parts[..]) {
        let k = k.ok_or("compositions up to a symmetry need -k, the number of parts")?;
        let least = usize::from(matches!(choice.family, Kind::Compositions)).max(*parts.start());
        return symmetry::act(action, &symmetry.on(k)?.compositions(n, least..=*parts.end())?, sequence, out);
    }
    match (choice.family, &bounds.from_parts[..], k) {
        (Kind::IntegerPartitions, [], _) => act(action, &IntegerPartitions::lex(n, parts, length)?, set, out),
        (Kind::IntegerPartitions, listed, _) => {
            let listed = set.read(notation::groups(listed, false)?)?;
            act(action, &IntegerPartitions::from_parts(n, &listed, length)?, set, out)
        }
        (Kind::DistinctPartitions, [], _) => {
            act(action, &IntegerPartitions::distinct(n, parts, length)?, set, out)
        }
        (Kind::Compositions, [], _) => act(action, &Compositions::lex(n, parts, length)?, sequence, out),
        (Kind::WeakCompositions, [], Some(k)) => {
            act(action, &Compositions::weak(n, parts, k)?, sequence, out)
        }
        _ => {
            Err(format!("{} take no --from-parts: write --min-part and --max-part", name(&choice.family))
                .into())
        }
    }
}

/// The sum stands where other families have their elements, or after `-n`.
fn sum(choice: &Choice) -> Result<usize> {
    match (choice.n, &choice.elements[..]) {
        (Some(n), _) => Ok(n),
        (None, [sum]) => Ok(number::small(sum).map_err(|why| format!("cannot read the sum {sum}: {why}"))?),
        _ => Err(format!("{} take one number, the sum, in place of elements", name(&choice.family)).into()),
    }
}

/// Items that are lists of numbers, between these brackets.
struct Parts([char; 2]);

impl Notation for Parts {
    /// Also reads `1+1+2`.
    fn read(&self, groups: Vec<Vec<Element>>) -> Result<Vec<usize>> {
        let words = groups.iter().flatten().flat_map(|word| word.as_str().split('+'));
        let read =
            |word| Ok(number::small(word).map_err(|why| format!("cannot read the part {word}: {why}"))?);
        words.filter(|word| !word.is_empty()).map(read).collect()
    }

    fn write(&self, item: &[usize]) -> Result<String> {
        let [open, close] = self.0;
        Ok(format!("{open}{}{close}", item.iter().format(", ")))
    }
}
