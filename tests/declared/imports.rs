//! `use` in a block.

use crate::laws::{check_like, check_random_ranks};
use species::prelude::*;
use species::{Error, all};
use std::collections::HashSet;

mod parts {
    #[derive(Clone, Copy, Debug, species::Enumerable)]
    pub enum Op {
        Add,
        Mul,
    }

    species::species! {
        #[order(boustrophedon)]
        pub T = Leaf(Atom) + Node(T * T);
        pub Maybe = Set<Atom, ..2>;
        pub Colour = Red() + Green();
    }
}

#[test]
fn forests_of_a_class_from_another_crate() {
    species! {
        use species::classes::CayleyTree;
        Forest = Set<CayleyTree>;
        Trees = Seq<Atom>;
    }
    assert_eq!((Forest::of_size::<u64>(5).unwrap().count(), Trees::COUNTS[3]), (1296, 6));
    check_random_ranks(&Forest::of_size(70).unwrap(), "forests");
}

#[test]
fn an_import_is_as_if_its_rule_stood_in_the_block() {
    species! {
        use parts::{Maybe, Op, T as Tree};
        C = Pair(Min<Tree> * Op * Maybe) + Few(Seq<Maybe, 1..=2> * Atom) + Ring(Cycle<Tree, 2>);
    }
    check_like(
        &all::<C>(),
        "C = Pair(Min<T> * Op * Maybe) + Few(Seq<Maybe, 1..=2> * Atom) + Ring(Cycle<T, 2>);
         #[order(boustrophedon)] T = Leaf(Atom) + Node(T * T); Maybe = Set<Atom, ..2>; Op = Add() + Mul();",
    );
}

#[test]
fn unlabelled_collections_of_types_without_equality() {
    type Ops = Vec<parts::Op>;
    species! {
        #![unlabelled]
        use parts::Colour;
        use Ops;
        C = PowerSet<Tagged<Colour>, ..3> + Cycle<Atom * Ops, 2> + Atom * bool;
        Tagged<A> = Atom * A * Ops;
    }
    check_like(
        &all::<C>(),
        "#![unlabelled] C = PowerSet<Tagged<Colour>, ..3> + Cycle<Atom * Seq<Atom * Op>, 2> + Atom * Bool;
         Tagged<A> = Atom * A * Seq<Atom * Op>; Colour = Red() + Green(); Op = Add() + Mul(); Bool = false() + true();",
    );
    let family = C::of_size::<usize>(3).unwrap();
    assert_eq!(family.iter().chain(&family).collect::<HashSet<C>>().len(), family.count());
}

#[test]
fn an_imports_own_equality_is_kept() {
    #[derive(Clone, Debug, PartialEq, Eq, Hash, Enumerable)]
    struct Spanned(bool, #[species(skip)] u32);
    species! {
        use Spanned;
        Token = Atom * Spanned;
    }
    assert_ne!(Token(0, Spanned(true, 1)), Token(0, Spanned(true, 2)));
}

#[test]
fn recursion_may_pass_through_blocks_and_derived_types() {
    #[derive(Clone, Debug, PartialEq, Enumerable)]
    struct D(Option<Box<C>>);
    species! {
        #![unlabelled]
        use D;
        C = Atom * Set<Atom * D>;
    }
    check_like(
        &all::<C>(),
        "#![unlabelled] C = Atom * Set<Atom * D>; D = Option<Atom * C>; Option<X> = None() + Some(X);",
    );
}

#[test]
fn bool_needs_no_use_and_yields_to_a_rule() {
    species! {
        Bits = Seq<Atom * bool>;
    }
    assert_eq!((Bits::COUNTS[2], Bits::of_size::<u32>(1).unwrap().unrank(1)), (8, Ok(Bits(vec![(0, true)]))));
    species! {
        #[allow(non_camel_case_types)]
        bool = Atom * Atom;
        Enumerable = Set<bool>;
    }
    assert_eq!(Enumerable::COUNTS[4], 12);
}

#[test]
fn what_only_linking_can_find_names_the_types() {
    #[derive(Clone, Debug, Enumerable)]
    struct Holder<T>(T);
    species! {
        use parts::Maybe;
        Sets = Set<Maybe>;
        Loop = Atom + Maybe * Loop;
    }
    fn reason<T: Enumerable>() -> String {
        let Err(Error::InvalidClass { reason, .. }) = all::<T>().of_size::<u64>(3) else {
            panic!("it is accepted")
        };
        reason
    }
    assert_eq!(
        reason::<Sets>(),
        "in `Sets`, the component `Maybe` can have size 0, which a set or a cycle does not allow"
    );
    assert!(reason::<Loop>().starts_with("`Loop` has infinitely many structures of one size"));
    let mixed = reason::<Holder<parts::T>>();
    assert!(
        mixed.starts_with("`T` has labels, and cannot be a part of the unlabelled")
            && mixed.contains("Holder"),
        "{mixed}"
    );
    assert!(reason::<Box<parts::T>>().contains("has labels"));
    assert_eq!(all::<Holder<parts::Colour>>().of_size::<u32>(0).unwrap().count(), 2);
}
