use species::classes::{CatalanTree, CayleyTree};
use species::prelude::*;

#[derive(Clone, Debug, Enumerable)]
struct Forest {
    trees: Vec<CayleyTree>,
}

species! {
    use CatalanTree;
    Labelled = Atom * CatalanTree;
}

species! {
    #![unlabelled]
    use species::classes::CayleyTree;
    Unlabelled = Set<CayleyTree>;
}

fn main() {}
