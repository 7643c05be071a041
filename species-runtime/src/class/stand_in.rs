//! What a type implements when its declaration has mistakes. It always comes with a compile error, so none of
//! it can run; it keeps the type's uses from raising errors of their own.

use super::standard::unlabelled;
use crate::engine::import::{Importable, Precounted};
use crate::engine::labels::Labels;
use crate::engine::{Construction, End, Maker, Part, Place, Ranker, Step};
use crate::grammar::link::{Linker, Port};
use crate::grammar::{Kind, Sizes};
use crate::notation::Mark;
use crate::tables::Counted;
use std::any::TypeId;
use std::marker::PhantomData;

/// A class of `T` with no structure.
pub struct StandIn<T>(PhantomData<T>);

impl<T: Clone + 'static> Importable for StandIn<T> {
    type Value = T;
    type Engine = Self;
    unlabelled!();
    const SIZES: Sizes = Sizes { min: 0, max: 0 };
    const PRECOUNTED: Precounted = Precounted { counts: &[0; 129], served: 129, ..Precounted::NOT };

    fn home() -> Option<TypeId> {
        None
    }

    fn link(linker: &mut Linker<'_>) -> Port {
        linker.leaf(Kind::NOTHING)
    }
}

impl<T: Clone + 'static> Construction for StandIn<T> {
    type Value = T;

    fn build<L: Labels, P: Place>(_: &mut Maker<'_, L>, _: Part<L, P>) -> T {
        unreachable!("only a structure that exists is built")
    }

    fn rank<L: Labels, N: Counted>(_: &mut Ranker<'_, L>, _: &T) -> Option<Part<L, N>> {
        None
    }

    fn step<L: Labels, E: End>(maker: &mut Maker<'_, L>, _: &mut T) -> Step<L> {
        Step::Spent(maker.labels.none())
    }

    fn size_up_to(_: &T, _: usize) -> usize {
        0
    }

    fn same(_: &T, _: &T) -> bool {
        true
    }

    fn trace(_: &T, out: &mut dyn FnMut(Mark)) {
        out(Mark::Unit(0));
    }
}
