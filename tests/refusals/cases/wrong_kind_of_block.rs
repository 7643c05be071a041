use species::species;

species! {
    Powers = PowerSet<Atom>;
}

species! {
    #![unlabelled]
    Necklace = Cycle<Atom * Pick<0..2>>;
}

fn main() {}
