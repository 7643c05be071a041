//! How the engine reaches the fields of a type.

use super::Record;
use super::comparer;
use crate::engine::import::{Importable, Own};
use crate::engine::{Construction, Literals, Pick};
use crate::grammar::depth::record_bytes;
use crate::grammar::link::Variants;
use crate::grammar::{Imported, Kind, Node};
use crate::notation::Alternative;

/// The glue that the macro emits for one type.
///
/// Each method passes the factors of the value's alternative to a visitor, until one returns false. Every factor but
/// the last comes with the node of the product that it is the left part of, and the last with its own. A factor is named
/// by its class alone, so that a visitor is compiled once for all fields of one type.
///
/// # Safety
/// `change` and `inspect` pass each field of the value once, in a fixed order, and nothing else but units. A skipped
/// variant passes none. They change nothing themselves. The engine moves values out of those fields, and keeps their addresses.
pub unsafe trait RecordType: Sized + 'static {
    type Value: Clone;
    const NODES: &'static [Node];
    const ALTERNATIVES: &'static [Alternative];
    /// As for a construction: whether it holds for any factor. The default serves a type whose factors are all imports.
    const POINTS: bool = {
        let mut nodes = Self::NODES;
        while let [first, rest @ ..] = nodes
            && !matches!(first.kind, Kind::Import(Imported { points: true, .. }))
        {
            nodes = rest;
        }
        !nodes.is_empty()
    };
    const NESTS: bool = false;
    /// Whether the type implements `Drop`, so that it must not be taken apart.
    const HAS_DROP: bool = Self::TYPE.has_drop;
    /// For a record type that is its own block.
    const TYPE: TypeFacts = TypeFacts::standard(0, false);

    /// Past the last for a variant that is skipped.
    fn alternative(value: &Self::Value) -> usize;
    /// As `Construction::same`.
    #[inline]
    fn same(a: &Self::Value, b: &Self::Value) -> bool {
        comparer::same::<Self>(a, b)
    }
    /// From left to right.
    fn construct(alternative: usize, builder: &mut impl Build) -> Self::Value;
    /// In the visitor's direction.
    fn change<V: VisitMut>(value: &mut Self::Value, visitor: &mut V) -> bool;
    /// From right to left.
    fn inspect(value: &Self::Value, visitor: &mut impl Visit) -> bool;
}

/// What linking needs of a type. It is one constant, since the compiler's time grows with the items that a derive writes.
pub struct TypeFacts {
    pub(crate) has_drop: bool,
    /// The stack that dropping it takes.
    pub(crate) frame: usize,
    pub(crate) variants: Variants,
    pub(crate) skips_fields: bool,
    pub(crate) is_derived: bool,
    /// Whether a part is known to hold labels, which a type or a block that uses it refuses.
    pub(crate) has_labelled_part: bool,
}

impl TypeFacts {
    pub(crate) const fn standard(frame: usize, has_labelled_part: bool) -> Self {
        Self {
            has_drop: false,
            frame,
            variants: &[],
            skips_fields: false,
            is_derived: false,
            has_labelled_part,
        }
    }

    pub const fn derived(has_drop: bool, frame: usize, variants: Variants, skips_fields: bool) -> Self {
        // A `Drop` impl needs unwinding code, as a second field does.
        let frame = if has_drop { record_bytes(1, 2) } else { frame };
        Self { has_drop, frame, variants, skips_fields, is_derived: true, has_labelled_part: false }
    }
}

/// The pick of a dependent product, for the visitors that read no table and so need not know its range.
type AnyValue = Own<Pick<usize, Literals<0, 0>>>;

/// Makes factors.
pub trait Build {
    fn factor<K: Importable>(&mut self, product: usize) -> K::Value;
    fn last<K: Importable>(&mut self, node: usize) -> K::Value;
    /// Makes the pick of a dependent product, and moves into that value's tail. Also gives the base to go back to.
    fn dependent(&mut self, product: usize) -> (usize, usize);
    /// Goes back, after the last factor.
    fn leave(&mut self, base: usize);
}

/// Reads factors.
pub trait Visit {
    fn factor<K: Importable>(&mut self, product: usize, value: &K::Value) -> bool;
    fn last<K: Importable>(&mut self, node: usize, value: &K::Value) -> bool;
    /// The pick of a dependent product. `tail` passes the later factors.
    #[inline]
    fn dependent(&mut self, product: usize, value: &usize, tail: impl FnOnce(&mut Self) -> bool) -> bool {
        tail(self) && self.factor::<AnyValue>(product, value)
    }
    /// Names the field at which the visitor has just stopped.
    #[inline]
    fn stopped_at(&mut self, _field: &'static str) -> bool {
        false
    }
    /// Comes instead of any factor.
    #[inline]
    fn skipped_variant(&mut self, _name: &'static str) -> bool {
        false
    }
}

/// Changes factors.
pub trait VisitMut {
    /// Whether it takes them from left to right.
    const IS_FORWARD: bool = false;

    fn factor<K: Importable>(&mut self, product: usize, value: &mut K::Value) -> bool;
    fn last<K: Importable>(&mut self, node: usize, value: &mut K::Value) -> bool;
    /// The pick of a dependent product. `tail` passes the later factors.
    #[inline]
    #[expect(clippy::if_same_then_else, reason = "the two differ in the order of their calls")]
    fn dependent(&mut self, product: usize, value: &mut usize, tail: impl FnOnce(&mut Self) -> bool) -> bool {
        if Self::IS_FORWARD {
            self.factor::<AnyValue>(product, value) && tail(self)
        } else {
            tail(self) && self.factor::<AnyValue>(product, value)
        }
    }
    /// A field that is no factor. These come before the factors.
    #[inline]
    fn skipped_field<T>(&mut self, _value: &mut T, _default: impl FnOnce() -> T) {}
}

impl<S: RecordType> Record<S> {
    /// From the node, the name and the number of factors of each, and the names of all those factors.
    pub const fn alternatives<const LEN: usize>(
        written: [(usize, &'static str, usize); LEN],
        mut names: &'static [&'static str],
    ) -> [Alternative; LEN] {
        let (mut all, mut index, mut start) = ([Alternative::PAIR; LEN], 0, 0_u128);
        while index < LEN {
            let (node, name, len) = written[index];
            let factors;
            (factors, names) = names.split_at(len);
            all[index] = Alternative { node, name, factors, start };
            if let Some(count) = S::NODES[node].flat_count {
                start = start.saturating_add(count);
            }
            index += 1;
        }
        all
    }
}

#[cold]
pub fn no_alternative() -> ! {
    unreachable!("only an alternative that exists is built")
}

/// `Construction::POINTS`, for generated code, which cannot name that trait.
pub const fn points<K: Importable>() -> bool {
    K::Engine::POINTS
}

/// `Construction::NESTS`, likewise.
pub const fn nests<K: Importable>() -> bool {
    K::Engine::NESTS
}
