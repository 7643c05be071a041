//! A block's classes as a graph of constructions. The macro builds it, checks it and emits it as a constant.

mod analysis;
pub mod depth;
mod flat;
pub mod formula;
mod graph;
#[cfg(feature = "engine")]
pub mod link;
#[cfg(feature = "regex")]
pub(crate) mod pattern;
mod scalar;
mod sizes;
mod split;

pub use analysis::measure;
pub use flat::flat_count;
pub(crate) use graph::{LargestFirst, depth_first, reached};
pub use graph::{infinite_cycles, reachable};
pub(crate) use scalar::SURROGATES;
pub use scalar::{Scalar, ScalarKind, char_code};
pub use sizes::Sizes;
pub(crate) use split::Split;
use std::borrow::Cow;

/// All classes of one block. Nodes refer to each other by index.
#[derive(Clone, Copy, Debug)]
pub struct Grammar<'a> {
    /// Whether atoms carry labels.
    pub labelled: bool,
    /// The constructions. Node `i` is counted in row `i` of the tables.
    pub nodes: &'a [Node],
}

/// One part of a grammar.
#[derive(Clone, Debug)]
pub struct Node {
    /// Its construction.
    pub kind: Kind,
    /// The sizes that it can have.
    pub sizes: Sizes,
    /// Its count, if it is *flat*: all its structures have size 0, and the compiler knows how many there are. The code of
    /// such a node reads no count from the tables.
    pub flat_count: Option<u128>,
}

impl Node {
    /// A node whose sizes are not measured yet.
    pub const fn new(kind: Kind) -> Self {
        Self { kind, sizes: Sizes::ANY, flat_count: None }
    }
}

/// A construction.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    /// One structure of this size: `Empty`, an atom, or a product of unlabelled atoms.
    Unit(usize),
    /// One more structure of size 0 than this number, so that all of `u128` can be picked from.
    Pick(u128),
    /// The alternatives, in order.
    Union(Cow<'static, [usize]>),
    /// A left and a right part. Longer products nest to the right.
    Product(usize, usize, Pin, Order),
    /// A sequence, set or cycle of bare atoms, which needs no recurrence.
    Atoms(Group, Bounds),
    /// A sequence, or a labelled set or cycle.
    Collection(Collection),
    /// An unlabelled set or power set.
    Bag(Bag),
    /// An unlabelled cycle.
    Necklace(Necklace),
    /// Distinct keys, each with a value.
    Map(Map),
    /// The structures of this node whose size is within the bounds.
    Size(usize, Bounds),
    /// The structures of this node, which lies in another block or in another copy of a rule with indices.
    Use(usize),
    /// A `Pick` times this node, its *tail*: the later factors, which depend on the pick's value. [Linking](link) makes it
    /// a union over the values, of one copy of the tail for each.
    Dependent(usize),
    /// An `If`, until [linking](link) makes it `Empty` or nothing.
    Condition,
    /// Another type's class, until linking puts a use of that in its place.
    Import(Imported),
    /// One structure of size 0, which counts as the variable with this index. Only a statistic adds it to a linked grammar.
    Variable(usize),
}

/// What the compiler knows of an imported class.
#[derive(Clone, Copy, Debug)]
pub struct Imported {
    /// Whether it is known to hold unlabelled atoms.
    pub(crate) has_units: bool,
    /// Whether it may hold a pointer.
    pub(crate) points: bool,
    /// `None` if only its importer's [`Block::import`](link::Block::import) can link it.
    #[cfg(feature = "engine")]
    pub(crate) link: Option<fn(&mut link::Linker<'_>) -> link::Port>,
}

impl Imported {
    /// An import of which the compiler knows nothing.
    pub const UNKNOWN: Self = Self {
        has_units: false,
        points: true,
        #[cfg(feature = "engine")]
        link: None,
    };
}

/// An import is told from another by its node, and not by this.
impl PartialEq for Imported {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Imported {}

impl std::hash::Hash for Imported {
    fn hash<H: std::hash::Hasher>(&self, _: &mut H) {}
}

impl Kind {
    /// No structure at all.
    pub const NOTHING: Self = Self::Union(Cow::Borrowed(&[]));

    /// A product with no pin, in the default order.
    pub const fn plain_product(left: usize, right: usize) -> Self {
        Self::Product(left, right, Pin::Free, Order { boustrophedon: false, labels_first: false })
    }

    /// The node of a collection's components, and the bounds on their number.
    pub fn components(&self) -> Option<(usize, Bounds)> {
        match *self {
            Self::Collection(Collection { item, bounds, .. })
            | Self::Bag(Bag { item, bounds, .. })
            | Self::Necklace(Necklace { item, bounds }) => Some((item, bounds)),
            Self::Unit(_) | Self::Pick(_) | Self::Union(_) | Self::Product(..) | Self::Atoms(..) => None,
            Self::Map(_) | Self::Size(..) | Self::Use(_) | Self::Dependent(_) => None,
            Self::Condition | Self::Import(_) | Self::Variable(_) => None,
        }
    }

    /// The nodes directly inside this one, whatever their sizes and its bounds.
    #[inline]
    pub fn parts(&self) -> impl Iterator<Item = usize> + Clone {
        let (many, few, len): (&[usize], _, _) = match *self {
            Self::Unit(_) | Self::Pick(_) | Self::Atoms(..) => (&[], [0; 3], 0),
            Self::Condition | Self::Import(_) | Self::Variable(_) => (&[], [0; 3], 0),
            Self::Union(ref alternatives) => (alternatives, [0; 3], alternatives.len()),
            Self::Product(left, right, ..) | Self::Bag(Bag { item: left, list: Some(right), .. }) => {
                (&[], [left, right, 0], 2)
            }
            Self::Map(Map { key, value, list, .. }) => (&[], [key, value, list], 3),
            Self::Collection(Collection { item, .. })
            | Self::Bag(Bag { item, list: None, .. })
            | Self::Necklace(Necklace { item, .. })
            | Self::Size(item, _)
            | Self::Dependent(item)
            | Self::Use(item) => (&[], [item, 0, 0], 1),
        };
        (0..len).map(move |place| many.get(place).copied().unwrap_or_else(|| few[place]))
    }

    /// Lends each of its [parts](Self::parts) in turn.
    fn change_parts(&mut self, mut change: impl FnMut(&mut usize)) {
        match self {
            Self::Unit(_) | Self::Pick(_) | Self::Atoms(..) => {}
            Self::Condition | Self::Import(_) | Self::Variable(_) => {}
            Self::Union(alternatives) => alternatives.to_mut().iter_mut().for_each(change),
            Self::Product(left, right, ..) => [left, right].into_iter().for_each(change),
            Self::Bag(Bag { item, list, .. }) => std::iter::once(item).chain(list).for_each(change),
            Self::Map(Map { key, value, list, .. }) => [key, value, list].into_iter().for_each(change),
            Self::Collection(Collection { item, .. })
            | Self::Necklace(Necklace { item, .. })
            | Self::Size(item, _)
            | Self::Dependent(item)
            | Self::Use(item) => change(item),
        }
    }

    /// The node that this one only stands for, if it is a use or a union of one.
    pub(crate) fn alias(&self) -> Option<usize> {
        self.parts().next().filter(|_| {
            matches!(self, Self::Use(_))
                || matches!(self, Self::Union(alternatives) if alternatives.len() == 1)
        })
    }

    /// For one of Rust's sets or maps: the sequence of its entries, whose scripts it shares. It is never counted exactly.
    #[cfg(any(feature = "proptest", feature = "sampler"))]
    pub(crate) fn list(&self) -> Option<usize> {
        if let Self::Map(Map { list, .. }) | Self::Bag(Bag { list: Some(list), .. }) = *self {
            Some(list)
        } else {
            None
        }
    }
}

/// Which part of a product holds the smallest label.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Pin {
    /// Either may.
    Free,
    /// The left part.
    Left,
    /// The right part.
    Right,
}

impl Pin {
    /// How many labels the pin gives to the left and to the right part.
    #[inline]
    pub(crate) const fn taken(self) -> (usize, usize) {
        (matches!(self, Self::Left) as usize, matches!(self, Self::Right) as usize)
    }

    /// The least sizes of a product's parts, given the least sizes of their classes.
    #[inline]
    pub(crate) const fn least(self, left: usize, right: usize) -> (usize, usize) {
        (if left == 0 { self.taken().0 } else { left }, if right == 0 { self.taken().1 } else { right })
    }

    /// With `left` of `size` labels going left: how many are free to choose from, and how many are chosen.
    #[inline]
    pub(crate) const fn choice(self, size: usize, left: usize) -> (usize, usize) {
        let (to_left, to_right) = self.taken();
        (size - to_left - to_right, left - to_left)
    }
}

/// The order of a product's structures.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Order {
    /// Whether blocks alternate between the two ends.
    pub boustrophedon: bool,
    /// Whether the label set is the most significant digit in a block, instead of the least.
    pub labels_first: bool,
}

/// How a collection's components stand to each other.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Group {
    /// In order.
    Seq,
    /// In no order.
    Set,
    /// In order, up to rotation.
    Cycle,
}

impl Group {
    /// Whether the component after `level` others holds the smallest of the labels that are left.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn pin(self, level: usize) -> Pin {
        if self == Self::Set || self == Self::Cycle && level == 0 { Pin::Left } else { Pin::Free }
    }
}

/// Inclusive bounds on a number of components, on a size, or on the value of a pick.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Bounds {
    /// The fewest.
    pub min: usize,
    /// The most, if there is a most.
    pub max: Option<usize>,
}

impl Bounds {
    /// The bounds that allow no number.
    pub const EMPTY: Self = Self { min: 1, max: Some(0) };
    /// The bounds that allow every number.
    pub const ANY: Self = Self { min: 0, max: None };

    /// The numbers of `start..`, `start..end` or `start..=end`.
    pub const fn of_range(start: usize, end: Option<usize>, is_inclusive: bool) -> Self {
        match end {
            Some(0) if !is_inclusive => Self::EMPTY,
            Some(end) => Self { min: start, max: Some(end - !is_inclusive as usize) },
            None => Self { min: start, max: None },
        }
    }

    pub(crate) const fn is_empty(self) -> bool {
        matches!(self.max, Some(max) if max < self.min)
    }

    #[inline]
    pub(crate) fn allows(self, components: usize) -> bool {
        components >= self.min && self.max.is_none_or(|max| components <= max)
    }

    /// Whether a sequence whose components can have size 0 may both end and go on after `level` of them.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn is_open(self, level: usize) -> bool {
        self.allows(level) && self.allows(level + 1)
    }

    /// Level `k` of a collection is what may follow its first `k` components. Past this one all are alike.
    #[inline]
    pub fn last_level(self) -> usize {
        self.max.unwrap_or(self.min)
    }
}

/// A collection that is ordered as a chain of products.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Collection {
    /// Sequence, set or cycle.
    pub group: Group,
    /// The node of its components.
    pub item: usize,
    /// How many components it may have.
    pub bounds: Bounds,
    /// The order of blocks.
    pub boustrophedon: bool,
    /// The row of level 1. Later levels follow it, and level 0 is the node's own row.
    pub rest: usize,
}

/// A multiset or a set without repeats.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Bag {
    /// Whether components must differ.
    pub distinct: bool,
    /// The node of its components.
    pub item: usize,
    /// How many components it may have.
    pub bounds: Bounds,
    /// Its place among the block's bags.
    pub index: usize,
    /// For one of Rust's sets, the node of a sequence of its components.
    pub list: Option<usize>,
}

/// One of Rust's maps.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Map {
    /// The node of a key, with the atom of its entry.
    pub key: usize,
    /// The node of a value.
    pub value: usize,
    /// The node of a sequence of products of those two.
    pub list: usize,
    /// How many entries it may have.
    pub bounds: Bounds,
    /// There are at most so many keys, once it is measured.
    pub keys: usize,
    /// The place of its keys among the bags.
    pub index: usize,
}

impl Map {
    /// The node of a key times a value, in the map's own block.
    pub(crate) const ENTRY: usize = 3;

    /// No map up to this size has more.
    pub(crate) fn most_entries(&self, nodes: &[Node], size: usize) -> usize {
        let fitting = size / (nodes[self.key].sizes.min + nodes[self.value].sizes.min).max(1);
        fitting.min(self.keys).min(self.bounds.max.unwrap_or(usize::MAX))
    }
}

/// A non-empty sequence up to rotation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Necklace {
    /// The node of its components.
    pub item: usize,
    /// How many components it may have. The fewest is at least 1.
    pub bounds: Bounds,
}

impl Collection {
    #[inline]
    pub(crate) fn row(&self, node: usize, level: usize) -> usize {
        match level.min(self.bounds.last_level()) {
            0 => node,
            level => self.rest + level - 1,
        }
    }
}

impl<'a> Grammar<'a> {
    /// The index of a variable that one of these nodes can hold, at any depth.
    pub(crate) fn variable_in(self, nodes: Vec<usize>) -> Option<usize> {
        let is_held = reached(self.nodes.len(), nodes, |node| self.children(node).map(|edge| edge.0));
        let mut held = self.nodes.iter().zip(is_held).filter(|node| node.1);
        held.find_map(|(node, _)| if let Kind::Variable(index) = node.kind { Some(index) } else { None })
    }

    /// The nodes that a structure of `node` can hold directly, each with the least size that the rest of it then takes.
    #[inline]
    pub fn children(self, node: usize) -> impl Iterator<Item = (usize, usize)> + 'a {
        let (kind, least) = (&self.nodes[node].kind, |node: usize| self.nodes[node].sizes.min);
        let others = |bounds: Bounds, each: usize| bounds.min.saturating_sub(1).saturating_mul(each);
        // How many of its parts count, and what lies beside the first and beside each later one.
        let (count, first, later) = match *kind {
            Kind::Unit(_) | Kind::Pick(_) | Kind::Atoms(..) => (0, 0, 0),
            Kind::Condition | Kind::Import(_) | Kind::Variable(_) => (0, 0, 0),
            Kind::Union(_) | Kind::Size(..) | Kind::Use(_) | Kind::Dependent(_) => (usize::MAX, 0, 0),
            Kind::Product(left, right, pin, _) => {
                let (left_min, right_min) = pin.least(least(left), least(right));
                (2, right_min, left_min)
            }
            Kind::Map(Map { key, value, bounds, .. }) => {
                let others = others(bounds, least(key) + least(value));
                (if bounds.max == Some(0) { 0 } else { 2 }, others + least(value), others + least(key))
            }
            Kind::Collection(Collection { item, bounds, .. })
            | Kind::Bag(Bag { item, bounds, .. })
            | Kind::Necklace(Necklace { item, bounds }) => {
                ((bounds.max != Some(0)).into(), others(bounds, least(item)), 0)
            }
        };
        kind.parts().zip(0..count).map(move |(part, place)| (part, if place == 0 { first } else { later }))
    }
}
