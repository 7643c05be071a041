//! Stretches of coefficients, seen on a logarithmic scale along a line. Dividing by that line leaves plain floats.

use super::Weight;
use std::ops::Range;
use std::sync::LazyLock;

/// A slope's fraction has two digits of so many bits, enough to follow a line for a million entries.
const DIGIT_BITS: u32 = 11;
const BASE: usize = 1 << DIGIT_BITS;
const FRACTION_BITS: u32 = 2 * DIGIT_BITS;
/// A sum that is this many bits below another does not change it, even with a thousand like it.
const NEGLIGIBLE_BITS: f64 = 64.0;

/// For each of the two digits, 2 to the power of its values.
static POWERS: LazyLock<[Vec<f64>; 2]> = LazyLock::new(|| {
    [BASE, BASE * BASE].map(|unit| (0..BASE).map(|digit| (digit as f64 / unit as f64).exp2()).collect())
});

/// Bits an entry, in fixed point, so that its multiples are exact.
#[derive(Clone, Copy)]
pub(super) struct Slope(i64);

impl Slope {
    /// From the first to the last of the entries, neither of which is 0. A long stretch is measured over a multiple of 12, so
    /// that a short period does not tilt the line.
    pub fn of(entries: &[Weight]) -> Self {
        let last = entries.len() - 1;
        let run = Some(last - last % 12).filter(|&run| run >= 48 && !entries[run].is_zero()).unwrap_or(last);
        let rise = entries[run].height() - entries[0].height();
        Self((rise / run.max(1) as f64 * (1 << FRACTION_BITS) as f64) as i64)
    }

    fn bits(self) -> f64 {
        self.0 as f64 / (1 << FRACTION_BITS) as f64
    }

    pub fn is_above(self, other: Self) -> bool {
        self.0 > other.0
    }

    pub fn negated(self) -> Self {
        Self(-self.0)
    }

    /// 2 to the power of 0, 1, 2, … times the slope, each rounded on its own.
    #[inline]
    pub fn powers(self) -> impl Iterator<Item = Weight> {
        let [high, low] = POWERS.each_ref().map(|powers| &powers[..BASE]);
        let (whole, fraction) = (self.0 >> FRACTION_BITS, self.0 & ((1 << FRACTION_BITS) - 1));
        (0..).map(move |index: i64| {
            let digits = (fraction * index) as usize;
            Weight {
                fraction: high[digits / BASE % BASE] * low[digits % BASE],
                exponent: whole * index + ((fraction * index) >> FRACTION_BITS),
            }
        })
    }
}

/// How far above a line through the origin the entries that are not 0 lie, in bits.
#[derive(Clone, Copy)]
pub(super) struct Profile {
    pub highest: f64,
    pub lowest: f64,
    pub has_zero: bool,
}

impl Profile {
    pub fn of(entries: &[Weight], slope: Slope) -> Self {
        let (mut profile, slope) =
            (Self { highest: f64::MIN, lowest: f64::MAX, has_zero: false }, slope.bits());
        for (entry, index) in entries.iter().zip(0_i64..) {
            let height = entry.height() - slope * index as f64;
            if entry.is_zero() {
                profile.has_zero = true;
            } else {
                profile.highest = if height > profile.highest { height } else { profile.highest };
                profile.lowest = if height < profile.lowest { height } else { profile.lowest };
            }
        }
        profile
    }

    /// The height that some entry reaches in each run of eight.
    #[cfg(feature = "sampler")]
    pub fn lowest_crest(entries: &[Weight], slope: Slope) -> f64 {
        const RUN: usize = 8;
        let crest = |(index, run)| Self::of(run, slope).highest - slope.bits() * (index * RUN) as f64;
        entries.chunks_exact(RUN).enumerate().map(crest).fold(f64::MAX, f64::min)
    }
}

/// A line that no coefficient of a product passes.
pub(super) struct Ceiling {
    first: f64,
    slope: f64,
}

impl Ceiling {
    /// For factors with these profiles, the shorter of which has `terms` entries.
    pub fn new(profiles: [Profile; 2], slope: Slope, terms: usize) -> Self {
        Self {
            first: profiles[0].highest + profiles[1].highest + f64::from(terms.ilog2() + 2),
            slope: slope.bits(),
        }
    }

    /// `None` if the product is 0.
    pub fn over(a: &[Weight], b: &[Weight]) -> Option<Self> {
        let (_, inner) = (support(a)?, support(b)?);
        let slope = Slope::of(&b[inner]);
        Some(Self::new([a, b].map(|entries| Profile::of(entries, slope)), slope, a.len().min(b.len())))
    }

    /// Whether the coefficient with this index would vanish in a sum of the height `floor`.
    #[inline]
    pub fn is_negligible(&self, index: usize, floor: f64) -> bool {
        self.first + self.slope * (index as i64 as f64) < floor - NEGLIGIBLE_BITS
    }
}

/// From the first to the last entry that is not 0.
pub(super) fn support(entries: &[Weight]) -> Option<Range<usize>> {
    let is_there = |entry: &Weight| !entry.is_zero();
    Some(entries.iter().position(is_there)?..entries.iter().rposition(is_there)? + 1)
}
