//! The one handle to a class, whatever kind of type it is.

use super::{Class, ClassOf, EngineOf, Enumerable, OfSizes, UpToSize};
use crate::engine::Construction;
use crate::engine::import::Importable;
use crate::grammar::Sizes;
use crate::grammar::link::{Linked, Linker, Port};
use crate::numbers::arithmetic::ends;
use crate::{BigUint, Error, Rank, Result, limits, tables};
use std::any::type_name;
use std::fmt;
use std::marker::PhantomData;
use std::ops::{Bound, RangeBounds, RangeInclusive};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

/// Gives the handle to all values of `T`, which is a derived type, a declared class, or a standard type that is
/// [`Enumerable`].
///
/// For a class that depends on numbers this is a compile error: call its `with` instead.
///
/// ```
/// # use species_runtime as species;
/// use species::Family;
///
/// let lists = species::all::<Vec<bool>>().of_sizes::<u64>(..=3)?;
/// assert_eq!(lists.count(), 1 + 2 + 4 + 8);
/// assert_eq!(lists.unrank(5)?, [true, false]);
/// # Ok::<(), species::Error>(())
/// ```
pub fn all<T: Enumerable>() -> All<T> {
    const {
        assert!(
            !ClassOf::<T>::NEEDS_NUMBERS,
            "this class depends on numbers: give them with `with`, as in `T::with(3)`"
        );
    }
    with_numbers(&[])
}

/// Pairs of a `let` line's index and its value, in which a number is a list of one. The class's own indices are numbered
/// on from those.
pub fn with_numbers<T: Enumerable>(numbers: &[(usize, &[usize])]) -> All<T> {
    All {
        definition: Arc::new(Definition {
            name: type_name::<T>(),
            root: ClassOf::<T>::link,
            numbers: numbers.iter().map(|&(index, value)| (index, value.to_vec())).collect(),
            whole: OnceLock::new(),
            last: Mutex::new(None),
        }),
        class: PhantomData,
    }
}

/// Nothing implements it. A class that needs numbers hides the shorthand of `Species` behind it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` depends on numbers that have no value",
    label = "this needs those numbers",
    note = "give them with `with`, as in `{Self}::with(3).of_size::<u64>(10)`"
)]
pub trait NeedsNoNumbers {}

/// The values of `T`, of every size. It comes from [`all`], or from `with` on a class that depends on numbers.
///
/// It is cheap to clone. Besides the errors that it lists, each call fails with [`Error::InvalidClass`] if types or
/// numbers were put together in a way that has no meaning, and with [`Error::Limit`] if a bound or an array is too large.
pub struct All<T> {
    definition: Arc<Definition>,
    class: PhantomData<fn() -> T>,
}

struct Definition {
    name: &'static str,
    root: fn(&mut Linker<'_>) -> Port,
    numbers: Vec<(usize, Vec<usize>)>,
    /// The class, if it is linked for every size, and else as it was last linked.
    whole: OnceLock<Arc<Linked>>,
    last: Mutex<Option<Arc<Linked>>>,
}

impl Definition {
    fn linked(&self, size: usize, most_nodes: usize) -> Result<Arc<Linked>> {
        let (size, last) =
            (size.min(limits::SAMPLED_SIZE), || self.last.lock().unwrap_or_else(PoisonError::into_inner));
        if let Some(known) =
            self.whole.get().cloned().or_else(|| last().clone().filter(|last| last.horizon == Some(size)))
        {
            return Ok(known);
        }
        let linked = Arc::new(Linked::new(self.name, self.root, &self.numbers, size, most_nodes)?);
        match linked.horizon {
            None => _ = self.whole.set(Arc::clone(&linked)),
            Some(_) => *last() = Some(Arc::clone(&linked)),
        }
        Ok(linked)
    }

    /// For sizes some way past the least: as far as a fair draw goes, if that takes few nodes.
    #[cfg(feature = "check")]
    fn linked_for_cases(&self) -> Result<Arc<Linked>> {
        /// How far past the least, and the most nodes for that. A longer wait is worth it only for the first few atoms.
        const STEPS: [(usize, usize); 5] =
            [(400, 20_000), (100, 20_000), (40, 400_000), (24, 400_000), (16, 400_000)];
        const FEW_ENTRIES: usize = 500_000;
        let (mut size, mut linked) = (0, self.linked(0, limits::NODES)?);
        let least = |linked: &Linked| linked.grammar().nodes[linked.root].sizes.min;
        while linked.horizon.is_some() && least(&linked) > size && size < limits::SIZE {
            size = (2 * size + 1).min(limits::SIZE);
            linked = self.linked(size, limits::NODES)?;
        }
        if linked.horizon.is_some() && least(&linked) > size {
            let what = "the size of its least value, if it has one,";
            limits::check_so_far(what, size as u128 + 1, size as u128)?;
        }
        let further = STEPS.into_iter().filter(|_| linked.horizon.is_some());
        // A draw under a `Size` needs a table for each unlabelled set, which grows with the square of the size.
        let is_cheap = |linked: &Linked, size: usize| {
            linked.links.bags.len().saturating_mul(size * size) <= FEW_ENTRIES
                || !linked.nodes.iter().any(|node| matches!(node.kind, crate::grammar::Kind::Size(..)))
        };
        let further = (further.map(|(more, nodes)| (least(&linked) + more, nodes)))
            .find_map(|(size, nodes)| self.linked(size, nodes).ok().filter(|linked| is_cheap(linked, size)));
        further.map_or_else(|| self.linked(size.max(least(&linked) + 6), limits::NODES), Ok)
    }
}

impl<T: Enumerable> All<T> {
    /// The values of one size, with ranks of type `R`.
    ///
    /// This builds count tables, unless the macro has done so. Keep the family, or clones of it, while you need it.
    ///
    /// # Errors
    /// [`Error::CountTooLarge`] if the count does not fit `R`, and [`Error::Limit`] if the size or the tables
    /// pass a limit.
    pub fn of_size<R: Rank>(&self, size: usize) -> Result<Class<T, R>> {
        Class::of(size, &|size| self.linked(size))
    }

    /// The values of all these sizes as one family, with the smallest size first and each size in rank order. A value
    /// therefore keeps its rank when the upper end of the range changes.
    ///
    /// # Errors
    /// As for [`of_size`](Self::of_size), and [`Error::InvalidClass`] if the range has no upper end and the class
    /// no largest size.
    pub fn of_sizes<R: Rank>(&self, sizes: impl RangeBounds<usize>) -> Result<OfSizes<T, R>> {
        OfSizes::of(self.sizes(sizes)?, &|size| self.linked(size))
    }

    /// Every value of the sizes `0..=size`, in the order of [`of_sizes`](Self::of_sizes).
    ///
    /// It computes no ranks, so the counts may be of any magnitude.
    ///
    /// # Errors
    /// [`Error::Limit`] if the size or the tables pass a limit.
    pub fn up_to_size(&self, size: usize) -> Result<UpToSize<T>> {
        UpToSize::of(self.clone(), size)
    }

    /// The numbers of values of the sizes `0..=size`. This builds nothing that only ranking needs.
    ///
    /// # Errors
    /// [`Error::Limit`] if the size passes 100,000, or the tables 2 GiB.
    pub fn counts(&self, size: usize) -> Result<Vec<BigUint>> {
        limits::check("the size", size as u128, limits::COUNTED_SIZE as u128)?;
        let linked = self.linked(size)?;
        tables::counts(linked.grammar(), linked.root, size)
    }

    /// The numbers of values of one size, by how many times they hold a rule, a derived type or a variant.
    ///
    /// Entry k counts the values that hold it k times, and the last entry is not 0. A variant is named as in `"Tree::Leaf"`,
    /// or as in `"Leaf"` if no type and no other variant has that name. A value of `T` holds `T` itself.
    ///
    /// ```
    /// use species::prelude::*;
    ///
    /// species! {
    ///     Permutation = Set<Loop>;
    ///     Loop = Cycle<Atom>;
    /// }
    ///
    /// // Of the 24 permutations of 4, none has no cycle, 6 have one, and 11 have two.
    /// let by_cycles = species::all::<Permutation>().counts_by(4, "Loop")?;
    /// assert_eq!(by_cycles, [0_u8, 6, 11, 6, 1].map(BigUint::from));
    /// # Ok::<(), species::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidName`] if the name is unknown or ambiguous, and [`Error::Limit`] if the size, the memory or the
    /// work would pass a limit.
    pub fn counts_by(&self, size: usize, name: &str) -> Result<Vec<BigUint>> {
        limits::check("the size", size as u128, limits::COUNTED_SIZE as u128)?;
        let mut linked = Arc::unwrap_or_clone(self.linked(size)?);
        linked.mark(&linked.statistic(name)?, 0);
        tables::counts_by_variable(linked.grammar(), linked.root, size)
    }

    /// The size of a value. Nothing else about the value is checked, and a skipped field or variant adds nothing.
    ///
    /// # Errors
    /// It fails only if [the class itself](All) is invalid, and never because of the value.
    pub fn size_of(&self, value: &T) -> Result<usize> {
        self.linked(0).map(|_| EngineOf::<T>::size(value))
    }

    /// With every structure up to this size.
    pub(crate) fn linked(&self, size: usize) -> Result<Arc<Linked>> {
        self.definition.linked(size, limits::NODES)
    }

    /// For a caller that has no size in mind.
    #[cfg(feature = "check")]
    pub(crate) fn linked_for_cases(&self) -> Result<Arc<Linked>> {
        self.definition.linked_for_cases().map(Linked::with_whole_words)
    }

    /// The range, cut off at the class's largest size. It may be empty.
    pub(crate) fn sizes(&self, range: impl RangeBounds<usize>) -> Result<RangeInclusive<usize>> {
        let (first, last) = ends(&range);
        let linked = self.linked(last.min(limits::SIZE + 1))?;
        let largest = Some(linked.grammar().nodes[linked.root].sizes.max)
            .filter(|&max| max < Sizes::HUGE && linked.horizon.is_none());
        if largest.is_none() && range.end_bound() == Bound::Unbounded {
            let name = type_name::<T>();
            return Err(Error::invalid_class(format!(
                "`{name}` has no largest size, so the range of sizes needs an upper end"
            )));
        }
        Ok(match last.min(largest.unwrap_or(usize::MAX)) {
            last if first <= last => first..=last,
            _ => RangeInclusive::new(1, 0),
        })
    }
}

impl<T> Clone for All<T> {
    fn clone(&self) -> Self {
        Self { definition: Arc::clone(&self.definition), class: PhantomData }
    }
}

impl<T> fmt::Debug for All<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let numbers = Vec::from_iter(self.definition.numbers.iter().map(|(_, list)| -> &dyn fmt::Debug {
            if let [number] = &list[..] { number } else { list }
        }));
        f.debug_struct("All")
            .field("of", &format_args!("{}", type_name::<T>()))
            .field("with", &numbers)
            .finish()
    }
}
