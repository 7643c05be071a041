//! How the engine reaches the fields of a type.

use crate::engine::Construction;
use crate::grammar::Node;
use crate::notation::Alternative;

/// The glue that the macro emits for one type.
///
/// Each method passes the factors of the value's alternative to a visitor, until one returns false. Every
/// factor but the last comes with the node of the product that it is the left part of.
///
/// # Safety
/// `forward` and `backward` pass each field of the value once, in a fixed order, and nothing else but units. A skipped variant passes none. They change nothing
/// themselves. The engine moves values out of those fields, and keeps their addresses.
pub unsafe trait Shape: 'static {
    type Value: Clone;
    const NODES: &'static [Node];
    const ALTERNATIVES: &'static [Alternative];
    /// As for a construction: whether it holds for any factor.
    const POINTS: bool;
    const NESTS: bool;
    /// Whether the type implements `Drop`, so that it must not be taken apart.
    const HAS_DROP: bool = false;

    /// Past the last for a variant that is skipped.
    fn alternative(value: &Self::Value) -> usize;
    /// As `Construction::same`.
    fn same(a: &Self::Value, b: &Self::Value) -> bool;
    /// From left to right.
    fn construct(alternative: usize, builder: &mut impl Build) -> Self::Value;
    /// From left to right.
    fn forward(value: &mut Self::Value, visitor: &mut impl VisitMut) -> bool;
    /// From right to left.
    fn backward(value: &mut Self::Value, visitor: &mut impl VisitMut) -> bool;
    /// From right to left.
    fn inspect(value: &Self::Value, visitor: &mut impl Visit) -> bool;
}

/// Makes factors.
pub trait Build {
    fn factor<C: Construction>(&mut self, product: usize) -> C::Value;
    fn last<C: Construction>(&mut self) -> C::Value;
}

/// Reads factors.
pub trait Visit {
    fn factor<C: Construction>(&mut self, product: usize, value: &C::Value) -> bool;
    fn last<C: Construction>(&mut self, value: &C::Value) -> bool;
    /// Comes instead of any factor.
    #[inline]
    fn skipped_variant(&mut self, _name: &'static str) -> bool {
        false
    }
}

/// Changes factors.
pub trait VisitMut {
    fn factor<C: Construction>(&mut self, product: usize, value: &mut C::Value) -> bool;
    fn last<C: Construction>(&mut self, value: &mut C::Value) -> bool;
    /// A field that is no factor. These come before the factors.
    #[inline]
    fn skipped_field<T>(&mut self, _value: &mut T, _default: impl FnOnce() -> T) {}
}

/// `Construction::same`, for generated code, which cannot name that trait.
#[inline]
pub fn same<C: Construction>(a: &C::Value, b: &C::Value) -> bool {
    C::same(a, b)
}

/// `Construction::POINTS`, likewise.
pub const fn points<C: Construction>() -> bool {
    C::POINTS
}

/// `Construction::NESTS`, likewise.
pub const fn nests<C: Construction>() -> bool {
    C::NESTS
}
