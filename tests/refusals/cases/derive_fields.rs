use species::prelude::*;
use std::rc::Rc;

#[derive(Clone, Debug)]
struct Foreign;

#[derive(Clone, Debug, Enumerable)]
struct Unknown {
    fine: bool,
    foreign: Foreign,
}

#[derive(Clone, Debug, Enumerable)]
enum Counted {
    Leaf,
    Node(Rc<bool>),
}

#[derive(Clone, Debug, Enumerable)]
struct Bare(Vec<usize>);

#[derive(Clone, Debug, Enumerable)]
struct Unsuited(#[species(range = 0..2)] bool, #[species(len = 1..)] Option<u8>);

fn main() {
    let _ = species::all::<Unknown>().of_size::<u64>(0);
}
