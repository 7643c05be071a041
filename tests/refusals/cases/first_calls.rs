use species::families::{Combinations, Permutations};
use species::prelude::*;

fn no_rank_type() -> species::Result<Vec<usize>> {
    Combinations::lex(52, 5)?.unrank(3)
}

fn no_rank_type_for_a_class() -> species::Result<species::classes::Subset> {
    species::classes::Subset::of_size(4)?.unrank(3)
}

fn no_order() {
    Permutations::<u64>::new(4);
}

fn main() {}
