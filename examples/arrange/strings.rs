//! The strings that match patterns.

use crate::arguments::{Action, Given, Order};
use crate::{Result, act_with};
use clap::Args;
use species::families::Strings;
use std::io::Write;
use std::ops::Bound;

#[derive(Args, Default, PartialEq)]
pub struct Patterns {
    /// A regular expression that the whole of a string matches; give it again for more
    #[arg(long, value_name = "PATTERN")]
    matching: Vec<String>,
    /// One that it does not match
    #[arg(long, value_name = "PATTERN")]
    not_matching: Vec<String>,
}

pub fn build_and_act(action: &Action, out: &mut impl Write) -> Result<()> {
    let choice = action.choice();
    if !choice.elements.is_empty() || choice.n.is_some() {
        return Err(
            "strings take no elements: write --matching 'PATTERN', in quotes, and an item in quotes too"
                .into(),
        );
    }
    if choice.bounds.has_parts() {
        return Err("strings are no sums, and take no bounds on parts".into());
    }
    if !matches!(choice.order, Order::Lex) {
        return Err(choice.wrong_order().into());
    }
    let Patterns { matching, not_matching } = &choice.patterns;
    let [required, forbidden] =
        [matching, not_matching].map(|all| Vec::from_iter(all.iter().map(String::as_str)));
    let (shortest, longest) = choice.bounds.lengths(choice.k()?);
    let lengths = (Bound::Included(shortest), longest.map_or(Bound::Unbounded, Bound::Included));
    match Strings::matching_all(&required, &forbidden, lengths) {
        Err(species::Error::InvalidClass { .. }) => {
            Err("the strings are infinitely many: give -k or --max-length".into())
        }
        family => act_with(action, &family?, read, write, out),
    }
}

/// A string that would not show whole on a line is written as in JSON.
fn write(string: &str) -> Result<String> {
    let is_plain = !string.is_empty()
        && string.trim() == string
        && !string.starts_with('"')
        && !string.contains(char::is_control);
    Ok(if is_plain { string.to_owned() } else { serde_json::to_string(string)? })
}

fn read(given: &Given) -> Result<String> {
    let [text] = &given.item[..] else { return Err("give one item, in quotes".into()) };
    Ok(text
        .starts_with('"')
        .then(|| serde_json::from_str(text).ok())
        .flatten()
        .unwrap_or_else(|| text.clone()))
}
