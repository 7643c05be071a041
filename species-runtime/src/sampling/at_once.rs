//! Draws the sizes of all components at once, for a collection with a large bound.

use super::Entropy;
use super::odds::{ProductOdds, UnionOdds};
use super::weights::{Sequences, Term, Weights};
use crate::grammar::{Group, Pin};

/// The whole sequence is the last.
pub(super) struct SizesAtOnce(Vec<Drawn>);

/// [`Sequences`] with their rows.
enum Drawn {
    Empty,
    Single,
    Either(UnionOdds, [usize; 2]),
    Both(ProductOdds, [usize; 2]),
}

impl SizesAtOnce {
    pub fn new(sequences: &[(Term, Sequences)], weights: &Weights) -> Self {
        let row = |index: usize| weights.of_term(sequences[index].0);
        let drawn = |own: usize| match sequences[own].1 {
            Sequences::Empty => Drawn::Empty,
            Sequences::Single => Drawn::Single,
            Sequences::Either(parts) => {
                Drawn::Either(UnionOdds { whole: row(own), alternatives: parts.map(row).into() }, parts)
            }
            Sequences::Both(parts @ [left, right]) => Drawn::Both(
                ProductOdds { whole: row(own), left: row(left), right: row(right), pin: Pin::Free },
                parts,
            ),
        };
        Self((0..sequences.len()).map(drawn).collect())
    }

    /// Adds a `None` to `sizes`, and then the sizes from the last to the first.
    pub fn draw(&self, group: Group, size: usize, entropy: &mut Entropy<'_>, sizes: &mut Vec<Option<usize>>) {
        let (mut drawn, mut waiting) = (Vec::new(), vec![(self.0.len() - 1, size)]);
        while let Some((index, size)) = waiting.pop() {
            match &self.0[index] {
                Drawn::Empty => {}
                Drawn::Single => drawn.push((size, 0.0)),
                Drawn::Either(odds, parts) => waiting.push((parts[odds.alternative(size, entropy)], size)),
                Drawn::Both(odds, [left, right]) => {
                    let taken = odds.left_size(size, entropy);
                    waiting.extend([(*right, size - taken), (*left, taken)]);
                }
            }
        }
        if group != Group::Seq {
            // Smallest labels come in the order of clocks that each ring at the rate of a component's size.
            drawn.iter_mut().for_each(|(size, ring)| *ring = -(1.0 - entropy.fraction()).ln() / *size as f64);
            if group == Group::Set {
                drawn.sort_by(|a, b| a.1.total_cmp(&b.1));
            } else {
                let first = (0..drawn.len()).min_by(|&a, &b| drawn[a].1.total_cmp(&drawn[b].1));
                drawn.rotate_left(first.unwrap_or(0));
            }
        }
        sizes.push(None);
        sizes.extend(drawn.iter().rev().map(|component| Some(component.0)));
    }
}
