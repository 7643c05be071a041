//! The constructions that hold no other: atoms, `Empty` and `If`.

use crate::Label;
use crate::engine::labels::Labels;
use crate::engine::{AtomVisitor, Construction, End, Fault, Maker, Part, Place, Ranker, Step};
use crate::grammar::link::Binding;
use crate::notation::Mark;
use crate::tables::Counted;
use std::marker::PhantomData;

/// A labelled atom.
pub struct Atom;

impl Construction for Atom {
    type Value = Label;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn build<L: Labels, P: Place>(maker: &mut Maker<'_, L>, part: Part<L, P>) -> Label {
        part.place.named_label().unwrap_or_else(|| maker.labels.iter(part.set).next().unwrap_or(0))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn rank<L: Labels, N: Counted>(ranker: &mut Ranker<'_, L>, &label: &Label) -> Option<Part<L, N>> {
        let mut set = ranker.labels.none();
        ranker.labels.admits(set, label).then(|| {
            ranker.labels.insert(&mut set, label);
            Part::on(set)
        })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn step<L: Labels, E: End>(maker: &mut Maker<'_, L>, label: &mut Label) -> Step<L> {
        let mut set = maker.labels.none();
        maker.labels.insert(&mut set, *label);
        Step::Spent(set)
    }

    #[inline]
    fn size_up_to(_: &Label, _: usize) -> usize {
        1
    }

    #[inline]
    fn same(a: &Label, b: &Label) -> bool {
        a == b
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn atoms<V: AtomVisitor>(visitor: &mut V, label: &mut Label) {
        visitor.labelled(label);
    }

    fn trace(&label: &Label, out: &mut dyn FnMut(Mark)) {
        out(Mark::Label(label));
    }
}

/// The one structure of `SIZE` unlabelled atoms. `Unit<0>` is `Empty`, in a labelled block too.
pub struct Unit<const SIZE: usize, T = ()>(PhantomData<T>);

/// A new set of so many unlabelled atoms.
#[inline]
pub fn unlabelled<L: Labels>(labels: &mut L, count: usize) -> L::Set {
    let mut set = labels.none();
    L::pad(&mut set, count);
    set
}

impl<const SIZE: usize, T: Clone + Default + 'static> Construction for Unit<SIZE, T> {
    type Value = T;

    #[inline]
    fn build<L: Labels, P: Place>(_: &mut Maker<'_, L>, _: Part<L, P>) -> T {
        T::default()
    }

    #[inline]
    fn rank<L: Labels, N: Counted>(ranker: &mut Ranker<'_, L>, _: &T) -> Option<Part<L, N>> {
        ranker.labels.admits_unlabelled(SIZE).then(|| Part::on(unlabelled(&mut ranker.labels, SIZE)))
    }

    #[inline]
    fn step<L: Labels, E: End>(maker: &mut Maker<'_, L>, _: &mut T) -> Step<L> {
        Step::Spent(unlabelled(&mut maker.labels, SIZE))
    }

    #[inline]
    fn size_up_to(_: &T, _: usize) -> usize {
        SIZE
    }

    #[inline]
    fn same(_: &T, _: &T) -> bool {
        true
    }

    fn trace(_: &T, out: &mut dyn FnMut(Mark)) {
        out(Mark::Unit(SIZE));
    }
}

/// The `If` at `NODE`.
pub struct Condition<const NODE: usize>;

impl<const NODE: usize> Construction for Condition<NODE> {
    type Value = ();

    #[inline]
    fn build<L: Labels, P: Place>(_: &mut Maker<'_, L>, _: Part<L, P>) {}

    #[inline]
    fn rank<L: Labels, N: Counted>(ranker: &mut Ranker<'_, L>, (): &()) -> Option<Part<L, N>> {
        if !matches!(ranker.tables.links.bindings[ranker.base + NODE], Binding::Holds) {
            return ranker.fail(Fault::Condition);
        }
        Some(Part::on(ranker.labels.none()))
    }

    #[inline]
    fn step<L: Labels, E: End>(maker: &mut Maker<'_, L>, (): &mut ()) -> Step<L> {
        Step::Spent(maker.labels.none())
    }

    #[inline]
    fn size_up_to((): &(), _: usize) -> usize {
        0
    }

    #[inline]
    fn same((): &(), (): &()) -> bool {
        true
    }

    fn trace((): &(), out: &mut dyn FnMut(Mark)) {
        out(Mark::Unit(0));
    }
}
