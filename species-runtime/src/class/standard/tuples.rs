//! Tuples of up to 12.

use super::derived::{self, Derived, bounded};
use crate::class::{ClassOf, Enumerable};
use crate::engine::import::{Importable, import_node};
use crate::engine::{Build, Record, RecordType, TypeFacts, Visit, VisitMut, nests};
use crate::grammar::Node;
use crate::grammar::depth::record_bytes;
use crate::notation::Alternative;
use std::marker::PhantomData;

/// The tuple of these classes.
///
/// Its nodes are an import for each place, and then the products of the last two places, the last three, and so on.
pub struct Tuple<K>(PhantomData<K>);

/// The node of the places from `place` to `last`.
const fn from(place: usize, last: usize) -> usize {
    2 * last - place
}

/// The product that is so many nodes past the imports.
const fn product(index: usize, last: usize) -> Node {
    derived::product(last - 1 - index, last + index)
}

/// Evaluates the conditions from the last to the first, until one is false.
macro_rules! backwards {
    () => { true };
    ($first:expr, $($rest:expr,)*) => { backwards!($($rest,)*) && $first };
}

/// Each longer tuple has the places of the one before, and one more.
macro_rules! tuples {
    ([$($all:tt)*]) => {};
    ([$($class:ident $place:tt)*] $end:ident $last:tt $($more:tt)*) => {
        // SAFETY: each place is passed once.
        unsafe impl<$($class: Importable,)* $end: Importable> RecordType for Tuple<($($class,)* $end,)> {
            type Value = ($($class::Value,)* $end::Value,);
            const NODES: &'static [Node] =
                &bounded([$(import_node::<$class>(),)* import_node::<$end>(), $(product($place, $last)),*]);
            const TYPE: TypeFacts =
                TypeFacts::standard(record_bytes(1, $last + 1), $($class::HAS_LABELS ||)* $end::HAS_LABELS);
            const ALTERNATIVES: &'static [Alternative] =
                &Record::<Self>::alternatives([(from(0, $last), "", $last + 1)], &[""; $last + 1]);
            const NESTS: bool = $(nests::<$class>() ||)* nests::<$end>();

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn alternative(_: &Self::Value) -> usize {
                0
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn construct(_: usize, builder: &mut impl Build) -> Self::Value {
                (
                    $(builder.factor::<$class>(from($place, $last)),)*
                    builder.last::<$end>($last),
                )
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn change<V: VisitMut>(value: &mut Self::Value, visitor: &mut V) -> bool {
                if V::IS_FORWARD {
                    $(visitor.factor::<$class>(from($place, $last), &mut value.$place) &&)*
                        visitor.last::<$end>($last, &mut value.$last)
                } else {
                    visitor.last::<$end>($last, &mut value.$last)
                        && backwards!($(visitor.factor::<$class>(from($place, $last), &mut value.$place),)*)
                }
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn inspect(value: &Self::Value, visitor: &mut impl Visit) -> bool {
                visitor.last::<$end>($last, &value.$last)
                    && backwards!($(visitor.factor::<$class>(from($place, $last), &value.$place),)*)
            }
        }

        #[diagnostic::do_not_recommend]
        impl<$($class: Enumerable,)* $end: Enumerable> Enumerable for ($($class,)* $end,) {
            type __SpeciesClass = Derived<Tuple<($(ClassOf<$class>,)* ClassOf<$end>,)>>;
        }

        tuples!([$($class $place)* $end $last] $($more)*);
    };
}

tuples!([] A 0 B 1 C 2 D 3 E 4 F 5 G 6 H 7 I 8 J 9 K 10 L 11);
