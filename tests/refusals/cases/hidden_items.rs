use species::prelude::*;

species! {
    Pair = Set<Atom> * Set<Atom>;
}

struct Forged;

impl species::__private::Shape for Forged {}

fn main() {
    let family = Pair::of_size::<u64>(5).unwrap();
    let mut bad = Pair(vec![1, 1], vec![2, 3, 4]);
    family.__species_run(Default::default(), &mut Default::default(), &mut bad, 5, &mut |_| {});
}
