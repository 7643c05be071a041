//! The standard enums, and `Either`.

use super::attributes::{container, passes_both};
use super::derived::{Derived, bounded, union};
use crate::Either;
use crate::class::{ClassOf, Enumerable};
use crate::engine::import::{Importable, import_node};
use crate::engine::{Build, Record, RecordType, TypeFacts, Unit, Visit, VisitMut, nests, no_alternative};
use crate::grammar::Node;
use crate::grammar::depth::record_bytes;
use crate::notation::Alternative;
use std::marker::PhantomData;
use std::net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr, SocketAddrV4, SocketAddrV6};
use std::ops::Bound;

/// An enum whose variants have at most one field. Each comes with its index, a name for its field if it has one, and its class.
macro_rules! choice {
    ($name:ident<$($class:ident),*> = $value:ty; $enum:ident: $($index:literal $variant:ident$(($field:ident))?: $part:ty),*) => {
        pub struct $name<$($class),*>(PhantomData<($($class,)*)>);

        // SAFETY: each variant passes its one field.
        unsafe impl<$($class: Importable),*> RecordType for $name<$($class),*> {
            type Value = $value;
            const NODES: &'static [Node] = &bounded([$(import_node::<$part>(),)* union(&[$($index),*])]);
            const TYPE: TypeFacts =
                TypeFacts::standard(record_bytes([$($index),*].len(), 1), false $(|| $class::HAS_LABELS)*);
            const ALTERNATIVES: &'static [Alternative] =
                &Record::<Self>::alternatives([$(($index, stringify!($variant), 1)),*], &[""; [$($index),*].len()]);
            const NESTS: bool = false $(|| nests::<$class>())*;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn alternative(value: &$value) -> usize {
                match value {
                    $($enum::$variant { .. } => $index,)*
                }
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn construct(alternative: usize, builder: &mut impl Build) -> $value {
                match alternative {
                    $($index => {
                        $(let $field =)? builder.last::<$part>($index);
                        $enum::$variant$(($field))?
                    })*
                    _ => no_alternative(),
                }
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn change<V: VisitMut>(value: &mut $value, visitor: &mut V) -> bool {
                match value {
                    $($enum::$variant$(($field))? => visitor.last::<$part>($index, field_or!(&mut () $(, $field)?)),)*
                }
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn inspect(value: &$value, visitor: &mut impl Visit) -> bool {
                match value {
                    $($enum::$variant$(($field))? => visitor.last::<$part>($index, field_or!(&() $(, $field)?)),)*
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

choice!(OptionShape<B> = Option<B::Value>; Option: 0 None: Unit<0>, 1 Some(field): B);
choice!(ResultShape<A, B> = Result<A::Value, B::Value>; Result: 0 Ok(field): A, 1 Err(field): B);
choice!(EitherShape<A, B> = Either<A::Value, B::Value>; Either: 0 Left(field): A, 1 Right(field): B);
choice!(BoundShape<A> = Bound<A::Value>; Bound: 0 Included(field): A, 1 Excluded(field): A, 2 Unbounded: Unit<0>);
choice!(IpShape<> = IpAddr; IpAddr: 0 V4(field): ClassOf<Ipv4Addr>, 1 V6(field): ClassOf<Ipv6Addr>);
choice!(SocketShape<> = SocketAddr; SocketAddr: 0 V4(field): ClassOf<SocketAddrV4>, 1 V6(field): ClassOf<SocketAddrV6>);

type Bounded<K> = Derived<BoundShape<K>>;
type Optional<K> = Derived<OptionShape<K>>;

container!([] Option<T>, Optional<_>);
passes_both!([] Optional<_>);
container!([] Bound<T>, Bounded<_>);
passes_both!([] Bounded<_>);

#[diagnostic::do_not_recommend]
impl Enumerable for IpAddr {
    type __SpeciesClass = Derived<IpShape>;
}

#[diagnostic::do_not_recommend]
impl Enumerable for SocketAddr {
    type __SpeciesClass = Derived<SocketShape>;
}

#[diagnostic::do_not_recommend]
impl<T: Enumerable, E: Enumerable> Enumerable for Result<T, E> {
    type __SpeciesClass = Derived<ResultShape<ClassOf<T>, ClassOf<E>>>;
}

#[diagnostic::do_not_recommend]
impl<L: Enumerable, R: Enumerable> Enumerable for Either<L, R> {
    type __SpeciesClass = Derived<EitherShape<ClassOf<L>, ClassOf<R>>>;
}
