use species::prelude::*;

species! {
    use species::classes::*;
    use Vec<bool>;
    use species::classes::{Subset, Mapping as Subset};
    let k;
    let k = 2;
    let twice = 2 * k;
    let small: u8 = 1;
    Sum = Set<Atom, k + 1>;
    Slip = Set<Atom, ..=twise>;
    Letters = Pick<'a'..k>;
    Zero = Set<Set<Atom>, k>;
    let late;
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Underived;

species! {
    use Underived;
    Tagged = Atom * Underived;
}

fn main() {}
