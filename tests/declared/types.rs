//! The Rust types that rules become. Most of the checking is the compiler's.

use species::prelude::*;
use std::hash::{BuildHasher, Hash, RandomState};

fn first<S: Species>(size: usize) -> S {
    S::of_size::<u64>(size).unwrap().unrank(0).unwrap()
}

#[test]
fn structs_and_enums() {
    species! {
        Pair = (Atom * Set<Atom>);
        Named = { r#type: Atom * nothing: Empty * rest: (Atom * Empty * Atom) };
        One = Only(Atom);
        Nested = Empty * (Atom + Empty + Atom * Atom);
        Unit = Empty;
    }
    assert_eq!(first::<Pair>(2), Pair(0, vec![1]));
    assert_eq!(first::<Named>(3), Named { r#type: 0, rest: (1, 2) });
    assert_eq!(first::<One>(1), One::Only(0));
    assert_eq!(first::<Nested>(0), Nested(Either::Right(Either::Left(()))));
    assert_eq!(first::<Nested>(2), Nested(Either::Right(Either::Right((0, 1)))));
    assert_eq!(first::<Unit>(0), Unit);
}

#[test]
fn unnamed_alternatives_are_named_after_what_they_are() {
    species! {
        All = Atom + Atom + Atom2(Atom) + Inner + (Atom + Atom) + Seq<Atom, 1> + Set<Atom, 1> + Cycle<Atom, 1>
            + Atom * Empty + { label: Atom } + Wrapped<Atom> + Empty + Pick<1..2>;
        Inner = Atom;
        Wrapped<A> = A;
    }
    let ones = [
        All::Atom(0),
        All::Atom3(0),
        All::Atom2(0),
        All::Inner(Inner(0)),
        All::Either(Either::Left(0)),
        All::Either(Either::Right(0)),
        All::Seq(vec![0]),
        All::Set(vec![0]),
        All::Cycle(vec![0]),
        All::Product(0),
        All::Product2 { label: 0 },
        All::Wrapped(Wrapped(0)),
    ];
    assert!(All::up_to_size(1).unwrap().eq([All::Empty, All::Pick(1)].into_iter().chain(ones)));
}

#[test]
fn boxes_stand_exactly_where_a_class_can_hold_its_owner() {
    species! {
        A = Leaf(Atom) + Pair(B * Outside) + Many(Seq<A, 2..>) + Via(Twice<A>) + ViaVec(Group<A>);
        B = Atom * (Empty + A);
        Outside = Atom * Set<A>;
        Twice<X> = X * X;
        Group<X> = Set<X, 2..>;
    }
    let leaf = A::Leaf;
    let values = [
        A::Pair(Box::new(B(0, Either::Left(()))), Outside(1, vec![])),
        A::Many(vec![leaf(0), leaf(1)]),
        A::Via(Box::new(Twice(leaf(0), leaf(1)))),
        A::ViaVec(Group(vec![leaf(0), leaf(1)])),
    ];
    assert_eq!(values.map(|value| A::of_size::<u32>(2).unwrap().rank(&value)), [0, 2, 4, 6].map(Ok));
    let B(_, Either::Right(inner)) = first(2) else { panic!("size 2 needs an `A`") };
    assert_eq!(*inner, leaf(1));
}

#[test]
fn a_tuple_past_twelve_keeps_its_tail_in_its_last_place() {
    species! {
        Long = Seq<Atom * Atom * Atom * Atom * Atom * Atom * Atom * Atom * Atom * Atom * Atom * Atom * Atom>;
    }
    assert_eq!(first::<Long>(13), Long(vec![(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, (11, 12))]));
}

#[test]
fn attributes_pass_through_and_derives_may_repeat() {
    species! {
        #[derive(Debug, std::clone::Clone, PartialEq, Eq, PartialOrd, Ord, Default)]
        #[cfg_attr(all(), derive(Hash))]
        Tree = #[default] Nil() + /** A node. */ Node(#[doc = "Its label."] Atom * Tree);
        #[derive(Copy)]
        Point = { #[doc(hidden)] x: Atom };
        #[cfg(any())]
        Absent = Seq<Atom * Absent>;
    }
    assert!(Tree::default() < first(1));
    let point: Point = first(1);
    assert_eq!([point, point], [Point { x: 0 }; 2]);
}

#[test]
fn a_recursive_type_prints_and_hashes_as_if_derived() {
    mod derived {
        #[derive(Debug, Hash)]
        pub enum Tree {
            Nil,
            Wrap(usize, Box<Tree>),
            Node { r#ref: Box<Tree>, label: usize },
        }
    }
    species! {
        Tree = Nil() + Wrap(Atom * Tree) + Node { r#ref: Tree * label: Atom };
    }
    fn seen(value: &(impl std::fmt::Debug + Hash), hasher: &RandomState) -> (String, String, u64) {
        (format!("{value:?}"), format!("{value:#?}"), hasher.hash_one(value))
    }
    let ours = Tree::Wrap(1, Box::new(Tree::Node { r#ref: Box::new(Tree::Nil), label: 0 }));
    let theirs = derived::Tree::Wrap(
        1,
        Box::new(derived::Tree::Node { r#ref: Box::new(derived::Tree::Nil), label: 0 }),
    );
    let hasher = RandomState::new();
    assert_eq!(seen(&ours, &hasher), seen(&theirs, &hasher));
    assert_ne!(ours, Tree::Wrap(1, Box::new(Tree::Nil)));
}

#[test]
fn a_deep_block_is_send_and_sync_exactly_where_its_fields_are() {
    /// `Probe::<T>::SEND` is the inherent constant if `T` has the trait, and else this one.
    trait Lacks {
        const SEND: bool = false;
        const SYNC: bool = false;
    }
    struct Probe<T>(T);
    impl<T> Lacks for Probe<T> {}
    impl<T: Send> Probe<T> {
        const SEND: bool = true;
    }
    impl<T: Sync> Probe<T> {
        const SYNC: bool = true;
    }
    macro_rules! traits {
        ($($name:ty),*) => { [$((Probe::<$name>::SEND, Probe::<$name>::SYNC)),*] };
    }
    type Counted = std::rc::Rc<u8>;
    type Changing = std::cell::Cell<u8>;
    type Plain = bool;
    species! {
        #[cfg(any())]
        use {Counted, Changing};
        #[cfg(all())]
        use Plain;
        Holder<A> = A * Counted;
        Outer<A> = Nil() + Cons(Holder<A> * Outer<A>);
        Cell<A> = A * Changing;
        Pair<A> = { first: A * second: (Plain + Empty * Atom * Atom) };
        Unit = Empty;
        Deep = Pair<Seq<Seq<Seq<Seq<Seq<Seq<Seq<Seq<Seq<Seq<Seq<Seq<Seq<Seq<Seq<Seq<Seq<Seq<Seq<Seq<Seq<Seq<Seq<Seq<Seq<Seq<Seq<Seq<Seq<Seq<Seq<Seq<Seq<Seq<Seq<Seq<Seq<Seq<Seq<Seq<Seq<Seq<Seq<Seq<Seq<
            Atom, 1>, 1>, 1>, 1>, 1>, 1>, 1>, 1>, 1>, 1>, 1>, 1>, 1>, 1>, 1>, 1>, 1>, 1>, 1>, 1>, 1>, 1>, 1>, 1>, 1>, 1>, 1>, 1>, 1>, 1>, 1>, 1>, 1>, 1>, 1>, 1>, 1>, 1>, 1>, 1>, 1>, 1>, 1>, 1>, 1>>;
    }
    assert_eq!(traits!(Holder<u8>, Outer<u8>, Pair<Counted>), [(false, false); 3]);
    assert_eq!(traits!(Cell<u8>, Pair<Changing>), [(true, false); 2]);
    assert_eq!(traits!(Pair<u8>, Unit, Deep), [(true, true); 3]);
}
