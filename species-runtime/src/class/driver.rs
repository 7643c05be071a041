//! Gets the tables for a class, and starts the engine on them.

use super::{ClassOf, EngineOf, Enumerable, diagnosis};
use crate::engine::import::{Importable, Precounted};
use crate::engine::labels::Labels;
use crate::engine::{Construction, Place, Walk, calls};
use crate::grammar::depth::droppable_sizes;
use crate::grammar::link::Linked;
use crate::interface::rank::{Wide, check_fits};
use crate::numbers::Number;
use crate::tables::{Counted, Radices, Tables};
use crate::{Rank, Result, limits};
use std::marker::PhantomData;
use std::ops::RangeInclusive;
use std::sync::Arc;

type Small<T> = <ClassOf<T> as Importable>::Small;
type Large<T> = <ClassOf<T> as Importable>::Large;

/// Links the class for a size. It is called only if the macro's tables will not do.
pub(super) type Link<'a> = &'a dyn Fn(usize) -> Result<Arc<Linked>>;

#[derive(Clone)]
enum SharedTables {
    Constant(&'static Tables),
    Built(Arc<Tables>),
}

impl SharedTables {
    fn built(mut tables: Tables, linked: &Linked) -> Self {
        (tables.links, tables.radices) = (linked.links.clone(), Radices::new());
        Self::Built(Arc::new(tables))
    }
}

/// The tables of `T`, and what needs no ranks.
pub(super) struct Walker<T> {
    tables: SharedTables,
    /// The row of the class.
    root: usize,
    class: PhantomData<fn() -> T>,
}

impl<T> Clone for Walker<T> {
    fn clone(&self) -> Self {
        Self { tables: self.tables.clone(), ..*self }
    }
}

fn link_for(size: usize, link: Link<'_>) -> Result<Arc<Linked>> {
    limits::check("the size", size as u128, limits::SIZE as u128)?;
    let linked = link(size)?;
    let droppable = droppable_sizes(linked.grammar(), &linked.frames, &[linked.root], size)[0];
    let what = "for this class, whose deepest values could overflow the stack when dropped, the size";
    limits::check(what, size as u128, droppable as u128).map(|()| linked)
}

impl<T: Enumerable> Walker<T> {
    /// On the macro's tables.
    pub const fn precounted() -> Self {
        let Precounted { tables, node, .. } = ClassOf::<T>::PRECOUNTED;
        Self { tables: SharedTables::Constant(tables), root: node, class: PhantomData }
    }

    /// For stepping through all sizes up to this one.
    pub fn up_to(size: usize, link: Link<'_>) -> Result<Self> {
        if size < ClassOf::<T>::PRECOUNTED.served {
            return Ok(Self::precounted());
        }
        let linked = link_for(size, link)?;
        let tables = Tables::for_stepping(linked.grammar(), linked.root, size)?;
        Ok(Self { tables: SharedTables::built(tables, &linked), root: linked.root, class: PhantomData })
    }

    #[inline]
    fn tables(&self) -> &Tables {
        match &self.tables {
            SharedTables::Constant(tables) => tables,
            SharedTables::Built(tables) => tables,
        }
    }

    /// The count of this size, or `u128::MAX` if it is larger.
    pub fn word_count(&self, size: usize) -> u128 {
        match ClassOf::<T>::FLAT_COUNT {
            Some(count) => count * u128::from(size == 0),
            None => *u128::count(self.tables(), self.root, size),
        }
    }

    #[inline]
    fn build_in<L: Labels, P: Place>(&self, size: usize, place: P) -> T {
        if const { is_flat::<T>() } {
            return calls::with_whole(
                self.tables(),
                EngineOf::<T>::POINTS,
                0,
                place,
                EngineOf::<T>::build_inline::<L, P>,
            );
        }
        calls::build::<EngineOf<T>, L, P>(self.tables(), size, place)
    }

    /// The bound changes no rank, but tells the optimiser that every digit is in its range.
    #[inline]
    fn narrowed<M: Counted, N: Counted>(rank: N) -> M {
        match ClassOf::<T>::FLAT_COUNT {
            Some(count) => rank.convert::<M>().min(M::wrap(count.saturating_sub(1))),
            None => rank.convert(),
        }
    }

    #[inline]
    fn unrank_in<L: Labels, M: Counted, N: Counted>(&self, size: usize, rank: N) -> T {
        self.build_in::<L, M>(size, Self::narrowed(rank))
    }

    #[inline]
    fn fill_in<L: Labels, M: Counted, N: Counted>(&self, size: usize, rank: N, value: &mut T) {
        let place: M = Self::narrowed(rank);
        if const { is_flat::<T>() } {
            return calls::with_whole(self.tables(), EngineOf::<T>::POINTS, 0, place, |maker, whole| {
                EngineOf::<T>::fill::<L, M>(maker, whole, value)
            });
        }
        calls::fill::<EngineOf<T>, L, M>(self.tables(), size, place, value);
    }

    #[inline]
    fn rank_in<L: Labels, M: Counted, N: Counted>(
        &self,
        sizes: RangeInclusive<usize>,
        value: &T,
    ) -> Result<(usize, N)> {
        let tables = self.tables();
        let located = if const { is_flat::<T>() } {
            calls::rank_inline::<EngineOf<T>, L, M>(tables, sizes.clone(), value)
        } else {
            calls::rank::<EngineOf<T>, L, M>(tables, sizes.clone(), value)
        };
        match located {
            Ok((size, rank)) => Ok((size, rank.convert())),
            Err((fault, [rule, field])) => {
                Err(diagnosis::explain(
                    sizes,
                    fault,
                    [rule.or(tables.links.indexed_root), field],
                    // Only a type that no block declares can share its parts or have a mirror.
                    (tables.links.widest_type > 0).then_some(&|most| EngineOf::<T>::size_up_to(value, most)),
                    &|out| EngineOf::<T>::trace(value, out),
                ))
            }
        }
    }

    /// The structure at a place, which the tables must reach.
    pub fn build<P: Place>(&self, size: usize, place: P) -> T {
        if const { has_one_store::<T>() } || size <= Small::<T>::CAPACITY {
            self.build_in::<Small<T>, P>(size, place)
        } else {
            self.build_in::<Large<T>, P>(size, place)
        }
    }

    /// A walk from a structure of this size.
    #[inline]
    pub fn start(&self, size: usize, value: T) -> Walk<T> {
        Walk::new::<EngineOf<T>>(self.tables(), size, value)
    }

    /// False if the value was the first, and is now scrambled.
    #[inline]
    pub fn step_back(&self, walk: &mut Walk<T>) -> bool {
        if const { has_one_store::<T>() } || walk.size() <= Small::<T>::CAPACITY {
            walk.step_back::<ClassOf<T>, Small<T>>(self.tables())
        } else {
            walk.step_back::<ClassOf<T>, Large<T>>(self.tables())
        }
    }

    /// False if the value was the last, and is now scrambled.
    #[inline]
    pub fn step(&self, walk: &mut Walk<T>) -> bool {
        if const { has_one_store::<T>() } || walk.size() <= Small::<T>::CAPACITY {
            walk.step::<ClassOf<T>, Small<T>>(self.tables())
        } else {
            walk.step::<ClassOf<T>, Large<T>>(self.tables())
        }
    }

    /// Steps forward and visits, so many times. Gives how many are left if the value is spent, and scrambled, before.
    #[inline]
    pub fn run(&self, walk: &mut Walk<T>, steps: u64, visit: &mut impl FnMut(&T)) -> u64 {
        let count = self.word_count(walk.size()).try_into().unwrap_or(u64::MAX);
        if const { has_one_store::<T>() } || walk.size() <= Small::<T>::CAPACITY {
            walk.run::<ClassOf<T>, Small<T>>(self.tables(), count, steps, visit)
        } else {
            walk.run::<ClassOf<T>, Large<T>>(self.tables(), count, steps, visit)
        }
    }
}

/// Whether the small store of labels serves every size. As a constant, it keeps the other path from being compiled.
const fn has_one_store<T: Enumerable>() -> bool {
    Small::<T>::CAPACITY == usize::MAX
}

/// Whether its ranks are arithmetic on constants, which takes less than a call.
pub(super) const fn is_flat<T: Enumerable>() -> bool {
    ClassOf::<T>::FLAT_COUNT.is_some()
}

/// Calls a method of a driver's walker, with the store and the number type that serve ranks of type `N`.
macro_rules! in_least_types {
    ($driver:ident.$method:ident($($argument:expr),*)) => {
        if const { matches!(ClassOf::<T>::FLAT_COUNT, Some(count) if count <= u64::MAX as u128) } {
            $driver.walker.$method::<Small<T>, u64, N>($($argument),*)
        } else if const { is_flat::<T>() } {
            $driver.walker.$method::<Small<T>, u128, N>($($argument),*)
        } else if $driver.is_small {
            $driver.walker.$method::<Small<T>, N::Word, N>($($argument),*)
        } else {
            $driver.walker.$method::<Large<T>, N, N>($($argument),*)
        }
    };
}

struct Prepared<N> {
    tables: SharedTables,
    root: usize,
    is_small: bool,
    count: N,
}

/// Finds or builds the tables of some sizes. It does not name the class, so all classes share its code.
fn prepare<R: Rank>(
    precounted: &Precounted,
    small_capacity: usize,
    sizes: RangeInclusive<usize>,
    link: Link<'_>,
) -> Result<Prepared<Wide<R>>> {
    let top = *sizes.end();
    let is_small = |count: Option<u128>| {
        let fits = |count| <Wide<R> as Counted>::Word::wrap(count).to_u128() == Some(count);
        top <= small_capacity && count.is_some_and(fits)
    };
    if let Some(counts) = precounted.counts.get(sizes.clone()) {
        let count = counts.iter().try_fold(0, |sum: u128, &count| sum.checked_add(count));
        check_fits::<R>(count)?;
        let is_small = is_small(count);
        if let Some(count) = count.filter(|_| top < precounted.served && (Wide::<R>::IS_WORD || is_small)) {
            let tables = SharedTables::Constant(precounted.tables);
            return Ok(Prepared { tables, root: precounted.node, is_small, count: Number::wrap(count) });
        }
    }
    let linked = link_for(top, link)?;
    let (tables, count) =
        Tables::build::<Wide<R>>(linked.grammar(), linked.root, sizes, check_fits::<R>, &is_small)?;
    let tables = SharedTables::built(tables, &linked);
    Ok(Prepared { tables, root: linked.root, is_small: is_small(count.to_u128()), count })
}

/// The tables of `T` for some sizes, and what needs ranks.
pub(super) struct Driver<T> {
    pub walker: Walker<T>,
    /// Whether ranks fit a word, and label sets the class's small store.
    is_small: bool,
}

impl<T> Clone for Driver<T> {
    fn clone(&self) -> Self {
        Self { walker: self.walker.clone(), is_small: self.is_small }
    }
}

impl<T: Enumerable> Driver<T> {
    /// For a size that the macro's tables serve, with ranks in a word.
    pub const fn precounted(size: usize) -> Self {
        Self { walker: Walker::precounted(), is_small: size <= Small::<T>::CAPACITY }
    }

    /// Also gives the count of all these sizes together.
    pub fn new<R: Rank>(sizes: RangeInclusive<usize>, link: Link<'_>) -> Result<(Self, Wide<R>)> {
        let Prepared { tables, root, is_small, count } =
            prepare::<R>(&ClassOf::<T>::PRECOUNTED, Small::<T>::CAPACITY, sizes, link)?;
        Ok((Self { walker: Walker { tables, root, class: PhantomData }, is_small }, count))
    }

    /// The count of one of its sizes.
    pub fn count<N: Counted>(&self, size: usize) -> N {
        if self.is_small {
            N::wrap(self.walker.word_count(size))
        } else {
            N::count(self.walker.tables(), self.walker.root, size).into_owned()
        }
    }

    #[inline]
    pub fn build<N: Counted>(&self, size: usize, rank: N) -> T {
        in_least_types!(self.unrank_in(size, rank))
    }

    #[inline]
    pub fn fill<N: Counted>(&self, size: usize, rank: N, value: &mut T) {
        in_least_types!(self.fill_in(size, rank, value));
    }

    /// The size of a member, and its rank in that size.
    #[inline]
    pub fn locate<N: Counted>(&self, mut sizes: RangeInclusive<usize>, value: &T) -> Result<(usize, N)> {
        // The size decides which labels there are, so it must be known first.
        if Small::<T>::LABELLED && sizes.start() != sizes.end() {
            let size = EngineOf::<T>::size(value);
            if !sizes.contains(&size) {
                return Err(diagnosis::wrong_size(size, sizes));
            }
            sizes = size..=size;
        }
        in_least_types!(self.rank_in(sizes, value))
    }
}
