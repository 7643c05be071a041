//! `Option`, `Result` and `Either`.

use super::attributes::{container, passes_both};
use super::derived::{Derived, bounded};
use crate::Either::{self, Left, Right};
use crate::class::{ClassOf, Enumerable};
use crate::engine::import::{Import, Importable, import_node};
use crate::engine::{Build, Shape, Unit, Visit, VisitMut, nests, points, same};
use crate::grammar::depth::record_bytes;
use crate::grammar::link::{Block, Linker, Port};
use crate::grammar::{Kind, Node, Sizes};
use crate::notation::Alternative;
use std::borrow::Cow;
use std::marker::PhantomData;

/// An enum of two variants, with the classes `A` and `B`. `$first` comes with two names for its field, if it has one.
macro_rules! choice {
    ($name:ident<$($class:ident),*> = $value:ty, $first:ident$(($field:ident, $other:ident))?: $a:ty, $second:ident) => {
        pub struct $name<$($class),*>(PhantomData<($($class,)*)>);

        impl<$($class: Importable),*> Block for $name<$($class),*> {
            const NODES: &'static [Node] =
                &bounded([import_node::<$a>(), import_node::<B>(), Node(Kind::Union(Cow::Borrowed(&[0, 1])), Sizes::ANY)]);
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
            const ALTERNATIVES: &'static [Alternative] = &[
                Alternative { node: 0, name: stringify!($first), factors: &[""] },
                Alternative { node: 1, name: stringify!($second), factors: &[""] },
            ];
            const POINTS: bool = $(points::<$class::Engine>())||*;
            const NESTS: bool = $(nests::<$class::Engine>())||*;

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
                    ($second(a), $second(b)) => same::<B::Engine>(a, b),
                    ($first$(($field))?, $first$(($other))?) => true $(&& same::<A::Engine>($field, $other))?,
                    _ => false,
                }
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn construct(alternative: usize, builder: &mut impl Build) -> $value {
                if alternative == 0 {
                    $(let $field =)? builder.last::<Import<Self, 0, $a>>();
                    $first$(($field))?
                } else {
                    $second(builder.last::<Import<Self, 1, B>>())
                }
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn forward(value: &mut $value, visitor: &mut impl VisitMut) -> bool {
                match value {
                    $first$(($field))? => visitor.last::<Import<Self, 0, $a>>(field_or!(&mut () $(, $field)?)),
                    $second(field) => visitor.last::<Import<Self, 1, B>>(field),
                }
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn backward(value: &mut $value, visitor: &mut impl VisitMut) -> bool {
                Self::forward(value, visitor)
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn inspect(value: &$value, visitor: &mut impl Visit) -> bool {
                match value {
                    $first$(($field))? => visitor.last::<Import<Self, 0, $a>>(field_or!(&() $(, $field)?)),
                    $second(field) => visitor.last::<Import<Self, 1, B>>(field),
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
