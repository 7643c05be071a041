use species::species;

species! {
    Growing<A> = Stop(A) + Go(Growing<A * A>);
    Unused<A> = Atom;
    List<A> = Nil() + Cons(A * List<A>);
    TooFew = List;
    TooMany = List<Atom, Atom>;
    Bounded = List<3>;
    OfNothing = List<Empty>;
}

fn main() {}
