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
struct Borrowed<'a>(&'a str);

#[derive(Clone, Debug, Enumerable)]
struct Held(Vec<std::time::Instant>);

fn main() {
    let _ = species::all::<Unknown>().of_size::<u64>(0);
}
