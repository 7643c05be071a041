//! Numbers in a mixed radix, the first digit most significant.

use crate::numbers::Number;
use std::ops::Range;

/// Converts between numbers and their digits.
///
/// Digits are grouped into words, and the words are the leaves of a tree of products, so that a big number
/// is joined and split by halves.
pub struct Radix<N> {
    radices: Vec<usize>,
    limbs: Vec<Limb>,
    /// `products[0]` belongs to the limbs, and each later level pairs up the one before, down to one product.
    products: Vec<Vec<N>>,
}

struct Limb {
    digits: Range<usize>,
    product: u64,
}

impl<N: Number> Radix<N> {
    /// No radix may be 0 unless it is the only one, and their product must fit `N`.
    pub fn new(radices: Vec<usize>) -> Self {
        let mut limbs = Vec::new();
        let mut open = Limb { digits: 0..0, product: 1 };
        for (position, &radix) in radices.iter().enumerate() {
            if open.product.checked_mul(radix as u64).is_none() {
                limbs.push(open);
                open = Limb { digits: position..position, product: 1 };
            }
            open.product *= radix as u64;
            open.digits.end += 1;
        }
        limbs.push(open);

        let mut products = vec![limbs.iter().map(|limb| N::wrap(limb.product.into())).collect::<Vec<_>>()];
        while let Some(level) = products.last().filter(|level| level.len() > 1) {
            let paired = level.chunks(2).map(|pair| pair[0].times(pair.get(1).unwrap_or(&N::ONE)));
            products.push(paired.collect());
        }
        Self { radices, limbs, products }
    }

    #[inline]
    pub fn radices(&self) -> &[usize] {
        &self.radices
    }

    #[inline]
    pub fn count(&self) -> &N {
        &self.products[self.products.len() - 1][0]
    }

    /// The number that has these digits.
    #[inline]
    pub fn join(&self, digits: &[usize]) -> N {
        self.join_node(self.products.len() - 1, 0, digits)
    }

    /// Overwrites `digits` with those of `number`.
    #[inline]
    pub fn split(&self, number: N, digits: &mut Vec<usize>) {
        digits.resize(self.radices.len(), 0);
        self.split_node(self.products.len() - 1, 0, number, digits);
    }

    fn join_node(&self, level: usize, index: usize, digits: &[usize]) -> N {
        let Some(below) = level.checked_sub(1) else {
            let range = &self.limbs[index].digits;
            let pairs = digits[range.clone()].iter().zip(&self.radices[range.clone()]);
            return N::wrap(
                pairs.fold(0, |word, (&digit, &radix)| word * radix as u64 + digit as u64).into(),
            );
        };
        let high = self.join_node(below, 2 * index, digits);
        match self.products[below].get(2 * index + 1) {
            Some(unit) => high.times(unit).plus(&self.join_node(below, 2 * index + 1, digits)),
            None => high,
        }
    }

    fn split_node(&self, level: usize, index: usize, number: N, digits: &mut [usize]) {
        let Some(below) = level.checked_sub(1) else {
            let Limb { digits: range, product } = &self.limbs[index];
            let word = number.to_u64().expect("a limb's digits fit a word");
            let mut fraction = Fraction::new(word, *product);
            for (digit, &radix) in digits[range.clone()].iter_mut().zip(&self.radices[range.clone()]) {
                *digit = fraction.next_digit(radix);
            }
            return;
        };
        match self.products[below].get(2 * index + 1) {
            Some(unit) => {
                let (high, low) = number.div_rem(unit);
                self.split_node(below, 2 * index, high, digits);
                self.split_node(below, 2 * index + 1, low, digits);
            }
            None => self.split_node(below, 2 * index, number, digits),
        }
    }
}

/// `number / count` in fixed point, which gives up its digits for one multiplication each.
///
/// Rounding up adds less than 2⁻⁶⁴, and so less than `1 / count`: every digit is exact.
pub struct Fraction(u64);

impl Fraction {
    #[inline]
    pub fn new(number: u64, count: u64) -> Self {
        Self(((u128::from(number) << 64 | u128::from(count - 1)) / u128::from(count)) as u64)
    }

    #[inline(always)]
    pub fn next_digit(&mut self, radix: usize) -> usize {
        let product = u128::from(self.0) * radix as u128;
        self.0 = product as u64;
        (product >> 64) as usize
    }
}
