use species::prelude::*;

species! {
    #![unlabelled]
    Tree[height] = Leaf() + Node(Atom * Tree[heigth - 1] * Tree[depth]);
    Missing = Tree;
    Surplus = Tree[1, 2];
    Plain = Atom;
    OnPlain = Plain[0] * Atom[1];
    Condition[k] = Atom * Tree[k > 0] * If[k] * If[0 < k < 3] * If[k = 1];
    Function[k] = Atom * Tree[abs(k)] * Tree[k +] * If(k > 0);
    Both<A>[k] = A * Tree[k];
    Twice[k, k] = Atom;
}

species! {
    #![unlabelled]
    Term[k] = Var(Pick<0..k>) + Lam(Atom * Term[k + 1]);
}

fn main() {
    let _ = Tree::with(3);
    let _ = Term::of_size::<u64>(3);
}
