//! Integer partitions and compositions, against the crates that only list them.

use crate::race::{Row, race, see};
use crate::work::lend_each;
use species::families::{Compositions, IntegerPartitions};
use species::prelude::*;
use std::hint::black_box;

pub fn run() {
    let n = black_box(75);
    let mut theirs = || {
        let mut partitions = integer_partitions::Partitions::new(n);
        while let Some(parts) = partitions.next() {
            see(parts);
        }
    };
    walk(
        "`IntegerPartitions::lex`, 75",
        IntegerPartitions::lex(n, .., ..).unwrap(),
        "integer-partitions",
        &mut theirs,
    );

    let (n, k) = black_box((20_usize, 10));
    let mut theirs = || {
        let mut compositions = integer_composition::weak_k_compositions(k, n).unwrap();
        while let Some(parts) = compositions.next_borrowing() {
            see(parts);
        }
    };
    walk(
        "`Compositions::weak`, 20 into 10",
        Compositions::weak(n, .., k).unwrap(),
        "integer-composition",
        &mut theirs,
    );
}

fn walk(
    name: &str,
    family: impl Family<Item = [usize], Rank = usize>,
    against: &str,
    theirs: &mut impl FnMut(),
) {
    let row = |work| Row { work, against, items: family.count() };
    let [each, next] = ["for_each_ref", "next_ref"].map(|call| format!("{name}: `{call}`"));
    race(row(&each), || family.iter().for_each_ref(|parts| see(parts)), &mut *theirs);
    race(row(&next), || lend_each(&family), theirs);
}
