//! Declared classes and derived types: the traits that the macros implement, and what those give.

mod all;
mod diagnosis;
mod driver;
pub mod equality;
mod fixed;
mod of_sizes;
#[doc(hidden)]
pub mod probe;
#[cfg(feature = "sampler")]
mod sampler;
mod sized;
pub mod stand_in;
pub mod standard;
mod up_to;

pub use all::{All, NeedsNoNumbers, all, with_numbers};
pub use fixed::{count, fixed};
pub use of_sizes::OfSizes;
#[cfg(feature = "sampler")]
pub use sampler::Sampler;
pub use sized::Class;
pub use up_to::UpToSize;

use crate::engine::Construction;
use crate::engine::import::Importable;
use crate::notation::Outline;
use crate::{Rank, Result};
use std::fmt::Debug;
use std::hash::Hash;

/// A type whose values can be counted, ranked and listed by size. [`all`] gives them.
///
/// Derive it for your own structs and enums. Declared classes have it, and so do these standard types:
///
/// | Kind | Types |
/// |---|---|
/// | scalars | `()`, `PhantomData`, `bool`, `char`, the integers, `NonZero`, `f32`, `f64`, `Ordering` |
/// | wrappers and tuples | `Option`, `Result`, [`Either`](crate::Either), `Box`, `Arc`, `Range`, `RangeInclusive`, `Bound`, `Wrapping`, `Saturating`, `Reverse`, arrays, tuples of up to 12 |
/// | sequences | `Vec`, `VecDeque`, `LinkedList`, `String`, `PathBuf`, `OsString`; `Box`, `Arc` and `Cow<'static, _>` of `[T]` or `str` |
/// | sets and maps | `BTreeSet`, `HashSet`, `BTreeMap`, `HashMap` |
/// | others | `Duration`, and the IP and socket addresses |
#[diagnostic::on_unimplemented(
    message = "the values of `{Self}` cannot be enumerated",
    label = "`{Self}` is not `Enumerable`",
    note = "derive `Enumerable` for a type of your own; for another crate's, write a mirror of it and put `#[species(via = Mirror)]` on the field",
    note = "or list the field's values with `#[species(values = […])]`, or leave it out with `#[species(skip)]`; `each(…)` and `key(…)` reach into a container",
    note = "`Arc` can take the place of `Rc`, and `Cow<'static, str>` that of `&str`"
)]
pub trait Enumerable: Clone + Debug + Send + Sync + 'static {
    #[doc(hidden)]
    type __SpeciesClass: Importable<Value = Self>;
}

/// What links `T`.
pub type ClassOf<T> = <T as Enumerable>::__SpeciesClass;
/// What builds, ranks and steps a `T`.
pub(crate) type EngineOf<T> = <ClassOf<T> as Importable>::Engine;

/// A class that was declared with `species!`. The macro implements it for every rule without parameters.
///
/// [`of_size`](Self::of_size) and [`up_to_size`](Self::up_to_size) are shorthand for those of [`all`], which has more.
pub trait Species: Enumerable + Eq + Hash {
    /// The number of structures of each size from 0 to 128. It ends early where one would overflow `u128`.
    ///
    /// For a class that uses another type, an index or a number that is no literal, this is a compile error: call [`All::counts`].
    const COUNTS: &'static [u128] = panic!(
        "`COUNTS` is not known for a class that uses another type, an index or a number: call `species::all::<T>().counts(n)`, or `T::with(…).counts(n)`"
    );

    /// The structures of one size, with ranks of type `R`.
    ///
    /// Small sizes use tables that the macro computed. Larger ones build theirs here, so keep the family,
    /// or clones of it, for as long as you need that size.
    ///
    /// # Errors
    /// [`Error::CountTooLarge`](crate::Error::CountTooLarge) if the count does not fit `R`, and
    /// [`Error::Limit`](crate::Error::Limit) if the size or the tables pass a limit.
    fn of_size<R: Rank>(size: usize) -> Result<Class<Self, R>> {
        // Sizes that the macro's tables serve allocate nothing.
        Class::of(size, &|size| all::<Self>().linked(size))
    }

    /// Every structure of the sizes `0..=size`: the smallest first, and each size in rank order.
    ///
    /// It computes no ranks, so the counts may be of any magnitude.
    ///
    /// # Errors
    /// [`Error::Limit`](crate::Error::Limit) if the size or the tables pass a limit.
    fn up_to_size(size: usize) -> Result<UpToSize<Self>> {
        all().up_to_size(size)
    }

    /// This structure in mathematical notation, such as `{{0, 2}, {1}}`, and from there as a picture.
    fn display(&self) -> crate::Notation {
        notation_of(self)
    }
}

fn notation_of<T: Enumerable>(value: &T) -> crate::Notation {
    let mut outline = Outline::default();
    EngineOf::<T>::trace(value, &mut |mark| outline.add(mark));
    outline.finish()
}
