//! Samplers, strategies and rayon on sets and maps.
#![cfg(all(feature = "sampler", feature = "proptest", feature = "rayon"))]

use crate::keyed::Json;
use proptest::strategy::Strategy;
use proptest::test_runner::{Config, TestError, TestRunner};
use rand::{SeedableRng, rngs::StdRng};
use rayon::prelude::*;
use species::prelude::*;
use species::strategy::{of_shapes, of_sizes};
use std::collections::{BTreeMap, BTreeSet, HashMap};

type Small = (BTreeMap<Vec<bool>, Option<Box<bool>>>, BTreeSet<Vec<()>>);

#[test]
fn a_sampler_is_uniform_and_a_shape_sampler_reaches_every_value() {
    let (all, mut rng) = (species::all::<Small>(), StdRng::seed_from_u64(1));
    let family = all.of_size::<usize>(4).unwrap();
    let mut tally = |sampler: species::Sampler<Small>| {
        let mut seen = vec![0.0; family.count()];
        (0..100 * family.count())
            .for_each(|_| seen[family.rank(&sampler.sample(&mut rng).unwrap()).unwrap()] += 1.0);
        seen
    };
    let chi_squared: f64 =
        tally(all.sampler(4).unwrap()).iter().map(|seen| (seen - 100.0) * (seen - 100.0) / 100.0).sum();
    assert!(chi_squared < 1.7 * family.count() as f64, "{chi_squared}");
    assert!(tally(all.shape_sampler(4).unwrap()).iter().all(|&seen| seen > 0.0));
}

#[test]
fn by_shape_a_map_does_not_crowd_out_the_other_variants() {
    let (all, mut rng) = (species::all::<Json>(), StdRng::seed_from_u64(1));
    let (sampler, mut lists, mut wide) = (all.shape_sampler(25).unwrap(), 0, 0);
    for _ in 0..200 {
        let value = sampler.sample(&mut rng).unwrap();
        assert_eq!(all.size_of(&value), Ok(25));
        lists += usize::from(matches!(value, Json::List(_)));
        wide += usize::from(matches!(value, Json::Object(map) if map.len() > 1));
    }
    assert!(lists > 30 && wide > 10, "{lists} lists and {wide} objects of several entries");
}

fn shrunk<T: std::fmt::Debug>(strategy: impl Strategy<Value = T>, fails: impl Fn(&T) -> bool) -> T {
    let config =
        Config { cases: 5_000, max_shrink_iters: 10_000, failure_persistence: None, ..Config::default() };
    let mut runner = TestRunner::new_with_rng(config, TestRunner::deterministic().new_rng());
    let outcome = runner.run(&strategy, |value| {
        proptest::prop_assert!(!fails(&value));
        Ok(())
    });
    let Err(TestError::Fail(_, value)) = outcome else { panic!("nothing failed") };
    value
}

#[test]
fn failures_shrink_to_the_least() {
    let three = shrunk(of_sizes::<BTreeMap<i8, f64>>(0..20), |map| map.len() >= 3);
    assert!(
        three.len() == 3 && three.iter().all(|(key, value)| key.abs() <= 2 && value.to_bits() == 0),
        "{three:?}"
    );
    fn has_flag_in_object(value: &Json) -> bool {
        match value {
            Json::List(all) => all.iter().any(has_flag_in_object),
            Json::Object(map) => {
                map.values().any(|value| *value == Json::Flag(true) || has_flag_in_object(value))
            }
            _ => false,
        }
    }
    let object = Json::Object(HashMap::from([(String::new(), Json::Flag(true))]));
    assert_eq!(shrunk(of_shapes::<Json>(0..25), has_flag_in_object), object);
}

#[test]
fn threads_share_a_family_of_maps() {
    let family = species::all::<Small>().of_size::<u64>(7).unwrap();
    assert_eq!(family.par_iter().collect::<Vec<_>>(), Vec::from_iter(&family));
}
