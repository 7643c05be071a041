//! How large the cases of a run were, and whether a filter kept the large ones out.

use std::fmt;

/// How many numbers have each bit length.
#[derive(Clone, Debug, Default)]
struct Histogram(Vec<u64>);

impl Histogram {
    #[inline]
    fn add(&mut self, number: usize) {
        let bits = (usize::BITS - number.leading_zeros()) as usize;
        self.0.resize(self.0.len().max(bits + 1), 0);
        self.0[bits] += 1;
    }

    /// How many of the numbers have at least so many bits.
    fn at_least(&self, bits: usize) -> f64 {
        self.0.iter().skip(bits).sum::<u64>() as f64
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Spread {
    costs: Histogram,
    /// The sizes of the cases, and those of all fair draws, whether or not the filter let them through.
    sizes: Histogram,
    drawn_sizes: Histogram,
    drawn_costs: Histogram,
}

/// A filter starves a run if few of the cases pass some bound, though many of the draws pass twice that, and it lets no great
/// share of those through.
const FEW: f64 = 0.01;
const MANY: f64 = 0.03;

impl Spread {
    #[inline]
    pub fn note_case(&mut self, cost: usize, size: usize) {
        self.costs.add(cost);
        self.sizes.add(size);
    }

    #[inline]
    pub fn note_draw(&mut self, cost: usize, size: usize) {
        self.drawn_costs.add(cost);
        self.drawn_sizes.add(size);
    }

    /// One large number can cost as much as many parts, so sizes tell more, where they differ.
    pub fn warning(&self) -> Option<String> {
        let has_sizes = self.drawn_sizes.0.iter().filter(|&&count| count > 0).count() > 1;
        let (measure, cases, draws) = if has_sizes {
            ("size", &self.sizes, &self.drawn_sizes)
        } else {
            ("cost", &self.costs, &self.drawn_costs)
        };
        let bits = (0..=cases.0.len()).find(|&bits| cases.at_least(bits + 1) <= FEW * cases.at_least(0))?;
        let (bound, share) = (1_u128 << bits, draws.at_least(bits + 2) / draws.at_least(0));
        (share >= MANY && cases.at_least(bits + 2) <= MANY * draws.at_least(bits + 2)).then(|| {
            format!(
                "warning: the filter let through only the plainest values. Nearly all cases have a {measure} below {bound}, \
                 though {:.0}% of the draws reach {}. Declare the valid values, or build them in the property from a list \
                 of operations",
                100.0 * share,
                2 * bound
            )
        })
    }
}

/// As in `0: 1, 1: 2, 2-3: 9, 4-7: 30`.
impl fmt::Display for Spread {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let entry = |(bits, count): (usize, &u64)| match bits {
            0 | 1 => format!("{bits}: {count}"),
            _ => format!("{}-{}: {count}", 1_u128 << (bits - 1), (1_u128 << bits) - 1),
        };
        f.write_str(
            &Vec::from_iter(self.costs.0.iter().enumerate().filter(|entry| *entry.1 > 0).map(entry))
                .join(", "),
        )
    }
}
