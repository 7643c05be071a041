use species::species;

species! {
    #![unlabled]
    #![allow(dead_code)]
    #![crate = "species"]
    #[order(boustrophedan)]
    A = Atom;
    #[order(lex, boustrophedon)]
    B = Atom;
    #[order]
    C = Atom;
    #[unlabelled]
    D = Atom;
    E = #[order(lex)] One(Atom) + #[cfg(test)] Two(Atom);
    #![order(lex)]
    F = Atom;
}

fn main() {}
