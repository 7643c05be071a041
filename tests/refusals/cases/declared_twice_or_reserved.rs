use species::species;

species! {
    Pair = Atom * Atom;
    Pair = Atom;
    Set = Atom;
    __Mine = Atom;
    Variants = One(Atom) + One(Atom * Atom);
    Fields = { part: Atom * part: Atom };
    Parameters<A, A> = A;
    Word<Atom> = Atom;
}

fn main() {}
