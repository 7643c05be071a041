//! A deep block states `Send` and `Sync` outright, but never for a type that only has a rule's name.

use species::species;

type Removed = std::rc::Rc<u8>;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Replaced<A>(A, *const u8);

species! {
    #[cfg(any())]
    Removed = Atom;
    Holder<A> = A * Removed;
    #[cfg_attr(all(), cfg(any()))]
    Replaced<A> = A * Atom;
    Deep = Seq<Seq<Seq<Seq<Seq<Seq<Seq<Seq<Seq<Seq<Seq<Seq<Seq<Seq<Seq<Seq<Seq<Seq<Seq<Seq<Seq<Seq<Seq<Seq<Seq<Seq<Seq<Seq<Seq<Seq<
        Atom, 1>, 1>, 1>, 1>, 1>, 1>, 1>, 1>, 1>, 1>, 1>, 1>, 1>, 1>, 1>, 1>, 1>, 1>, 1>, 1>, 1>, 1>, 1>, 1>, 1>, 1>, 1>, 1>, 1>, 1>;
}

fn main() {}
