//! Runs the library and each peer in turn, in one process, and prints a Markdown table.
//!
//! `cargo bench --bench speed -- WORD…` runs only the rows whose names hold one of the words.

mod atoms;
mod classes;
mod dependent;
mod families;
mod indices;
mod linked;
mod maps;
mod necklaces;
mod orbits;
mod parallel;
mod race;
mod states;
mod statistics;
mod strings;
mod sums;
mod tables;
mod textbook;
#[path = "../timing.rs"]
mod timing;
mod trees;
mod work;

fn main() {
    println!("| Work | Ours | Against | Theirs | Ratio |\n|---|---|---|---|---|");
    classes::run();
    atoms::run();
    linked::run();
    indices::run();
    dependent::run();
    maps::run();
    necklaces::run();
    trees::run();
    tables::run();
    statistics::run();
    states::run();
    families::run();
    sums::run();
    strings::run();
    orbits::run();
    parallel::run();
}
