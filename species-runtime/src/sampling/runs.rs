//! Draws the sizes of all components at once, for a collection with a large bound.

use super::Entropy;
use super::odds::{Choice, Division};
use super::weights::{Run, Term, Weights};
use crate::grammar::{Group, Pin};

/// The whole sequence is the last.
pub(super) struct Runs(Vec<Drawn>);

/// A [`Run`] with its rows.
enum Drawn {
    Empty,
    Single,
    Either(Choice, [usize; 2]),
    Both(Division, [usize; 2]),
}

impl Runs {
    pub fn new(runs: &[(Term, Run)], weights: &Weights) -> Self {
        let row = |run: usize| weights.of_term(runs[run].0);
        let drawn = |own: usize| match runs[own].1 {
            Run::Empty => Drawn::Empty,
            Run::Single => Drawn::Single,
            Run::Either(parts) => {
                Drawn::Either(Choice { whole: row(own), alternatives: parts.map(row).into() }, parts)
            }
            Run::Both(parts @ [left, right]) => Drawn::Both(
                Division { whole: row(own), left: row(left), right: row(right), pin: Pin::Free },
                parts,
            ),
        };
        Self((0..runs.len()).map(drawn).collect())
    }

    /// Adds a `None` to `sizes`, and then the sizes from the last to the first.
    pub fn draw(&self, group: Group, size: usize, entropy: &mut Entropy<'_>, sizes: &mut Vec<Option<usize>>) {
        let (mut drawn, mut waiting) = (Vec::new(), vec![(self.0.len() - 1, size)]);
        while let Some((run, size)) = waiting.pop() {
            match &self.0[run] {
                Drawn::Empty => {}
                Drawn::Single => drawn.push((size, 0.0)),
                Drawn::Either(choice, parts) => {
                    waiting.push((parts[choice.alternative(size, entropy)], size))
                }
                Drawn::Both(division, [left, right]) => {
                    let taken = division.left_size(size, entropy);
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
