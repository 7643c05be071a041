//! Arithmetic modulo a word-sized prime.
//!
//! A residue is held times 2^64, as Montgomery showed, so that reducing a product needs no division.

/// Every prime is just below 2^60, so it is worth more than 59.99 bits.
pub(super) const PRIME_BITS: u32 = 60;
/// Every prime is 1 more than a multiple of this, so it has transforms of that length.
pub(super) const LONGEST_TRANSFORM: usize = 1 << 10;
/// So many products of two residues add up within `u128`.
const TERMS_PER_REDUCTION: usize = 256;

/// A prime above every size.
#[derive(Clone, Copy)]
pub(super) struct Prime {
    pub modulus: u64,
    /// The inverse of the prime modulo 2^64.
    inverse: u64,
    /// 2^128 modulo the prime.
    shift: u64,
}

impl Prime {
    /// The primes, from the largest down, that also have roots of unity of this order.
    pub fn all(order: usize) -> impl Iterator<Item = Self> {
        let step = num_integer::lcm(LONGEST_TRANSFORM as u64, order as u64);
        (1..(1 << PRIME_BITS) / step).rev().filter_map(move |multiple| Self::new(multiple * step + 1))
    }

    /// By Miller and Rabin's test, which these bases make exact below 2^64.
    fn new(modulus: u64) -> Option<Self> {
        const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
        if BASES.iter().any(|&base| modulus.is_multiple_of(base)) {
            return None;
        }
        // Each of Newton's steps doubles the bits that are right.
        let newton =
            |inverse: u64, _| inverse.wrapping_mul(2_u64.wrapping_sub(modulus.wrapping_mul(inverse)));
        let shift = (u128::MAX % u128::from(modulus)) as u64 + 1;
        let prime = Self { modulus, inverse: (0..6).fold(1, newton), shift };
        let (one, minus_one, twos) = (prime.of(1), prime.of(modulus - 1), (modulus - 1).trailing_zeros());
        let passes = |&base: &u64| {
            let first = prime.pow(prime.of(base), (modulus - 1) >> twos);
            let squares = std::iter::successors(Some(first), |&power| Some(prime.mul(power, power)));
            first == one || squares.take(twos as usize).any(|power| power == minus_one)
        };
        BASES.iter().all(passes).then_some(prime)
    }

    /// Divides by 2^64. The high half of `wide` must be below the prime.
    #[inline]
    fn reduce(self, wide: u128) -> u64 {
        let multiple = u128::from((wide as u64).wrapping_mul(self.inverse)) * u128::from(self.modulus);
        self.sub((wide >> 64) as u64, (multiple >> 64) as u64)
    }

    /// The same for any `wide`.
    #[inline]
    fn reduce_any(self, wide: u128) -> u64 {
        let high = (wide >> 64) as u64;
        let high = self.add(high - (high >> PRIME_BITS) * self.modulus, 0);
        self.reduce(u128::from(high) << 64 | u128::from(wide as u64))
    }

    /// The residue of a number.
    #[inline]
    pub fn of(self, value: u64) -> u64 {
        self.mul(value, self.shift)
    }

    pub fn of_wide(self, value: u128) -> u64 {
        self.of(self.of(self.reduce_any(value)))
    }

    /// The least number with this residue.
    #[inline]
    pub fn value(self, residue: u64) -> u64 {
        self.reduce(residue.into())
    }

    #[inline]
    pub fn add(self, a: u64, b: u64) -> u64 {
        let sum = a + b;
        sum.min(sum.wrapping_sub(self.modulus))
    }

    #[inline]
    pub fn sub(self, a: u64, b: u64) -> u64 {
        let difference = a.wrapping_sub(b);
        difference.min(difference.wrapping_add(self.modulus))
    }

    /// The product of two residues is a residue, and that of a number and a residue is a number.
    #[inline]
    pub fn mul(self, a: u64, b: u64) -> u64 {
        self.reduce(u128::from(a) * u128::from(b))
    }

    pub fn pow(self, base: u64, exponent: u64) -> u64 {
        (0..PRIME_BITS).rev().fold(self.of(1), |power, bit| {
            let square = self.mul(power, power);
            if exponent >> bit & 1 == 1 { self.mul(square, base) } else { square }
        })
    }

    pub fn reciprocal(self, residue: u64) -> u64 {
        self.pow(residue, self.modulus - 2)
    }

    /// A root of unity whose order is exactly this. It must have no prime factor above 13.
    pub fn primitive_root(self, order: u64) -> u64 {
        let factors = [2, 3, 5, 7, 11, 13].into_iter().filter(|&factor| order.is_multiple_of(factor));
        let is_primitive =
            |&root: &u64| factors.clone().all(|factor| self.pow(root, order / factor) != self.of(1));
        let mut roots = (2..).map(|base| self.pow(self.of(base), (self.modulus - 1) / order));
        roots.find(is_primitive).expect("a prime has a primitive root")
    }

    /// The powers of such a root, from 1 on.
    pub fn roots_of_unity(self, order: usize) -> Vec<u64> {
        let root = self.primitive_root(order as u64);
        std::iter::successors(Some(self.of(1)), |&power| Some(self.mul(power, root))).take(order).collect()
    }

    /// The sum of the pairs' products.
    #[inline]
    pub fn dot<'a>(self, pairs: impl Iterator<Item = (&'a u64, &'a u64)>) -> u64 {
        let multiple = u128::from(self.modulus) << 67;
        self.reduce_any(pairs.fold(0, |sum: u128, (&a, &b)| {
            (if sum >> 127 == 1 { sum - multiple } else { sum }) + u128::from(a) * u128::from(b)
        }))
    }

    /// The sum of `left[i] * right[len - 1 - i]`, over slices of one length.
    #[inline]
    pub fn convolve(self, left: &[u64], right: &[u64]) -> u64 {
        let chunks = left.chunks(TERMS_PER_REDUCTION).zip(right.rchunks(TERMS_PER_REDUCTION));
        chunks.fold(0, |sum, (left, right)| {
            let terms = left.iter().zip(right.iter().rev()).map(|(&a, &b)| u128::from(a) * u128::from(b));
            self.add(sum, self.reduce_any(terms.sum()))
        })
    }
}
