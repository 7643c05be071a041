//! The classical families, against the fastest crate for each job.

use crate::race::{Row, race, see};
use crate::work::lend_each;
use discrete::{Construct, space::Space};
use itertools::Itertools;
use number_encoding::{combinadics, factoradics};
use permutohedron::LexicalPermutation;
use rand::{RngExt, SeedableRng, rngs::StdRng};
use species::families::*;
use species::prelude::*;
use std::hint::black_box;

/// How many random ranks a row takes: too many for a branch predictor to learn.
const SAMPLES: usize = 20_000;

pub fn run() {
    walk_permutations();
    walk_combinations();
    walk_partitions();
    walk_least_changes();
    walk_multiset_partitions();
    rank_permutations();
    rank_combinations();
    rank_long_permutations();
    sample_few();
}

fn walk(family: &impl Family<Item = [usize]>) {
    family.iter().for_each_ref(|item| see(item));
}

fn random_ranks(count: u64) -> Vec<u64> {
    let mut rng = StdRng::seed_from_u64(1);
    (0..SAMPLES).map(|_| rng.random_range(0..count)).collect()
}

fn unrank_all(family: &impl Family<Item = [usize], Rank = u64>, ranks: &[u64]) {
    let mut item = Vec::new();
    for &rank in ranks {
        family.unrank_into(rank, &mut item).unwrap();
        see(&item[..]);
    }
}

fn rank_all(family: &impl Family<Item = [usize]>, items: &[Vec<usize>]) {
    items.iter().for_each(|item| see(family.rank(item).unwrap()));
}

fn walk_permutations() {
    let n = black_box(10);
    let (lex, heap) = (Permutations::<usize>::lex(n).unwrap(), Permutations::<usize>::heap(n).unwrap());
    let row = |work, against| Row { work, against, items: lex.count() };
    let bytes = || (0..n as u8).collect_vec();
    let theirs = || {
        let mut item = bytes();
        see(&item[..]);
        while item.next_permutation() {
            see(&item[..]);
        }
    };
    let against = "permutohedron `next_permutation`";
    race(row("`Permutations::lex`, 10: `for_each_ref`", against), || walk(&lex), theirs);
    race(row("`Permutations::lex`, 10: `next_ref`", against), || lend_each(&lex), theirs);
    let work = "`Permutations::heap`, 10: `for_each_ref`";
    race(
        row(work, "permutohedron `Heap`"),
        || walk(&heap),
        || {
            let mut item = bytes();
            let mut items = permutohedron::Heap::new(&mut item[..]);
            while let Some(item) = items.next_permutation() {
                see(item);
            }
        },
    );
    race(
        row(work, "permutohedron `heap_recursive`"),
        || walk(&heap),
        || permutohedron::heap_recursive(&mut bytes(), |item| see(item)),
    );
    race(
        row("`Permutations::lex`, 10: owned items", "itertools"),
        || lex.iter().for_each(see),
        || (0..n).permutations(n).for_each(see),
    );
}

fn walk_combinations() {
    let (n, k) = black_box((30, 8));
    let family = Combinations::<usize>::lex(n, k).unwrap();
    let (work, items) = ("`Combinations::lex`, 8 of 30: `for_each_ref`", family.count());
    race(
        Row { work, against: "number-encoding `combinadics::Iter`", items },
        || walk(&family),
        || {
            let mut combinations = combinadics::Iter::new(k);
            for _ in 0..items {
                see(combinations.get());
                combinations.advance();
            }
        },
    );
}

fn walk_partitions() {
    let n = black_box(12);
    let family = SetPartitions::<usize>::lex(n).unwrap();
    let work = "`SetPartitions::lex`, 12: `for_each_ref`";
    race(
        Row { work, against: "set-partitions `increment`", items: family.count() },
        || walk(&family),
        || {
            let mut partition = set_partitions::SmallSetPartition::try_with_size(n).unwrap();
            see(partition.get());
            while partition.increment() {
                see(partition.get());
            }
        },
    );
}

fn walk_least_changes() {
    fn both_ways<F: Family<Item = [usize], Rank = usize>>(name: &str, ours: F, against: &str, theirs: F) {
        let [lent, each] = ["for_each_ref", "next_ref"].map(|call| format!("{name}: `{call}`"));
        race(Row { work: &lent, against, items: ours.count() }, || walk(&ours), || walk(&theirs));
        race(Row { work: &each, against, items: ours.count() }, || lend_each(&ours), || lend_each(&theirs));
    }
    let (n, (members, k)) = black_box((10, (30, 8)));
    let [plain, heap] = [Permutations::plain_changes, Permutations::heap].map(|order| order(n).unwrap());
    both_ways("`Permutations::plain_changes`, 10", plain, "our `heap`", heap);
    let [door, colex] =
        [Combinations::revolving_door, Combinations::colex].map(|order| order(members, k).unwrap());
    both_ways("`Combinations::revolving_door`, 8 of 30", door, "our `colex`", colex);
}

fn walk_multiset_partitions() {
    let family = MultisetPartitions::<usize>::largest_first(black_box(&[6, 4, 2, 1, 1, 1]), ..).unwrap();
    let sets = SetPartitions::<u64>::lex(black_box(15)).unwrap();
    let (work, items) = ("`MultisetPartitions` of 6, 4, 2, 1, 1, 1: `for_each_ref`", family.count());
    race(
        Row { work, against: "as many of our `SetPartitions` of 15", items },
        || walk(&family),
        || sets.range(..items as u64).unwrap().for_each_ref(|item| see(item)),
    );
}

fn rank_permutations() {
    let n = black_box(20);
    let family = Permutations::<u64>::lex(n).unwrap();
    let ranks = random_ranks(family.count());
    let items = ranks.iter().map(|&rank| family.unrank(rank).unwrap()).collect_vec();
    let space = <discrete::Permutation>::new();
    race(
        Row { work: "permutation of 20: `rank`", against: "discrete", items: SAMPLES },
        || rank_all(&family, &items),
        || items.iter().for_each(|item| see::<usize>(space.to_index(&n, item))),
    );
    let identity = (0..n as u8).collect_vec();
    let mut item = identity.clone();
    race(
        Row { work: "permutation of 20: `unrank_into`", against: "number-encoding", items: SAMPLES },
        || unrank_all(&family, &ranks),
        || {
            for &rank in &ranks {
                item.copy_from_slice(&identity);
                factoradics::decode_mut(&mut item, rank as usize);
                see(&item[..]);
            }
        },
    );
}

fn rank_combinations() {
    let (n, k) = black_box((52, 5));
    let family = Combinations::<u64>::lex(n, k).unwrap();
    let ranks = random_ranks(family.count());
    let items = ranks.iter().map(|&rank| family.unrank(rank).unwrap()).collect_vec();
    let row = |work| Row { work, against: "number-encoding", items: SAMPLES };
    race(
        row("5 of 52: `rank`"),
        || rank_all(&family, &items),
        || items.iter().for_each(|item| see(combinadics::encode(item))),
    );
    let mut item = vec![0; k];
    race(
        row("5 of 52: `unrank_into`"),
        || unrank_all(&family, &ranks),
        || {
            for &rank in &ranks {
                combinadics::decode_mut(rank as usize, k, &mut item);
                see(&item[..]);
            }
        },
    );
}

fn sample_few() {
    let (n, k) = black_box((1_000_000, 100));
    let family = Combinations::<BigUint>::lex(n, k).unwrap();
    let [mut ours, mut theirs] = [1, 2].map(StdRng::seed_from_u64);
    race(
        Row { work: "100 of 1,000,000: `sample`", against: "rand's `index::sample`", items: 100 },
        || (0..100).for_each(|_| see(family.sample(&mut ours).unwrap())),
        || (0..100).for_each(|_| see(rand::seq::index::sample(&mut theirs, n, k))),
    );
}

fn rank_long_permutations() {
    let family = Permutations::<BigUint>::lex(black_box(10_000)).unwrap();
    let mut rng = StdRng::seed_from_u64(1);
    let items = (0..4).map(|_| family.sample(&mut rng).unwrap()).collect_vec();
    let ranks = items.iter().map(|item| family.rank(item).unwrap()).collect_vec();
    let their_items =
        items.iter().map(|item| item.iter().map(|&value| value as u32).collect_vec()).collect_vec();
    let their_ranks = ranks.iter().map(BigUint::to_bytes_le).collect_vec();
    let row = |work| Row { work, against: "big_lehmer on one thread", items: items.len() };
    // Both sides run on the pool's one thread, so that the peer pays for no hand-over.
    rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap().install(|| {
        race(
            row("permutation of 10,000: `rank`"),
            || rank_all(&family, &items),
            || their_items.iter().for_each(|item| see(big_lehmer::encode(item).unwrap())),
        );
        let mut item = their_items[0].clone();
        race(
            row("permutation of 10,000: `unrank`"),
            || ranks.iter().for_each(|rank| see(family.unrank(rank.clone()).unwrap())),
            || their_ranks.iter().for_each(|rank| big_lehmer::decode(rank, black_box(&mut item)).unwrap()),
        );
    });
}
