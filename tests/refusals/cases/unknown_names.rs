use species::species;

species! {
    Textbook = Z * Set<Atom>;
    Slip = Atom + Atom * Slipp;
    Long = Sequence<Atom, 2..>;
    Round = Seq(Atom);
    Bare = Nil + Cons(Atom * Bare);
    Lowercase = set<atom>;
    Missing = Atom * Elsewhere;
    Alone = Atom * Set;
}

fn main() {}
