//! Picks as indices and `Size`, against the plain recurrences for the same classes.

use crate::race::{Row, race, see};
use crate::work::{Call, compare, random_ranks, unranking};
use rand::{RngExt, SeedableRng, rngs::StdRng};
use species::classes::{CatalanTree, FreeTree, RootedTree, SearchTree};
use species::prelude::*;
use std::hint::black_box;

species! {
    #![unlabelled]
    let bases[];
    Fold[i, j] = End(If[i == j]) + Free(If[i < j] * Atom * Fold[i + 1, j])
        + Pair { Atom * Atom * partner: Pick<i + 4..j> * If[bases[i] + bases[partner] == 3 || bases[i] + bases[partner] == 5]
                 * inside: Fold[i + 1, partner] * after: Fold[partner + 1, j] };
    Leaves[k] = Leaf(If[k == 1] * Atom) + One(Atom * Leaves[k])
        + Two { Atom * split: Pick<1..k> * left: Leaves[split] * right: Leaves[k - split] };
}

fn foldings(bases: &[usize]) -> BigUint {
    let n = bases.len();
    let mut ways = vec![vec![BigUint::ONE; n + 1]; n + 1];
    for (i, j) in (0..n).rev().flat_map(|i| (i + 1..=n).map(move |j| (i, j))) {
        let partners = (i + 4..j).filter(|&partner| matches!(bases[i] + bases[partner], 3 | 5));
        let paired: BigUint = partners.map(|partner| &ways[i + 1][partner] * &ways[partner + 1][j]).sum();
        ways[i][j] = paired + &ways[i + 1][j];
    }
    ways.swap_remove(0).swap_remove(n)
}

/// The search trees on all keys of a range, by a table of Catalan numbers.
struct Catalan(Vec<u64>);

impl Catalan {
    fn up_to(keys: usize) -> Self {
        let mut counts = vec![1];
        (0..keys).for_each(|n| counts.push((0..=n).map(|left| counts[left] * counts[n - left]).sum()));
        Self(counts)
    }

    fn unrank(&self, low: usize, high: usize, mut rank: u64) -> SearchTree {
        for key in low..high {
            let (lefts, rights) = (self.0[key - low], self.0[high - key - 1]);
            if rank < lefts * rights {
                let left = Box::new(self.unrank(low, key, rank / rights));
                return SearchTree::Node {
                    key,
                    left,
                    right: Box::new(self.unrank(key + 1, high, rank % rights)),
                };
            }
            rank -= lefts * rights;
        }
        SearchTree::Leaf
    }

    fn rank(&self, low: usize, high: usize, tree: &SearchTree) -> u64 {
        let &SearchTree::Node { key, ref left, ref right } = tree else { return 0 };
        let before: u64 = (low..key).map(|other| self.0[other - low] * self.0[high - other - 1]).sum();
        before + self.rank(low, key, left) * self.0[high - key - 1] + self.rank(key + 1, high, right)
    }
}

fn search_trees(keys: usize) {
    let (trees, plain, items) =
        (SearchTree::with(0, keys).of_size::<u64>(keys).unwrap(), Catalan::up_to(keys), 2000);
    let (ranks, against) = (random_ranks(&trees, items), "a plain recursion");
    let values = Vec::from_iter(ranks.iter().map(|&rank| plain.unrank(0, keys, rank)));
    assert!(
        values
            .iter()
            .zip(&ranks)
            .all(|(tree, &rank)| trees.rank(tree) == Ok(rank) && plain.rank(0, keys, tree) == rank)
    );
    let work = &format!("search trees on all of {keys} keys: `unrank`");
    race(Row { work, against, items }, unranking(&trees, items), || {
        ranks.iter().for_each(|&rank| see(plain.unrank(0, keys, rank)))
    });
    // Both sides read the same boxes, whose places in memory matter as much as the arithmetic.
    let work = &format!("search trees on all of {keys} keys: `rank`");
    let ours = || values.iter().for_each(|tree| see(trees.rank(tree).unwrap()));
    race(Row { work, against, items }, ours, || {
        values.iter().for_each(|tree| see(plain.rank(0, keys, tree)))
    });
    let (name, shapes) =
        (format!("search trees on all of {keys} keys"), CatalanTree::of_size::<u64>(keys).unwrap());
    compare(&name, &trees, "`CatalanTree`", &shapes, &[(Call::Step, 160_000)]);
}

fn tables<T: Enumerable>(name: &str, all: impl Fn(usize) -> species::All<T>, size: usize) {
    let all = &all;
    let build = |size| move || see(all(size).of_size::<BigUint>(black_box(size)).unwrap());
    let (work, against) = (&format!("{name}: tables"), &format!("itself at {}", size / 2));
    race(Row { work, against, items: 1 }, build(size), build(size / 2));
}

pub fn run() {
    black_box([20, 35]).into_iter().for_each(search_trees);
    let mut rng = StdRng::seed_from_u64(1);
    for n in [64, 200] {
        let bases = Vec::from_iter((0..n).map(|_| rng.random_range(0..4)));
        let ours = || see(Fold::with(&bases, 0, n).of_size::<BigUint>(n).unwrap());
        let work = &format!("foldings of {n} bases: tables");
        race(Row { work, against: "a plain recurrence, which only counts", items: 1 }, ours, || {
            see(foldings(&bases))
        });
    }
    tables("search trees over 64 keys, 64", |keys| SearchTree::with(0, keys), 64);
    tables("search trees over 64 keys, 32", |size| SearchTree::with(0, 2 * size), 32);
    tables("trees with 40 leaves, 200", |size| Leaves::with(size / 5), 200);
    tables("free trees, 240", |_| species::all::<FreeTree>(), 240);
    let calls = [(Call::UnrankInto, 2000), (Call::Rank, 2000), (Call::Step, 160_000)];
    let (free, rooted) = (FreeTree::of_size::<u64>(24).unwrap(), RootedTree::of_size::<u64>(24).unwrap());
    compare("free trees, 24", &free, "`RootedTree`", &rooted, &calls);
}
