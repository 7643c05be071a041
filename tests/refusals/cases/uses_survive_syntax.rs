use species::prelude::*;

species! {
    Bar = Leaf(Atom) | Node(Bar * Bar);
    Comma = Leaf(Atom) + Node(Comma, Comma) + Named { left: Comma, right: Comma, };
    Pair = Atom, Atom;
    Broken = Leaf(Atom) + Node(Broken * ?);
    Half = Atom * ;
    Generic<A> = Nil() + Cons(A ? Generic<A>);
}

fn main() {
    let _ = Bar::Node(Box::new(Bar::Leaf(0)), Box::new(Bar::Leaf(1)));
    if let Comma::Node(left, _) | Comma::Named { left, .. } = Comma::Leaf(0) {
        println!("{left:?}");
    }
    let Pair(_, _) = Pair(0, 1);
    if let Broken::Node(left, _) = Broken::of_size::<u64>(2).unwrap().unrank(0).unwrap() {
        println!("{left:?} {:?}", Half(0, 1));
    }
    let _: Generic<Label> = Generic::Nil;
}
