//! Times and memory for several classes over a range of sizes, and both block orders on chosen shapes.
//!
//! `cargo bench --bench survey -- WORD…` runs only the rows whose names hold one of the words.

mod sums;
#[path = "../timing.rs"]
mod timing;

use rand::{SeedableRng, rngs::StdRng};
use species::classes::{BinaryTree, CayleyTree, Derangement, IntegerPartition, RootedTree, SetPartition};
use species::prelude::*;
use species::{Class, Rank};
use std::hint::black_box;
use timing::{is_wanted, median, readable, seconds};

species! {
    #[order(boustrophedon)]
    TurningTree = Leaf(Atom) + Node(TurningTree * TurningTree);
}

species! {
    #![unlabelled]
    Expression = Number(Atom * Pick<0..3>) + Negate(Atom * Expression) + Binary(Atom * Pick<0..2> * Expression * Expression);
    Mobile = Leaf(Atom) + Node(Atom * Cycle<Mobile>);
}

fn main() {
    println!(
        "| Class | Size | Tables | Peak memory | `unrank` | `rank` | Step |\n|---|---|---|---|---|---|---|"
    );
    survey::<BinaryTree>("binary trees");
    survey::<TurningTree>("binary trees, boustrophedon");
    survey::<CayleyTree>("Cayley trees");
    survey::<SetPartition>("set partitions");
    survey::<Derangement>("derangements");
    survey::<Expression>("unlabelled expressions");
    if is_wanted("unlabelled sets") {
        measure::<IntegerPartition, BigUint>("integer partitions", 1000, 1000);
        measure::<RootedTree, BigUint>("unordered rooted trees", 200, 1000);
    }
    if is_wanted("mobiles") {
        measure::<Mobile, u64>("mobiles", 30, 1000);
        measure::<Mobile, BigUint>("mobiles", 200, 10);
    }
    if is_wanted("shapes") {
        println!("\n| Tree of size 1,000 | `unrank`, lex | `unrank`, boustrophedon |\n|---|---|---|");
        shapes(1000);
    }
    if is_wanted("sums") {
        sums::run();
    }
}

fn survey<S: Species>(name: &str) {
    if is_wanted(name) {
        measure::<S, u64>(name, 15, 20_000);
        for (size, samples) in [(100, 2000), (1000, 100), (5000, 10)] {
            measure::<S, BigUint>(name, size, samples);
        }
    }
}

fn measure<S: Species, R: Rank>(name: &str, size: usize, samples: usize) {
    const STEPS: u8 = 250;
    let mut built = None;
    let memory = allocation_counter::measure(|| built = S::of_size::<R>(size).ok());
    let rounds = if size <= 1000 { 5 } else { 1 };
    let tables = median((0..rounds).map(|_| seconds(|| drop(black_box(S::of_size::<R>(size))))));
    let (family, mut rng) = (built.unwrap(), StdRng::seed_from_u64(1));
    let values: Vec<S> = (0..samples).map(|_| family.sample(&mut rng).unwrap()).collect();
    let mut ranks = Vec::with_capacity(samples);
    let rank = seconds(|| ranks.extend(values.iter().map(|value| family.rank(value).unwrap())));
    let unrank = seconds(|| ranks.iter().for_each(|rank| drop(black_box(family.unrank(rank.clone())))));

    // Runs from many ranks, since the cost of a step depends on the shape that it starts from.
    let runs = ranks.iter().filter_map(|start| {
        let end = R::try_from(start.clone().into() + STEPS + 1_u8).ok()?;
        let mut run = family.range(start.clone()..end).ok()?;
        run.next_ref();
        Some(seconds(|| run.for_each_ref(|value| _ = black_box(value))) / f64::from(STEPS))
    });
    let runs: Vec<f64> = runs.collect();
    let step = readable(runs.iter().sum::<f64>() / runs.len() as f64);
    let [unrank, rank] = [unrank, rank].map(|all| readable(all / samples as f64));
    let tables = match memory.bytes_max {
        0 => "constant | none".to_owned(),
        bytes => format!("{} | {:.2} MB", readable(tables), bytes as f64 / 1e6),
    };
    println!("| {name} | {size} | {tables} | {unrank} | {rank} | {step} |");
}

/// A tree on these labels whose left subtrees have the sizes that `left` gives.
fn shaped(labels: &[usize], left: fn(usize) -> usize) -> BinaryTree {
    if let [label] = labels {
        return BinaryTree::Leaf(*label);
    }
    let (first, second) = labels.split_at(left(labels.len()));
    BinaryTree::Node(Box::new(shaped(first, left)), Box::new(shaped(second, left)))
}

fn turning(tree: &BinaryTree) -> TurningTree {
    match tree {
        BinaryTree::Leaf(label) => TurningTree::Leaf(*label),
        BinaryTree::Node(left, right) => TurningTree::Node(Box::new(turning(left)), Box::new(turning(right))),
    }
}

fn unranking<S: Species>(family: &Class<S, BigUint>, values: impl Iterator<Item = S>) -> String {
    let ranks: Vec<BigUint> = values.map(|value| family.rank(&value).unwrap()).collect();
    let round = || seconds(|| ranks.iter().for_each(|rank| drop(black_box(family.unrank(rank.clone())))));
    readable(median((0..5).map(|_| round())) / ranks.len() as f64)
}

/// A scan from 0 is worst on a left comb, and a search from the ends on a balanced tree.
fn shapes(size: usize) {
    let (lex, boustrophedon) = (BinaryTree::of_size(size).unwrap(), TurningTree::of_size(size).unwrap());
    let mut rng = StdRng::seed_from_u64(1);
    let labels = species::classes::Permutation::of_size::<BigUint>(size).unwrap().sample(&mut rng).unwrap().0;
    let shapes = [
        ("random", (0..50).map(|_| lex.sample(&mut rng).unwrap()).collect()),
        ("balanced", vec![shaped(&labels, |size| size / 2)]),
        ("left comb", vec![shaped(&labels, |size| size - 1)]),
        ("right comb", vec![shaped(&labels, |_| 1)]),
    ];
    for (name, trees) in shapes {
        println!(
            "| {name} | {} | {} |",
            unranking(&lex, trees.iter().cloned()),
            unranking(&boustrophedon, trees.iter().map(turning))
        );
    }
}
