use species::species;

species! {
    Endless = Atom * Endless;
    Uses = Endless * Atom;
    Ping = Atom * Pong;
    Pong = Set<Ping, 1..>;
    Itself = Itself;
}

species! {
    #![unlabelled]
    Three = PowerSet<Atom * Pick<0..2>, 3>;
}

fn main() {}
