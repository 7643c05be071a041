//! Counts by each name, and weighted draws, against the structures that brute force lists.

#[cfg(feature = "sampler")]
#[path = "../../sampling/pearson.rs"]
mod pearson;

use crate::reference::Value;
use species::prelude::*;
use species::{All, Error};

/// The rules that stand for standard types in the block of a derived one. Those have no names.
const UNNAMED: [&str; 4] = ["Bool", "Option", "Result", "Foreign"];

/// `structures` are all of this size, in rank order.
pub fn check<T: Enumerable>(all: &All<T>, size: usize, structures: &[Value], context: &str) {
    let Err(Error::InvalidName { known, .. }) = all.counts_by(size, "") else { panic!("{context}") };
    for held in structures.iter().flat_map(|value| value.names.split_whitespace()) {
        let is_unnamed = UNNAMED.iter().any(|name| held.starts_with(name));
        assert!(is_unnamed || known.iter().any(|name| name == held), "{held} is unknown, at {context}");
    }
    for name in &known {
        let mut counts = Vec::new();
        for times in structures.iter().map(|value| value.holds(name)) {
            counts.resize(counts.len().max(times + 1), BigUint::ZERO);
            counts[times] += 1_u8;
        }
        assert_eq!(all.counts_by(size, name), Ok(counts), "{name}, at {context}");
    }
    #[cfg(feature = "sampler")]
    check_draws(all, size, structures, &known, context);
}

#[cfg(feature = "sampler")]
fn check_draws<T: Enumerable>(
    all: &All<T>,
    size: usize,
    structures: &[Value],
    names: &[String],
    context: &str,
) {
    use rand::{RngExt, SeedableRng, rngs::StdRng};
    const MOST_DRAWS: f64 = 2500.0;
    const DRAWS_EACH: f64 = 12.0;

    let mut rng = StdRng::seed_from_u64((size + context.len()) as u64);
    let mut weights = Vec::new();
    for name in names.iter().filter(|_| (2..=60).contains(&structures.len())) {
        let weight =
            [0.0, 0.5, 0.7, 1.0, 1.5, 1.5, 2.0, 0.6][rng.random_range(usize::from(!name.contains("::"))..8)];
        match all.weighted_sampler(size, &[(name, 2.0)]) {
            Ok(_) => weights.push((name.as_str(), weight)),
            Err(error) => assert!(
                context.contains("unlabelled") && error.to_string().contains("inside"),
                "{error}, at {context}"
            ),
        }
    }
    if weights.is_empty() {
        return;
    }
    let chance = |value: &Value| {
        weights.iter().map(|(name, weight)| f64::powi(*weight, value.holds(name) as i32)).product()
    };
    let chances: Vec<f64> = structures.iter().map(chance).collect();
    let (total, context) = (chances.iter().sum::<f64>(), format!("{weights:?}, at {context}"));
    let sampler = match all.weighted_sampler(size, &weights) {
        Err(Error::InvalidWeight { .. }) if total == 0.0 => return,
        sampler => sampler.expect(&context),
    };
    // Those that are too rare for a test of their own are counted with the likeliest.
    let likeliest = (0..chances.len()).max_by(|&a, &b| chances[a].total_cmp(&chances[b])).unwrap();
    let cell = |rank: usize| if chances[rank] / total * MOST_DRAWS < DRAWS_EACH { likeliest } else { rank };
    let (mut seen, mut shares) = (vec![0; chances.len()], vec![0.0; chances.len()]);
    chances.iter().enumerate().for_each(|(rank, chance)| shares[cell(rank)] += chance / total);
    let (family, rarest) = (
        all.of_size::<usize>(size).unwrap(),
        shares.iter().copied().filter(|&share| share > 0.0).fold(1.0, f64::min),
    );
    for _ in 0..(DRAWS_EACH / rarest).max(300.0) as usize {
        let rank = family.rank(&sampler.sample(&mut rng).unwrap()).unwrap();
        assert!(chances[rank] > 0.0, "{context}");
        seen[cell(rank)] += 1;
    }
    let (seen, shares): (Vec<_>, Vec<_>) = seen.into_iter().zip(shares).filter(|cell| cell.1 > 0.0).unzip();
    pearson::assert_fits(&seen, &shares, &context);
}
