//! The one shape that every recurrence and every ranking step has.

use super::{Collection, Kind, Node, Order, Pin, Sizes};

/// A product of two rows: a product node, or one level of a collection.
#[derive(Clone, Copy, Debug)]
pub struct Split {
    pub row: usize,
    pub left: usize,
    pub right: usize,
    pub left_sizes: Sizes,
    pub right_sizes: Sizes,
    /// The counts of the whole and of the right part, where they are [flat](Node).
    pub flat_count: Option<u128>,
    pub flat_right: Option<u128>,
    /// Whether the left part has just one structure, so that its rank needs no arithmetic.
    pub left_is_unit: bool,
    pub pin: Pin,
    pub order: Order,
}

impl Split {
    /// The product at `node`. The optimiser folds this to constants.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn of_product(nodes: &[Node], node: usize) -> Self {
        let Kind::Product(left, right, pin, order) = nodes[node].kind else { unreachable!("a product node") };
        let split = Self::new(nodes, [node, left, right], nodes[right].sizes, pin, order);
        Self { flat_count: nodes[node].flat_count, flat_right: nodes[right].flat_count, ..split }
    }

    /// Component `level` of the collection at `node`, times the components after it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn of_level(nodes: &[Node], node: usize, collection: &Collection, level: usize) -> Self {
        let Collection { group, item, bounds, boustrophedon, .. } = *collection;
        let rest_min = bounds.min.saturating_sub(level + 1).saturating_mul(nodes[item].sizes.min);
        Self::new(
            nodes,
            [collection.row(node, level), item, collection.row(node, level + 1)],
            Sizes { min: rest_min, max: usize::MAX },
            group.pin(level),
            Order { boustrophedon, labels_first: true },
        )
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn new(
        nodes: &[Node],
        [row, left, right]: [usize; 3],
        right_sizes: Sizes,
        pin: Pin,
        order: Order,
    ) -> Self {
        let Node { kind: left_kind, sizes: left_sizes, .. } = &nodes[left];
        let (left_min, right_min) = pin.least(left_sizes.min, right_sizes.min);
        Self {
            row,
            left,
            right,
            left_sizes: Sizes { min: left_min, ..*left_sizes },
            right_sizes: Sizes { min: right_min, ..right_sizes },
            flat_count: None,
            flat_right: None,
            left_is_unit: matches!(left_kind, Kind::Unit(_)),
            pin,
            order,
        }
    }

    /// The same in a linked grammar, where its block starts at `base`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn at(self, base: usize) -> Self {
        Self { row: base + self.row, left: base + self.left, right: base + self.right, ..self }
    }

    /// The least and the greatest size of the left part, given how many sizes the parts' rows hold.
    /// The least is the greater of the two if no size is possible.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn left_range(&self, size: usize, left_len: usize, right_len: usize) -> (usize, usize) {
        let least = self.left_sizes.min.max((size + 1).saturating_sub(right_len));
        match left_len.min((size + 1).saturating_sub(self.right_sizes.min)) {
            0 => (1, 0),
            end => (least, end - 1),
        }
    }
}
