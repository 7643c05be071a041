//! Samples of an exact size: the set-up, a sample beside a clone of it, and the memory for all three.

#[path = "../timing.rs"]
mod timing;

use rand::{SeedableRng, rngs::StdRng};
use species::classes::*;
use species::prelude::*;
use species::{All, Sampler, all};
use std::hint::black_box;
use std::process::Command;
use timing::{is_wanted, median, readable, seconds};

const ROW: &str = "SPECIES_BENCH_ROW";
const ROUNDS: usize = 7;
const LARGE: [usize; 2] = [100_000, 1_000_000];

#[derive(Clone, Debug, Enumerable)]
enum Expr {
    Num(#[species(range = -1..=1)] i8),
    Neg(Box<Expr>),
    Bin(Op, Box<Expr>, Box<Expr>),
    Call(#[species(values = ["f", "g"])] &'static str, #[species(len = ..=3)] Vec<Expr>),
}

#[derive(Clone, Copy, Debug, Enumerable)]
enum Op {
    Add,
    Mul,
}

species! {
    EvenBlocks = Set<Set<Atom, 2> * Set<Set<Atom, 2>>>;
    FewTrees = Set<Tree, ..=20>;
    Tree = Atom * Set<Tree>;
}

species! {
    #![unlabelled]
    Ternary = Leaf(Atom) + Node(Ternary * Ternary * Ternary);
    Wide = Atom * Seq<Wide, ..=500>;
    Islands = Seq<Seq<Atom, 50..=51>> * Seq<Seq<Atom, 50..=51>>;
}

/// The most memory that this process has held, where the system tells.
fn peak_memory() -> Option<String> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let kibibytes = status.split_once("VmHWM:")?.1.split_whitespace().next()?.parse::<u64>().ok()?;
    Some(format!("{} MB", (kibibytes * 1024).div_ceil(1_000_000)))
}

/// Each row runs in a process of its own, so that it has its own peak and a fresh heap.
fn row<T: Enumerable>(name: &str, size: usize, make: impl Fn(usize) -> species::Result<Sampler<T>>) {
    let name = format!("{name} {size}");
    match std::env::var(ROW) {
        Ok(wanted) if wanted == name => measure(&name, || make(size).unwrap()),
        Err(_) if is_wanted(&name) => {
            assert!(
                Command::new(std::env::current_exe().unwrap()).env(ROW, name).status().unwrap().success()
            );
        }
        _ => {}
    }
}

fn measure<T: Enumerable>(name: &str, make: impl Fn() -> Sampler<T>) {
    let mut sampler = None;
    let set_up = seconds(|| sampler = Some(make()));
    let (sampler, mut rng) = (sampler.unwrap(), StdRng::seed_from_u64(1));
    // Neither side's drop is timed.
    let round = |_| {
        let (mut value, mut copy) = (None, None);
        let sample = seconds(|| value = Some(sampler.sample(&mut rng).unwrap()));
        let clone = seconds(|| copy = black_box(&value).clone());
        black_box(copy);
        [sample, clone, sample / clone]
    };
    let rounds: Vec<[f64; 3]> = (0..ROUNDS).map(round).collect();
    let [sample, clone, ratio] = [0, 1, 2].map(|column| median(rounds.iter().map(|round| round[column])));
    let [set_up, sample, clone] = [set_up, sample, clone].map(readable);
    println!(
        "| {name} | {set_up} | {sample} | {clone} | {ratio:.1} | {} |",
        peak_memory().unwrap_or_default()
    );
}

fn rows<T: Enumerable>(name: &str, all: All<T>, sizes: &[usize]) {
    sizes.iter().for_each(|&size| row(name, size, |size| all.sampler(size)));
}

macro_rules! classes {
    ($sizes:expr => $($class:ident),*) => {$(rows(stringify!($class), all::<$class>(), &$sizes);)*};
}

fn main() {
    if std::env::var(ROW).is_err() {
        println!(
            "| Class and size | Set-up | A sample | A clone of it | Ratio | Peak memory |\n|---|---|---|---|---|---|"
        );
    }
    classes!(LARGE => BinaryTree, CatalanTree, CayleyTree, Expr);
    LARGE.into_iter().for_each(|size| row("Expr by shape", size, |size| all::<Expr>().shape_sampler(size)));
    classes!(LARGE => SetPartition, Subset);
    classes!([100_000] => IncreasingTree, UnrootedTree, Mapping, DyckWord, Composition, OrderedSetPartition);
    classes!([100_000] => Derangement, Involution, Permutation, CyclicPermutation);
    rows("EqualGroups of 4", EqualGroups::with(4), &[100_000]);
    for cycles in [10, 1_000] {
        rows(
            &format!("PermutationWithCycles, {cycles} cycles,"),
            PermutationWithCycles::with(cycles),
            &[100_000],
        );
    }
    classes!([100_000] => EvenBlocks, FewTrees, Wide, Islands);
    classes!([100_001] => Ternary);
}
