use species::prelude::*;

species! {
    Pair = Set<Atom> * Set<Atom>;
}

struct Forged;

impl species::__private::RecordType for Forged {}

fn main() {
    let family = Pair::of_size::<u64>(5).unwrap();
    family.__species_walk(Default::default(), Pair(vec![1, 1], vec![2, 3, 4]));
}
