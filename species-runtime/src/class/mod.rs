//! Declared classes: the trait that the macro implements, and what it gives.

mod diagnosis;
mod sized;
mod stand_in;
mod up_to;

pub use sized::Class;
pub use up_to::UpToSize;

use crate::engine::labels::Labels;
use crate::engine::{Construction, End, Entry, Maker, Part, Place, Record, Shape, Spares, Step};
use crate::grammar::Grammar;
use crate::notation::Outline;
use crate::tables::Tables;
use crate::{Rank, Result, limits};
use std::fmt::Debug;
use std::hash::Hash;
use std::sync::Arc;

/// A class that was declared with `species!`. The macro implements it for every rule without parameters.
pub trait Species: Declared + Clone + Debug + Eq + Hash + Send + Sync + 'static {
    /// The number of structures of each size from 0, up to size 128 or the last before a count overflows.
    const COUNTS: &'static [u128];

    /// The structures of one size, with ranks of type `R`.
    ///
    /// Small sizes use tables that the macro computed. Larger ones build theirs here, so keep the family,
    /// or clones of it, for as long as you need that size.
    ///
    /// # Errors
    /// [`Error::CountTooLarge`](crate::Error::CountTooLarge) if the count does not fit `R`, and
    /// [`Error::Limit`](crate::Error::Limit) if the size or the tables pass a limit.
    fn of_size<R: Rank>(size: usize) -> Result<Class<Self, R>> {
        Class::new(size)
    }

    /// Every structure of the sizes `0..=size`: the smallest first, and each size in rank order.
    ///
    /// It computes no ranks, so the counts may be of any magnitude.
    ///
    /// # Errors
    /// [`Error::Limit`](crate::Error::Limit) if the size or the tables pass a limit.
    fn up_to_size(size: usize) -> Result<UpToSize<Self>> {
        UpToSize::new(size)
    }

    /// This structure in mathematical notation, such as `{{0, 2}, {1}}`, and from there as a picture.
    fn display(&self) -> crate::Notation {
        notation_of(self)
    }
}

/// What the macro tells the runtime about a class.
#[doc(hidden)]
pub trait Declared: Shape<Value = Self> + Sized {
    /// The store for its label sets at the sizes that this store can hold.
    type Small: Labels;
    /// The store at larger sizes.
    type Large: Labels;
    const DECLARATION: Declaration;
}

/// Where a class is found in its block.
#[doc(hidden)]
pub struct Declaration {
    pub grammar: Grammar<'static>,
    pub node: usize,
    pub tables: &'static Tables,
    /// How many sizes from 0 those tables serve.
    pub served: usize,
    /// The largest size whose deepest value can be dropped on a 2 MiB stack.
    pub droppable: usize,
}

impl Declaration {
    fn check_size(&self, size: usize) -> Result<()> {
        limits::check("the size", size as u128, limits::SIZE as u128)?;
        let what = "for this class, whose deepest values could overflow the stack when dropped, the size";
        limits::check(what, size as u128, self.droppable as u128)
    }
}

#[derive(Clone)]
enum SharedTables {
    Constant(&'static Tables),
    Built(Arc<Tables>),
}

impl SharedTables {
    #[inline]
    fn get(&self) -> &Tables {
        match self {
            Self::Constant(tables) => tables,
            Self::Built(tables) => tables,
        }
    }

    /// Runs `work` with what building or stepping a structure of this size needs.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn with_maker<L: Labels, T>(&self, size: usize, work: impl FnOnce(&mut Maker<'_, L>) -> T) -> T {
        let _entry = Entry::new();
        Spares::with(|spares| {
            work(&mut Maker { tables: self.get(), labels: L::new(size), spares, fastest: None })
        })
    }

    #[inline]
    fn build<S: Declared, L: Labels, P: Place>(&self, size: usize, place: P) -> S {
        self.with_maker(size, |maker: &mut Maker<'_, L>| {
            let set = maker.labels.all();
            Record::<S>::build(maker, Part { set, place })
        })
    }

    /// False if the value was at the far end, and is now scrambled.
    #[inline]
    fn step<S: Declared, E: End>(&self, size: usize, value: &mut S) -> bool {
        if size <= S::Small::CAPACITY {
            self.with_maker(size, |maker| step::<S, S::Small, E>(maker, value))
        } else {
            self.with_maker(size, |maker| step::<S, S::Large, E>(maker, value))
        }
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn step<S: Declared, L: Labels, E: End>(maker: &mut Maker<'_, L>, value: &mut S) -> bool {
    maker.labels.clear();
    matches!(Record::<S>::step::<L, E>(maker, value), Step::Moved)
}

fn notation_of<S: Declared>(value: &S) -> crate::Notation {
    let mut outline = Outline::default();
    Record::<S>::trace(value, &mut |mark| outline.add(mark));
    outline.finish()
}
