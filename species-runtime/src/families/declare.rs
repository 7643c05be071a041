//! Makes a public [`Family`](crate::Family) of a [`Listing`](super::listing::Listing).

/// Declares a public family whose algorithms are `$order`.
macro_rules! family {
    ($(#[$attribute:meta])* $name:ident($order:ident)) => {
        $(#[$attribute])*
        #[derive(Clone)]
        pub struct $name<R: $crate::interface::rank::Repr>(pub(crate) $crate::families::listing::SharedOrder<$order<$crate::interface::rank::Wide<R>>>);

        const _: () = {
            use $crate::families::listing::Listing;
            use $crate::{Error, Family, Rank, Result};
            use $crate::interface::family::{Trusted, iterable};
            use $crate::interface::rank::to_rank;
            use std::fmt;

            iterable!([R: Rank] $name<R>);

            impl<R: $crate::interface::rank::Repr> $crate::interface::family::Sealed for $name<R> {}

            impl<R: Rank> fmt::Debug for $name<R> {
                fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                    f.debug_struct(stringify!($name)).field("count", &self.count()).finish_non_exhaustive()
                }
            }

            impl<R: Rank> Family for $name<R> {
                type Rank = R;
                type Item = [usize];
                type __SpeciesWalk = (<$order<$crate::interface::rank::Wide<R>> as Listing>::Cursor, Vec<usize>);

                #[inline]
                fn count(&self) -> R {
                    to_rank(self.0.order.count().clone())
                }

                #[inline]
                fn unrank(&self, rank: R) -> Result<Vec<usize>> {
                    let mut item = Vec::new();
                    self.unrank_into(rank, &mut item).map(|()| item)
                }

                #[inline]
                fn unrank_into(&self, rank: R, item: &mut Vec<usize>) -> Result<()> {
                    $crate::interface::rank::below(rank, self.0.order.count()).map(|rank| self.0.order.unrank(rank, item))
                }

                #[inline]
                fn rank(&self, item: &[usize]) -> Result<R> {
                    self.0.read(item, #[inline(always)] |order, item| order.rank(item)).map(to_rank).map_err(Error::from)
                }

                fn next(&self, item: &mut Vec<usize>) -> Result<bool> {
                    self.0.check_and_step::<true>(item)
                }

                fn prev(&self, item: &mut Vec<usize>) -> Result<bool> {
                    self.0.check_and_step::<false>(item)
                }

                fn display(&self, item: &[usize]) -> $crate::Notation {
                    <Self as $crate::families::notation::Notated>::notation(self, item)
                }

                fn __species_walk(&self, _: Trusted, item: Vec<usize>) -> Self::__SpeciesWalk {
                    (self.0.order.cursor(&item), item)
                }

                #[inline]
                fn __species_item(_: Trusted, (_, item): &Self::__SpeciesWalk) -> &[usize] {
                    item
                }

                #[inline]
                fn __species_cloned(_: Trusted, (_, item): &Self::__SpeciesWalk) -> Vec<usize> {
                    item.clone()
                }

                #[inline]
                fn __species_step_forward(&self, _: Trusted, (cursor, item): &mut Self::__SpeciesWalk) {
                    self.0.order.step::<true>(cursor, item);
                }

                #[inline]
                fn __species_step_back(&self, _: Trusted, (cursor, item): &mut Self::__SpeciesWalk) {
                    self.0.order.step::<false>(cursor, item);
                }

                #[inline]
                fn __species_run(
                    &self,
                    _: Trusted,
                    (cursor, item): &mut Self::__SpeciesWalk,
                    steps: u64,
                    visit: &mut impl FnMut(&[usize]),
                ) {
                    self.0.run(cursor, item, steps, visit);
                }
            }
        };
    };
}

pub(crate) use family;
