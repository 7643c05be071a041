use species::species;

species! {
    Sequences = Seq<Set<Atom>>;
    Sets = Set<Empty + Atom, ..3>;
    Cycles = Cycle<Pick<0..2>>;
    Fine = Seq<Set<Atom>, ..3>;
}

species! {
    #![unlabelled]
    Powers = PowerSet<Seq<Atom>>;
}

fn main() {}
