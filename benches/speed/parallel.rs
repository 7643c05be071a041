//! A compute-bound search on two threads, against the same search on one without rayon.

use crate::race::{Row, race};
use rayon::prelude::*;
use species::classes::Derangement;
use species::families::Permutations;
use species::prelude::*;
use std::hint::black_box;

// Waking a second core can take milliseconds, so each search must run far longer than that.
pub fn run() {
    let distances: [[u32; 16]; 16] =
        black_box(std::array::from_fn(|a| std::array::from_fn(|b| ((a * 37 + b * b * 11) % 101) as u32)));
    let path = |stops: &[usize]| stops.windows(2).map(|leg| distances[leg[0]][leg[1]]).sum::<u32>();
    search("rayon, 2 threads: shortest path, `Permutations::lex`, 11", Permutations::lex(11), path);
    search("rayon, 2 threads: cheapest `Derangement`, 11", Derangement::of_size(11), |cycles| {
        cycles.0.iter().map(|cycle| path(cycle)).sum()
    });
}

fn search<F: Family<Rank = usize>>(
    work: &str,
    family: species::Result<F>,
    cost: impl Fn(&F::Item) -> u32 + Sync,
) {
    let (family, pool) = (family.unwrap(), rayon::ThreadPoolBuilder::new().num_threads(2).build().unwrap());
    let lower = |least: &mut u32, item: &F::Item| *least = cost(item).min(*least);
    race(
        Row { work, against: "`for_each_ref` on one thread", items: family.count() },
        || _ = black_box(pool.install(|| family.par_iter().fold_ref(|| u32::MAX, lower).min())),
        || {
            let mut least = u32::MAX;
            family.iter().for_each_ref(|item| lower(&mut least, item));
            black_box(least);
        },
    );
}
