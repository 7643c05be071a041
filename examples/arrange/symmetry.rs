//! `--up-to`: the families whose positions a group can permute.

use crate::arguments::{Action, Kind, Order, name};
use crate::element::{Element, is_blank};
use crate::notation::{List, Notation};
use crate::{Result, generator, list, number};
use itertools::Itertools;
use species::families::{Combinations, MultisetPermutations, Permutations, Subsets, Words};
use species::prelude::*;
use species::symmetry::{Group, Orbits};
use std::io::Write;
use std::str::FromStr;

#[derive(Clone)]
pub enum Symmetry {
    /// A group on any number of positions.
    Named(fn(usize) -> species::Result<Group>),
    Grid(Group),
}

impl FromStr for Symmetry {
    type Err = String;

    fn from_str(text: &str) -> std::result::Result<Self, String> {
        let text = text.trim_matches(is_blank).to_lowercase();
        let sides = match &text[..] {
            "trivial" => return Ok(Self::Named(Group::trivial)),
            "cyclic" => return Ok(Self::Named(Group::cyclic)),
            "dihedral" => return Ok(Self::Named(Group::dihedral)),
            "symmetric" => return Ok(Self::Named(Group::symmetric)),
            _ => {
                text.strip_prefix("grid").map_or(&text[..], |sides| sides.trim_start_matches([':', '=', ' ']))
            }
        };
        let advice = |_| "write cyclic, dihedral, symmetric, trivial, or a grid's sides, as in grid:3x3";
        let sides: Vec<_> =
            sides.split(['x', '×', '*', ',']).map(number::small).try_collect().map_err(advice)?;
        if sides.len() < 2 && !text.starts_with("grid") {
            return Err(advice(String::new()).into());
        }
        Group::grid(&sides).map(Self::Grid).map_err(|error| error.to_string())
    }
}

pub fn acts_on(family: Kind) -> bool {
    use Kind::*;
    matches!(
        family,
        Words
            | Permutations
            | MultisetPermutations
            | Subsets
            | Combinations
            | Compositions
            | WeakCompositions
    )
}

pub fn refusal(family: Kind) -> String {
    let others = <Kind as clap::ValueEnum>::value_variants().iter().filter(|&&other| acts_on(other));
    format!("{} take no --up-to, but these do: {}", name(&family), others.map(name).format(", "))
}

impl Symmetry {
    /// The number of positions, if the group itself tells it.
    pub fn cells(&self) -> Option<usize> {
        match self {
            Self::Named(_) => None,
            Self::Grid(group) => Some(group.positions()),
        }
    }

    pub fn on(&self, positions: usize) -> Result<Group> {
        match self {
            Self::Named(group) => Ok(group(positions)?),
            Self::Grid(group) if group.positions() == positions => Ok(group.clone()),
            Self::Grid(group) => {
                Err(format!("the grid has {} cells, but there are {positions} positions", group.positions())
                    .into())
            }
        }
    }

    /// The elements of a word are its letters, and those of a set are the positions. The plain family lends its notation.
    pub fn build_and_act(
        &self,
        action: &Action,
        elements: &[Element],
        k: Option<usize>,
        out: &mut impl Write,
    ) -> Result<()> {
        let (choice, n) = (action.choice(), elements.len());
        match (choice.family, choice.order, k) {
            (Kind::Words, Order::Lex, Some(k)) => {
                let orbits = self.on(k)?.words(n)?;
                act(action, &orbits, &List::sequence(Words::<BigUint>::lex(n, k)?.over(elements)?), out)
            }
            (Kind::Permutations, Order::Lex, _) => {
                let orbits = self.on(n)?.multiset_permutations(&vec![1; n])?;
                act(action, &orbits, &List::sequence(Permutations::<BigUint>::lex(n)?.over(elements)?), out)
            }
            (Kind::MultisetPermutations, Order::Lex, _) => {
                let counts = elements.iter().counts();
                let copies = elements.iter().unique().map(|element| counts[element]).collect_vec();
                let orbits = self.on(n)?.multiset_permutations(&copies)?;
                act(action, &orbits, &List::sequence(MultisetPermutations::<BigUint>::of(elements)?), out)
            }
            (Kind::Combinations, Order::Lex, Some(k)) => {
                let orbits = self.on(n)?.placements(&[k])?;
                act(action, &orbits, &List::set(Combinations::<BigUint>::lex(n, k)?.over(elements)?), out)
            }
            (Kind::Subsets, Order::Lex, _) => {
                let orbits = self.on(n)?.words(2)?;
                act(action, &orbits, &Marked(n, List::set(Subsets::<BigUint>::lex(n)?.over(elements)?)), out)
            }
            _ => Err("--up-to has only the order lex".into()),
        }
    }
}

/// Subsets of so many elements as words, in which a member has the letter 0, as a piece does in a placement.
struct Marked<N>(usize, N);

impl<N: Notation> Notation for Marked<N> {
    fn read(&self, groups: Vec<Vec<Element>>) -> Result<Vec<usize>> {
        let mut word = vec![1; self.0];
        self.1.read(groups)?.into_iter().for_each(|member| word[member] = 0);
        Ok(word)
    }

    fn write(&self, word: &[usize]) -> Result<String> {
        self.1.write(&word.iter().positions(|&letter| letter == 0).collect_vec())
    }
}

/// Builds the tables only for the actions that need ranks.
pub fn act(action: &Action, orbits: &Orbits, notation: &impl Notation, out: &mut impl Write) -> Result<()> {
    match *action {
        Action::Count(_) => Ok(writeln!(out, "{}", orbits.count())?),
        Action::List(_) => list(action, orbits.iter().map(|item| notation.write(&item)), out),
        Action::Sample { count, distinct: false, seed, .. } => {
            let mut rng = generator(seed);
            (0..count).try_for_each(|_| Ok(writeln!(out, "{}", notation.write(&orbits.sample(&mut rng)?)?)?))
        }
        _ => crate::act(action, &orbits.ranked()?, notation, out),
    }
}
