use species::species;

species! {
    Open = Set<Atom, 3..3>;
    Backwards = Seq<Atom, 5..=2>;
    NoRing = Cycle<Atom, 0>;
    Huge = Set<Atom, ..=1001>;
    Negative = Set<Atom, -1..>;
    Constant = Set<Atom, N>;
}

fn main() {}
