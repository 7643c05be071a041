//! `Option`, `Result` and `Either`.

use super::attributes::{container, passes_both};
use super::derived::{Derived, bounded, union};
use crate::Either::{self, Left, Right};
use crate::class::{ClassOf, Enumerable};
use crate::engine::import::{Importable, import_node};
use crate::engine::{Build, Shape, Unit, Visit, VisitMut, alternatives, nests, same};
use crate::grammar::Node;
use crate::grammar::depth::record_bytes;
use crate::grammar::link::{Block, Linker, Port};
use crate::notation::Alternative;
use std::marker::PhantomData;

/// An enum of two variants, with the classes `A` and `B`. `$first` comes with two names for its field, if it has one.
macro_rules! choice {
    ($name:ident<$($class:ident),*> = $value:ty, $first:ident$(($field:ident, $other:ident))?: $a:ty, $second:ident) => {
        pub struct $name<$($class),*>(PhantomData<($($class,)*)>);

        impl<$($class: Importable),*> Block for $name<$($class),*> {
            const NODES: &'static [Node] =
                &bounded([import_node::<$a>(), import_node::<B>(), union(&[0, 1])]);
            const FRAMES: &'static [usize] = &[0, 0, record_bytes(2, 1)];
            const HAS_LABELLED_PART: bool = $($class::HAS_LABELS)||*;

            fn import(node: usize, linker: &mut Linker<'_>) -> Port {
                if node == 0 { <$a>::link(linker) } else { B::link(linker) }
            }
        }

        // SAFETY: each variant passes its one field.
        unsafe impl<$($class: Importable),*> Shape for $name<$($class),*> {
            type Value = $value;
            const NODES: &'static [Node] = <Self as Block>::NODES;
            const ALTERNATIVES: &'static [Alternative] =
                &alternatives(<Self as Block>::NODES, [(0, stringify!($first), &[""]), (1, stringify!($second), &[""])]);
            const NESTS: bool = $(nests::<$class>())||*;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn alternative(value: &$value) -> usize {
                match value {
                    $second(_) => 1,
                    _ => 0,
                }
            }

            #[inline]
            fn same(a: &$value, b: &$value) -> bool {
                match (a, b) {
                    ($second(a), $second(b)) => same::<B>(a, b),
                    ($first$(($field))?, $first$(($other))?) => true $(&& same::<A>($field, $other))?,
                    _ => false,
                }
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn construct(alternative: usize, builder: &mut impl Build) -> $value {
                if alternative == 0 {
                    $(let $field =)? builder.last::<$a>(0);
                    $first$(($field))?
                } else {
                    $second(builder.last::<B>(1))
                }
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn change<V: VisitMut>(value: &mut $value, visitor: &mut V) -> bool {
                match value {
                    $first$(($field))? => visitor.last::<$a>(0, field_or!(&mut () $(, $field)?)),
                    $second(field) => visitor.last::<B>(1, field),
                }
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn inspect(value: &$value, visitor: &mut impl Visit) -> bool {
                match value {
                    $first$(($field))? => visitor.last::<$a>(0, field_or!(&() $(, $field)?)),
                    $second(field) => visitor.last::<B>(1, field),
                }
            }
        }
    };
}

macro_rules! field_or {
    ($nothing:expr) => {
        $nothing
    };
    ($nothing:expr, $field:ident) => {
        $field
    };
}

choice!(OptionShape<B> = Option<B::Value>, None: Unit<0>, Some);
choice!(ResultShape<A, B> = Result<A::Value, B::Value>, Ok(field, other): A, Err);
choice!(EitherShape<A, B> = Either<A::Value, B::Value>, Left(field, other): A, Right);

type Optional<K> = Derived<OptionShape<K>>;

container!([] Option<T>, Optional<_>);
passes_both!([] Optional<_>);

#[diagnostic::do_not_recommend]
impl<T: Enumerable, E: Enumerable> Enumerable for Result<T, E> {
    type __SpeciesClass = Derived<ResultShape<ClassOf<T>, ClassOf<E>>>;
}

#[diagnostic::do_not_recommend]
impl<L: Enumerable, R: Enumerable> Enumerable for Either<L, R> {
    type __SpeciesClass = Derived<EitherShape<ClassOf<L>, ClassOf<R>>>;
}
