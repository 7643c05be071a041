//! The visitors that take a [`RecordType`](super::RecordType)'s factors one at a time, as `A * (B * C)` nests them.
//!
//! A large syntax tree has a thousand types of field, so what does not depend on that type stands in methods of its own.

use crate::engine::constructions::{Dependent, product};
use crate::engine::import::{Importable, Importer, inside};
use crate::engine::labels::Labels;
use crate::engine::{AtomVisitor, Build, Construction, End, Fault, Maker, Part, Place, Ranker, Step};
use crate::engine::{RecordType, Sorter, Visit, VisitMut};
use crate::grammar::Split;
use crate::grammar::link::NO_COPY;
use crate::notation::Mark;
use crate::tables::Counted;
use std::marker::PhantomData;
use std::ops::Range;

const HAS_TAIL: &str = "the pick of a member has a tail";

pub struct Builder<'a, 'm, L: Labels, P> {
    pub maker: &'a mut Maker<'m, L>,
    pub importer: Importer,
    /// The product of the factors still to come.
    rest: Part<L, P>,
    /// Whether its place still holds the digits of the flat factors before them.
    has_earlier_digits: bool,
}

impl<'a, 'm, L: Labels, P: Place> Builder<'a, 'm, L, P> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new<S: RecordType>(maker: &'a mut Maker<'m, L>, whole: Part<L, P>) -> Self {
        Self { maker, importer: Importer::of::<S>(), rest: whole, has_earlier_digits: false }
    }

    /// The part of a flat factor, after which come `below` ways to go on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn digit(&self, node: usize, below: Option<u128>) -> Option<Part<L, P>> {
        let place = self.rest.place.digit(below?, self.importer.nodes[node].flat_count?)?;
        Some(Part { set: self.rest.set, place })
    }

    /// The part of the last factor.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn last_part(&mut self, node: usize) -> Part<L, P> {
        match self.digit(node, self.has_earlier_digits.then_some(1)) {
            Some(part) => part,
            None => self.rest.take(),
        }
    }

    /// The node and the part of the next factor.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn divide(&mut self, product: usize) -> (usize, Part<L, P>) {
        let split = Split::of_product(self.importer.nodes, product);
        if let Some(part) = self.digit(split.left, self.importer.nodes[split.right].flat_count) {
            self.has_earlier_digits = true;
            return (split.left, part);
        }
        let part = self.rest.take();
        let (part, rest) = P::divide(self.maker, &split.at(self.maker.base), part);
        self.rest = rest;
        (split.left, part)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn dependent_at(&self, product: usize) -> Dependent<'m> {
        Dependent::at(self.maker.tables, self.importer.nodes, self.maker.base, product)
    }
}

impl<L: Labels, P: Place> Build for Builder<'_, '_, L, P> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn factor<K: Importable>(&mut self, product: usize) -> K::Value {
        let (node, part) = self.divide(product);
        inside!(self.maker, self.importer, node, K::Engine::build(self.maker, part))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn last<K: Importable>(&mut self, node: usize) -> K::Value {
        let part = self.last_part(node);
        inside!(self.maker, self.importer, node, K::Engine::build(self.maker, part))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn dependent(&mut self, product: usize) -> (usize, usize) {
        let size = self.rest.size();
        let (value, base) = self.dependent_at(product).choose(&mut self.rest.place, size);
        (value, std::mem::replace(&mut self.maker.base, base))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn leave(&mut self, base: usize) {
        self.maker.base = base;
    }
}

pub struct Filler<'a, 'm, L: Labels, P> {
    pub builder: Builder<'a, 'm, L, P>,
    /// Factors are left alone up to and including this product's left part.
    pub after: Option<usize>,
}

impl<L: Labels, P: Place> Filler<'_, '_, L, P> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn passes_over(&mut self, product: usize) -> bool {
        let after = self.after;
        self.after = after.filter(|&after| after != product);
        after.is_some()
    }
}

impl<L: Labels, P: Place> VisitMut for Filler<'_, '_, L, P> {
    const IS_FORWARD: bool = true;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn factor<K: Importable>(&mut self, product: usize, value: &mut K::Value) -> bool {
        if !self.passes_over(product) {
            let ((node, part), Builder { maker, importer, .. }) =
                (self.builder.divide(product), &mut self.builder);
            inside!(maker, importer, node, K::Engine::fill(maker, part, value));
        }
        true
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn last<K: Importable>(&mut self, node: usize, value: &mut K::Value) -> bool {
        let (part, Builder { maker, importer, .. }) = (self.builder.last_part(node), &mut self.builder);
        inside!(maker, importer, node, K::Engine::fill(maker, part, value));
        true
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn dependent(&mut self, product: usize, value: &mut usize, tail: impl FnOnce(&mut Self) -> bool) -> bool {
        let outer = self.builder.maker.base;
        if self.passes_over(product) {
            self.builder.maker.base = self.builder.dependent_at(product).base_for(*value).expect(HAS_TAIL);
        } else {
            *value = self.builder.dependent(product).0;
        }
        tail(self);
        self.builder.leave(outer);
        true
    }

    #[inline]
    fn skipped_field<T>(&mut self, value: &mut T, default: impl FnOnce() -> T) {
        *value = default();
    }
}

pub struct Ranking<'a, 'r, L: Labels, N> {
    pub ranker: &'a mut Ranker<'r, L>,
    pub importer: Importer,
    /// The product of the factors seen so far.
    pub rest: Part<L, N>,
}

impl<L: Labels, N: Counted> Ranking<'_, '_, L, N> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn join(&mut self, product: usize, part: Option<Part<L, N>>) -> bool {
        let Some(part) = part else { return false };
        let (split, Ranker { tables, labels, .. }) =
            (Split::of_product(self.importer.nodes, product).at(self.ranker.base), &mut *self.ranker);
        let whole = product::join(tables, labels, &split, part, self.rest.take())
            .or_else(|| self.ranker.fail(Fault::Min));
        self.start(whole)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn start(&mut self, part: Option<Part<L, N>>) -> bool {
        part.map(|part| self.rest = part).is_some()
    }
}

impl<L: Labels, N: Counted> Visit for Ranking<'_, '_, L, N> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn factor<K: Importable>(&mut self, product: usize, value: &K::Value) -> bool {
        let node = self.importer.left_of(product);
        let part = inside!(self.ranker, self.importer, node, K::Engine::rank(self.ranker, value));
        self.join(product, part)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn last<K: Importable>(&mut self, node: usize, value: &K::Value) -> bool {
        let part = inside!(self.ranker, self.importer, node, K::Engine::rank(self.ranker, value));
        self.start(part)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn dependent(&mut self, product: usize, &value: &usize, tail: impl FnOnce(&mut Self) -> bool) -> bool {
        let dependent = Dependent::at(self.ranker.tables, self.importer.nodes, self.ranker.base, product);
        let Some(base) = dependent.base_for(value) else { return dependent.refuse(self.ranker, value) };
        let outer = std::mem::replace(&mut self.ranker.base, base);
        let is_member = tail(self);
        self.ranker.base = outer;
        if is_member {
            dependent.offset(value, self.rest.size(), &mut self.rest.place);
        }
        is_member
    }

    #[inline]
    fn stopped_at(&mut self, field: &'static str) -> bool {
        self.ranker.field.get_or_insert(field);
        false
    }

    fn skipped_variant(&mut self, name: &'static str) -> bool {
        self.ranker.fault = Some(Fault::SkippedVariant(name));
        false
    }
}

/// Ranks an alternative that holds no pointer. It compiles to little for the others.
pub struct LeafRanking<'a, 'r, L: Labels, N>(pub Ranking<'a, 'r, L, N>);

impl<L: Labels, N: Counted> Visit for LeafRanking<'_, '_, L, N> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn factor<K: Importable>(&mut self, product: usize, value: &K::Value) -> bool {
        (const { !L::LABELLED && !K::Engine::POINTS }) && self.0.factor::<K>(product, value)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn last<K: Importable>(&mut self, node: usize, value: &K::Value) -> bool {
        (const { !K::Engine::POINTS }) && self.0.last::<K>(node, value)
    }
}

/// Finds the fault in an alternative that has a factor with no structure. Its other factors may need tables, which a flat
/// class lacks.
pub struct EmptyRanking<'a, 'r, L: Labels, N>(pub Ranking<'a, 'r, L, N>);

impl<L: Labels, N: Counted> Visit for EmptyRanking<'_, '_, L, N> {
    fn factor<K: Importable>(&mut self, product: usize, value: &K::Value) -> bool {
        self.last::<K>(self.0.importer.left_of(product), value)
    }

    fn last<K: Importable>(&mut self, node: usize, value: &K::Value) -> bool {
        (const { !matches!(K::FLAT_COUNT, Some(0)) }) || self.0.last::<K>(node, value)
    }
}

/// Steps the rightmost factor or product that can move, and stops there.
pub struct Stepper<'a, 'm, L: Labels, E> {
    maker: &'a mut Maker<'m, L>,
    importer: Importer,
    /// The labels of the spent factors.
    pub rest: L::Set,
    /// The product whose left part moved, so that its right part must start again on `rest`.
    pub moved: Option<usize>,
    end: PhantomData<E>,
}

/// What becomes of a factor that was asked to step.
enum Outcome<L: Labels> {
    Stays,
    StartsAgain(L::Set),
    /// So is the product that it starts.
    Spent,
}

impl<'a, 'm, L: Labels, E: End> Stepper<'a, 'm, L, E> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(maker: &'a mut Maker<'m, L>, importer: Importer) -> Self {
        Self { rest: maker.labels.none(), maker, importer, moved: None, end: PhantomData }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn after(&mut self, product: usize, step: Step<L>) -> Outcome<L> {
        let split = Split::of_product(self.importer.nodes, product).at(self.maker.base);
        let Step::Spent(set) = step else {
            // What has one structure and no atom cannot have been scrambled.
            if L::len(self.rest) > 0 || *split.count_right::<u128>(self.maker.tables, 0) != 1 {
                self.moved = Some(product);
            }
            return Outcome::Stays;
        };
        match product::advance::<L, E>(self.maker, &split, set, self.rest) {
            Ok((set, rest)) => {
                (self.rest, self.moved) = (rest, Some(product));
                Outcome::StartsAgain(set)
            }
            Err(all) => {
                self.rest = all;
                Outcome::Spent
            }
        }
    }
}

impl<L: Labels, E: End> VisitMut for Stepper<'_, '_, L, E> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn factor<K: Importable>(&mut self, product: usize, value: &mut K::Value) -> bool {
        let node = self.importer.left_of(product);
        let step = inside!(self.maker, self.importer, node, K::Engine::step::<L, E>(self.maker, value));
        let outcome = self.after(product, step);
        if let Outcome::StartsAgain(set) = outcome {
            inside!(
                self.maker,
                self.importer,
                node,
                K::Engine::fill(self.maker, Part::<L, E>::on(set), value)
            );
        }
        matches!(outcome, Outcome::Spent)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn last<K: Importable>(&mut self, node: usize, value: &mut K::Value) -> bool {
        let step = inside!(self.maker, self.importer, node, K::Engine::step::<L, E>(self.maker, value));
        let Step::Spent(set) = step else { return false };
        self.rest = set;
        true
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn dependent(&mut self, product: usize, value: &mut usize, tail: impl FnOnce(&mut Self) -> bool) -> bool {
        let dependent = Dependent::at(self.maker.tables, self.importer.nodes, self.maker.base, product);
        let outer = std::mem::replace(&mut self.maker.base, dependent.base_for(*value).expect(HAS_TAIL));
        let is_spent = tail(self);
        self.maker.base = outer;
        if is_spent && let Some(next) = dependent.beyond(*value, L::len(self.rest), E::LAST) {
            (*value, self.moved) = (next, Some(product));
            return false;
        }
        is_spent
    }

    /// It may be a cache, which a borrower has filled for the value as it was.
    #[inline]
    fn skipped_field<T>(&mut self, value: &mut T, default: impl FnOnce() -> T) {
        *value = default();
    }
}

/// Shows a visitor the atoms of some of the factors, counted in the order they come.
pub struct EachAtom<'a, V, const IS_FORWARD: bool> {
    visitor: &'a mut V,
    factors: Range<usize>,
    index: usize,
}

impl<'a, V, const IS_FORWARD: bool> EachAtom<'a, V, IS_FORWARD> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(visitor: &'a mut V, factors: Range<usize>) -> Self {
        Self { visitor, factors, index: 0 }
    }
}

impl<V: AtomVisitor, const IS_FORWARD: bool> VisitMut for EachAtom<'_, V, IS_FORWARD> {
    const IS_FORWARD: bool = IS_FORWARD;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn factor<K: Importable>(&mut self, product: usize, value: &mut K::Value) -> bool {
        self.last::<K>(product, value)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn last<K: Importable>(&mut self, _: usize, value: &mut K::Value) -> bool {
        if self.factors.contains(&self.index) {
            K::Engine::atoms(self.visitor, value);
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
    pub fn sum<S: RecordType>(value: &S::Value, factors: Range<usize>, most: usize) -> usize {
        let mut sizer = Self { size: 0, most, factors, index: 0, points: false };
        if S::inspect(value, &mut sizer) {
            (sizer.index, sizer.points) = (0, true);
            S::inspect(value, &mut sizer);
        }
        sizer.size
    }

    #[inline]
    fn takes_next(&mut self, points: bool) -> bool {
        self.index += 1;
        points == self.points && self.factors.contains(&(self.index - 1))
    }

    #[inline]
    fn add(&mut self, size: usize) -> bool {
        self.size = self.size.saturating_add(size);
        self.size < self.most
    }
}

impl Visit for Sizer {
    #[inline]
    fn factor<K: Importable>(&mut self, product: usize, value: &K::Value) -> bool {
        self.last::<K>(product, value)
    }

    #[inline]
    fn last<K: Importable>(&mut self, _: usize, value: &K::Value) -> bool {
        if self.takes_next(K::Engine::POINTS) && const { K::FLAT_COUNT.is_none() } {
            return self.add(K::Engine::size_up_to(value, self.most - self.size));
        }
        self.add(0)
    }
}

pub struct Sorting<'a, 's> {
    pub sorter: &'a mut Sorter<'s>,
    pub importer: Importer,
    /// Of the factors seen so far.
    pub size: usize,
}

impl Visit for Sorting<'_, '_> {
    fn factor<K: Importable>(&mut self, product: usize, value: &K::Value) -> bool {
        let (split, right) = (Split::of_product(self.importer.nodes, product), self.size);
        self.last::<K>(split.left, value);
        self.sorter.block(self.size, right, split.order.boustrophedon);
        self.size = self.size.saturating_add(right);
        true
    }

    fn last<K: Importable>(&mut self, node: usize, value: &K::Value) -> bool {
        self.size = inside!(self.sorter, self.importer, node, K::Engine::sort_key(self.sorter, value));
        true
    }

    fn dependent(&mut self, product: usize, &value: &usize, tail: impl FnOnce(&mut Self) -> bool) -> bool {
        let outer = self.sorter.base;
        let dependent = Dependent::at(self.sorter.tables, self.importer.nodes, outer, product);
        self.sorter.base = dependent.base_for(value).unwrap_or(NO_COPY);
        tail(self);
        self.sorter.base = outer;
        self.sorter.key.push(value as u128);
        true
    }
}

pub struct Tracer<'a>(pub &'a mut dyn FnMut(Mark));

impl Visit for Tracer<'_> {
    fn factor<K: Importable>(&mut self, product: usize, value: &K::Value) -> bool {
        self.last::<K>(product, value)
    }

    fn last<K: Importable>(&mut self, _: usize, value: &K::Value) -> bool {
        K::Engine::trace(value, self.0);
        true
    }

    fn skipped_variant(&mut self, name: &'static str) -> bool {
        self.0(Mark::Opaque(&format_args!("{name}")));
        false
    }
}
