use species::species;

species! {
    Start = A<Atom>;
    A<X> = B<X * X * X * X>;
    B<X> = C<X * X * X * X>;
    C<X> = D<X * X * X * X>;
    D<X> = E<X * X * X * X>;
    E<X> = F<X * X * X * X>;
    F<X> = X;
}

fn main() {}
