//! `Option`, `Result` and `Either`.

use super::attributes::{container, passes_both};
use super::derived::{Derived, bounded, union};
use crate::Either::{self, Left, Right};
use crate::class::{ClassOf, Enumerable};
use crate::engine::import::{Importable, import_node};
use crate::engine::{Build, Record, RecordType, TypeFacts, Unit, Visit, VisitMut, nests};
use crate::grammar::Node;
use crate::grammar::depth::record_bytes;
use crate::notation::Alternative;
use std::marker::PhantomData;

/// An enum of two variants, with the classes `A` and `B`. `$first` comes with a name for its field, if it has one.
macro_rules! choice {
    ($name:ident<$($class:ident),*> = $value:ty, $first:ident$(($field:ident))?: $a:ty, $second:ident) => {
        pub struct $name<$($class),*>(PhantomData<($($class,)*)>);

        // SAFETY: each variant passes its one field.
        unsafe impl<$($class: Importable),*> RecordType for $name<$($class),*> {
            type Value = $value;
            const NODES: &'static [Node] = &bounded([import_node::<$a>(), import_node::<B>(), union(&[0, 1])]);
            const TYPE: TypeFacts = TypeFacts::standard(record_bytes(2, 1), $($class::HAS_LABELS)||*);
            const ALTERNATIVES: &'static [Alternative] =
                &Record::<Self>::alternatives([(0, stringify!($first), 1), (1, stringify!($second), 1)], &["", ""]);
            const NESTS: bool = $(nests::<$class>())||*;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn alternative(value: &$value) -> usize {
                match value {
                    $second(_) => 1,
                    _ => 0,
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
choice!(ResultShape<A, B> = Result<A::Value, B::Value>, Ok(field): A, Err);
choice!(EitherShape<A, B> = Either<A::Value, B::Value>, Left(field): A, Right);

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
