//! `Family::shuffled`.

use itertools::Itertools;
use rand::{Rng, SeedableRng, rngs::StdRng};
use species::classes::Derangement;
use species::families::*;
use species::prelude::*;

fn seeded() -> StdRng {
    StdRng::seed_from_u64(1)
}

#[test]
fn every_item_comes_once() {
    for k in 0..=8 {
        let family = Combinations::<u32>::lex(7, k).unwrap();
        let mut shuffled = family.shuffled(seeded());
        assert_eq!(shuffled.size_hint(), family.iter().size_hint());
        assert!(shuffled.by_ref().sorted().eq(family.iter()));
        assert_eq!((shuffled.next(), shuffled.size_hint()), (None, (0, Some(0))));
    }
    let class = Derangement::of_size::<u64>(5).unwrap();
    let borrowed: &mut dyn Rng = &mut seeded();
    assert!(class.shuffled(borrowed).map(|value| class.rank(&value).unwrap()).sorted().eq(0..44));
}

#[test]
fn every_order_is_as_likely() {
    let (family, mut rng) = (Words::<u64>::lex(4, 1).unwrap(), seeded());
    let seen = (0..24_000).map(|_| family.shuffled(&mut rng).concat()).counts();
    let chi_squared: f64 = seen.values().map(|&times| (times as f64 - 1000.0).powi(2) / 1000.0).sum();
    // With 23 degrees of freedom, one run in a thousand passes 49.7.
    assert!(seen.len() == 24 && chi_squared < 49.7, "{seen:?}");
}

#[test]
fn a_seed_gives_one_order_for_every_rank_type_and_way_to_skip() {
    let expected = Permutations::<u32>::lex(5).unwrap().shuffled(seeded()).collect_vec();
    let shuffled = || Permutations::<BigUint>::lex(5).unwrap().shuffled(seeded());
    assert_eq!(shuffled().collect_vec(), expected);
    assert!(shuffled().step_by(7).eq(expected.into_iter().step_by(7)));
    assert_eq!((shuffled().count(), shuffled().nth(usize::MAX)), (120, None));
}

#[test]
fn memory_follows_the_items_taken() {
    let family = Permutations::<BigUint>::lex(52).unwrap();
    let take = || assert_eq!(family.shuffled(seeded()).take(100).unique().count(), 100);
    assert!(allocation_counter::measure(take).bytes_max < 200_000);
}
