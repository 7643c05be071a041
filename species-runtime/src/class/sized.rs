//! A declared class at one size, as a [`Family`].

use super::{SharedTables, Species, diagnosis, notation_of, step};
use crate::engine::labels::Labels;
use crate::engine::{Construction, Entry, Fault, First, Last, Maker, Part, Ranker, Record, spin};
use crate::interface::family::{Sealed, Trusted, iterable};
use crate::interface::rank::{self, Wide, to_rank};
use crate::numbers::Number;
use crate::tables::{Counted, Tables};
use crate::{Family, Rank, Result};
use std::fmt;
use std::marker::PhantomData;
use std::sync::Arc;

/// The word that a rank type's small families are computed in.
type Word<R> = <Wide<R> as Counted>::Word;

/// The structures of the class `S` of one size, with ranks of type `R`. [`Species::of_size`] makes it.
#[derive(Clone)]
pub struct Class<S, R: rank::Repr> {
    tables: SharedTables,
    count: Wide<R>,
    size: usize,
    /// Whether ranks fit a word, and label sets the class's small store.
    is_small: bool,
    class: PhantomData<fn() -> S>,
}

impl<S: Species, R: Rank> Class<S, R> {
    pub(super) fn new(size: usize) -> Result<Self> {
        let declaration = S::DECLARATION;
        declaration.check_size(size)?;
        let is_small = |count: Option<u128>| {
            size <= S::Small::CAPACITY
                && count.is_some_and(|count| Word::<R>::wrap(count).to_u128() == Some(count))
        };
        if let Some(&count) = S::COUNTS.get(size) {
            rank::check_fits::<R>(Some(count))?;
            let is_small = is_small(Some(count));
            if size < declaration.served && (Wide::<R>::IS_WORD || is_small) {
                let tables = SharedTables::Constant(declaration.tables);
                return Ok(Self { tables, count: Number::wrap(count), size, is_small, class: PhantomData });
            }
        }
        let (tables, count) = Tables::build::<Wide<R>>(
            declaration.grammar,
            declaration.node,
            size..=size,
            rank::check_fits::<R>,
            &is_small,
        )?;
        let (tables, is_small) = (SharedTables::Built(Arc::new(tables)), is_small(count.to_u128()));
        Ok(Self { tables, count, size, is_small, class: PhantomData })
    }

    /// The size of every structure in this family.
    pub fn size(&self) -> usize {
        self.size
    }

    #[inline]
    fn fill(&self, rank: Wide<R>, value: &mut S) {
        if self.is_small {
            self.fill_in::<S::Small, Word<R>>(rank.convert(), value);
        } else {
            self.fill_in::<S::Large, _>(rank, value);
        }
    }

    #[inline]
    fn fill_in<L: Labels, N: Counted>(&self, place: N, value: &mut S) {
        self.tables.with_maker(self.size, |maker: &mut Maker<'_, L>| {
            let set = maker.labels.all();
            Record::<S>::fill(maker, Part { set, place }, value);
        });
    }

    #[inline]
    fn locate(&self, value: &S) -> Result<Wide<R>> {
        if self.is_small {
            self.locate_in::<S::Small, Word<R>>(value).map(Number::convert)
        } else {
            self.locate_in::<S::Large, _>(value)
        }
    }

    #[inline]
    fn locate_in<L: Labels, N: Counted>(&self, value: &S) -> Result<N> {
        let (_entry, mut sorts) = (Entry::new(), false);
        loop {
            let mut ranker =
                Ranker { tables: self.tables.get(), labels: L::new(self.size), sorts, fault: None };
            match Record::<S>::rank::<L, N>(&mut ranker, value) {
                Some(part) if part.size() == self.size => return Ok(part.place),
                None if !sorts && ranker.fault == Some(Fault::Unsorted) => sorts = true,
                _ => {
                    return Err(diagnosis::explain(self.size, ranker.fault, &|out| {
                        Record::<S>::trace(value, out)
                    }));
                }
            }
        }
    }

    #[inline]
    fn run_in<L: Labels>(&self, value: &mut S, mut steps: u64, visit: &mut impl FnMut(&S)) {
        self.tables.with_maker(self.size, |maker| {
            while steps > 0 {
                step::<S, L, First>(maker, value);
                visit(value);
                steps -= 1;
                steps -= spin::<Record<S>, L>(maker, value, steps, visit);
            }
        });
    }
}

impl<S, R: rank::Repr> Sealed for Class<S, R> {}

iterable!([S: Species, R: Rank] Class<S, R>);

impl<S: Species, R: Rank> Family for Class<S, R> {
    type Rank = R;
    type Item = S;
    type __SpeciesCursor = ();

    fn count(&self) -> R {
        to_rank(self.count.clone())
    }

    #[inline]
    fn unrank(&self, rank: R) -> Result<S> {
        let rank = rank::below(rank, &self.count)?;
        Ok(if self.is_small {
            self.tables.build::<S, S::Small, Word<R>>(self.size, rank.convert())
        } else {
            self.tables.build::<S, S::Large, _>(self.size, rank)
        })
    }

    #[inline]
    fn unrank_into(&self, rank: R, item: &mut S) -> Result<()> {
        rank::below(rank, &self.count).map(|rank| self.fill(rank, item))
    }

    #[inline]
    fn rank(&self, item: &S) -> Result<R> {
        self.locate(item).map(to_rank)
    }

    // Ranking checks the item and sees through any order of its sets, which a step in place would not.
    fn next(&self, item: &mut S) -> Result<bool> {
        let next = self.locate(item)?.plus(&Number::ONE);
        Ok((next < self.count).then(|| self.fill(next, item)).is_some())
    }

    fn prev(&self, item: &mut S) -> Result<bool> {
        let rank = self.locate(item)?;
        Ok((rank > Number::ZERO).then(|| self.fill(rank.minus(&Number::ONE), item)).is_some())
    }

    fn display(&self, item: &S) -> crate::Notation {
        notation_of(item)
    }

    fn __species_cursor(&self, _: Trusted, _: &S) {}

    #[inline]
    fn __species_step_forward(&self, _: Trusted, (): &mut (), item: &mut S) {
        self.tables.step::<S, First>(self.size, item);
    }

    fn __species_step_back(&self, _: Trusted, (): &mut (), item: &mut S) {
        self.tables.step::<S, Last>(self.size, item);
    }

    #[inline]
    fn __species_run(&self, _: Trusted, (): &mut (), item: &mut S, steps: u64, visit: &mut impl FnMut(&S)) {
        if self.size <= S::Small::CAPACITY {
            self.run_in::<S::Small>(item, steps, visit);
        } else {
            self.run_in::<S::Large>(item, steps, visit);
        }
    }
}

impl<S, R: Rank> fmt::Debug for Class<S, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut class = f.debug_struct("Class");
        class.field("of", &format_args!("{}", std::any::type_name::<S>()));
        class.field("size", &self.size).field("count", &self.count).finish()
    }
}
