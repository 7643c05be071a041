//! Arithmetic modulo word-sized primes, and the way back to big integers.

use crate::BigUint;
use std::ops::Range;

/// Every prime is just below 2^60, so it is worth more than 59.99 bits.
const PRIME_BITS: u32 = 60;
/// So many products of two residues add up within `u128`.
const TERMS_PER_REDUCTION: usize = 255;

/// A prime above every size.
#[derive(Clone, Copy)]
pub(crate) struct Prime(u64);

impl Prime {
    #[inline]
    pub fn reduce(self, value: u128) -> u64 {
        (value % u128::from(self.0)) as u64
    }

    #[inline]
    pub fn add(self, a: u64, b: u64) -> u64 {
        let sum = a + b;
        sum.min(sum.wrapping_sub(self.0))
    }

    #[inline]
    pub fn mul(self, a: u64, b: u64) -> u64 {
        self.reduce(u128::from(a) * u128::from(b))
    }

    fn pow(self, base: u64, exponent: u64) -> u64 {
        (0..PRIME_BITS).rev().fold(1, |power, bit| {
            let square = self.mul(power, power);
            if exponent >> bit & 1 == 1 { self.mul(square, base) } else { square }
        })
    }

    pub fn inverse(self, value: u64) -> u64 {
        self.pow(value, self.0 - 2)
    }

    /// The terms of a product's coefficient at `size` whose left index is in `lefts`.
    pub fn terms(self, (left, right): (&[u64], &[u64]), size: usize, lefts: Range<usize>) -> u64 {
        if lefts.is_empty() {
            0
        } else {
            self.convolve(&left[lefts.clone()], &right[size + 1 - lefts.end..=size - lefts.start])
        }
    }

    /// The sum of `left[i] * right[len - 1 - i]`, over slices of one length.
    fn convolve(self, left: &[u64], right: &[u64]) -> u64 {
        let chunks = left.chunks(TERMS_PER_REDUCTION).zip(right.rchunks(TERMS_PER_REDUCTION));
        chunks.fold(0, |sum, (left, right)| {
            let terms = left.iter().zip(right.iter().rev()).map(|(&a, &b)| u128::from(a) * u128::from(b));
            self.reduce(terms.sum::<u128>() + u128::from(sum))
        })
    }

    /// Miller and Rabin's test, which these bases make exact below 2^64.
    fn is_prime(self) -> bool {
        const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
        let minus_one = self.0 - 1;
        let twos = minus_one.trailing_zeros();
        BASES.iter().all(|&base| !self.0.is_multiple_of(base))
            && BASES.iter().all(|&base| {
                let first = self.pow(base, minus_one >> twos);
                let mut squares = std::iter::successors(Some(first), |&power| Some(self.mul(power, power)));
                first == 1 || squares.by_ref().take(twos as usize).any(|power| power == minus_one)
            })
    }
}

/// Primes, and what Garner's method needs to rebuild a number from its residues modulo any first few of them.
pub(crate) struct Remainders {
    pub primes: Vec<Prime>,
    /// For prime `i`, the products of the first `i - 1`, …, 1, 0 primes modulo it.
    radices: Vec<Vec<u64>>,
    /// For prime `i`, the inverse of the product of the first `i` primes modulo it.
    inverses: Vec<u64>,
}

impl Remainders {
    /// How many primes tell apart all numbers of this many bits.
    pub fn primes_for(bits: u64) -> usize {
        (bits + 1).div_ceil(PRIME_BITS.into()) as usize
    }

    pub fn bytes(primes: usize) -> f64 {
        (primes as f64).powi(2) / 2.0 * size_of::<u64>() as f64
    }

    pub fn new(count: usize) -> Self {
        let candidates = (0..1 << (PRIME_BITS - 1)).rev().map(|half| Prime(2 * half + 1));
        let primes: Vec<Prime> = candidates.filter(|candidate| candidate.is_prime()).take(count).collect();
        let (mut radices, mut inverses) = (Vec::new(), Vec::new());
        for (index, prime) in primes.iter().enumerate() {
            let mut product = 1;
            let mut products = vec![0; index];
            for (slot, earlier) in products.iter_mut().rev().zip(&primes) {
                *slot = product;
                product = prime.mul(product, earlier.0);
            }
            radices.push(products);
            inverses.push(prime.inverse(product));
        }
        Self { primes, radices, inverses }
    }

    /// The least number with these residues modulo the first primes.
    pub fn combine(&self, mut residues: Vec<u64>) -> BigUint {
        // Turn the residues into digits in the mixed radix of the primes.
        for (index, prime) in self.primes[..residues.len()].iter().enumerate() {
            let so_far = prime.convolve(&residues[..index], &self.radices[index]);
            residues[index] = prime.mul(residues[index] + prime.0 - so_far, self.inverses[index]);
        }
        let mut limbs: Vec<u64> = Vec::with_capacity(residues.len());
        for (&digit, prime) in residues.iter().zip(&self.primes).rev() {
            let mut carry = digit;
            for limb in &mut limbs {
                let wide = u128::from(*limb) * u128::from(prime.0) + u128::from(carry);
                (*limb, carry) = (wide as u64, (wide >> 64) as u64);
            }
            limbs.extend((carry != 0).then_some(carry));
        }
        BigUint::new(limbs.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect())
    }
}
