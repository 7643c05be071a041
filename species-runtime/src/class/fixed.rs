//! Counts and families that are made at compile time.

use super::driver::Driver;
use super::{Class, ClassOf, Enumerable};
use crate::Rank;
use crate::engine::import::Importable;
use crate::interface::rank::{Constant, Wide};
use std::marker::PhantomData;

/// How many values `T` has, as a constant. It can be the length of an array that is indexed by the ranks of [`fixed`].
///
/// It serves a type with nothing on the heap, and a finite class whose [`COUNTS`](super::Species::COUNTS) reach its
/// largest size. Any other type is a compile error, and so is one with more than `u128::MAX` values.
///
/// ```
/// # use species_runtime as species;
/// let wins = [0_u32; species::count::<(bool, Option<u8>)>() as usize];
/// assert_eq!(wins.len(), 2 * 257);
/// ```
pub const fn count<T: Enumerable>() -> u128 {
    Total::<T>::VALUE
}

struct Total<T>(PhantomData<T>);

impl<T: Enumerable> Constant<u128> for Total<T> {
    const VALUE: u128 = match (
        ClassOf::<T>::FLAT_COUNT,
        ClassOf::<T>::SIZES.max,
        ClassOf::<T>::PRECOUNTED.counts,
    ) {
        (Some(count), ..) => count,
        (_, largest, mut counts) if largest < counts.len() => {
            let mut sum = 0_u128;
            while let [first, rest @ ..] = counts {
                (sum, counts) = (sum.checked_add(*first).expect("the count passes `u128`"), rest);
            }
            sum
        }
        (_, 0, _) => panic!(
            "the count passes `u128`, or depends on a declared class that is counted at run time: call `species::all::<T>().counts(0)`"
        ),
        _ => panic!(
            "only a finite type with nothing on the heap has a constant count: call `species::all::<T>().counts(n)`"
        ),
    };
}

/// The values of `T` of size `N`, with no tables to build, so that a `static` can hold the family.
///
/// It serves a type with nothing on the heap, which has all its values at size 0. It serves a declared class up to size
/// 128 while its counts fit `u128`, unless that uses another type, a number, or an unlabelled `Set` or `PowerSet`.
/// For the others it is a compile error: put `of_size` in a `LazyLock`.
///
/// `R` is any rank type but `BigUint`, and it is a compile error if the count does not fit it.
pub const fn fixed<T: Enumerable, R: Rank, const N: usize>() -> Class<T, R> {
    let count = <R::__SpeciesConstant<Count<T, R, N>> as Constant<Wide<R>>>::VALUE;
    Class { driver: Driver::precounted(N), count, size: N }
}

struct Count<T, R, const N: usize>(PhantomData<(T, R)>);

impl<T: Enumerable, R: Rank, const N: usize> Constant<u128> for Count<T, R, N> {
    const VALUE: u128 = {
        let Some(most) = R::__SPECIES_MOST else {
            panic!("`fixed` needs a word as the rank type: for `BigUint`, put `of_size` in a `LazyLock`")
        };
        let count = match (ClassOf::<T>::FLAT_COUNT, ClassOf::<T>::PRECOUNTED) {
            (Some(count), _) if N == 0 => count,
            (Some(_), _) => 0,
            (None, precounted) if N < precounted.served => precounted.counts[N],
            _ => panic!(
                "the macro's tables do not serve this class at this size: put `of_size` in a `LazyLock` instead"
            ),
        };
        assert!(count <= most, "the count does not fit the rank type: use a wider one, such as `u128`");
        count
    };
}
