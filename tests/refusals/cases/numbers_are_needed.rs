use species::prelude::*;

species! {
    let k;
    pub Cycles = Set<Cycle<Atom>, k>;
}

species! {
    use Cycles;
    Both = Cycles * Atom;
}

const FIRST: u128 = Cycles::COUNTS[0];

fn main() {
    let _ = Cycles::of_size::<u64>(3);
}
