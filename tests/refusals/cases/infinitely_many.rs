use species::species;

species! {
    Direct = Atom + Direct;
    Tree = Nil() + Node(Tree * Tree);
    First = Atom + Second;
    Second = Third * Set<Atom>;
    Third = Seq<First, 1..>;
}

fn main() {}
