//! What the samplers must satisfy for every class.

#[path = "pearson.rs"]
mod pearson;

pub use pearson::assert_fits;
use rand::{SeedableRng, rngs::StdRng};
use species::prelude::*;
use species::{All, Sampler};
use std::collections::HashMap;

/// Sizes are tested whole while they have at most so many structures.
const LISTED: usize = 150;
const DRAWS_EACH: usize = 25;

/// Every draw must be one of the `items`, as it is written there, and have its share.
#[track_caller]
pub fn check_shares<T: Enumerable>(sampler: &Sampler<T>, items: &[T], shares: &[f64], context: &str) {
    let places: HashMap<String, usize> = items.iter().map(|item| format!("{item:?}")).zip(0..).collect();
    let (mut rng, mut seen) = (StdRng::seed_from_u64(sampler.size() as u64), vec![0; items.len()]);
    let rarest = shares.iter().copied().fold(1.0, f64::min);
    for _ in 0..(DRAWS_EACH as f64 / rarest) as usize {
        let drawn = format!("{:?}", sampler.sample(&mut rng).unwrap());
        seen[*places.get(&drawn).unwrap_or_else(|| panic!("{drawn} is not listed, for {context}"))] += 1;
    }
    assert_fits(&seen, shares, context);
}

#[track_caller]
pub fn assert_canonical<T: Enumerable>(family: &impl Family<Item = T>, value: &T, context: &str) {
    let rank = family.rank(value).unwrap_or_else(|error| panic!("{error}: {value:?}, for {context}"));
    assert_eq!(format!("{:?}", family.unrank(rank).unwrap()), format!("{value:?}"), "{context}");
}

/// Small sizes are uniform, and larger ones give canonical members.
pub fn check_sampler<T: Enumerable>(all: &All<T>, name: &str) {
    for (size, count) in all.counts(8).unwrap().into_iter().enumerate() {
        let context = format!("size {size} of {name}");
        if count == BigUint::ZERO {
            assert_eq!(all.sampler(size).err(), Some(species::Error::EmptyFamily), "{context}");
        } else if count <= LISTED.into() {
            let items: Vec<T> = all.of_size::<u64>(size).unwrap().iter().collect();
            let shares = vec![1.0 / items.len() as f64; items.len()];
            check_shares(&all.sampler(size).unwrap(), &items, &shares, &context);
        }
    }
    for size in [7, 12, 41, 70] {
        let (family, context) = (all.of_size::<BigUint>(size).unwrap(), format!("size {size} of {name}"));
        for sampler in [all.sampler(size), all.shape_sampler(size)] {
            assert_eq!(sampler.is_ok(), family.count() > BigUint::ZERO, "{context}");
            let mut rng = StdRng::seed_from_u64(size as u64);
            for sampler in sampler.iter().cycle().take(4) {
                assert_canonical(&family, &sampler.sample(&mut rng).unwrap(), &context);
            }
        }
    }
}

/// Whatever fails, every case that is tried is a canonical member, and none is larger than the last that failed.
#[cfg(feature = "proptest")]
pub fn check_shrinking<T: Enumerable>(all: &All<T>, name: &str) {
    use proptest::strategy::{Strategy, ValueTree};
    use rand::RngExt;

    let (mut runner, mut rng) =
        (proptest::test_runner::TestRunner::deterministic(), StdRng::seed_from_u64(1));
    // With one size, a seed draws the same rank from the class as from its family.
    let family = all.of_size::<BigUint>(10).unwrap();
    let [mut ours, mut theirs] = [(); 2].map(|()| proptest::test_runner::TestRunner::deterministic());
    for _ in 0..5 {
        let drawn = all.strategy(10..=10).new_tree(&mut ours).ok().map(|case| case.current());
        let unranked = species::strategy::of_family(family.clone())
            .new_tree(&mut theirs)
            .ok()
            .map(|case| case.current());
        assert_eq!(format!("{drawn:?}"), format!("{unranked:?}"), "{name}");
    }
    for sizes in [0..=14, 5..=12, 9..=9] {
        let family = all.of_sizes::<BigUint>(sizes.clone()).unwrap();
        let strategies = [all.strategy(sizes.clone()).boxed(), all.shape_strategy(sizes).boxed()];
        for (strategy, odds) in strategies.iter().flat_map(|strategy| [(strategy, 0.03), (strategy, 0.3)]) {
            let Ok(mut case) = strategy.new_tree(&mut runner) else {
                assert_eq!(family.count(), BigUint::ZERO, "{name}");
                continue;
            };
            let (mut fails, mut largest) = (true, usize::MAX);
            loop {
                let size = all.size_of(&case.current()).unwrap();
                assert_canonical(&family, &case.current(), name);
                assert!(size <= largest, "{name}");
                largest = if fails { size } else { largest };
                if !if fails { case.simplify() } else { case.complicate() } {
                    break;
                }
                fails = rng.random_bool(odds);
            }
        }
    }
}

/// The simplest values all differ. Every case of a check is a canonical member, under a filter and in shrinking too.
#[cfg(feature = "check")]
pub fn check_cases<T: Enumerable>(all: &All<T>, name: &str) {
    const SIZE: usize = 20;
    let family = all.of_sizes::<BigUint>(..=SIZE).unwrap();
    let is_listed = |value: &T| all.size_of(value).unwrap() <= SIZE;
    let mut ranks = std::collections::HashSet::new();
    for (_, value) in all.simplest_first().unwrap().take(100).filter(|item| is_listed(&item.1)) {
        assert_canonical(&family, &value, name);
        assert!(ranks.insert(family.rank(&value).unwrap()), "{value:?} comes twice, for {name}");
    }
    let (mut cases, length) = (Vec::new(), |value: &T| format!("{value:?}").len());
    _ = all.checker().cases(200).filter(|value| length(value) % 3 > 0).run(|value| {
        cases.push(value.clone());
        !(100..300).contains(&cases.len()) || length(value) < 40
    });
    cases
        .iter()
        .take(400)
        .filter(|case| is_listed(case))
        .for_each(|case| assert_canonical(&family, case, name));
}
