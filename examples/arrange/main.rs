//! Counts, lists, ranks, steps and samples the classical families over elements, of a sum, or under a pattern.
//!
//! ```text
//! cargo run --example arrange -- rank permutations a b c d --item c b a d
//! ```

mod arguments;
mod doubt;
mod element;
mod notation;
mod number;
mod strings;
mod sums;
mod symmetry;
#[cfg(test)]
mod tests;

use arguments::{Action, Given, Kind, Order, name};
use doubt::Doubt;
use element::Element;
use notation::{Blocks, List, Notation};
use rand::{SeedableRng, rngs::StdRng};
use species::families::*;
use species::prelude::*;
use std::borrow::Borrow;
use std::io::{self, Write};
use std::process::ExitCode;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

fn main() -> ExitCode {
    let action = Action::read(std::env::args_os()).unwrap_or_else(|usage| usage.exit());
    match run(&action, &mut io::BufWriter::new(io::stdout().lock()), &mut io::stderr()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            let _ = writeln!(io::stderr(), "error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn run(action: &Action, out: &mut impl Write, notes: &mut impl Write) -> Result<()> {
    let choice = action.choice();
    let done = match choice.family {
        family if choice.up_to.is_some() && !symmetry::acts_on(family) => {
            Err(symmetry::refusal(family).into())
        }
        Kind::Strings => strings::build_and_act(action, out),
        _ if choice.patterns != strings::Patterns::default() => {
            Err(format!("{} take no pattern: only strings do", name(&choice.family)).into())
        }
        family if family.is_sum() => sums::build_and_act(action, out),
        _ => build_and_act(action, &read_elements(action, notes)?, out),
    };
    let is_closed_pipe = |error: &io::Error| error.kind() == io::ErrorKind::BrokenPipe;
    match done.and_then(|()| Ok(out.flush()?)) {
        // A reader such as `head` has seen all that it wants.
        Err(error) if error.downcast_ref().is_some_and(is_closed_pipe) => Ok(()),
        result => result,
    }
}

fn read_elements(action: &Action, notes: &mut impl Write) -> Result<Vec<Vec<Element>>> {
    let choice = action.choice();
    let takes_lengths = matches!(choice.family, Kind::MultisetPartitions) && !choice.bounds.has_parts();
    if choice.bounds != sums::Bounds::default() && !takes_lengths {
        return Err(format!("{} are no sums, and take no bounds on parts", name(&choice.family)).into());
    }
    let groups = match choice.n {
        Some(n) => vec![(1..=n).map(|number| Element::new(&number.to_string())).collect()],
        None => notation::groups(&choice.elements, choice.letters)?,
    };
    match (doubt::find(choice, &groups), action) {
        (Some(Doubt::Grave(advice)), Action::Count(_)) => return Err(advice.into()),
        (Some(Doubt::Grave(advice) | Doubt::Slight(advice)), _) => {
            // The answer is still worth giving if the note cannot be written.
            let _ = writeln!(notes, "note: {advice}");
        }
        (None, _) => {}
    }
    Ok(groups)
}

fn build_and_act(action: &Action, groups: &[Vec<Element>], out: &mut impl Write) -> Result<()> {
    let choice = action.choice();
    let elements = groups.concat();
    let (n, k) = (elements.len(), choice.k()?);
    if let Some(symmetry) = &choice.up_to {
        return symmetry.build_and_act(action, &elements, k, out);
    }

    macro_rules! act {
        ($family:expr, $elements:expr, $notation:path) => {{
            let family = $family?;
            act(action, &family, &$notation(family.over($elements)?), out)
        }};
    }
    match (choice.family, choice.order, k) {
        (Kind::Permutations, Order::Lex, _) => act!(Permutations::lex(n), &elements, List::sequence),
        (Kind::Permutations, Order::Heap, _) => act!(Permutations::heap(n), &elements, List::sequence),
        (Kind::Permutations, Order::Swaps, _) => act!(Permutations::swaps(n), &elements, List::sequence),
        (Kind::Permutations, Order::PlainChanges, _) => {
            act!(Permutations::plain_changes(n), &elements, List::sequence)
        }
        (Kind::Arrangements, Order::Lex, Some(k)) => act!(Arrangements::lex(n, k), &elements, List::sequence),
        (Kind::Arrangements, Order::BySubset, Some(k)) => {
            act!(Arrangements::by_subset(n, k), &elements, List::sequence)
        }
        (Kind::Words, Order::Lex, Some(k)) => act!(Words::lex(n, k), &elements, List::sequence),
        (Kind::Tuples, Order::Lex, _) => {
            let (columns, radices): (Vec<_>, Vec<_>) =
                groups.iter().map(|group| (&group[..], group.len())).unzip();
            act!(Tuples::lex(&radices), &columns, List::sequence)
        }
        (Kind::Subsets, Order::Binary, _) => act!(Subsets::binary(n), &elements, List::set),
        (Kind::Subsets, Order::Gray, _) => act!(Subsets::gray(n), &elements, List::set),
        (Kind::Subsets, Order::Lex, _) => act!(Subsets::lex(n), &elements, List::set),
        (Kind::Combinations, Order::Lex, Some(k)) => act!(Combinations::lex(n, k), &elements, List::set),
        (Kind::Combinations, Order::Colex, Some(k)) => act!(Combinations::colex(n, k), &elements, List::set),
        (Kind::Combinations, Order::RevolvingDoor, Some(k)) => {
            act!(Combinations::revolving_door(n, k), &elements, List::set)
        }
        (Kind::Multicombinations, Order::Lex, Some(k)) => {
            act!(Multicombinations::lex(n, k), &elements, List::set)
        }
        (Kind::MultisetPermutations, Order::Lex, _) => {
            let over = MultisetPermutations::of(&elements)?;
            act(action, &over.family().clone(), &List::sequence(over), out)
        }
        (Kind::MultisetCombinations, Order::Lex, Some(k)) => {
            let over = MultisetCombinations::of(&elements, k)?;
            act(action, &over.family().clone(), &List::set(over), out)
        }
        (Kind::SetPartitions, Order::Lex, None) => act!(SetPartitions::lex(n), &elements, Blocks),
        (Kind::SetPartitions, Order::Lex, Some(k)) => {
            act!(SetPartitions::with_blocks(n, k), &elements, Blocks)
        }
        (Kind::MultisetPartitions, Order::LargestFirst, _) => {
            let (fewest, most) = choice.bounds.lengths(k);
            let over = MultisetPartitions::of(&elements, fewest..=most.unwrap_or(usize::MAX))?;
            act(action, &over.family().clone(), &Blocks(over), out)
        }
        _ => Err(choice.wrong_order().into()),
    }
}

fn act<F>(action: &Action, family: &F, notation: &impl Notation, out: &mut impl Write) -> Result<()>
where
    F: Family<Item = [usize], Rank = BigUint>,
{
    let read = |given: &Given| notation.read(notation::groups(&given.item, action.choice().letters)?);
    act_with(action, family, read, |item| notation.write(item), out)
}

fn list(action: &Action, items: impl Iterator<Item = Result<String>>, out: &mut impl Write) -> Result<()> {
    let mut ranked = (u128::from(action.choice().one_based)..).zip(items);
    ranked.try_for_each(|(rank, item)| Ok(writeln!(out, "{rank}\t{}", item?)?))
}

fn generator(seed: Option<usize>) -> StdRng {
    StdRng::seed_from_u64(seed.map_or_else(rand::random, |seed| seed as u64))
}

fn act_with<F: Family<Rank = BigUint>>(
    action: &Action,
    family: &F,
    read: impl Fn(&Given) -> Result<<F::Item as ToOwned>::Owned>,
    write: impl Fn(&F::Item) -> Result<String>,
    out: &mut impl Write,
) -> Result<()> {
    let first = BigUint::from(action.choice().one_based);
    match action {
        Action::Count(_) => writeln!(out, "{}", family.count())?,
        Action::List(_) => list(action, family.iter().map(|item| write(item.borrow())), out)?,
        Action::Unrank { rank, .. } => {
            let count = family.count();
            if *rank < first || rank - &first >= count {
                let reason = format!("ranks start at {first} and the count is {count}");
                return Err(format!("rank {rank} is out of range: {reason}").into());
            }
            writeln!(out, "{}", write(family.unrank(rank - first)?.borrow())?)?;
        }
        Action::Sample { count, distinct, seed, .. } => {
            let mut rng = generator(*seed);
            if *distinct && family.count() < BigUint::from(*count) {
                return Err(
                    format!("cannot draw {count} different items: the count is {}", family.count()).into()
                );
            }
            let mut shuffled = family.shuffled(StdRng::from_rng(&mut rng));
            for _ in 0..*count {
                let item = distinct
                    .then(|| shuffled.next())
                    .flatten()
                    .map_or_else(|| family.sample(&mut rng), Ok)?;
                writeln!(out, "{}", write(item.borrow())?)?;
            }
        }
        Action::Rank(given) => writeln!(out, "{}", family.rank(read(given)?.borrow())? + first)?,
        Action::Next(given) | Action::Prev(given) => {
            let mut item = read(given)?;
            let (moved, end) = match action {
                Action::Next(_) => (family.next(&mut item)?, "last"),
                _ => (family.prev(&mut item)?, "first"),
            };
            if !moved {
                return Err(format!("{} is the {end} item", write(item.borrow())?).into());
            }
            writeln!(out, "{}", write(item.borrow())?)?;
        }
    }
    Ok(())
}
