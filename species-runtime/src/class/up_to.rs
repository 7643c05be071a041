//! Walking a class through all sizes up to one.

use super::{SharedTables, Species};
use crate::Result;
use crate::engine::First;
use crate::engine::labels::Labels;
use crate::tables::Tables;
use std::fmt;
use std::iter::FusedIterator;
use std::ops::RangeInclusive;
use std::sync::Arc;

/// Every structure of a class up to a size, smallest first. [`Species::up_to_size`] makes it.
#[derive(Clone)]
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct UpToSize<S> {
    tables: SharedTables,
    /// The sizes that have not been started.
    sizes: RangeInclusive<usize>,
    /// The structure that was given out last, and its size.
    current: Option<(S, usize)>,
}

impl<S: Species> UpToSize<S> {
    pub(crate) fn new(size: usize) -> Result<Self> {
        let declaration = S::DECLARATION;
        declaration.check_size(size)?;
        let tables = if size < declaration.served {
            SharedTables::Constant(declaration.tables)
        } else {
            SharedTables::Built(Arc::new(Tables::for_stepping(declaration.grammar, declaration.node, size)?))
        };
        Ok(Self { tables, sizes: 0..=size, current: None })
    }

    #[cfg(feature = "proptest")]
    pub(crate) fn sizes_with_structures(&self) -> impl Iterator<Item = usize> {
        self.sizes.clone().filter(|&size| self.tables.get().has(S::DECLARATION.node, size))
    }

    /// Lends the next structure, which is stepped in place.
    pub fn next_ref(&mut self) -> Option<&S> {
        let tables = &self.tables;
        if !self.current.as_mut().is_some_and(|(value, size)| tables.step::<S, First>(*size, value)) {
            self.current = self.sizes.find(|&size| tables.get().has(S::DECLARATION.node, size)).map(|size| {
                if size <= S::Small::CAPACITY {
                    (tables.build::<S, S::Small, _>(size, First::default()), size)
                } else {
                    (tables.build::<S, S::Large, _>(size, First::default()), size)
                }
            });
        }
        self.current.as_ref().map(|(value, _)| value)
    }

    /// Lends every remaining structure to `visit`.
    pub fn for_each_ref(mut self, mut visit: impl FnMut(&S)) {
        while let Some(value) = self.next_ref() {
            visit(value);
        }
    }
}

impl<S: Species> Iterator for UpToSize<S> {
    type Item = S;

    fn next(&mut self) -> Option<S> {
        self.next_ref().cloned()
    }
}

impl<S: Species> FusedIterator for UpToSize<S> {}

impl<S: fmt::Debug> fmt::Debug for UpToSize<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("UpToSize")
            .field("current", &self.current)
            .field("sizes", &self.sizes)
            .finish_non_exhaustive()
    }
}
