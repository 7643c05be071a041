//! Looks counts up as words or as big integers.

use super::tables::Tables;
use crate::BigUint;
use crate::numbers::Number;
use crate::tables::evaluating::bag::BagTable;
use crate::tables::evaluating::column::View;
use std::borrow::Cow;

/// A number that counts are looked up as.
pub trait Counted: Number + Default {
    type Entry: Clone + 'static;
    /// What is used instead when a whole family's count fits it.
    type Word: Counted;

    fn row(tables: &Tables, row: usize) -> View<'_, Self::Entry>;
    fn bags(tables: &Tables) -> &[BagTable<Self::Entry>];
    /// A missing entry is 0.
    fn read(entry: Option<&Self::Entry>) -> Cow<'_, Self>;

    #[inline]
    fn count(tables: &Tables, row: usize, size: usize) -> Cow<'_, Self> {
        Self::read(Self::row(tables, row).get(size))
    }
}

macro_rules! counted_word {
    ($($word:ty),*) => {$(
        impl Counted for $word {
            type Entry = u128;
            type Word = Self;

            #[inline]
            fn row(tables: &Tables, row: usize) -> View<'_, u128> {
                tables.words.row(row)
            }

            #[inline]
            fn count(tables: &Tables, row: usize, size: usize) -> Cow<'_, Self> {
                Self::read(tables.words.get(row, size))
            }

            #[inline]
            fn bags(tables: &Tables) -> &[BagTable<u128>] {
                &tables.words.bags
            }

            /// A count that does not fit is cut short. It is only ever multiplied by 0, or the family's own would not fit.
            #[inline]
            fn read(entry: Option<&u128>) -> Cow<'_, Self> {
                Cow::Owned(entry.map_or(0, |&count| Self::wrap(count)))
            }
        }
    )*};
}

counted_word!(u64, u128);

impl Counted for BigUint {
    type Entry = Self;
    type Word = u64;

    #[inline]
    fn row(tables: &Tables, row: usize) -> View<'_, Self> {
        tables.big.rows.row(row)
    }

    #[inline]
    fn bags(tables: &Tables) -> &[BagTable<Self>] {
        &tables.big.bags
    }

    #[inline]
    fn read(entry: Option<&Self>) -> Cow<'_, Self> {
        entry.map_or(Cow::Owned(Self::ZERO), Cow::Borrowed)
    }
}
