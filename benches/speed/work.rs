//! The calls that rows compare between two families.

use crate::race::{Row, race, see};
use crate::timing::is_wanted;
use rand::{SeedableRng, rngs::StdRng};
use species::prelude::*;
use std::borrow::Borrow;

pub fn random_ranks<F: Family>(family: &F, count: usize) -> Vec<F::Rank> {
    let mut rng = StdRng::seed_from_u64(1);
    (0..count)
        .map(|_| family.rank(std::borrow::Borrow::borrow(&family.sample(&mut rng).unwrap())).unwrap())
        .collect()
}

pub fn ranking<F: Family>(family: &F, count: usize) -> impl FnMut() {
    let items: Vec<_> =
        random_ranks(family, count).into_iter().map(|rank| family.unrank(rank).unwrap()).collect();
    move || items.iter().for_each(|item| see(family.rank(item.borrow()).unwrap()))
}

pub fn unranking<F: Family>(family: &F, count: usize) -> impl FnMut() {
    let ranks = random_ranks(family, count);
    move || ranks.iter().for_each(|rank| see(family.unrank(rank.clone()).unwrap()))
}

pub fn refilling<F: Family>(family: &F, count: usize) -> impl FnMut() {
    let ranks = random_ranks(family, count);
    let mut item = family.unrank(ranks[0].clone()).unwrap();
    move || {
        for rank in &ranks {
            family.unrank_into(rank.clone(), &mut item).unwrap();
            see(&item);
        }
    }
}

pub fn lend_each(family: &impl Family) {
    let mut items = family.iter();
    while let Some(item) = items.next_ref() {
        see(item);
    }
}

/// A walk of so many steps from each of `starts`, which are moved down where too few items follow.
pub fn walks_from<F: Family>(family: &F, starts: Vec<F::Rank>, steps: usize) -> Vec<species::Iter<F>> {
    let rank = |rank: BigUint| F::Rank::try_from(rank).ok().unwrap();
    (starts.into_iter())
        .map(|start| {
            let end = (start.into() + steps + 1_u8).min(family.count().into());
            let mut walk = family.range(rank(&end - steps - 1_u8)..rank(end)).unwrap();
            walk.next_ref();
            walk
        })
        .collect()
}

pub fn stepping_from<F: Family>(family: &F, starts: Vec<F::Rank>, steps: usize) -> impl FnMut() {
    let walks = walks_from(family, starts, steps);
    move || walks.iter().for_each(|walk| walk.clone().for_each_ref(|item| see(item)))
}

/// So many steps in all, from 16 random ranks.
pub fn stepping<F: Family>(family: &F, steps: usize) -> impl FnMut() {
    stepping_from(family, random_ranks(family, 16), steps / 16)
}

/// A call on a family.
#[derive(Clone, Copy)]
pub enum Call {
    Rank,
    Unrank,
    UnrankInto,
    Step,
}

impl Call {
    fn on<'a, F: Family>(self, family: &'a F, count: usize) -> Box<dyn FnMut() + 'a> {
        match self {
            Self::Rank => Box::new(ranking(family, count)),
            Self::Unrank => Box::new(unranking(family, count)),
            Self::UnrankInto => Box::new(refilling(family, count)),
            Self::Step => Box::new(stepping(family, count)),
        }
    }
}

/// One row for each call, made so many times on both families.
pub fn compare(name: &str, ours: &impl Family, against: &str, theirs: &impl Family, calls: &[(Call, usize)]) {
    for &(call, items) in calls {
        let work = &format!("{name}: {}", ["`rank`", "`unrank`", "`unrank_into`", "step"][call as usize]);
        if is_wanted(work) {
            race(Row { work, against, items }, call.on(ours, items), call.on(theirs, items));
        }
    }
}
