//! Finds the fastest digits of a value, and sets up a shortcut for them.
//!
//! It goes from right to left, as a step does, and on past a part only if every digit in that part is *covered*: the
//! odometer turns it, or it has just one value. It changes no structure.
//!
//! ```text
//! Node(a, Node(b, Leaf))   the leaf is the only tree of its size, so the search goes on to b
//! b is small               and becomes a digit of the odometer
//! (b, Leaf) is not all     the trees of that size, so the search ends, and never meets a
//! ```

use super::handle::Handle;
use super::resume::{ResumePoint, Shortcuts};
use super::spent::is_worth_noting;
use super::subtrees::{Head, TOO_LARGE, Tail, WholeArc, WholeValue};
use crate::Label;
use crate::engine::constructions::{Bag, Collection, Dependent, Levels, Record, Shared};
use crate::engine::import::{Importable, Importer, inside};
use crate::engine::labels::Labels;
use crate::engine::stack::guard;
use crate::engine::{Block, Construction, Maker, RecordType, Spares, VisitMut};
use crate::grammar::Split;
use crate::tables::{Counted, Tables, View};
use std::ops::ControlFlow::{self, Break, Continue};
use std::sync::Arc;

/// One search. Its methods give `None` where it ends.
pub struct Search<'a> {
    pub(in crate::engine) tables: &'a Tables,
    /// Where the rows of the block at hand start.
    pub(in crate::engine) base: usize,
    pub(super) spares: &'a Spares,
    /// Of the whole value.
    pub(super) size: usize,
    pub(super) shortcuts: &'a mut Shortcuts,
    /// The count of the part at hand, if it is small enough to be a digit of the odometer.
    small: Option<usize>,
    /// Whether it has met a part that a shortcut serves, or will when the part starts again.
    pub(super) has_met: bool,
    /// Whether the part at hand moves while a faster digit turns.
    is_past_head: bool,
}

/// Parts that a search has passed, and how many states their covered digits have.
#[derive(Clone, Copy)]
pub struct Covered {
    size: usize,
    count: usize,
}

impl Covered {
    const NOTHING: Self = Self { size: 0, count: 1 };

    /// Itself, if `row` has no other structure of this size, so that the next digit lies further left.
    #[inline]
    fn filling(self, tables: &Tables, row: usize) -> Option<Self> {
        (*u128::count(tables, row, self.size) == self.count as u128).then_some(self)
    }

    /// One atom larger.
    #[inline]
    pub(in crate::engine) fn with_atom(self) -> Self {
        Self { size: self.size + 1, ..self }
    }

    #[inline]
    fn and(self, other: Self) -> Self {
        Self { size: self.size + other.size, count: self.count * other.count }
    }
}

impl<'a> Search<'a> {
    pub(super) fn new(
        tables: &'a Tables,
        spares: &'a Spares,
        size: usize,
        shortcuts: &'a mut Shortcuts,
    ) -> Self {
        Self { tables, base: 0, spares, size, shortcuts, small: None, has_met: false, is_past_head: false }
    }

    #[inline]
    pub(super) fn maker<L: Labels>(&self) -> Maker<'a, L> {
        Maker { base: self.base, ..Maker::new(self.tables, self.spares, self.size) }
    }

    /// A part that it does not enter. It is covered only if it is the one structure of its size.
    #[inline]
    pub(in crate::engine) fn opaque<C: Construction>(&self, part: Handle<'_, C::Value>) -> Option<Covered> {
        let most = if C::NESTS { TOO_LARGE } else { usize::MAX };
        let size = C::size_up_to(part.value, most);
        (size < most).then_some(Covered { size, count: 1 })
    }

    #[inline]
    pub(in crate::engine) fn boxed<C: Construction, L: Labels>(
        &mut self,
        boxed: Handle<'_, Box<C::Value>>,
    ) -> Option<Covered> {
        self.allocated::<C, L>(Handle::in_box(boxed.value))
    }

    #[inline]
    pub(in crate::engine) fn shared<C: Construction, L: Labels>(
        &mut self,
        mut arc: Handle<'_, Arc<C::Value>>,
    ) -> Option<Covered> {
        // A small one is swapped whole, which a clone of it does not notice.
        if const { !L::LABELLED && C::POINTS }
            && let Some(count) = self.small.take()
        {
            let size = C::size(arc.get());
            return self
                .add_digit::<Shared<C>, WholeArc, L>(arc, 0, size, count)
                .map(|()| Covered { size, count });
        }
        // The shortcuts for labels do not ask whether an `Arc` is still unshared, and one that moves cannot be asked.
        if const { L::LABELLED || !C::POINTS } || self.is_past_head {
            return self.opaque::<Shared<C>>(arc);
        }
        let (arcs, pointers) = (self.shortcuts.arcs.len(), self.shortcuts.pointers());
        let Some(content) = self.shortcuts.arcs.enter(arc.reborrow()) else {
            return self.opaque::<Shared<C>>(arc);
        };
        let covered = self.allocated::<C, L>(content);
        if self.shortcuts.pointers() == pointers {
            self.shortcuts.arcs.truncate(arcs);
        }
        covered
    }

    #[inline]
    pub(in crate::engine) fn record<S: RecordType, L: Labels>(
        &mut self,
        mut record: Handle<'_, S::Value>,
    ) -> Option<Covered> {
        if const { !L::LABELLED && !S::NESTS } {
            return self.opaque::<Record<S>>(record);
        }
        if const { L::LABELLED } && self.shortcuts.relabelling.start::<S>(self.size, record.reborrow()) {
            self.has_met = true;
            return None;
        }
        let mut factors = FactorSearch::<L> {
            search: self,
            importer: Importer::of::<S>(),
            owner: record.owner,
            covered: Some(Covered::NOTHING),
            has_skipped_field: false,
            labels: std::marker::PhantomData,
        };
        S::change(record.value, &mut factors);
        if factors.has_skipped_field { self.opaque::<Record<S>>(record) } else { factors.covered }
    }

    /// A sequence or a cycle of bare atoms, whose order is free from `start` on.
    #[inline]
    pub(in crate::engine) fn labels(
        &mut self,
        labels: Handle<'_, Vec<Label>>,
        start: usize,
    ) -> Option<Covered> {
        let size = labels.get().len();
        if let Some(orderings) = &mut self.shortcuts.orderings {
            self.has_met |= orderings.find(labels, start);
        }
        Some(Covered { size, count: 1 })
    }

    #[inline]
    pub(in crate::engine) fn collection<B: Block, const NODE: usize, C: Construction, L: Labels>(
        &mut self,
        mut all: Handle<'_, Vec<C::Value>>,
    ) -> Option<Covered> {
        if const { Collection::<B, NODE, C>::is_plain_numeral::<L>() } {
            return self.opaque::<Collection<B, NODE, C>>(all);
        }
        let (tables, levels) = (self.tables, Levels::<B, NODE>::new(self.tables, self.base));
        if const { Collection::<B, NODE, C>::ATOM_GROUP.is_some() }
            && self.atom_lists::<B, NODE, C, L>(all.reborrow())
        {
            return None;
        }
        let (mut start, mut covered) = (all.get().len(), Covered::NOTHING);
        // With such bounds, a tail is a sequence like the whole.
        if const { !L::LABELLED } && levels.spec.bounds.min <= 1 && levels.spec.bounds.max.is_none() {
            while start > 0
                && let size = covered.size + C::size_up_to(&all.get()[start - 1], TOO_LARGE)
                && let Some(count) = self.small_count(levels.split(start - 1).row, size)
            {
                (start, covered) = (start - 1, Covered { size, count });
            }
            if covered.count > 1 {
                // Other digits may point into the buffer, so it must never have to grow.
                all.value.reserve(covered.size);
                self.add_digit::<Collection<B, NODE, C>, Tail, L>(
                    all.reborrow(),
                    start,
                    covered.size,
                    covered.count,
                )?;
            }
        }
        for level in (0..start).rev() {
            let split = levels.split(level);
            covered.filling(tables, split.right)?;
            let component = Handle::in_vector(all.value, level);
            let part = match self.measure::<C, L>(split.left, component.get()) {
                Break(part) => part,
                Continue(()) => self.allocated::<C, L>(component),
            };
            covered = part?.filling(tables, split.left)?.and(covered);
        }
        Some(covered)
    }

    /// Makes a digit of the first `len` components of a multiset, which each have size 1. It runs through the first
    /// `count` multisets of that size, which are those whose components are all smaller than the next one.
    #[inline]
    pub(in crate::engine) fn head<B: Block, const NODE: usize, C: Construction, L: Labels>(
        &mut self,
        all: &mut Handle<'_, Vec<C::Value>>,
        len: usize,
        count: u128,
    ) -> Option<()> {
        if count != 1 {
            let most = self.shortcuts.odometer.largest_radix(self.tables);
            let is_wanted = self.shortcuts.odometer.serves_multisets() && len < TOO_LARGE;
            let count = usize::try_from(count).ok().filter(|&count| is_wanted && count <= most)?;
            let after = all.get().len() - len;
            self.add_digit::<Bag<B, NODE, C>, Head, L>(all.reborrow(), after, len, count)?;
            self.is_past_head = true;
        }
        Some(())
    }

    /// Ends in one component, which is counted at `row`.
    #[inline]
    pub(in crate::engine) fn within_component<C: Construction, L: Labels>(
        &mut self,
        all: Handle<'_, Vec<C::Value>>,
        index: usize,
        row: usize,
    ) {
        let component = Handle::in_vector(all.value, index);
        self.small = None;
        if !self.shortcuts.odometer.serves_multisets()
            || self.measure::<C, L>(row, component.get()).is_continue()
        {
            self.allocated::<C, L>(component);
        }
    }

    /// Measures a part, which is counted at `row`. It goes on if the part is to be entered.
    #[inline]
    fn measure<C: Construction, L: Labels>(
        &mut self,
        row: usize,
        part: &C::Value,
    ) -> ControlFlow<Option<Covered>> {
        if const { !L::LABELLED && C::NESTS } && self.shortcuts.odometer.largest_radix(self.tables) > 0 {
            let too_large = self.too_large(row);
            return self
                .note_size(row, Some(C::size_up_to(part, too_large)).filter(|&size| size < too_large));
        }
        Continue(())
    }

    /// From this size on, no part at `row` can be a digit, so none need be measured further.
    fn too_large(&self, row: usize) -> usize {
        let small = 1..=self.shortcuts.odometer.largest_radix(self.tables) as u128;
        let View { start, numbers } = u128::row(self.tables, row);
        let counts = &numbers[..numbers.len().min(TOO_LARGE.saturating_sub(start))];
        counts.iter().rposition(|count| small.contains(count)).map_or(1, |place| start + place + 1)
    }

    #[inline]
    fn note_size(&mut self, row: usize, size: Option<usize>) -> ControlFlow<Option<Covered>> {
        self.small = size.and_then(|size| self.small_count(row, size));
        match (size, self.small) {
            (Some(size), Some(1)) => Break(Some(Covered { size, count: 1 })),
            _ if self.shortcuts.odometer.has_room() => Continue(()),
            _ => Break(None),
        }
    }

    /// The content of a box, or a component: it becomes a digit of the odometer, or else a resume point.
    #[inline]
    fn allocated<C: Construction, L: Labels>(&mut self, part: Handle<'_, C::Value>) -> Option<Covered> {
        if const { !is_worth_noting::<C>() } {
            return C::search::<L>(self, part);
        }
        if const { !L::LABELLED }
            && let Some(count) = self.small.take()
        {
            let size = C::size(part.get());
            return self
                .add_digit::<C, WholeValue, L>(part, 0, size, count)
                .map(|()| Covered { size, count });
        }
        let depth = self.shortcuts.points.len();
        if self.shortcuts.odometer.is_empty() {
            self.shortcuts.points.push(ResumePoint::new::<C, L>(
                part.keep(),
                self.base,
                self.shortcuts.arcs.len(),
            ));
        }
        // A search that comes back out may go on to digits outside it.
        guard!(true, C::search::<L>(self, part)).inspect(|_| self.shortcuts.points.truncate(depth))
    }

    /// The count of this size at `row`, if the odometer can afford a digit with so many values.
    #[inline]
    fn small_count(&self, row: usize, size: usize) -> Option<usize> {
        let most = self.shortcuts.odometer.largest_radix(self.tables) as u128;
        (size < TOO_LARGE)
            .then(|| *u128::count(self.tables, row, size))
            .filter(|&count| count <= most)
            .map(|count| count as usize)
    }
}

/// Searches the factors of a product.
struct FactorSearch<'s, 'a, L> {
    search: &'s mut Search<'a>,
    importer: Importer,
    /// A record type passes only its own fields, so they have the record's owner.
    owner: *mut (),
    covered: Option<Covered>,
    /// Every step within the record must reset such a field, so none may start below it.
    has_skipped_field: bool,
    labels: std::marker::PhantomData<L>,
}

impl<L: Labels> FactorSearch<'_, '_, L> {
    /// Gives the node of its left part.
    #[inline]
    fn pass_right_of(&mut self, product: usize) -> usize {
        let (split, Search { tables, base, .. }) =
            (Split::of_product(self.importer.nodes, product), &*self.search);
        self.covered = self.covered.and_then(|right| right.filling(tables, base + split.right));
        split.left
    }

    #[inline]
    fn add(&mut self, row: usize, part: Option<Covered>) -> bool {
        self.covered =
            self.covered.and_then(|right| Some(part?.filling(self.search.tables, row)?.and(right)));
        self.covered.is_some()
    }
}

impl<L: Labels> VisitMut for FactorSearch<'_, '_, L> {
    #[inline]
    fn factor<K: Importable>(&mut self, product: usize, value: &mut K::Value) -> bool {
        let node = self.pass_right_of(product);
        self.last::<K>(node, value)
    }

    #[inline]
    fn last<K: Importable>(&mut self, node: usize, value: &mut K::Value) -> bool {
        let (row, factor) = (self.search.base + node, Handle { value, owner: self.owner });
        let part = match self.covered {
            None => None,
            Some(_) if const { K::FLAT_COUNT.is_some() } => Some(Covered::NOTHING),
            Some(_) => match self.search.measure::<K::Engine, L>(row, factor.value) {
                Break(part) => part,
                Continue(()) => {
                    inside!(self.search, self.importer, node, K::Engine::search::<L>(self.search, factor))
                }
            },
        };
        self.add(row, part)
    }

    /// The pick is never covered. If another of its values has a structure of this size, the tail does not fill the product's row.
    #[inline]
    fn dependent(&mut self, product: usize, value: &mut usize, tail: impl FnOnce(&mut Self) -> bool) -> bool {
        let outer = self.search.base;
        let dependent = Dependent::at(self.search.tables, self.importer.nodes, outer, product);
        self.search.base = dependent.base_for(*value).expect("the pick of a member has a tail");
        let goes_on = tail(self);
        self.search.base = outer;
        goes_on
    }

    #[inline]
    fn skipped_field<T>(&mut self, _: &mut T, _: impl FnOnce() -> T) {
        (self.has_skipped_field, self.covered) = (true, None);
    }
}
