//! Bounds on sizes, and the one rule by which those of a node follow from those of its parts.

use super::{Bag, Bounds, Collection, Kind, Map, Necklace, Node, Pin};
use std::borrow::Cow;

/// Bounds on a node's sizes. Where no import or number is left, `min` is 0 exactly if there is a structure of size 0.
///
/// A node that holds a `Size` may have no structure within its bounds: `Size<Seq<Atom * Atom>, 3>` has none.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sizes {
    /// No structure is smaller.
    pub min: usize,
    /// No structure is larger, unless this is [`Sizes::HUGE`].
    pub max: usize,
}

/// `Ord::min`, which a constant cannot call.
const fn lesser(a: usize, b: usize) -> usize {
    if a < b { a } else { b }
}

/// `Ord::max`, likewise.
const fn greater(a: usize, b: usize) -> usize {
    if a > b { a } else { b }
}

impl Sizes {
    /// Stands for every size past the limits on sizes, and for no bound at all.
    pub const HUGE: usize = 2_000_000;
    /// What is known of a class that is not known.
    pub const ANY: Self = Self { min: 0, max: Self::HUGE };
    /// The sizes of a node with no structure.
    pub const NONE: Self = Self { min: Self::HUGE, max: 0 };

    /// The sizes of `node`, as far as those of its parts tell. An import keeps the sizes that it has.
    #[inline]
    pub(crate) const fn of(nodes: &[Node], node: usize) -> Self {
        match nodes[node].kind {
            Kind::Unit(size) => Self::capped(size, size),
            Kind::Pick(_) | Kind::Condition | Kind::Variable(_) => Self::capped(0, 0),
            Kind::Import(_) => nodes[node].sizes,
            Kind::Use(target) | Kind::Dependent(target) => nodes[target].sizes,
            Kind::Size(item, bounds) => nodes[item].sizes.within(bounds),
            Kind::Union(Cow::Borrowed(alternatives)) => Self::of_union(nodes, alternatives),
            Kind::Union(Cow::Owned(ref alternatives)) => Self::of_union(nodes, alternatives.as_slice()),
            Kind::Product(left, right, pin, _) => nodes[left].sizes.and(nodes[right].sizes, pin),
            Kind::Atoms(_, bounds) => Self::capped(1, 1).repeated(bounds),
            Kind::Collection(Collection { item, bounds, .. })
            | Kind::Bag(Bag { item, bounds, .. })
            | Kind::Necklace(Necklace { item, bounds }) => nodes[item].sizes.repeated(bounds),
            Kind::Map(Map { key, value, bounds, .. }) => {
                nodes[key].sizes.and(nodes[value].sizes, Pin::Free).repeated(bounds)
            }
        }
    }

    const fn of_union(nodes: &[Node], mut alternatives: &[usize]) -> Self {
        let mut sizes = Self::NONE;
        while let [first, rest @ ..] = alternatives {
            (sizes, alternatives) = (sizes.or(nodes[*first].sizes), rest);
        }
        sizes
    }

    const fn capped(min: usize, max: usize) -> Self {
        Self { min: lesser(min, Self::HUGE), max: lesser(max, Self::HUGE) }
    }

    const fn is_none(self) -> bool {
        self.min == Self::HUGE && self.max == 0
    }

    /// The sizes of a union of the two.
    pub(crate) const fn or(self, other: Self) -> Self {
        Self { min: lesser(self.min, other.min), max: greater(self.max, other.max) }
    }

    /// The sizes that lie within the bounds. While least sizes are sought, `max` tells only whether it is 0, so a
    /// small one does not make them none.
    pub(super) const fn within(self, bounds: Bounds) -> Self {
        let min = greater(self.min, bounds.min);
        match bounds.max {
            _ if self.max == 0 && min > 0 => Self::NONE,
            Some(most) if most < min => Self::NONE,
            Some(most) => Self::capped(min, greater(min, lesser(self.max, most))),
            None => Self::capped(min, greater(min, self.max)),
        }
    }

    /// The sizes of a product of the two.
    const fn and(self, right: Self, pin: Pin) -> Self {
        if self.is_none() || right.is_none() || self.max < pin.taken().0 || right.max < pin.taken().1 {
            return Self::NONE;
        }
        let (left_min, right_min) = pin.least(self.min, right.min);
        Self::capped(left_min + right_min, self.max + right.max)
    }

    /// The sizes of a collection of such parts.
    const fn repeated(self, bounds: Bounds) -> Self {
        match bounds.max {
            _ if bounds.is_empty() || self.is_none() && bounds.min > 0 => Self::NONE,
            Some(most) => Self { min: self.times(bounds.min).min, max: self.times(most).max },
            None => Self { min: self.times(bounds.min).min, max: self.times(Self::HUGE).max },
        }
    }

    /// The sizes of so many such parts together.
    #[inline]
    pub(crate) const fn times(self, parts: usize) -> Self {
        Self::capped(self.min.saturating_mul(parts), self.max.saturating_mul(parts))
    }
}
