//! The way back from residues to big integers.

use super::prime::{PRIME_BITS, Prime};
use crate::BigUint;

/// Primes, and what Garner's method needs to rebuild a number from its residues modulo any first few of them.
pub(super) struct Remainders {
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

    /// Each prime has roots of unity of this `order`.
    pub fn new(count: usize, order: usize) -> Self {
        let primes: Vec<Prime> = Prime::all(order).take(count).collect();
        let (mut radices, mut inverses) = (Vec::new(), Vec::new());
        for (index, prime) in primes.iter().enumerate() {
            let mut product = prime.of(1);
            let mut products = vec![0; index];
            for (slot, earlier) in products.iter_mut().rev().zip(&primes) {
                *slot = product;
                product = prime.mul(product, prime.of(earlier.modulus));
            }
            radices.push(products);
            inverses.push(prime.reciprocal(product));
        }
        Self { primes, radices, inverses }
    }

    /// The least number with these residues modulo the first primes.
    pub fn combine(&self, mut residues: Vec<u64>) -> BigUint {
        // Turn the residues into digits in the mixed radix of the primes.
        for (index, prime) in self.primes[..residues.len()].iter().enumerate() {
            let so_far = prime.convolve(&residues[..index], &self.radices[index]);
            residues[index] =
                prime.mul(prime.sub(prime.value(residues[index]), so_far), self.inverses[index]);
        }
        let mut limbs: Vec<u64> = Vec::with_capacity(residues.len());
        for (&digit, prime) in residues.iter().zip(&self.primes).rev() {
            let mut carry = digit;
            for limb in &mut limbs {
                let wide = u128::from(*limb) * u128::from(prime.modulus) + u128::from(carry);
                (*limb, carry) = (wide as u64, (wide >> 64) as u64);
            }
            limbs.extend((carry != 0).then_some(carry));
        }
        BigUint::new(limbs.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect())
    }
}
