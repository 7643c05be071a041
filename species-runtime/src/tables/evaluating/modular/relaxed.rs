//! Long products whose factors become known one coefficient at a time, in about n^1.5 steps for n coefficients.
//!
//! The factors are cut into pieces of about √n coefficients. Terms with a coefficient of either first piece are summed
//! one by one. All others come from pieces that were complete a while ago: each of those is transformed once, the
//! products of the transforms are added up point by point, and one transform back gives a piece of the product.

use super::prime::{LONGEST_TRANSFORM, Prime};
use crate::tables::evaluating::column::Column;
use crate::tables::planning::schedule::Task;
use crate::tables::planning::system::Id;
use std::ops::Range;

pub(super) struct ModularProducts {
    prime: Prime,
    /// The length of a piece. Transforms have twice as many points.
    piece: usize,
    /// The most pieces in a series.
    pieces: usize,
    /// At `half + i`, power i of a root of unity of order `2 * half`. Forwards and backwards.
    roots: [Vec<u64>; 2],
    /// The reciprocal of the number of points.
    scale: u64,
    /// By series, for those that are factors.
    spectra: Vec<Spectrum>,
    /// By series, for those that are products.
    far: Vec<Far>,
}

#[derive(Clone, Default)]
struct Spectrum {
    /// By point, and then by piece.
    points: Vec<u64>,
    /// The pieces `1..=done` are there.
    done: usize,
}

/// The terms that have no coefficient of a first piece.
#[derive(Clone, Default)]
struct Far {
    piece: usize,
    /// Their sums for that piece of the product, and the part of the next piece's that spills over from it.
    sums: Vec<u64>,
}

impl ModularProducts {
    /// For so many series of up to `len` coefficients. [`Self::restart`] must come next.
    pub fn new(prime: Prime, series: usize, len: usize) -> Self {
        let piece = (len / 4).isqrt().next_power_of_two().clamp(32, LONGEST_TRANSFORM / 2);
        let (spectra, far) = (vec![Spectrum::default(); series], vec![Far::default(); series]);
        Self { prime, piece, pieces: len.div_ceil(piece), roots: Default::default(), scale: 0, spectra, far }
    }

    pub fn restart(&mut self, prime: Prime) {
        if std::mem::replace(&mut self.prime, prime).modulus != prime.modulus {
            self.roots[0].clear();
        }
        self.spectra.iter_mut().for_each(|spectrum| spectrum.done = 0);
        self.far.iter_mut().for_each(|far| far.piece = 0);
    }

    /// The coefficient at `size` of the series of `task`, which is the product of these two.
    #[inline]
    pub fn coefficient(
        &mut self,
        task: &Task,
        factors: [Id; 2],
        columns: &[Column<u64>],
        size: usize,
    ) -> u64 {
        let (prime, piece, [left, right]) = (self.prime, self.piece, factors.map(|id| columns[id].view()));
        let terms = |lefts: Range<usize>| {
            let (_, lefts, rights) = left.terms(&right, size, lefts);
            prime.convolve(lefts, rights)
        };
        let index = size.saturating_sub(left.start + right.start);
        let is_short = left.numbers.len().min(right.numbers.len()) < 2 * piece;
        if is_short || index < 2 * piece || task.sizes.len() < 4 * piece {
            return terms(0..size + 1);
        }
        let early = terms(0..left.start + piece);
        let late =
            if factors[0] == factors[1] { early } else { terms(left.start + index + 1 - piece..size + 1) };
        let wanted = index >> piece.trailing_zeros();
        if self.far[task.id].piece != wanted {
            self.reach(task.id, factors, columns, wanted);
        }
        prime.add(prime.add(early, late), self.far[task.id].sums[index & (piece - 1)])
    }

    /// Computes the far terms of this piece of a product.
    fn reach(&mut self, product: Id, factors: [Id; 2], columns: &[Column<u64>], wanted: usize) {
        if self.roots[0].is_empty() {
            self.find_roots();
        }
        factors.into_iter().for_each(|id| self.transform_pieces(id, &columns[id].numbers, wanted));
        let before = match std::mem::take(&mut self.far[product]) {
            far if far.piece + 1 == wanted => far.sums,
            _ => self.sum_of_pieces(factors, wanted - 1),
        };
        let mut sums = self.sum_of_pieces(factors, wanted);
        sums.iter_mut()
            .zip(&before[self.piece..])
            .for_each(|(sum, &spilt)| *sum = self.prime.add(*sum, spilt));
        self.far[product] = Far { piece: wanted, sums };
    }

    fn find_roots(&mut self) {
        let (prime, points) = (self.prime, 2 * self.piece as u64);
        let root = prime.primitive_root(points);
        self.roots = [root, prime.reciprocal(root)].map(|root| {
            let mut roots = vec![prime.of(1); 2 * self.piece];
            (self.piece + 1..2 * self.piece)
                .for_each(|index| roots[index] = prime.mul(roots[index - 1], root));
            (1..self.piece).rev().for_each(|index| roots[index] = roots[2 * index]);
            roots
        });
        self.scale = prime.reciprocal(prime.of(points));
    }

    /// Transforms the pieces before `end`. One that is not full is the last that its series will have.
    fn transform_pieces(&mut self, id: Id, numbers: &[u64], end: usize) {
        let (prime, spectrum) = (self.prime, &mut self.spectra[id]);
        spectrum.points.resize(2 * self.piece * self.pieces, 0);
        for piece in numbers.chunks(self.piece).take(end).skip(spectrum.done + 1) {
            let mut points = piece.to_vec();
            points.resize(2 * self.piece, 0);
            for half in (0..=self.piece.ilog2()).rev().map(|level| 1 << level) {
                butterflies(&mut points, &self.roots[0][half..2 * half], |a, b, root| {
                    (prime.add(a, b), prime.mul(a + prime.modulus - b, root))
                });
            }
            spectrum.done += 1;
            let slots = spectrum.points.iter_mut().skip(spectrum.done).step_by(self.pieces);
            slots.zip(points).for_each(|(slot, point)| *slot = point);
        }
    }

    /// The sum of the products of those pieces, other than the first ones, whose indexes add up to `total`.
    fn sum_of_pieces(&self, factors: [Id; 2], total: usize) -> Vec<u64> {
        let (prime, [left, right]) = (self.prime, factors.map(|id| &self.spectra[id]));
        let (start, end) = (total.saturating_sub(right.done).max(1), total.min(left.done + 1));
        if start >= end {
            return vec![0; 2 * self.piece];
        }
        let sum = |(left, right): (&[u64], &[u64])| {
            let terms = |start: usize, end: usize| {
                prime.convolve(&left[start..end], &right[total + 1 - end..total + 1 - start])
            };
            if factors[0] != factors[1] {
                return terms(start, end);
            }
            // A square's terms come in equal pairs.
            let half = terms(start, total.div_ceil(2));
            prime.add(prime.add(half, half), terms(total.div_ceil(2), total / 2 + 1))
        };
        let by_point = left.points.chunks(self.pieces).zip(right.points.chunks(self.pieces));
        let mut points: Vec<u64> = by_point.map(|pieces| prime.mul(sum(pieces), self.scale)).collect();
        for half in (0..=self.piece.ilog2()).map(|level| 1 << level) {
            butterflies(&mut points, &self.roots[1][half..2 * half], |a, b, root| {
                let turned = prime.mul(b, root);
                (prime.add(a, turned), prime.sub(a, turned))
            });
        }
        points
    }
}

/// One level of a transform: `mix` meets each two points that are `roots.len()` apart, and their root.
#[inline]
fn butterflies(points: &mut [u64], roots: &[u64], mix: impl Fn(u64, u64, u64) -> (u64, u64)) {
    for group in points.chunks_exact_mut(2 * roots.len()) {
        let (lows, highs) = group.split_at_mut(roots.len());
        for ((low, high), &root) in lows.iter_mut().zip(highs).zip(roots) {
            (*low, *high) = mix(*low, *high, root);
        }
    }
}
