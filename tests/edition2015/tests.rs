//! Both macros in an edition 2015 crate, and on names from two crates that print alike.

#![deny(warnings)]

#[macro_use]
extern crate species_edition2015 as other;
extern crate species;

use species::prelude::*;

/// The number of values of a size, each of which must have the rank of its place.
fn walked<T: Enumerable>(size: usize) -> usize {
    let family = species::all::<T>().of_size::<usize>(size).unwrap();
    assert!(family.iter().map(|value| family.rank(&value).unwrap()).eq(0..family.count()));
    family.count()
}

#[derive(Clone, Debug, PartialEq, Enumerable)]
enum Flag {
    Low,
    Middle,
    High,
}

const WIDTH: usize = 2;

#[test]
fn types_that_print_alike_stay_apart() {
    macro_rules! declare {
        ([$($flag:tt)*] [$($width:tt)*]) => {
            #[derive(Clone, Debug, Enumerable)]
            struct Flags($($flag)*, $crate::Flag);
            #[derive(Clone, Debug, Enumerable)]
            enum Nested {
                Theirs(Option<($($flag)*,)>, [bool; $($width)*]),
                Ours(Option<($crate::Flag,)>, [bool; $crate::WIDTH]),
            }
            species! {
                use $($flag)* as Theirs;
                use $crate::Flag as Ours;
                Declared = Wrapped<Theirs> * Wrapped<Ours>;
                Wrapped<A> = A;
            }
        };
    }
    with_names!(declare);
    assert_eq!([walked::<Flags>(0), walked::<Declared>(0)], [2 * 3; 2]);
    assert_eq!(walked::<Nested>(0), 3 * 2 + 4 * 4);
}

#[test]
fn a_derived_type_with_every_attribute() {
    #[derive(Clone, Debug, Enumerable)]
    #[species(crate = species)]
    enum Tree<T> {
        Leaf(T, ::Flag, #[species(values = [0.5, 1.5])] f32, #[species(skip)] ()),
        Node(#[species(range = 0..2, len = 1)] Vec<u8>, Box<Self>),
    }
    assert_eq!([walked::<Tree<bool>>(0), walked::<Tree<bool>>(2)], [12, 24]);
}

#[test]
fn later_keywords_are_names() {
    #[derive(Clone, Debug, Enumerable)]
    struct Options {
        async: bool,
        await: bool,
        dyn: bool,
        try: bool,
    }
    assert_eq!(walked::<Options>(0), 16);
}

#[test]
fn a_block_with_imports_and_numbers() {
    species! {
        use other::Flag;
        let k;
        let two = WIDTH;
        Tree = Leaf(Atom * Flag) + Node(Set<Tree, two>);
        Row = Seq<Atom, k>;
    }
    assert_eq!(walked::<Tree>(2), 4);
    assert_eq!(Row::with(3).of_size::<u32>(3).unwrap().count(), 6);
}
