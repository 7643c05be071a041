//! The coefficients of 1 / ((1 − z)…(1 − zⁱ) · (1 − z)…(1 − zᵏ)), for i ≤ k.
//!
//! They count the ways to pay a sum from two sets of coins, worth 1 to i and 1 to k. With a period p that all
//! the coins divide, the series is a polynomial of degree below (i + k) p, over (1 − zᵖ)ⁱ⁺ᵏ. So few coins
//! need only that polynomial, however large the sum.

use crate::numbers::Number;
use crate::numbers::arithmetic::wrapping_binomial;
use num_integer::Integer;

/// Which series, and how it is stored.
#[derive(Clone, Copy)]
pub struct SeriesPlan {
    pub i: usize,
    pub k: usize,
    /// How many coefficients are stored.
    pub stored: usize,
    /// Present if they are those of the polynomial.
    period: Option<usize>,
}

impl SeriesPlan {
    /// Serves `length` coefficients. Up to `direct` of them are stored as they are, which is quicker to read.
    pub fn new(i: usize, k: usize, length: usize, direct: usize) -> Self {
        let period = (1..=k).try_fold(1_usize, |period, coin| period.checked_mul(coin / period.gcd(&coin)));
        match period.and_then(|period| period.checked_mul(i + k)) {
            Some(stored) if length > stored.max(direct) => Self { i, k, stored, period },
            _ => Self { i, k, stored: length, period: None },
        }
    }
}

pub struct RectangleSeries<N> {
    plan: SeriesPlan,
    terms: Vec<N>,
}

impl<N: Number> RectangleSeries<N> {
    /// `parent`, if given, is the series that lacks only the coin k, and serves no fewer coefficients.
    pub fn new(plan: SeriesPlan, parent: Option<&Self>) -> Self {
        let (mut terms, coins) = match parent.filter(|parent| parent.plan.period.is_none()) {
            Some(parent) => (parent.terms[..plan.stored].to_vec(), (1..1).chain(plan.k..=plan.k)),
            None => {
                let one = (0..plan.stored).map(|sum| N::of((sum == 0).into()));
                (one.collect(), (1..plan.i + 1).chain(1..=plan.k))
            }
        };
        for coin in coins {
            for sum in coin..terms.len() {
                let (below, here) = terms.split_at_mut(sum);
                here[0].add(&below[sum - coin]);
            }
        }
        if let Some(period) = plan.period {
            for sum in (0..plan.i + plan.k).flat_map(|_| (period..plan.stored).rev()) {
                let (below, here) = terms.split_at_mut(sum);
                here[0].sub(&below[sum - period]);
            }
        }
        Self { plan, terms }
    }

    /// Adds the coefficient of this sum to `total`.
    #[inline]
    pub fn add_to(&self, sum: usize, total: &mut N) {
        let Some(period) = self.plan.period else { return total.add(&self.terms[sum]) };
        let terms = self.terms[sum % period..].iter().step_by(period);
        for (term, periods) in terms.zip((0..=sum / period).rev()) {
            total.add(&term.times(&wrapping_binomial(periods, self.plan.i + self.plan.k - 1)));
        }
    }
}
