use species::species;

species! {
    Unfinished = Atom + ;
    Comma = Node(Atom, Atom);
    Unclosed = Seq<Atom;
    Nested = Seq<Leaf(Atom)>;
    Colon: Atom;
    Foreign = other::Tree;
    Unnamed = { left: Atom * Atom };
    Forgotten = Atom
    Uses = Forgotten * Comma
}

fn main() {}
