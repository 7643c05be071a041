//! The product of two stretches of coefficients, with a small relative error in every coefficient.
//!
//! An FFT's error goes with its largest input, and it leaves no 0 exact. So it gets only stretches whose product
//! is nearly level once one slope is taken out of both. Others are parted until that holds, or until the pieces are
//! short or too small to matter: by their period if they have one, and else in halves.

use super::Weight;
use super::slope::{Ceiling, Profile, Slope, support};
use num_integer::Integer;

/// With a factor of up to so many entries, multiplying term by term is fastest.
const SHORT: usize = 32;
/// The range that plain floats can hold, in bits, less a margin.
const FLOAT_BITS: f64 = 900.0;
/// How far from level the two factors of an FFT may be together, in bits.
#[cfg(feature = "sampler")]
const LEVEL_BITS: f64 = 12.0;
/// The longest period that is sought.
const PERIOD: usize = 2_048;
/// How far a smooth stretch bends from one entry to the next, in bits.
const BEND_BITS: f64 = 4.0;

/// Holds the buffers and the plans.
#[derive(Default)]
pub(super) struct Multiplier {
    factors: [Vec<f64>; 2],
    product: Vec<f64>,
    #[cfg(feature = "sampler")]
    fourier: super::fourier::Fourier,
}

impl Multiplier {
    /// Adds `a` times `b` to `sums`, as far as those reach, and twice if `is_doubled`.
    pub fn add(&mut self, a: &[Weight], b: &[Weight], sums: &mut [Weight], is_doubled: bool) {
        let within = |entries: &[Weight]| support(&entries[..entries.len().min(sums.len())]);
        let Some((in_a, in_b)) = within(a).zip(within(b)) else { return };
        let reached = in_a.start + in_b.start..sums.len().min(in_a.end + in_b.end - 1);
        let Some(sums) = sums.get_mut(reached) else { return };
        let (a, b) = (&a[in_a], &b[in_b]);
        let factors @ [short, long] = if a.len() <= b.len() { [a, b] } else { [b, a] };

        let slope = Slope::of(long);
        let profiles = factors.map(|entries| Profile::of(entries, slope));
        let ceiling = Ceiling::new(profiles, slope, short.len());
        if sums.iter().enumerate().all(|(index, sum)| ceiling.is_negligible(index, sum.height())) {
            return;
        }
        let spread: f64 = profiles.iter().map(|profile| profile.highest - profile.lowest).sum();
        #[cfg(feature = "sampler")]
        if short.len() > SHORT && is_level(factors, profiles, slope) {
            let unit = self.level(factors, profiles, slope);
            self.fourier.multiply(&self.factors, &mut self.product);
            return self.restore(unit + i64::from(is_doubled), slope, sums);
        }
        if spread <= FLOAT_BITS && (short.len() <= SHORT || cfg!(not(feature = "sampler"))) {
            let unit = self.level(factors, profiles, slope);
            self.multiply_plainly();
            return self.restore(unit + i64::from(is_doubled), slope, sums);
        }
        match period(short).zip(period(long)).map(|(a, b)| a.lcm(&b)) {
            Some(period @ 2..) if 8 * period <= long.len() => {
                self.add_by_residue(factors, period, sums, is_doubled)
            }
            _ => self.add_by_halves(factors, sums, is_doubled),
        }
    }

    fn add_by_halves(&mut self, [short, long]: [&[Weight]; 2], sums: &mut [Weight], is_doubled: bool) {
        let (middle, slope) = (long.len() / 2, Slope::of(short));
        let mut halves = [(0, &long[..middle]), (middle, &long[middle..])];
        // The half with the larger terms comes first, as it may spare the other.
        if Slope::of(long).is_above(slope) {
            halves.reverse();
        }
        for (start, half) in halves {
            self.add(short, half, sums.get_mut(start..).unwrap_or_default(), is_doubled);
        }
    }

    fn add_by_residue(
        &mut self,
        factors: [&[Weight]; 2],
        period: usize,
        sums: &mut [Weight],
        is_doubled: bool,
    ) {
        let every = |entries: &[Weight]| entries.iter().copied().step_by(period).collect::<Vec<_>>();
        let [lefts, rights] = factors.map(|entries| {
            let classes = (0..period.min(entries.len())).map(|start| (start, every(&entries[start..])));
            classes.filter(|class| support(&class.1).is_some()).collect::<Vec<_>>()
        });
        for (left, a) in &lefts {
            for (right, b) in &rights {
                let sums = sums.get_mut(left + right..).unwrap_or_default();
                let mut class = every(sums);
                self.add(a, b, &mut class, is_doubled);
                sums.iter_mut().step_by(period).zip(class).for_each(|(sum, new)| *sum = new);
            }
        }
    }

    /// Takes the slope out of the factors, and gives the exponent that is left out of their product besides.
    fn level(&mut self, factors: [&[Weight]; 2], profiles: [Profile; 2], slope: Slope) -> i64 {
        let units = profiles.map(|profile| profile.highest as i64);
        for ((plain, entries), unit) in self.factors.iter_mut().zip(factors).zip(units) {
            let levelled = entries.iter().zip(slope.negated().powers());
            plain.clear();
            plain.extend(levelled.map(|(entry, power)| entry.rough_times(power).in_units(unit)));
        }
        units[0] + units[1]
    }

    fn multiply_plainly(&mut self) {
        let [short, long] = &self.factors;
        self.product.clear();
        self.product.resize(short.len() + long.len() - 1, 0.0);
        for (start, a) in short.iter().enumerate().filter(|(_, a)| **a != 0.0) {
            self.product[start..].iter_mut().zip(long).for_each(|(sum, b)| *sum += a * b);
        }
    }

    fn restore(&self, unit: i64, slope: Slope, sums: &mut [Weight]) {
        for ((sum, plain), power) in sums.iter_mut().zip(&self.product).zip(slope.powers()) {
            *sum = sum.plus(Weight::new(plain * power.fraction, unit + power.exponent));
        }
    }
}

/// Whether a product is nearly level, and nowhere 0, but for its very ends. One factor may dip between its crests, as a
/// tiny weight makes it do, since each coefficient also has terms from the crests.
#[cfg(feature = "sampler")]
fn is_level(factors: [&[Weight]; 2], profiles: [Profile; 2], slope: Slope) -> bool {
    let spreads =
        profiles.map(|profile| if profile.has_zero { f64::MAX } else { profile.highest - profile.lowest });
    let (even, other) = if spreads[0] <= spreads[1] { (0, 1) } else { (1, 0) };
    let room = LEVEL_BITS - spreads[even];
    room >= 0.0
        && (spreads[other] <= room
            || profiles[other].highest - Profile::lowest_crest(factors[other], slope) <= room)
}

/// The least step along which the entries are smooth or 0 throughout, from whichever one it starts.
fn period(entries: &[Weight]) -> Option<usize> {
    let is_smooth = |step: usize| {
        entries.iter().zip(&entries[step..]).zip(&entries[2 * step..]).all(|((a, b), c)| {
            match [a, b, c].map(|entry| entry.is_zero()) {
                [false, false, false] => (a.height() - 2.0 * b.height() + c.height()).abs() <= BEND_BITS,
                zeros => zeros == [true; 3],
            }
        })
    };
    (1..=PERIOD.min(entries.len() / 3)).find(|&step| is_smooth(step))
}
