//! Families that are made at compile time.

use super::driver::Driver;
use super::{Class, ClassOf, Enumerable};
use crate::Rank;
use crate::engine::import::Importable;
use crate::interface::rank::{Constant, Wide};
use std::marker::PhantomData;

/// The structures of `T` of size `N`, from the macro's tables, so that a `static` can hold the family.
///
/// `R` is any rank type but `BigUint`. It is a compile error if the count does not fit it, or if those tables do not
/// serve the class at this size. They serve a declared class up to size 128 while its counts fit `u128`, unless it uses
/// another type, a number, or an unlabelled `Set` or `PowerSet`. For the others, put `of_size` in a `LazyLock`.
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
        let precounted = ClassOf::<T>::PRECOUNTED;
        assert!(
            N < precounted.served,
            "the macro's tables do not serve this class at this size: put `of_size` in a `LazyLock` instead"
        );
        assert!(
            precounted.counts[N] <= most,
            "the count does not fit the rank type: use a wider one, such as `u128`"
        );
        precounted.counts[N]
    };
}
