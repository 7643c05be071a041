//! Dyck words, to and from text, without recursion.

use super::{DyckWord, check_depth};
use crate::Result;
use species_runtime::refusals::not_a_member;
use std::mem;

impl DyckWord {
    /// The word in round brackets, such as `(())()`.
    pub fn brackets(&self) -> String {
        let (mut text, mut pairs, mut outer) = (String::new(), self.0.iter(), Vec::new());
        loop {
            if let Some(inside) = pairs.next() {
                text.push('(');
                outer.push(mem::replace(&mut pairs, inside.0.iter()));
            } else if let Some(rest) = outer.pop() {
                text.push(')');
                pairs = rest;
            } else {
                return text;
            }
        }
    }

    /// Reads a word of round brackets, such as `(())()`.
    ///
    /// # Errors
    /// [`Error::NotAMember`](crate::Error::NotAMember) if they are not balanced or the text holds anything
    /// else, and [`Error::Limit`](crate::Error::Limit) if they nest more than 10,000 deep.
    pub fn from_brackets(text: &str) -> Result<Self> {
        let (mut pairs, mut outer) = (Vec::new(), Vec::new());
        for (position, character) in text.chars().enumerate() {
            let refuse = |why: &str| not_a_member(format_args!("{character:?} at position {position} {why}"));
            match character {
                '(' => {
                    outer.push((position, mem::take(&mut pairs)));
                    check_depth(outer.len())?;
                }
                ')' => {
                    let (_, before) = outer.pop().ok_or_else(|| refuse("closes nothing"))?;
                    let inside = Self(mem::replace(&mut pairs, before));
                    pairs.push(inside);
                }
                _ => return Err(refuse("is no round bracket")),
            }
        }
        match outer.last() {
            Some((position, _)) => {
                Err(not_a_member(format_args!("'(' at position {position} is never closed")))
            }
            None => Ok(Self(pairs)),
        }
    }
}
