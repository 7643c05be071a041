//! Trees whose children have no order, against nauty's `gentreeg`. The rows are left out unless that is installed.

use crate::race::{Row, race, see};
use crate::work::stepping;
use species::classes::{FreeTree, RootedTree};
use species::prelude::*;
use std::process::Command;

/// Whether it has made all free trees of this size. It prints none of them.
fn gentreeg(size: usize) -> bool {
    let run = |name| Command::new(name).args(["-u", "-q", &size.to_string()]).output();
    ["nauty-gentreeg", "gentreeg"]
        .into_iter()
        .any(|name| run(name).is_ok_and(|output| output.status.success()))
}

pub fn run() {
    if !gentreeg(3) {
        return;
    }
    let against = "nauty's gentreeg, for each free tree";
    let (rooted, items) =
        (RootedTree::of_size::<u64>(20).unwrap(), FreeTree::of_size::<usize>(22).unwrap().count());
    race(Row { work: "`RootedTree` 20: step", against, items }, stepping(&rooted, items), || {
        assert!(gentreeg(22))
    });

    let free = FreeTree::of_size::<usize>(24).unwrap();
    race(
        Row { work: "`FreeTree` 24: `for_each_ref`", against, items: free.count() },
        || free.iter().for_each_ref(|tree| see(tree)),
        || assert!(gentreeg(24)),
    );
}
