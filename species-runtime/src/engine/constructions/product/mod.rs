//! The product of two parts: from a place in it to places in them, back again, and on to the next division.

mod blocks;

use crate::engine::labels::Labels;
use crate::engine::{Edge, End, Maker, Part};
use crate::grammar::Split;
use crate::numbers::binomial::PascalRow;
use crate::tables::{Counted, Tables};
use blocks::Blocks;
use std::borrow::Cow;

impl Split {
    /// The size of the left part, where the grammar alone decides it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn fixed_left(&self, size: usize) -> Option<usize> {
        if self.left_sizes.min == self.left_sizes.max {
            Some(self.left_sizes.min)
        } else {
            (self.right_sizes.min == self.right_sizes.max).then(|| size - self.right_sizes.min)
        }
    }

    /// Whether the first block at this size is that of the least left size.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn starts_with_least(&self, tables: &Tables, size: usize) -> bool {
        let least = self.left_sizes.min;
        !self.order.boustrophedon
            && tables.has(self.left, least)
            && tables.has(self.right, size.wrapping_sub(least))
    }

    /// The size of the left part in the first block.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(in crate::engine) fn first_left_size(&self, tables: &Tables, labelled: bool, size: usize) -> usize {
        if self.starts_with_least(tables, size) {
            return self.left_sizes.min;
        }
        Blocks::new(tables, self, labelled, size).at_end(false)
    }

    /// Whether a big integer's work at this size can be done in a word.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn fits_a_word(&self, tables: &Tables, size: usize) -> bool {
        self.flat_count.unwrap_or_else(|| *u128::count(tables, self.row, size)) <= u64::MAX.into()
    }

    /// Whether nothing stands before the right part's rank: neither a left rank nor a choice of labels.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn has_no_left_digit<L: Labels>(&self) -> bool {
        self.left_is_unit && !(L::LABELLED && self.order.labels_first)
    }

    /// The count of the right part, at a size that it can have.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(in crate::engine) fn count_right<'a, N: Counted>(
        &self,
        tables: &'a Tables,
        size: usize,
    ) -> Cow<'a, N> {
        match self.flat_right {
            Some(count) => Cow::Owned(N::wrap(count)),
            None => N::count(tables, self.right, size),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn label_sets<N: Counted>(&self, size: usize, left: usize) -> N {
        let (free, chosen) = self.pin.choice(size, left);
        if self.left_is_unit && chosen == 1 {
            N::of(free)
        } else {
            PascalRow::<N>::new(free).at(chosen).clone()
        }
    }
}

/// Runs `work` inline, where the split folds to constants, unless `$is_slow`. A copy of it for each product would
/// then only lengthen builds, so all share one.
macro_rules! inline_unless {
    ($is_slow:expr, $work:ident::<$($generic:ident: $bound:ident),*>($($argument:ident: $type:ty),*) -> $result:ty) => {{
        #[inline(never)]
        fn shared<$($generic: $bound),*>($($argument: $type),*) -> $result {
            $work::<$($generic),*>($($argument),*)
        }
        if const { $is_slow } { shared::<$($generic),*>($($argument),*) } else { $work::<$($generic),*>($($argument),*) }
    }};
}

/// A left and a right part.
type Parts<L, P> = (Part<L, P>, Part<L, P>);

/// Divides a place in a product.
pub trait Divide: Sized {
    fn divide<L: Labels>(
        maker: &mut Maker<'_, L>,
        split: &Split,
        whole: Part<L, Self>,
    ) -> (Part<L, Self>, Part<L, Self>);
}

impl<N: Counted> Divide for N {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn divide<L: Labels>(
        maker: &mut Maker<'_, L>,
        split: &Split,
        whole: Part<L, N>,
    ) -> (Part<L, N>, Part<L, N>) {
        inline_unless!(
            L::IS_SLOW || !N::IS_WORD,
            divide_number::<L: Labels, N: Counted>(maker: &mut Maker<'_, L>, split: &Split, whole: Part<L, N>) -> Parts<L, N>
        )
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn divide_number<L: Labels, N: Counted>(
    maker: &mut Maker<'_, L>,
    split: &Split,
    whole: Part<L, N>,
) -> Parts<L, N> {
    if const { size_of::<N>() > size_of::<u64>() } && split.fits_a_word(maker.tables, whole.size()) {
        let (left, right) = divide_rank::<L, u64>(maker, split, whole.convert());
        return (left.convert(), right.convert());
    }
    divide_rank(maker, split, whole)
}

impl<L: Labels, N: Counted> Part<L, N> {
    #[inline]
    fn convert<M: Counted>(self) -> Part<L, M> {
        Part { set: self.set, place: self.place.convert() }
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn divide_rank<L: Labels, N: Counted>(
    maker: &mut Maker<'_, L>,
    split: &Split,
    whole: Part<L, N>,
) -> (Part<L, N>, Part<L, N>) {
    let (tables, size, mut rank) = (maker.tables, whole.size(), whole.place);
    let left = match split.fixed_left(size) {
        Some(left) => left,
        None => Blocks::new(tables, split, L::LABELLED, size).find(&mut rank),
    };
    let mut label_set = N::ZERO;
    if L::LABELLED && !split.order.labels_first {
        (rank, label_set) = rank.div_rem(&split.label_sets(size, left));
    }
    let (mut alpha, beta) = if split.has_no_left_digit::<L>() {
        (N::ZERO, rank)
    } else {
        rank.div_rem(&split.count_right(tables, size - left))
    };
    if L::LABELLED && split.order.labels_first {
        (label_set, alpha) = if split.left_is_unit {
            (alpha, N::ZERO)
        } else {
            alpha.div_rem(&N::count(tables, split.left, left))
        };
    }
    let sets = maker.labels.divide(whole.set, left, split.pin, label_set);
    (Part { set: sets.0, place: alpha }, Part { set: sets.1, place: beta })
}

impl<const LAST: bool> Divide for Edge<LAST> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn divide<L: Labels>(
        maker: &mut Maker<'_, L>,
        split: &Split,
        whole: Part<L, Self>,
    ) -> (Part<L, Self>, Part<L, Self>) {
        divide_end(maker, split, whole)
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn divide_end<L: Labels, E: End>(maker: &mut Maker<'_, L>, split: &Split, whole: Part<L, E>) -> Parts<L, E> {
    inline_unless!(L::IS_SLOW, first_block::<L: Labels, E: End>(maker: &mut Maker<'_, L>, split: &Split, whole: Part<L, E>) -> Parts<L, E>)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn first_block<L: Labels, E: End>(maker: &mut Maker<'_, L>, split: &Split, whole: Part<L, E>) -> Parts<L, E> {
    let left = match split.fixed_left(whole.size()) {
        Some(left) => left,
        None => Blocks::new(maker.tables, split, L::LABELLED, whole.size()).at_end(E::LAST),
    };
    let (left, right) = maker.labels.divide_at_end(whole.set, left, split.pin, E::LAST);
    (Part::on(left), Part::on(right))
}

/// The inverse of dividing a rank. `None` if the parts share a label or break the pin.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn join<L: Labels, N: Counted>(
    tables: &Tables,
    labels: &mut L,
    split: &Split,
    left: Part<L, N>,
    right: Part<L, N>,
) -> Option<Part<L, N>> {
    inline_unless!(
        L::IS_SLOW || !N::IS_WORD,
        join_numbers::<L: Labels, N: Counted>(
            tables: &Tables, labels: &mut L, split: &Split, left: Part<L, N>, right: Part<L, N>
        ) -> Option<Part<L, N>>
    )
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn join_numbers<L: Labels, N: Counted>(
    tables: &Tables,
    labels: &mut L,
    split: &Split,
    left: Part<L, N>,
    right: Part<L, N>,
) -> Option<Part<L, N>> {
    if const { size_of::<N>() > size_of::<u64>() } && split.fits_a_word(tables, left.size() + right.size()) {
        return join_ranks::<L, u64>(tables, labels, split, left.convert(), right.convert())
            .map(Part::convert);
    }
    join_ranks(tables, labels, split, left, right)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn join_ranks<L: Labels, N: Counted>(
    tables: &Tables,
    labels: &mut L,
    split: &Split,
    left: Part<L, N>,
    right: Part<L, N>,
) -> Option<Part<L, N>> {
    let (left_size, right_size) = (left.size(), right.size());
    let (set, label_set) = labels.join::<N>(left.set, right.set, split.pin)?;
    let size = L::len(set);
    let mut rank = if split.left_is_unit { N::ZERO } else { left.place };
    if L::LABELLED && split.order.labels_first {
        rank.add(&if split.left_is_unit {
            label_set.clone()
        } else {
            label_set.times(&N::count(tables, split.left, left_size))
        });
    }
    // Even a lookup that is multiplied by 0 would leave its check of the row behind.
    rank = if split.has_no_left_digit::<L>() {
        right.place
    } else {
        right.place.plus(&rank.times(&split.count_right(tables, right_size)))
    };
    if L::LABELLED && !split.order.labels_first {
        rank = rank.times(&split.label_sets(size, left_size)).plus(&label_set);
    }
    if split.fixed_left(size).is_none() {
        rank.add(&Blocks::new(tables, split, L::LABELLED, size).start(left_size));
    }
    Some(Part { set, place: rank })
}

/// With both parts spent: the label sets that they start again on, or else all their labels.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn advance<L: Labels, E: End>(
    maker: &mut Maker<'_, L>,
    split: &Split,
    left: L::Set,
    right: L::Set,
) -> Result<(L::Set, L::Set), L::Set> {
    inline_unless!(
        L::IS_SLOW,
        next_division::<L: Labels, E: End>(
            maker: &mut Maker<'_, L>, split: &Split, left: L::Set, right: L::Set
        ) -> Result<(L::Set, L::Set), L::Set>
    )
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn next_division<L: Labels, E: End>(
    maker: &mut Maker<'_, L>,
    split: &Split,
    left: L::Set,
    right: L::Set,
) -> Result<(L::Set, L::Set), L::Set> {
    // With nothing on the right, the left part has its only label set and, in lex order, its last size.
    if !E::LAST && !split.order.boustrophedon && L::len(right) == 0 {
        return Err(left);
    }
    // Labels that come last have been through all their sets before the parts were asked to step.
    if split.order.labels_first
        && let Some(sets) = maker.labels.shift(left, right, split.pin, E::LAST)
    {
        return Ok(sets);
    }
    let all = maker.labels.merge(left, right);
    if split.fixed_left(L::len(all)).is_some() {
        return Err(all);
    }
    match Blocks::new(maker.tables, split, L::LABELLED, L::len(all)).beyond(L::len(left), E::LAST) {
        Some(left) => Ok(maker.labels.divide_at_end(all, left, split.pin, E::LAST)),
        None => Err(all),
    }
}
