//! Generated code compiles without warnings wherever a block stands.

#![forbid(unsafe_code, missing_docs, unreachable_pub, unused_qualifications, unused_results, non_snake_case)]
#![deny(
    warnings,
    future_incompatible,
    rust_2018_idioms,
    missing_debug_implementations,
    trivial_casts,
    unnameable_types
)]
#![deny(clippy::pedantic, clippy::nursery, clippy::missing_docs_in_private_items, clippy::absolute_paths)]

use species::{Enumerable, Family};

/// The number of structures of a size, counted by walking through them.
fn walked<S: Enumerable>(size: usize) -> usize {
    let family = species::all::<S>().of_size::<usize>(size).unwrap();
    family.iter().enumerate().filter(|(rank, item)| family.rank(item) == Ok(*rank)).count()
}

/// Declares a block of each kind that uses every construction.
macro_rules! every_construction {
    () => {
        ::species::species! {
            /// Labelled.
            pub Mixed = Nil() + Atom * Min<Atom> * Mixed + Named { first: (Atom + Atom * Atom) * rest: List<Atom> }
                + Rings(Set<Cycle<Atom * Pick<'a'..='b'>>, 1..>);
            /// With a parameter.
            pub List<A> = Nil() + Cons(A * List<A>);
        }
        ::species::species! {
            #![unlabelled]
            /// Unlabelled.
            pub Bags = Atom * Set<Bags, ..=2> * PowerSet<Atom * Pick<0..2u8>> * Seq<Atom, ..2>;
        }
        /// Derived, with every attribute.
        #[derive(::core::clone::Clone, ::core::fmt::Debug, ::species::Enumerable)]
        pub enum Derived<T, const N: ::core::primitive::usize> {
            /// Plain.
            Value,
            /// Skipped.
            #[species(skip)]
            Foreign(::core::primitive::f32),
            /// Recursive.
            Engine {
                /// Bounded.
                #[species(range = 0..2, len = 1..=N)]
                bytes: ::std::vec::Vec<::core::primitive::u8>,
                /// Listed.
                #[species(values = [0.5, 1.5])]
                weight: ::core::primitive::f32,
                /// Skipped.
                #[species(skip)]
                cache: ::core::primitive::u8,
                /// Generic.
                rest: (T, ::std::boxed::Box<Self>),
            },
        }
        /// Derived, with the words that reach into a field.
        #[derive(::core::clone::Clone, ::core::fmt::Debug, ::species::Enumerable)]
        pub struct Reaching(
            #[species(key(range = 0..2), each(via = ::std::string::String, len = 0))]
            ::std::collections::BTreeMap<::core::primitive::u8, ::std::string::String>,
            #[species(skip = 7)] pub ::core::primitive::u8,
        );
        /// Derived, with a private field.
        #[derive(::core::clone::Clone, ::core::fmt::Debug, ::species::Enumerable)]
        pub struct Flag(Derived<(), 2>);
        ::species::species! {
            #![unlabelled]
            use self::Flag as Used;
            let colours;
            let two = 1 + 1;
            /// With an import and a constant.
            pub Linked = Cycle<Atom * bool, ..=two> + Used;
            /// With a number.
            pub Numbered = Seq<Atom * Pick<0..colours>>;
        }
    };
}

/// Every name that generated code might lean on means something else.
#[allow(dead_code, non_camel_case_types, non_upper_case_globals, unused_macros)]
#[allow(clippy::missing_docs_in_private_items)]
pub mod shadowed {
    mod core {}
    mod std {}
    mod species {}
    macro_rules! shadow {
        ($($name:ident)*) => { $(struct $name;)* };
    }
    shadow!(Result Option Some None Ok Err Vec Box Either Label Clone Debug Hash Hasher PartialEq Eq Send Sync Sized);
    shadow!(usize u8 u128 bool char str Node Kind Species Shape Formatter H value other state visitor);
    macro_rules! vec {
        () => {};
    }
    macro_rules! unreachable {
        () => {};
    }
    every_construction!();
}

/// Nothing at all is in scope.
#[no_implicit_prelude]
pub mod bare {
    every_construction!();
}

/// A block so deep that `Send` and `Sync` are stated outright.
pub mod deep {
    species::species! {
        /// Thirty vectors.
        pub Deep = Seq<Seq<Seq<Seq<Seq<Seq<Seq<Seq<Seq<Seq<Seq<Seq<Seq<Seq<Seq<Seq<Seq<Seq<Seq<Seq<Seq<Seq<Seq<Seq<Seq<Seq<Seq<Seq<Seq<Seq<
            Atom, 1>, 1>, 1>, 1>, 1>, 1>, 1>, 1>, 1>, 1>, 1>, 1>, 1>, 1>, 1>, 1>, 1>, 1>, 1>, 1>, 1>, 1>, 1>, 1>, 1>, 1>, 1>, 1>, 1>, 1>;
    }
}

#[test]
fn in_modules() {
    // Size 2 has 1 product, 2 + 2 named ones, and 4 + 4 sets of rings. Bags of size 2 hold one thing of 1 + 2 + 1.
    assert_eq!([walked::<shadowed::Reaching>(1), walked::<bare::Reaching>(1)], [2, 2]);
    assert_eq!([walked::<shadowed::Mixed>(2), walked::<bare::Mixed>(2)], [13; 2]);
    assert_eq!([walked::<shadowed::Bags>(2), walked::<bare::Bags>(2)], [4; 2]);
    // One byte of 2, with 2 weights and a box. There are 3 necklaces.
    assert_eq!([walked::<shadowed::Flag>(2), walked::<bare::Flag>(2)], [4; 2]);
    assert_eq!([walked::<shadowed::Linked>(2), walked::<bare::Linked>(2)], [7; 2]);
    assert_eq!(bare::Numbered::with(3).of_size::<u32>(2).unwrap().count(), 9);
    assert_eq!(walked::<deep::Deep>(1), 1);
}

#[test]
fn in_a_function_with_classes_named_like_standard_types() {
    species::species! {
        Option = None() + Some(Box);
        Box = Atom * Vec;
        Vec = Set<Result>;
        Result = Ok(Atom) + Err(Atom * Option);
        Glue = Value(Option) + Small() + Large() + Item();
    }
    assert_eq!([walked::<Option>(2), walked::<Glue>(2)], [4; 2]);
}

#[test]
fn in_a_macro_that_passes_fragments() {
    use species as renamed;
    macro_rules! declare {
        ($krate:path, $(#[$attribute:meta])* $visibility:vis $name:ident, $item:ty, $either:expr, $least:literal, $bound:expr) => {
            renamed::species! {
                #![crate = $krate]
                $(#[$attribute])*
                $visibility $name = Seq<$item, $least..> * $either * Set<Atom, $bound>;
            }
        };
    }
    declare!(renamed, #[derive(Clone, PartialOrd)] #[order(labels_first)] Made, Set<Atom, 1>, Atom + Empty, 1, 0..=0);
    assert_eq!(walked::<Made>(2), 4);
    macro_rules! derive {
        ($krate:path, $field:ty, $range:expr, $(#[$attribute:meta])*, $used:path, $value:expr) => {
            #[derive(Clone, Debug, renamed::Enumerable)]
            #[species(crate = $krate)]
            struct Bits(#[species(range = $range)] $field, $(#[$attribute])* Vec<bool>);
            renamed::species! {
                #![unlabelled]
                use $used;
                let n = 6 / $value;
                Row = Seq<Bits, n>;
            }
        };
    }
    derive!(renamed, Option<u8>, 1..=2, #[species(len = 1)], Bits, 4 - 1);
    assert_eq!([walked::<Bits>(1), walked::<Row>(2)], [6, 36]);
    assert_eq!(
        species::all::<Made>().of_size::<u32>(2).unwrap().unrank(0),
        Ok(Made(vec![vec![0]], species::Either::Left(1), vec![]))
    );
}

#[test]
fn an_expression_from_a_macro_stays_whole() {
    /// With `+` between them, names read as a type too.
    const ONE: usize = 1;
    /// For a call.
    const fn two() -> usize {
        2
    }
    macro_rules! twice {
        ($($k:tt)*) => { $($k)* * 2 };
    }
    macro_rules! check {
        ($($k:expr),*) => {$({
            #[derive(Clone, Debug, Enumerable)]
            struct Array([bool; $k * 2]);
            #[derive(Clone, Debug, Enumerable)]
            struct Inner([bool; twice!($k)]);
            #[derive(Clone, Debug, Enumerable)]
            struct Range(#[species(range = $k * 2..$k * 10)] usize);
            #[derive(Clone, Debug, Enumerable)]
            struct Length(#[species(len = $k * 2)] Vec<bool>);
            #[derive(Clone, Debug, Enumerable)]
            struct Values(#[species(values = [$k * 2])] usize);
            species::species! {
                let n = $k * 8;
                Number = Pick<0..n>;
            }
            assert_eq!([walked::<Array>(0), walked::<Inner>(0)], [16; 2]);
            assert_eq!([walked::<Range>(0), walked::<Length>(4), walked::<Number>(0)], [16; 3]);
            assert_eq!(species::all::<Values>().of_size::<u32>(0).unwrap().unrank(0).unwrap().0, 4);
        })*};
    }
    check!(1 + 1, ONE + ONE, 4 >> 1, two(), 2);
}

#[test]
fn other_fragments_stay_as_they_are() {
    #[derive(Clone, Debug, Enumerable)]
    struct Below<const N: i8>(#[species(range = N..0)] i8);
    macro_rules! declare {
        ($visibility:vis, $life:lifetime, $text:ty, $field:ty, $($start:expr),*; $(#[$attribute:meta])*) => {
            /// With each kind of fragment.
            #[derive(Clone, Debug, Enumerable)]
            struct Made {
                $(#[$attribute])* $visibility first: &$life str,
                $(#[$attribute])* second: $text,
                #[species(skip)]
                third: Option<$text>,
                fourth: Option<$field>,
                last: ($(Below<$start>,)*),
            }
        };
    }
    declare!(pub(crate), 'static, &'static str, Result<bool, ()>, -2, { 1 - 4 }; #[species(values = ["a", "b"])]);
    assert_eq!(walked::<Made>(0), 2 * 2 * 4 * 2 * 3);
}
