//! Each construction's algorithms, as generic code that the macro's glue instantiates for every class.
//!
//! A [`Construction`] ties one node of a grammar to its Rust type. Its methods are generic over how label
//! sets are stored ([`Labels`]) and over what says which structure is meant ([`Place`]): a rank in some
//! integer type, or just "the first" or "the last", which is all that stepping needs.

pub(crate) mod calls;
mod constructions;
pub mod import;
pub mod labels;
mod shortcuts;
mod spares;
mod stack;

pub use constructions::*;
pub use shortcuts::Walk;
use spares::Spares;
use stack::Entry;
pub(crate) use stack::WIDE_CONTAINER;
pub use stack::guarded;
#[cfg(feature = "check")]
pub(crate) use stack::with_bytes;

use crate::Label;
use crate::grammar::link::{Block, has_formula};
use crate::grammar::{Bounds, Group};
use crate::notation::{Mark, Picked};
use crate::tables::{Counted, Tables};
use labels::Labels;
use shortcuts::{Covered, Handle, Search, SpentPart};

/// One node of a grammar, and the algorithms on its values.
pub trait Construction: Sized + 'static {
    type Value: Clone;
    /// Whether a value can hold constructions behind a pointer.
    const POINTS: bool = false;
    /// Whether those can do so too. Only then can it be deep, so that entering it calls for a stack check.
    const NESTS: bool = false;
    /// Its kind, if it is a collection of bare labelled atoms.
    const ATOM_GROUP: Option<Group> = None;

    fn build<L: Labels, P: Place>(maker: &mut Maker<'_, L>, part: Part<L, P>) -> Self::Value;

    /// Like `build`, for a caller that is itself kept out of line.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn build_inline<L: Labels, P: Place>(maker: &mut Maker<'_, L>, part: Part<L, P>) -> Self::Value {
        Self::build(maker, part)
    }

    /// Like `build`, but overwrites any value and reuses its allocations.
    #[inline]
    fn fill<L: Labels, P: Place>(maker: &mut Maker<'_, L>, part: Part<L, P>, value: &mut Self::Value) {
        *value = Self::build(maker, part);
    }

    /// `None` if the value is no structure of this node. Parts are visited from right to left.
    fn rank<L: Labels, N: Counted>(ranker: &mut Ranker<'_, L>, value: &Self::Value) -> Option<Part<L, N>>;

    /// Like `rank`, if that costs less than a call. `None` tells nothing.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn rank_if_leaf<L: Labels, N: Counted>(_: &mut Ranker<'_, L>, _: &Self::Value) -> Option<Part<L, N>> {
        None
    }

    /// Moves a canonical structure one place away from the end `E`, keeping its label set.
    fn step<L: Labels, E: End>(maker: &mut Maker<'_, L>, value: &mut Self::Value) -> Step<L>;

    /// Tells the shortcuts which kind of construction it is, if they can look into it.
    #[inline]
    fn search<L: Labels>(search: &mut Search<'_>, value: Handle<'_, Self::Value>) -> Option<Covered> {
        search.opaque::<Self>(value)
    }

    /// The number of atoms of any value, or `usize::MAX` if there are more.
    #[inline]
    fn size(value: &Self::Value) -> usize {
        Self::size_up_to(value, usize::MAX)
    }

    /// The same, but it may stop counting at `most`, and give any number from there on.
    fn size_up_to(value: &Self::Value, most: usize) -> usize;

    /// Whether two canonical values are the same structure. Their types need not implement `PartialEq`.
    fn same(a: &Self::Value, b: &Self::Value) -> bool;

    /// Adds an unlabelled value's [sort key](Sorter), and gives its size. There is none if a size has one structure.
    #[inline]
    fn sort_key(_: &mut Sorter<'_>, value: &Self::Value) -> usize {
        Self::size(value)
    }

    /// Shows `visitor` every label, in no particular order.
    #[inline]
    fn atoms<V: AtomVisitor>(_visitor: &mut V, _value: &mut Self::Value) {}

    /// Drops a value, and keeps its allocations for the next `build`.
    #[inline]
    fn recycle(_: &Spares, value: Self::Value) {
        drop(value);
    }

    /// Reports any value's parts from right to left, each part after those inside it.
    fn trace(value: &Self::Value, out: &mut dyn FnMut(Mark));
}

/// A structure, named by its labels and its place among the structures on them.
pub struct Part<L: Labels, P> {
    pub(crate) set: L::Set,
    pub(crate) place: P,
}

impl<L: Labels, P: Default> Part<L, P> {
    /// The part at the place that is implied: an end, or rank 0.
    #[inline]
    pub(crate) fn on(set: L::Set) -> Self {
        Self { set, place: P::default() }
    }

    #[inline]
    fn take(&mut self) -> Self {
        Self { set: self.set, place: std::mem::take(&mut self.place) }
    }

    #[inline]
    pub(crate) fn size(&self) -> usize {
        L::len(self.set)
    }
}

/// Says which of a node's structures of one size is meant. Each construction adds the decision it needs.
pub trait Place:
    Default
    + Choose
    + ChooseValue
    + Divide
    + Stop
    + Select
    + Arrange
    + SplitBag
    + SplitNecklace
    + Entries
    + ChooseLetter
{
    /// If this place is an end, whether it is the last.
    const END: Option<bool> = None;
    /// Whether it is a rank that need not fit a word.
    const IS_BIG: bool = false;
    /// Whether it reads a script, which lists the components of each collection, and only ever fills an empty one.
    const IS_SCRIPT: bool = false;

    /// Passes on the place of each target's component, if this is a rank and they are its digits. Otherwise gives itself back.
    #[inline]
    fn split_digits<T>(
        self,
        _: Numeral<'_>,
        _targets: impl Iterator<Item = T>,
        _each: impl FnMut(T, u64),
    ) -> Result<(), Self> {
        Err(self)
    }

    /// Passes on the label set and the place of each component. Only a big rank is asked.
    #[inline]
    fn split_labelled_digits(self, _: LabelledNumeral<'_>, _each: impl FnMut(u64, Self)) {}

    /// For a rank in 64 bits, its digit that has so many ranks `below` it and so many values. Unlike a chain of
    /// remainders, the digits of a flat product then do not wait for each other.
    #[inline]
    fn digit(&self, _below: u128, _radix: u128) -> Option<Self> {
        None
    }

    /// The label of the next atom, if this place names it instead of dividing a label set.
    #[inline]
    fn named_label(&self) -> Option<Label> {
        None
    }

    /// The places of the components of the next collection. Only a script is asked.
    #[inline]
    fn listed_components(&self) -> impl Iterator<Item = Self> {
        std::iter::empty()
    }
}

impl<N: Counted> Place for N {
    const IS_BIG: bool = !N::IS_WORD;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn digit(&self, below: u128, radix: u128) -> Option<Self> {
        (size_of::<N>() == 8).then(|| self.div_rem(&N::wrap(below)).0.div_rem(&N::wrap(radix)).1)
    }

    #[inline]
    fn split_labelled_digits(self, numeral: LabelledNumeral<'_>, each: impl FnMut(u64, N)) {
        numeral.split_digits(self, each);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn split_digits<T>(
        self,
        numeral: Numeral<'_>,
        targets: impl Iterator<Item = T>,
        each: impl FnMut(T, u64),
    ) -> Result<(), Self> {
        numeral.split_digits(self, targets, each)
    }
}

impl<const LAST: bool> Place for Edge<LAST> {
    const END: Option<bool> = Some(LAST);
}

/// The first or the last place, whatever the count.
#[derive(Clone, Copy, Default)]
pub struct Edge<const LAST: bool>;

/// The end that a step moves away from, which is also where the parts that it resets start again.
pub trait End: Place + Copy {
    const LAST: bool;
}

impl<const LAST: bool> End for Edge<LAST> {
    const LAST: bool = LAST;
}

/// Stepping away from it goes forward.
pub type First = Edge<false>;
/// Stepping away from it goes back.
pub type Last = Edge<true>;

/// The outcome of a step.
pub enum Step<L: Labels> {
    Moved,
    /// The value was at the far end. It keeps these labels but may be scrambled, so it must be filled anew.
    Spent(L::Set),
}

/// What building and stepping work with.
pub struct Maker<'a, L: Labels> {
    pub(crate) tables: &'a Tables,
    /// Where the rows of the block at hand start.
    pub(crate) base: usize,
    pub(crate) labels: L,
    pub(crate) spares: &'a Spares,
    /// Of the whole structure.
    size: usize,
    /// What the shortcuts have taken to its end since the last step.
    spent: &'a [SpentPart],
}

impl<'a, L: Labels> Maker<'a, L> {
    /// For a structure of this size.
    #[inline]
    pub(crate) fn new(tables: &'a Tables, spares: &'a Spares, size: usize) -> Self {
        Self { tables, base: 0, labels: L::new(size), spares, size, spent: &[] }
    }

    /// A clone, which is the user's code in a derived type and so does not check the stack.
    #[inline]
    fn copy<C: Construction>(&self, value: &C::Value) -> C::Value {
        if const { !C::POINTS && stack::bulk::<C::Value>() == 0 } {
            return value.clone();
        }
        let size = if self.tables.links.widest_type > 0 { C::size(value) } else { 0 };
        self.with_room::<C, _>(size, || value.clone())
    }

    /// Runs the user's code on a value of `C` with at most so many atoms.
    #[inline]
    fn with_room<C: Construction, T>(&self, size: usize, work: impl FnOnce() -> T) -> T {
        stack::with_bytes(stack::unchecked_bytes::<C>(self.tables.links.widest_type, size), work)
    }
}

/// What ranking works with.
pub struct Ranker<'a, L> {
    pub(crate) tables: &'a Tables,
    /// Where the rows of the block at hand start.
    pub(crate) base: usize,
    pub(crate) labels: L,
    /// The largest that a member may have.
    size: usize,
    /// Whether to put sets and cycles in canonical order first. Otherwise they must come in it.
    pub(crate) sorts: bool,
    /// Why ranking failed, unless the cause lies in the size or the labels.
    pub(crate) fault: Option<Fault>,
    /// The innermost rule round the fault that was reached through indices.
    pub(crate) rule: Option<&'static str>,
    /// The innermost named field round it, in a rule whose parts depend on numbers.
    pub(crate) field: Option<&'static str>,
}

impl<L> Ranker<'_, L> {
    #[cold]
    fn fail<T>(&mut self, fault: Fault) -> Option<T> {
        self.fault = Some(fault);
        None
    }

    #[cold]
    fn blame<T>(&mut self, rule: impl FnOnce() -> Option<&'static str>) -> Option<T> {
        self.rule = self.rule.or_else(rule);
        None
    }

    #[inline]
    fn check_bounds<B: Block>(&mut self, bounds: Bounds, components: usize) -> Option<()> {
        if bounds.allows(components) {
            Some(())
        } else {
            self.fail(Fault::Bound { bounds, components, field: B::FIELD })
        }
    }
}

/// The bounds at `NODE` of the block `B`: as they were `written`, unless they hold a number.
#[cfg_attr(not(debug_assertions), inline(always))]
fn bounds_at<B: Block, const NODE: usize>(tables: &Tables, base: usize, written: Bounds) -> Bounds {
    if const { has_formula(B::FORMULAS, NODE) } {
        tables.links.bindings[base + NODE].bounds()
    } else {
        written
    }
}

/// What keeps a value from being ranked. A `field` names the field whose attribute it breaks, or is empty.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Fault {
    /// Not an error: ranking again with `sorts` gets past it.
    Unsorted,
    Bound {
        bounds: Bounds,
        components: usize,
        field: &'static str,
    },
    Min,
    Condition,
    /// No structure can follow this value of a pick.
    NoTail(usize),
    Size {
        bounds: Bounds,
        size: usize,
    },
    /// A use of this rule has no structure.
    Index(&'static str),
    RepeatedComponent,
    RepeatedKey,
    /// The names of a type and of its mirror.
    Unconverted([&'static str; 2]),
    /// An empty range has no ends.
    Pick {
        value: Picked,
        ends: Option<[Picked; 2]>,
        field: &'static str,
    },
    Unlisted {
        field: &'static str,
    },
    #[cfg(feature = "regex")]
    Unmatched {
        field: &'static str,
    },
    SkippedVariant(&'static str),
}

/// Is shown the labels of a value, and the boxes and vectors on the way to them.
pub trait AtomVisitor: Sized {
    fn labelled(&mut self, label: &mut Label);

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn in_box<T>(&mut self, boxed: &mut Box<T>, visit: impl FnOnce(&mut Self, &mut T)) {
        visit(self, boxed);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn in_vector<T>(&mut self, all: &mut Vec<T>, visit: impl FnOnce(&mut Self, &mut [T])) {
        visit(self, all);
    }
}
