//! The parallel iterator that lends each item to a function.

use super::piece::Piece;
use super::{FitsUsize, ParIter};
use crate::Family;
use rayon::iter::plumbing::{self, Consumer, ProducerCallback, UnindexedConsumer};
use rayon::prelude::*;
use std::fmt;

/// What a function makes of each lent item, from [`ParIter::map_ref`]. It is indexed if that iterator is.
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct MapRef<F: Family, M, Length = <F as Family>::Rank> {
    source: ParIter<F, Length>,
    map: M,
}

impl<F: Family, M, Length> MapRef<F, M, Length> {
    pub(super) fn new(source: ParIter<F, Length>, map: M) -> Self {
        Self { source, map }
    }
}

impl<F: Family, T: Send, M: Fn(&F::Item) -> T + Send + Sync, Length> ParallelIterator
    for MapRef<F, M, Length>
{
    type Item = T;

    fn drive_unindexed<C: UnindexedConsumer<T>>(self, consumer: C) -> C::Result {
        let length = self.opt_len();
        let piece = Piece { items: self.source.items, map: &self.map };
        // Whoever was told a length may pass a consumer that can only be split at an index.
        match length {
            Some(length) => plumbing::bridge_producer_consumer(length, piece, consumer),
            None => plumbing::bridge_unindexed(piece, consumer),
        }
    }

    fn opt_len(&self) -> Option<usize> {
        self.source.opt_len()
    }
}

impl<F: Family, T: Send, M: Fn(&F::Item) -> T + Send + Sync, Length: FitsUsize> IndexedParallelIterator
    for MapRef<F, M, Length>
{
    fn len(&self) -> usize {
        self.source.len()
    }

    fn drive<C: Consumer<T>>(self, consumer: C) -> C::Result {
        plumbing::bridge(self, consumer)
    }

    fn with_producer<C: ProducerCallback<T>>(self, callback: C) -> C::Output {
        callback.callback(Piece { items: self.source.items, map: &self.map })
    }
}

impl<F: Family, M: Clone, Length> Clone for MapRef<F, M, Length> {
    fn clone(&self) -> Self {
        Self::new(self.source.clone(), self.map.clone())
    }
}

impl<F: Family, M, Length> fmt::Debug for MapRef<F, M, Length> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("MapRef").field("source", &self.source).finish_non_exhaustive()
    }
}
