//! Binomial coefficients.

use crate::numbers::Number;
use num_integer::Integer;

/// The most labels that a bit mask holds. Every binomial of so many fits `u64`.
pub(crate) const SMALL: usize = 64;

/// `PASCAL[n][k]` is C(n, k), and 0 for `k > n`.
pub(crate) static PASCAL: [[u64; SMALL + 1]; SMALL + 1] = pascal();

pub(crate) const fn pascal<const ROWS: usize>() -> [[u64; ROWS]; ROWS] {
    let mut rows = [[0; ROWS]; ROWS];
    let mut n = 0;
    while n < ROWS {
        rows[n][0] = 1;
        let mut k = 1;
        while k <= n {
            rows[n][k] = rows[n - 1][k - 1] + rows[n - 1][k];
            k += 1;
        }
        n += 1;
    }
    rows
}

/// C(n, k), if it fits. At most 128 steps decide that.
pub(crate) fn checked(n: u128, k: u128) -> Option<u128> {
    if k > n {
        return Some(0);
    }
    if n <= SMALL as u128 {
        return Some(PASCAL[n as usize][k as usize].into());
    }
    (1..=k.min(n - k)).try_fold(1, |value: u128, i| match value.checked_mul(n - i + 1) {
        Some(product) => Some(product / i),
        None => {
            let common = value.gcd(&i);
            (value / common).checked_mul((n - i + 1) / (i / common))
        }
    })
}

/// C(n, k) for an `n` of any size, if it fits `N`.
pub(crate) fn of_number<N: Number>(n: &N, k: usize) -> Option<N> {
    if let Some(value) = n.to_u128().and_then(|n| checked(n, k as u128)) {
        return Some(N::wrap(value)).filter(|wrapped| wrapped.to_u128() == Some(value));
    }
    (!N::IS_WORD).then(|| {
        let steps = n.clone().minus(&N::of(k)).min(N::of(k)).to_index();
        let product =
            |factor: &dyn Fn(usize) -> N| (0..steps).fold(N::ONE, |product, i| product.times(&factor(i)));
        product(&|i| n.clone().minus(&N::of(i))).div_rem(&product(&|i| N::of(i + 1))).0
    })
}

/// A number that a row of Pascal's triangle can be walked in.
pub(crate) trait Scalable: Clone {
    fn one() -> Self;
    fn rescale(&mut self, numerator: u64, denominator: u64);
    /// C(n, k) without walking. Types that can overflow must give it: they cannot walk back from there.
    fn direct(n: usize, k: usize) -> Option<Self>;
}

impl<N: Number> Scalable for N {
    #[inline]
    fn one() -> Self {
        N::ONE
    }

    #[inline]
    fn rescale(&mut self, numerator: u64, denominator: u64) {
        self.scale(numerator, denominator);
    }

    #[inline]
    fn direct(n: usize, k: usize) -> Option<Self> {
        match PASCAL.get(n) {
            Some(row) => Some(N::wrap(row[k].into())),
            None => N::IS_WORD.then(|| N::wrap(checked(n as u128, k as u128).unwrap_or(u128::MAX))),
        }
    }
}

/// One row of Pascal's triangle, read at places near each other or near each other's mirror image.
pub(crate) struct PascalRow<T> {
    n: usize,
    k: usize,
    value: T,
}

impl<T: Scalable> PascalRow<T> {
    #[inline]
    pub(crate) fn new(n: usize) -> Self {
        Self { n, k: 0, value: T::one() }
    }

    /// C(n, k), for `k <= n`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn at(&mut self, k: usize) -> &T {
        match T::direct(self.n, k) {
            Some(value) => self.value = value,
            None => self.walk_to(k.min(self.n - k)),
        }
        &self.value
    }

    fn walk_to(&mut self, target: usize) {
        if target < self.k / 2 {
            *self = Self::new(self.n);
        }
        // Several steps share one multiplication and one division. So many factors fit a word.
        let steps = (u64::BITS / ((self.n | 1).ilog2() + 1)) as usize;
        while self.k != target {
            let (low, high) = if self.k < target {
                (self.k, target.min(self.k + steps))
            } else {
                (target.max(self.k.saturating_sub(steps)), self.k)
            };
            let above = (low..high).map(|k| (self.n - k) as u64).product();
            let below = (low..high).map(|k| k as u64 + 1).product();
            if self.k == low {
                self.value.rescale(above, below);
                self.k = high;
            } else {
                self.value.rescale(below, above);
                self.k = low;
            }
        }
    }
}
