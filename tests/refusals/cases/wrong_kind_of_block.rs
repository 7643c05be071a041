use species::species;

species! {
    Powers = PowerSet<Atom>;
}

species! {
    #![unlabelled]
    Marked = Min<Atom> * Atom;
}

fn main() {}
