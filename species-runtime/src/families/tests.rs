//! What needs steps back that copy no item, which only this crate can take.

use super::{Combinations, Compositions, IntegerPartitions, MultisetCombinations};
use crate::{Family, Result};

#[track_caller]
fn walk<F: Family<Item = [usize], Rank = u64>>(family: Result<F>, count: usize) {
    let family = family.unwrap();
    assert_eq!(family.count(), count as u64);
    let (mut forward, mut back) = (family.iter(), family.iter());
    for _ in 1..count {
        forward.next_ref();
        back.next_back_ref();
    }
    assert_eq!(family.rank(forward.next_ref().unwrap()), Ok(count as u64 - 1));
    assert_eq!(family.rank(back.next_back_ref().unwrap()), Ok(0));
}

/// Were a step to read the whole item, or meet dead ends, these walks would take hours.
#[test]
fn long_items_under_tight_bounds_are_walked_both_ways() {
    const N: usize = 200_000;
    walk(IntegerPartitions::lex(N, ..=2, ..), N / 2 + 1);
    walk(IntegerPartitions::lex(2 * N, ..=3, N..=N), N / 2 + 1);
    walk(IntegerPartitions::lex(N + 40, .., N..=N), 37_338);
    walk(IntegerPartitions::lex(99 * N - 40, ..=99, N..=N), 37_338);
    walk(IntegerPartitions::distinct(N * (N + 1) / 2 + 40, .., N..), 37_338);
    walk(IntegerPartitions::from_parts(3 * N, &[3, 5], ..), N / 5 + 1);
    walk(IntegerPartitions::from_parts(2 * N, &[1, 2, 5], N..=N), N / 4 + 1);
    walk(Combinations::revolving_door(N, N - 1), N);
    walk(Compositions::weak(1, .., N), N);
    walk(Compositions::weak(7 * N - 1, ..=7, N), N);
    walk(Compositions::lex(N, .., N - 1..), N);
    walk(MultisetCombinations::lex(&vec![1; N], N - 1), N);
    walk(MultisetCombinations::lex(&[N, N], N), N + 1);
    walk(MultisetCombinations::lex(&[vec![1; 8], vec![N], vec![1; 8]].concat(), N), 1 << 16);
}
