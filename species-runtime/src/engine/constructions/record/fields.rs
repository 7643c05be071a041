//! The visitors that take a [`Shape`](super::Shape)'s factors one at a time, as `A * (B * C)` nests them.

use crate::engine::constructions::product;
use crate::engine::labels::Labels;
use crate::engine::{AtomVisitor, Build, Construction, End, Fault, Maker, Part, Place, Ranker, Step};
use crate::engine::{Shape, Sorter, Visit, VisitMut};
use crate::grammar::{Node, Split};
use crate::notation::Mark;
use crate::tables::Counted;
use std::marker::PhantomData;
use std::ops::Range;

pub struct Builder<'a, 'm, L: Labels, P> {
    pub maker: &'a mut Maker<'m, L>,
    pub nodes: &'static [Node],
    /// The product of the factors still to come.
    pub rest: Part<L, P>,
}

impl<L: Labels, P: Place> Build for Builder<'_, '_, L, P> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn factor<C: Construction>(&mut self, product: usize) -> C::Value {
        let part;
        (part, self.rest) = P::divide(
            self.maker,
            &Split::of_product(self.nodes, product).at(self.maker.base),
            self.rest.take(),
        );
        C::build(self.maker, part)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn last<C: Construction>(&mut self) -> C::Value {
        C::build(self.maker, self.rest.take())
    }
}

pub struct Filler<'a, 'm, L: Labels, P> {
    pub maker: &'a mut Maker<'m, L>,
    pub nodes: &'static [Node],
    pub rest: Part<L, P>,
    /// Factors are left alone up to and including this product's left part.
    pub after: Option<usize>,
}

impl<L: Labels, P: Place> VisitMut for Filler<'_, '_, L, P> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn factor<C: Construction>(&mut self, product: usize, value: &mut C::Value) -> bool {
        if self.after.is_some() {
            self.after = self.after.filter(|&after| after != product);
        } else {
            let part;
            (part, self.rest) = P::divide(
                self.maker,
                &Split::of_product(self.nodes, product).at(self.maker.base),
                self.rest.take(),
            );
            C::fill(self.maker, part, value);
        }
        true
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn last<C: Construction>(&mut self, value: &mut C::Value) -> bool {
        C::fill(self.maker, self.rest.take(), value);
        true
    }

    #[inline]
    fn skipped_field<T>(&mut self, value: &mut T, default: impl FnOnce() -> T) {
        *value = default();
    }
}

pub struct Ranking<'a, 'r, L: Labels, N> {
    pub ranker: &'a mut Ranker<'r, L>,
    pub nodes: &'static [Node],
    /// The product of the factors seen so far.
    pub rest: Part<L, N>,
}

impl<L: Labels, N: Counted> Visit for Ranking<'_, '_, L, N> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn factor<C: Construction>(&mut self, product: usize, value: &C::Value) -> bool {
        let Some(part) = C::rank(self.ranker, value) else { return false };
        let (split, Ranker { tables, labels, .. }) =
            (Split::of_product(self.nodes, product).at(self.ranker.base), &mut *self.ranker);
        let whole = product::join(tables, labels, &split, part, self.rest.take())
            .or_else(|| self.ranker.fail(Fault::Min));
        whole.map(|whole| self.rest = whole).is_some()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn last<C: Construction>(&mut self, value: &C::Value) -> bool {
        C::rank(self.ranker, value).map(|part| self.rest = part).is_some()
    }

    fn skipped_variant(&mut self, name: &'static str) -> bool {
        self.ranker.fault = Some(Fault::SkippedVariant(name));
        false
    }
}

/// Ranks an alternative of one factor that holds no pointer. It compiles to nothing for the others.
pub struct LeafRanking<'a, 'r, L: Labels, N> {
    pub ranker: &'a mut Ranker<'r, L>,
    pub part: Option<Part<L, N>>,
}

impl<L: Labels, N: Counted> Visit for LeafRanking<'_, '_, L, N> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn factor<C: Construction>(&mut self, _: usize, _: &C::Value) -> bool {
        false
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn last<C: Construction>(&mut self, value: &C::Value) -> bool {
        if !C::POINTS {
            self.part = C::rank(self.ranker, value);
        }
        false
    }
}

/// Steps the rightmost factor or product that can move, and stops there.
pub struct Stepper<'a, 'm, L: Labels, E> {
    maker: &'a mut Maker<'m, L>,
    nodes: &'static [Node],
    /// The labels of the spent factors.
    pub rest: L::Set,
    /// The product whose left part moved, so that its right part must start again on `rest`.
    pub moved: Option<usize>,
    end: PhantomData<E>,
}

impl<'a, 'm, L: Labels, E> Stepper<'a, 'm, L, E> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(maker: &'a mut Maker<'m, L>, nodes: &'static [Node]) -> Self {
        Self { rest: maker.labels.none(), maker, nodes, moved: None, end: PhantomData }
    }
}

impl<L: Labels, E: End> VisitMut for Stepper<'_, '_, L, E> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn factor<C: Construction>(&mut self, product: usize, value: &mut C::Value) -> bool {
        let split = Split::of_product(self.nodes, product).at(self.maker.base);
        if let Step::Spent(set) = C::step::<L, E>(self.maker, value) {
            match product::advance::<L, E>(self.maker, &split, set, self.rest) {
                Ok((set, rest)) => {
                    C::fill(self.maker, Part::<L, E>::on(set), value);
                    self.rest = rest;
                }
                Err(all) => {
                    self.rest = all;
                    return true;
                }
            }
        } else if L::len(self.rest) == 0 && *u128::count(self.maker.tables, split.right, 0) == 1 {
            // What has one structure and no atom cannot have been scrambled.
            return false;
        }
        self.moved = Some(product);
        false
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn last<C: Construction>(&mut self, value: &mut C::Value) -> bool {
        let Step::Spent(set) = C::step::<L, E>(self.maker, value) else { return false };
        self.rest = set;
        true
    }

    /// It may be a cache, which a borrower has filled for the value as it was.
    #[inline]
    fn skipped_field<T>(&mut self, value: &mut T, default: impl FnOnce() -> T) {
        *value = default();
    }
}

/// Shows a visitor the atoms of some of the factors, counted in the order they come.
pub struct EachAtom<'a, V> {
    visitor: &'a mut V,
    factors: Range<usize>,
    index: usize,
}

impl<'a, V> EachAtom<'a, V> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(visitor: &'a mut V, factors: Range<usize>) -> Self {
        Self { visitor, factors, index: 0 }
    }
}

impl<V: AtomVisitor> VisitMut for EachAtom<'_, V> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn factor<C: Construction>(&mut self, _: usize, value: &mut C::Value) -> bool {
        self.last::<C>(value)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn last<C: Construction>(&mut self, value: &mut C::Value) -> bool {
        if self.factors.contains(&self.index) {
            C::atoms(self.visitor, value);
        }
        self.index += 1;
        true
    }
}

/// Adds up the sizes of some of the factors, until they reach `most`.
pub struct Sizer {
    size: usize,
    most: usize,
    /// Counted from the right, as they come.
    factors: Range<usize>,
    index: usize,
    /// Which factors this pass takes.
    points: bool,
}

impl Sizer {
    /// Factors with pointers come last, so that a long chain is left as soon as enough of its atoms are seen.
    #[inline]
    pub fn sum<S: Shape>(value: &S::Value, factors: Range<usize>, most: usize) -> usize {
        let mut sizer = Self { size: 0, most, factors, index: 0, points: false };
        if S::inspect(value, &mut sizer) {
            (sizer.index, sizer.points) = (0, true);
            S::inspect(value, &mut sizer);
        }
        sizer.size
    }
}

impl Visit for Sizer {
    #[inline]
    fn factor<C: Construction>(&mut self, _: usize, value: &C::Value) -> bool {
        self.last::<C>(value)
    }

    #[inline]
    fn last<C: Construction>(&mut self, value: &C::Value) -> bool {
        if C::POINTS == self.points && self.factors.contains(&self.index) {
            self.size = C::size_up_to(value, self.most - self.size).saturating_add(self.size);
        }
        self.index += 1;
        self.size < self.most
    }
}

pub struct Sorting<'a, 's> {
    pub sorter: &'a mut Sorter<'s>,
    pub nodes: &'static [Node],
    /// Of the factors seen so far.
    pub size: usize,
}

impl Visit for Sorting<'_, '_> {
    fn factor<C: Construction>(&mut self, product: usize, value: &C::Value) -> bool {
        let size = C::sort_key(self.sorter, value);
        self.sorter.block(size, self.size, Split::of_product(self.nodes, product).order.boustrophedon);
        self.size = size.saturating_add(self.size);
        true
    }

    fn last<C: Construction>(&mut self, value: &C::Value) -> bool {
        self.size = C::sort_key(self.sorter, value);
        true
    }
}

pub struct Tracer<'a>(pub &'a mut dyn FnMut(Mark));

impl Visit for Tracer<'_> {
    fn factor<C: Construction>(&mut self, _: usize, value: &C::Value) -> bool {
        self.last::<C>(value)
    }

    fn last<C: Construction>(&mut self, value: &C::Value) -> bool {
        C::trace(value, self.0);
        true
    }

    fn skipped_variant(&mut self, name: &'static str) -> bool {
        self.0(Mark::Opaque(&format_args!("{name}")));
        false
    }
}
