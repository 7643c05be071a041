//! What every family must satisfy.

use itertools::Itertools;
use rand::{SeedableRng, rngs::StdRng};
use species::prelude::*;
use species::{Error, Rank};

pub fn rank_of<R: Rank>(number: impl Into<BigUint>) -> R {
    R::try_from(number.into()).ok().expect("the number fits the rank type")
}

/// Checks every call against the whole listing, which was made without the library.
pub fn assert_lists<F: Family<Item = [usize]>>(family: &F, expected: &[Vec<usize>]) {
    let count = expected.len();
    assert_eq!(family.count(), rank_of(count));
    assert_eq!(family.iter().collect_vec(), expected);
    assert!(family.iter().rev().eq(expected.iter().rev().cloned()), "backwards through {expected:?}");
    assert!(matches!(family.unrank(rank_of(count)), Err(Error::RankOutOfRange { .. })));

    let mut reused = Vec::new();
    for (rank, item) in expected.iter().enumerate() {
        reused.resize(rank % 9, usize::MAX);
        family.unrank_into(rank_of(rank), &mut reused).unwrap();
        assert_eq!(&reused, item);
        assert_eq!(family.rank(item), Ok(rank_of(rank)), "{item:?}");
        assert_eq!(family.next(&mut reused), Ok(rank + 1 < count));
        assert_eq!(&reused, expected.get(rank + 1).unwrap_or(item));
        reused.clone_from(item);
        assert_eq!(family.prev(&mut reused), Ok(rank > 0));
        assert_eq!(reused, expected[rank.saturating_sub(1)]);
    }

    // Unrolled loops must be entered and left at any point.
    let ranges = (0..count).step_by(count / 40 + 1).map(|start| start..count.min(start + start * 7 % 61));
    for ranks in ranges.chain(std::iter::once(0..count)) {
        let mut lent = Vec::new();
        let range = family.range(rank_of::<F::Rank>(ranks.start)..rank_of(ranks.end)).unwrap();
        range.for_each_ref(|item| lent.push(item.to_vec()));
        assert_eq!(lent, expected[ranks]);
    }
}

/// Checks that all short lists of small and huge numbers are refused, untouched, unless they are listed.
pub fn assert_refuses_junk<F: Family<Item = [usize]>>(family: &F, listed: &[Vec<usize>], any_order: bool) {
    let values = [0, 1, 2, 3, 64, usize::MAX];
    for junk in (0..=4).flat_map(|length| itertools::repeat_n(values, length).multi_cartesian_product()) {
        let canonical = if any_order { junk.iter().copied().sorted().collect() } else { junk.clone() };
        let (mut later, mut earlier) = (junk.clone(), junk.clone());
        let results = (family.rank(&junk), family.next(&mut later), family.prev(&mut earlier));
        match listed.iter().position(|item| *item == canonical) {
            Some(rank) => {
                assert_eq!(results, (Ok(rank_of(rank)), Ok(rank + 1 < listed.len()), Ok(rank > 0)));
                assert_eq!(&later, listed.get(rank + 1).unwrap_or(&junk));
                assert_eq!(&earlier, rank.checked_sub(1).map_or(&junk, |rank| &listed[rank]));
            }
            None => {
                let errors = [results.0.err(), results.1.err(), results.2.err()];
                assert!(
                    errors.iter().all(|error| matches!(error, Some(Error::NotAMember { .. }))),
                    "{junk:?}"
                );
                assert_eq!((&later, &earlier), (&junk, &junk));
            }
        }
    }
}

/// Checks a family too large to list at both ends and at random: stepping, which never computes with ranks,
/// must agree with ranking.
pub fn assert_consistent<F: Family<Item = [usize]>>(family: &F, samples: usize) {
    let count: BigUint = family.count().into();
    let mut rng = StdRng::seed_from_u64(1);
    let random = (0..samples).map(|_| family.rank(&family.sample(&mut rng).unwrap()).unwrap().into());
    let nearby = BigUint::from(3u8).min(count.clone());
    for start in random.chain([BigUint::ZERO, count.clone()]).map(|start| start.min(&count - &nearby)) {
        let range = family.range(rank_of::<F::Rank>(start.clone())..rank_of(&start + &nearby)).unwrap();
        let items = range.clone().collect_vec();
        assert!(range.rev().eq(items.iter().rev().cloned()), "backwards to {start}");
        for (offset, item) in items.iter().enumerate() {
            assert_eq!(family.rank(item), Ok(rank_of(&start + offset)));
        }
    }
}
