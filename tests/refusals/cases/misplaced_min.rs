use species::species;

species! {
    Alone = Min<Atom>;
    Twice = Min<Atom> * Min<Atom>;
    Component = Set<Min<Atom>>;
    Nothing = Min<Empty> * Atom;
}

species! {
    #![unlabelled]
    Unlabelled = Min<Atom> * Atom;
}

fn main() {}
