//! Sets of at most 64 elements as the bits of a word.

use crate::{Result, limits};

/// Refuses more elements than a mask has bits.
#[inline]
pub fn check_bits(what: &'static str, n: usize) -> Result<()> {
    if n <= 64 { Ok(()) } else { limits::check(what, n as u128, 64) }
}

/// The elements of a mask, in increasing order.
#[inline]
pub fn members(mask: u64) -> impl Iterator<Item = usize> {
    let masks = std::iter::successors(Some(mask), |mask| Some(mask & mask.wrapping_sub(1)));
    masks.take_while(|&mask| mask != 0).map(|mask| mask.trailing_zeros() as usize)
}

/// The mask of elements that are below 64.
#[inline]
pub fn mask(members: &[usize]) -> u64 {
    members.iter().fold(0, |mask, member| mask | 1 << member)
}

/// Gives a family of sets its calls on masks. Its order has `member_mask`, which unranks to one.
macro_rules! masks {
    ($name:ident) => {
        impl<R: $crate::Rank> $name<R> {
            /// The rank of the set that has bit i for the element i.
            ///
            /// # Errors
            /// [`Error::NotAMember`](crate::Error::NotAMember) if the family does not hold it, and
            /// [`Error::Limit`](crate::Error::Limit) if the family chooses from more than 64 elements.
            #[inline]
            pub fn rank_mask(&self, mask: u64) -> $crate::Result<R> {
                $crate::families::masks::check_bits("the number of elements in a mask", self.0.n)?;
                let (mut item, length) = ([0; 64], mask.count_ones() as usize);
                item.iter_mut()
                    .zip($crate::families::masks::members(mask))
                    .for_each(|(to, member)| *to = member);
                $crate::Family::rank(self, &item[..length])
            }

            /// The set that has this rank, with bit i for the element i.
            ///
            /// # Errors
            /// [`Error::RankOutOfRange`](crate::Error::RankOutOfRange) unless the rank is below the count, and
            /// [`Error::Limit`](crate::Error::Limit) if the family chooses from more than 64 elements.
            #[inline]
            pub fn unrank_mask(&self, rank: R) -> $crate::Result<u64> {
                $crate::families::masks::check_bits("the number of elements in a mask", self.0.n)?;
                $crate::interface::rank::below(rank, self.0.order.count())
                    .map(|rank| self.0.order.member_mask(rank))
            }
        }
    };
}

pub(super) use masks;
