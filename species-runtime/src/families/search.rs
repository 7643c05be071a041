//! Searches a range of numbers.

/// The last number of `first..=last` that `holds`, which is taken to be true of `first` and to stay false
/// once it fails. The time grows with the logarithm of the distance from `first`, however far `last` is.
#[inline]
pub fn last_true(mut first: usize, mut last: usize, mut holds: impl FnMut(usize) -> bool) -> usize {
    let mut reach = 1_usize;
    while first < last {
        let probe = first + reach.min((last - first).div_ceil(2));
        if holds(probe) {
            (first, reach) = (probe, reach.saturating_mul(2));
        } else {
            last = probe - 1;
        }
    }
    first
}
