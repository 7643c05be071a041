//! What every declared class must satisfy, and the macro that checks a block against brute force.

#[path = "laws/statistics.rs"]
mod statistics;
#[path = "../walks/law.rs"]
mod walk;

use crate::reference::Reference;
use rand::{SeedableRng, rngs::StdRng};
use species::prelude::*;
use species::{All, Class, Rank};
use std::mem::take;
use walk::check_walk;

/// Sizes are listed whole until their counts pass this.
const LISTED: u128 = 700;
/// So many labels push a labelled structure past the bit masks.
pub const PADDING: usize = 64;

/// Declares a block and checks its class `C`. In a labelled block, `C` is also checked behind [`PADDING`] other labels.
macro_rules! check_block {
    ($($block:tt)*) => {{
        species::species! {
            $($block)*
            #[order(lex, labels_first)]
            Padded = Set<Atom, 64> * C;
        }
        crate::laws::check_class::<C, Padded>(stringify!($($block)*), |padded| &padded.1);
    }};
}

pub fn check_class<C: Species, Padded: Species>(block: &str, unpadded: fn(&Padded) -> &C) {
    let mut reference = Reference::new(block);
    let largest = if reference.is_labelled() { 6 } else { 8 };
    let mut smallest_first = Vec::new();
    for size in (0..=largest).take_while(|&size| C::COUNTS[size] <= LISTED) {
        let structures = reference.class("C", size);
        let written = |offset| structures.iter().map(|value| value.written(offset)).collect::<Vec<_>>();
        let context = format!("size {size} of {block}");
        assert_eq!(C::COUNTS[size], structures.len() as u128, "{context}");
        let family = C::of_size::<u64>(size).unwrap();
        assert_eq!(family.count(), structures.len() as u64, "{context}");
        assert!(family.unrank(family.count()).is_err(), "{context}");
        check_listing(&family, &written(0), |item| item, &context);
        statistics::check(&species::all::<C>(), size, &structures, &context);
        if reference.is_labelled() {
            let padded = Padded::of_size::<BigUint>(size + PADDING).unwrap();
            check_listing(&padded, &written(PADDING), unpadded, &context);
        }
        smallest_first.extend(written(0));
        assert!(
            C::up_to_size(size).unwrap().map(|item| format!("{item:?}")).eq(smallest_first.iter().cloned()),
            "{context}"
        );
    }
    for size in [11, 24, 70] {
        check_random_ranks(&C::of_size::<BigUint>(size).unwrap(), &format!("size {size} of {block}"));
    }
    check_long_walk(&species::all::<C>(), block);
}

/// Checks a class of any kind against the class `C` of the one block that means the same.
pub fn check_like<T: Enumerable + PartialEq>(all: &All<T>, block: &str) {
    let (mut reference, counts) = (Reference::new(block), all.counts(8).unwrap());
    let largest = if reference.is_labelled() { 6 } else { 8 };
    let mut smallest_first = Vec::new();
    for size in (0..=largest).take_while(|&size| counts[size] <= LISTED.into()) {
        let structures = reference.class("C", size);
        let written: Vec<String> = structures.iter().map(|value| value.written(0)).collect();
        let (family, context) = (all.of_size::<u64>(size).unwrap(), format!("size {size} of {block}"));
        assert_eq!([&family.count().into(), &counts[size]], [&BigUint::from(written.len()); 2], "{context}");
        check_listing(&family, &written, |item| item, &context);
        statistics::check(all, size, &structures, &context);
        assert!(family.iter().all(|item| all.size_of(&item) == Ok(size)), "{context}");
        smallest_first.extend(written);
        let together = all.of_sizes::<u64>(..=size).unwrap();
        assert_eq!(together.count(), smallest_first.len() as u64, "{context}");
        check_listing(&together, &smallest_first, |item| item, &context);
        assert!(all.up_to_size(size).unwrap().eq(&together), "{context}");
    }
    check_random_ranks(&all.of_size(24).unwrap(), &format!("size 24 of {block}"));
    check_long_walk(all, block);
}

/// The family must start with the `expected` structures, whichever way it is asked.
fn check_listing<S: Enumerable + PartialEq, R: Rank, C: Enumerable>(
    family: &impl Family<Item = S, Rank = R>,
    expected: &[String],
    view: fn(&S) -> &C,
    context: &str,
) {
    let rank_of = |index: usize| R::try_from(BigUint::from(index)).ok().unwrap();
    let range = || family.range(..rank_of(expected.len())).unwrap();
    let items: Vec<S> = range().collect();
    assert_eq!(
        items.iter().map(|item| with_sorted_braces(&format!("{:?}", view(item)))).collect::<Vec<_>>(),
        expected.iter().map(|text| with_sorted_braces(text)).collect::<Vec<_>>(),
        "{context}"
    );
    assert!(range().rev().eq(items.iter().rev().cloned()), "backwards, {context}");
    let mut due = items.iter();
    range().for_each_ref(|item| assert_eq!(Some(item), due.next(), "lent, {context}"));
    assert_eq!(due.next(), None, "lent, {context}");

    let Some(mut reused) = items.first().cloned() else { return };
    for (index, item) in items.iter().enumerate() {
        assert_eq!(family.unrank(rank_of(index)).as_ref(), Ok(item), "{context}");
        assert_eq!(family.rank(item), Ok(rank_of(index)), "{context}");
        let far = index * 7919 % items.len();
        family.unrank_into(rank_of(far), &mut reused).unwrap();
        assert_eq!(reused, items[far], "{context}");
    }
}

/// A set or a map prints its entries in an order of its own. A struct's fields have names, so sorting loses nothing.
fn with_sorted_braces(text: &str) -> String {
    if !text.contains('{') {
        return text.to_owned();
    }
    let (mut outer, mut items, mut item) = (Vec::new(), Vec::new(), String::new());
    for letter in text.chars().filter(|&letter| letter != ' ') {
        match letter {
            '(' | '[' | '{' => outer.push((take(&mut items), take(&mut item) + &letter.to_string())),
            ',' => items.push(take(&mut item)),
            ')' | ']' | '}' => {
                items.push(item);
                if letter == '}' {
                    items.sort();
                }
                let inner = items.join(", ");
                (items, item) = outer.pop().unwrap();
                item += &format!("{inner}{letter}");
            }
            _ => item.push(letter),
        }
    }
    item
}

/// Ranking undoes unranking, and steps agree with both, at the ends and at random ranks.
pub fn check_random_ranks<S: Enumerable + PartialEq>(family: &Class<S, BigUint>, context: &str) {
    let mut rng = StdRng::seed_from_u64(family.size() as u64);
    let samples = (0..3).filter_map(|_| family.sample(&mut rng).ok());
    for item in samples.chain(family.iter().next()).chain(family.iter().last()) {
        let rank = family.rank(&item).unwrap();
        assert_eq!(family.unrank(rank.clone()).as_ref(), Ok(&item), "{context}");
        let later =
            family.range(rank.clone()..).unwrap().zip(0..4_u8).map(|(item, steps)| (item, &rank + steps));
        let earlier = family
            .range(..=rank.clone())
            .unwrap()
            .rev()
            .zip(0..4_u8)
            .map(|(item, steps)| (item, &rank - steps));
        for (item, rank) in later.chain(earlier) {
            assert_eq!(family.rank(&item), Ok(rank), "{context}");
        }
    }
}

/// Shortcuts start only in a long walk. This takes one from the middle of the first size that has room for it.
fn check_long_walk<T: Enumerable + PartialEq>(all: &All<T>, block: &str) {
    const STEPS: usize = 1100;
    let counts = all.counts(16).unwrap();
    if let Some(size) = counts.iter().position(|count| *count > BigUint::from(2 * STEPS)) {
        let family = all.of_size(size).unwrap();
        check_walk(&family, family.count() * 3_u8 / 7_u8, STEPS, &format!("size {size} of {block}"));
    }
}
