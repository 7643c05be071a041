//! Runs the library and each peer in turn, in one process, and prints a Markdown table.
//!
//! `cargo bench -- WORD…` runs only the rows whose names hold one of the words.

mod classes;
mod families;
mod parallel;
mod race;
mod textbook;

fn main() {
    let report = race::Report::from_arguments();
    println!("| Work | Ours | Against | Theirs | Ratio | Target |\n|---|---|---|---|---|---|");
    classes::run(&report);
    families::run(&report);
    parallel::run(&report);
}
