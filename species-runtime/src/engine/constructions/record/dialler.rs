//! The search for dials among the factors of a product.

use crate::engine::labels::Labels;
use crate::engine::shortcuts::{Dials, Passed};
use crate::engine::{Construction, Maker, VisitMut};
use crate::grammar::{Node, Split};
use crate::notation::Alternative;

/// Goes from right to left, for as long as every digit is a dial's.
pub struct Dialler<'a, 'm, L: Labels> {
    maker: &'a mut Maker<'m, L>,
    dials: &'a mut Dials,
    nodes: &'static [Node],
    /// The node of the last factor.
    last: usize,
    /// The factors so far.
    passed: Passed,
}

impl<'a, 'm, L: Labels> Dialler<'a, 'm, L> {
    #[inline]
    pub fn new(
        maker: &'a mut Maker<'m, L>,
        dials: &'a mut Dials,
        nodes: &'static [Node],
        alternative: &Alternative,
    ) -> Self {
        let mut last = alternative.node;
        for _ in 1..alternative.factors.len() {
            last = Split::of_product(nodes, last).right;
        }
        Self { maker, dials, nodes, last, passed: Passed::NOTHING }
    }

    #[inline]
    fn pass<C: Construction>(&mut self, node: usize, value: &mut C::Value) -> bool {
        let (tables, row) = (self.maker.tables, self.maker.base + node);
        let size = C::size_up_to(value, Dials::TOO_LARGE);
        let part = self.dials.pass(tables, row, size, |dials| C::dials(self.maker, dials, value));
        part.map(|part| self.passed = part.and(self.passed)).is_some()
    }
}

impl<L: Labels> VisitMut for Dialler<'_, '_, L> {
    #[inline]
    fn factor<C: Construction>(&mut self, product: usize, value: &mut C::Value) -> bool {
        let (split, base) = (Split::of_product(self.nodes, product), self.maker.base);
        self.passed.fills(self.maker.tables, base + split.right) && self.pass::<C>(split.left, value)
    }

    #[inline]
    fn last<C: Construction>(&mut self, value: &mut C::Value) -> bool {
        self.pass::<C>(self.last, value)
    }
}
