//! Classes that other blocks and types can use, and the crossing into them.

use super::labels::{Labels, Unlabelled};
use super::shortcuts::{Covered, Handle, Search};
use super::{
    AtomVisitor, Construction, End, Fault, Maker, Part, Place, Ranker, RecordType, Sorter, Spares, Step,
};
use crate::grammar::link::{Block, Linker, NO_COPY, Port};
use crate::grammar::{Imported, Kind, Node, Sizes};
use crate::notation::Mark;
use crate::tables::{Counted, Tables};
use std::any::TypeId;
use std::marker::PhantomData;

/// A class with a construction, and a way into a linked grammar.
///
/// No constant may depend on the same constant of what lies behind a pointer, since that may be the type itself.
pub trait Importable: 'static {
    type Value: Clone;
    type Engine: Construction<Value = Self::Value>;
    /// As the whole of a family: the store for its label sets at the sizes that this store can hold.
    type Small: Labels;
    /// The store at larger sizes.
    type Large: Labels;
    /// Bounds, which need not be tight.
    const SIZES: Sizes;
    /// As for a [`Node`].
    const FLAT_COUNT: Option<u128> = None;
    /// Whether it is known to hold labels.
    const HAS_LABELS: bool = false;
    /// Whether it is known to hold unlabelled atoms.
    const HAS_UNITS: bool = false;
    /// Whether it has no meaning until `with` gives it numbers.
    const NEEDS_NUMBERS: bool = false;
    /// Whether it may hold a sequence or a cycle of labelled atoms.
    const HAS_ORDERINGS: bool = false;
    /// Whether it may hold a collection of collections of labelled atoms.
    const HAS_NESTED_ATOMS: bool = false;
    /// Whether it may hold a product whose labels come last.
    const HAS_LABELS_LAST: bool = false;
    const PRECOUNTED: Precounted = Precounted::NOT;
    /// Whether it is an [`Instance`].
    const IS_INSTANCE: bool = false;

    /// The block whose rows the engine reads, if it reads any.
    fn home() -> Option<TypeId>;
    fn link(linker: &mut Linker<'_>) -> Port;
}

/// What the macro has worked out for a class that needs no linking.
pub struct Precounted {
    pub counts: &'static [u128],
    pub tables: &'static Tables,
    pub node: usize,
    /// How many sizes from 0 the tables serve.
    pub served: usize,
}

impl Precounted {
    pub const NOT: Self = Self { counts: &[], tables: Tables::none(), node: 0, served: 0 };
}

/// The node that stands for `K` in another grammar.
pub const fn import_node<K: Importable>() -> Node {
    let imported = Imported { has_units: K::HAS_UNITS, points: K::Engine::POINTS, link: Some(K::link) };
    Node { kind: Kind::Import(imported), sizes: K::SIZES, flat_count: K::FLAT_COUNT }
}

/// The rule `C` as the use of a rule with indices, or by one, imports it. Its rows are those of some copy.
pub struct Instance<C>(PhantomData<C>);

impl<C: Construction> Importable for Instance<C> {
    type Value = C::Value;
    type Engine = C;
    type Small = Unlabelled;
    type Large = Unlabelled;
    const SIZES: Sizes = Sizes::ANY;
    const IS_INSTANCE: bool = true;

    #[inline]
    fn home() -> Option<TypeId> {
        Some(TypeId::of::<Self>())
    }

    fn link(_: &mut Linker<'_>) -> Port {
        unreachable!("a use is linked by its formula")
    }
}

/// The construction `C`, as a factor in its own block.
pub struct Own<C>(PhantomData<C>);

impl<C: Construction> Importable for Own<C> {
    type Value = C::Value;
    type Engine = C;
    type Small = Unlabelled;
    type Large = Unlabelled;
    const SIZES: Sizes = Sizes::ANY;

    #[inline]
    fn home() -> Option<TypeId> {
        None
    }

    fn link(_: &mut Linker<'_>) -> Port {
        unreachable!("it is linked with its block")
    }
}

/// The class `K`, where the block `B` imports it at `NODE`.
pub struct Import<B, const NODE: usize, K>(PhantomData<(B, K)>);

/// A block, as its imports see it. The optimiser folds all of it.
#[derive(Clone, Copy)]
pub struct Importer {
    pub(super) nodes: &'static [Node],
    /// `None` if it has copies, so that even its own classes lie elsewhere.
    home: Option<TypeId>,
}

impl Importer {
    /// A record type that is its own block, or whose factors are all [`Own`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn of<S: RecordType>() -> Self {
        Self { nodes: S::NODES, home: Some(TypeId::of::<S>()) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn of_block<B: Block>() -> Self {
        Self { nodes: B::NODES, home: if B::INDEXED.is_empty() { Some(TypeId::of::<B>()) } else { None } }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn left_of(&self, product: usize) -> usize {
        let Kind::Product(left, ..) = self.nodes[product].kind else { unreachable!("a product node") };
        left
    }

    /// Moves the base to that of the class at `node`, and gives the old one. Most recursion stays at home.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn enter(
        &self,
        home: Option<TypeId>,
        node: usize,
        tables: &Tables,
        base: &mut usize,
    ) -> Option<usize> {
        if home.is_none() || home == self.home {
            return None;
        }
        // A flat class and a sort key need no linking. With no way to panic, this folds away where no row is read.
        let inner = tables.links.bases.get(base.wrapping_add(node)).copied().unwrap_or(0);
        Some(std::mem::replace(base, inner))
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn leave(outer: Option<usize>, base: &mut usize) {
    *base = outer.unwrap_or(*base);
}

/// Evaluates an expression with the base of a maker, a ranker or the like set to that of the class `K`.
/// A closure in its place would be compiled anew for every class.
macro_rules! inside {
    ($context:expr, $work:expr) => {
        inside!($context, Importer::of_block::<B>(), NODE, $work)
    };
    ($context:expr, $importer:expr, $node:expr, $work:expr) => {{
        let outer = $importer.enter(K::home(), $node, $context.tables, &mut $context.base);
        let result = $work;
        crate::engine::import::leave(outer, &mut $context.base);
        result
    }};
}

pub(super) use inside;

impl<B: Block, const NODE: usize, K: Importable> Construction for Import<B, NODE, K> {
    type Value = K::Value;
    const POINTS: bool = K::Engine::POINTS;
    const NESTS: bool = K::Engine::NESTS;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn build<L: Labels, P: Place>(maker: &mut Maker<'_, L>, part: Part<L, P>) -> K::Value {
        inside!(maker, K::Engine::build(maker, part))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn fill<L: Labels, P: Place>(maker: &mut Maker<'_, L>, part: Part<L, P>, value: &mut K::Value) {
        inside!(maker, K::Engine::fill(maker, part, value));
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn rank<L: Labels, N: Counted>(ranker: &mut Ranker<'_, L>, value: &K::Value) -> Option<Part<L, N>> {
        if const { !K::IS_INSTANCE } {
            return inside!(ranker, K::Engine::rank(ranker, value));
        }
        let rule = || B::name(B::NODES[NODE].kind.parts().next()?);
        let part = inside!(
            ranker,
            match ranker.base {
                NO_COPY => return ranker.fail(Fault::Index(rule()?)),
                _ => K::Engine::rank(ranker, value),
            }
        );
        part.or_else(|| ranker.blame(rule))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn step<L: Labels, E: End>(maker: &mut Maker<'_, L>, value: &mut K::Value) -> Step<L> {
        inside!(maker, K::Engine::step::<L, E>(maker, value))
    }

    #[inline]
    fn search<L: Labels>(search: &mut Search<'_>, value: Handle<'_, K::Value>) -> Option<Covered> {
        inside!(search, K::Engine::search::<L>(search, value))
    }

    #[inline]
    fn size_up_to(value: &K::Value, most: usize) -> usize {
        K::Engine::size_up_to(value, most)
    }

    #[inline]
    fn same(a: &K::Value, b: &K::Value) -> bool {
        K::Engine::same(a, b)
    }

    #[inline]
    fn sort_key(sorter: &mut Sorter<'_>, value: &K::Value) -> usize {
        inside!(sorter, K::Engine::sort_key(sorter, value))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn atoms<V: AtomVisitor>(visitor: &mut V, value: &mut K::Value) {
        K::Engine::atoms(visitor, value);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn recycle(spares: &Spares, value: K::Value) {
        K::Engine::recycle(spares, value);
    }

    fn trace(value: &K::Value, out: &mut dyn FnMut(Mark)) {
        K::Engine::trace(value, out);
    }
}
