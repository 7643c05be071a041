//! `Box` and `Arc`, each of which adds one to the size.

use super::attributes::{container, passes_both};
use super::unlabelled;
use crate::engine::import::Importable;
use crate::engine::{Boxed, Shared, Tallied};
use crate::grammar::Sizes;
use crate::grammar::depth::{ARC_BYTES, BOX_BYTES};
use crate::grammar::link::{Linker, Port};
use std::any::TypeId;
use std::marker::PhantomData;
use std::sync::Arc;

macro_rules! on_the_heap {
    ($(#[$doc:meta] $name:ident<K> = $value:ty, $engine:ty, $frame:expr;)*) => {$(
        #[$doc]
        pub struct $name<K>(PhantomData<K>);

        impl<K: Importable> Importable for $name<K> {
            type Value = $value;
            type Engine = Tallied<$engine>;
            unlabelled!();
            const SIZES: Sizes = Sizes { min: 1, max: Sizes::HUGE };
            const HAS_LABELS: bool = K::HAS_LABELS;
            const HAS_UNITS: bool = true;
            const NEEDS_NUMBERS: bool = K::NEEDS_NUMBERS;

            #[inline]
            fn home() -> Option<TypeId> {
                K::home()
            }

            fn link(linker: &mut Linker<'_>) -> Port {
                linker.holds(size_of::<K::Value>());
                K::link(linker).wrapped(1, $frame)
            }
        }
    )*};
}

on_the_heap! {
    /// The class `K` in a `Box`.
    InBox<K> = Box<K::Value>, Boxed<K::Engine>, BOX_BYTES;
    /// The class `K` in an `Arc`.
    InArc<K> = Arc<K::Value>, Shared<K::Engine>, ARC_BYTES;
    /// The class `K` as an element of a collection.
    Element<K> = K::Value, K::Engine, 0;
}

container!([] Box<T>, InBox<_>);
container!([] Arc<T>, InArc<_>);
passes_both!([] InBox<_>);
passes_both!([] InArc<_>);
