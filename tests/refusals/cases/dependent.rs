use species::prelude::*;

species! {
    #![unlabelled]
    let bases[];
    let n;
    Tree[k] = Leaf() + Node(Atom * Tree[k - 1]);
    ToTheLeft = { left: Tree[key] * key: Pick<0..3> };
    Itself = { key: Pick<0..key> };
    Narrow = { key: Pick<0..3u8> * rest: Tree[key] };
    NoPick = { key: Tree[1] * rest: Tree[key] };
    Elsewhere = A { key: Pick<0..3> } + B { rest: Tree[key] };
    Misspelt = { split: Pick<0..3> * rest: Tree[spilt] };
    Nameless = { Atom * Tree[0] * key: Pick<0..3> };
    NoPlace = Tree[bases] * Tree[bases[0, 1]];
    OnNumber = Tree[n[0]] * Tree[len(n)] * Tree[len(2)] * Tree[basses[0]];
    NoRange = Size<Tree[0]> * Size;
    BadRange = Size<Atom, 3..3> * Size<Atom, 'a'..='b'>;
    OtherType = Pick<0u8..n + 1>;
}

species! {
    let costs[3];
    Labelled = { Atom * key: Pick<0..3> };
}

fn main() {
    let _ = Tree::with(3);
}
