//! From the sizes and ranks of a cycle's components to its rank, and back.

use super::pieces::{Bead, Strings, Ways, binding, starts};
use super::unbounded::MarkedCycles;
use crate::BigUint;
use crate::engine::Edge;
use crate::grammar::Bounds;
use crate::numbers::Number;
use crate::tables::{Counted, Tables};

/// The cycles of one size.
#[derive(Clone, Copy)]
pub struct Cycles<'a> {
    pub tables: &'a Tables,
    pub row: usize,
    /// The row of their components.
    pub item: usize,
    pub bounds: Bounds,
    pub size: usize,
}

/// Finds the components of a cycle.
pub trait SplitNecklace: Sized {
    /// The size and the place of each. An end gives none, since it is found by steps.
    fn beads(self, cycles: Cycles<'_>) -> Vec<(usize, Self)>;
}

impl<const LAST: bool> SplitNecklace for Edge<LAST> {
    fn beads(self, _: Cycles<'_>) -> Vec<(usize, Self)> {
        Vec::new()
    }
}

impl<N: Counted> SplitNecklace for N {
    fn beads(self, cycles: Cycles<'_>) -> Vec<(usize, N)> {
        fn solve<N: Counted, M: Number + Ways>(cycles: Cycles<'_>, rank: &N) -> Vec<(usize, N)> {
            let beads = Later::<M>::new::<N>(cycles).unrank(&converted(rank));
            beads.iter().map(|(size, rank)| (*size, converted(rank))).collect()
        }
        if cycles.sums_fit_a_word() {
            solve::<N, u128>(cycles, &self)
        } else {
            solve::<N, BigUint>(cycles, &self)
        }
    }
}

fn converted<N: Number, M: Number>(number: &N) -> M {
    number.to_u128().map_or_else(|| M::from_big(number.to_big()).unwrap_or(M::ZERO), M::wrap)
}

impl Cycles<'_> {
    /// The sums behind a count are as many times larger as the size. Their terms may wrap round.
    fn sums_fit_a_word(self) -> bool {
        u128::count(self.tables, self.row, self.size).checked_mul(self.size as u128 + 1).is_some()
    }

    /// The rank of the cycle with these components, in any rotation.
    pub fn rank<N: Counted>(self, mut beads: Vec<(usize, N)>) -> N {
        fn solve<N: Counted, M: Number + Ways>(cycles: Cycles<'_>, beads: &[(usize, N)]) -> N {
            converted(
                &Later::<M>::new::<N>(cycles).rank(beads.iter().map(|(size, rank)| (*size, converted(rank)))),
            )
        }
        // Only a value that is no member has a part whose count is missing, or too large for the rank type.
        let (count, word) =
            (N::count(self.tables, self.row, self.size), *u128::count(self.tables, self.row, self.size));
        if *count == N::ZERO || N::IS_WORD && (count.to_u128() != Some(word) || word == u128::MAX) {
            return N::ZERO;
        }
        let start = least_rotation(&beads);
        beads.rotate_left(start);
        if self.sums_fit_a_word() {
            solve::<N, u128>(self, &beads)
        } else {
            solve::<N, BigUint>(self, &beads)
        }
    }
}

/// Where the least rotation starts. Two candidates race, and the loser skips all that it had matched.
fn least_rotation<T: Ord>(all: &[T]) -> usize {
    let (mut starts, mut matched) = ([0, 1], 0);
    while starts[0].max(starts[1]).max(matched) < all.len() {
        let [a, b] = starts.map(|start| &all[(start + matched) % all.len()]);
        if a == b {
            matched += 1;
        } else {
            let loser = usize::from(a < b);
            starts[loser] += std::mem::take(&mut matched) + 1;
            starts[loser] += usize::from(starts[0] == starts[1]);
        }
    }
    starts[0].min(starts[1])
}

/// The totients of a number's divisors add up to it, which gives each from the smaller ones.
fn totients_of_divisors(number: usize) -> Vec<(usize, usize)> {
    let mut all: Vec<(usize, usize)> = Vec::new();
    for divisor in (1..=number).filter(|&divisor| number.is_multiple_of(divisor)) {
        let smaller = all.iter().filter(|own| divisor.is_multiple_of(own.0)).map(|own| own.1);
        all.push((divisor, divisor - smaller.sum::<usize>()));
    }
    all
}

/// Counts the cycles that come after all that start with a pattern.
struct Later<M> {
    size: usize,
    bounds: Bounds,
    count: M,
    /// By size, the number of components.
    variety: Vec<M>,
    pattern: Vec<Bead<M>>,
    /// Each divisor of the size, and how many turns of the atoms have that order.
    turns: Vec<(usize, usize)>,
    /// The first serves bounds, and the second their absence.
    strings: Strings<M>,
    marked: MarkedCycles<M>,
    /// Once a pattern with no bounds has half the size: the cycles after it, and the size that it leaves. A cycle then
    /// holds at most one of the longer pieces, so `strings` has all that may stand beside it.
    past_half: Option<(M, usize)>,
}

impl<M: Number + Ways> Later<M> {
    fn new<N: Counted>(Cycles { tables, row, item, bounds, size }: Cycles<'_>) -> Self {
        // A word table has counts that a narrower rank type would cut short.
        let count = |row, size| match N::IS_WORD || M::IS_WORD {
            true => M::wrap(*u128::count(tables, row, size)),
            false => converted(&*N::count(tables, row, size)),
        };
        let largest = (1..=size).rfind(|&size| tables.has(item, size)).unwrap_or(0);
        let least = (1..=size).find(|&size| tables.has(item, size)).unwrap_or(1);
        let variety = (0..=largest).map(|size| count(item, size)).collect();
        Self {
            size,
            bounds: binding(bounds, size, least),
            count: count(row, size),
            variety,
            pattern: Vec::new(),
            turns: totients_of_divisors(size),
            strings: Strings::new(),
            marked: MarkedCycles::new(size),
            past_half: None,
        }
    }

    /// By Burnside's lemma, from the strings that each turn of the atoms leaves as they are.
    fn count_later(&mut self) -> M {
        let Self { size, bounds, variety, pattern, turns, strings, marked, .. } = self;
        let mut sum = M::ZERO;
        if *bounds == Bounds::ANY {
            let fixed = marked.count(pattern, variety);
            turns
                .iter()
                .for_each(|&(repeats, turns)| sum.add_product(&fixed[*size / repeats], &M::of(turns)));
            return sum.div_rem(&M::of(*size)).0;
        }
        strings.count(pattern, variety, *bounds, *size - pattern[0].size);
        for &(repeats, turns) in &*turns {
            let (period, mut fixed) = (*size / repeats, M::ZERO);
            // The first atom may be any of those in its piece.
            for (place, (bead, start)) in pattern.iter().zip(starts(pattern)).enumerate() {
                for (last, all) in
                    variety.iter().enumerate().take((period + 1).saturating_sub(start)).skip(bead.size)
                {
                    let ways = if last == bead.size { &bead.greater } else { all };
                    for rest in strings
                        .of_size(period - start - last, |beads| bounds.allows(repeats * (beads + place + 1)))
                    {
                        fixed.add_product(&ways.times(&M::of(start + last)), rest);
                    }
                }
            }
            sum.add_product(&fixed, &M::of(turns));
        }
        sum.div_rem(&M::of(*size)).0
    }

    /// The same, with one more bead in the pattern.
    fn with(&mut self, size: usize, greater: &M) -> M {
        if let Some((later, room)) = &self.past_half {
            let mut later = later.clone();
            for (last, ways) in (size..=*room).zip(std::iter::once(greater).chain(&self.variety[size + 1..]))
            {
                self.strings.of_size(room - last, |_| true).for_each(|rest| later.add_product(ways, rest));
            }
            return later;
        }
        self.pattern.push(Bead { size, greater: greater.clone() });
        let later = self.count_later();
        self.pattern.pop();
        later
    }

    fn mirrored(count: &M, place: &M) -> M {
        count.clone().minus(&M::ONE).minus(place)
    }

    fn rank(mut self, beads: impl Iterator<Item = (usize, M)>) -> M {
        self.pattern = beads
            .map(|(size, rank)| Bead { size, greater: Self::mirrored(&self.variety[size], &rank) })
            .collect();
        let later = self.count_later();
        Self::mirrored(&self.count, &later)
    }

    fn unrank(mut self, rank: &M) -> Vec<(usize, M)> {
        let (later, mut period, mut room) = (Self::mirrored(&self.count, rank), 0, self.size);
        while room > 0 {
            // No bead may be less than the one a period before it.
            let repeated = self.pattern.get(self.pattern.len().wrapping_sub(period)).cloned();
            let bead = match repeated {
                Some(bead) if self.with(bead.size, &bead.greater) <= later => bead,
                _ => {
                    period = self.pattern.len() + 1;
                    self.least_above(repeated, room, &later)
                }
            };
            room -= bead.size;
            if self.bounds == Bounds::ANY && 2 * room <= self.size {
                let is_first = self.past_half.is_none();
                self.past_half = Some((self.with(bead.size, &bead.greater), room));
                if is_first {
                    self.strings.count(
                        &[&self.pattern[..], std::slice::from_ref(&bead)].concat(),
                        &self.variety,
                        self.bounds,
                        room,
                    );
                }
            }
            self.pattern.push(bead);
        }
        self.pattern
            .iter()
            .map(|bead| (bead.size, Self::mirrored(&self.variety[bead.size], &bead.greater)))
            .collect()
    }

    /// The least bead above `floor` that leaves at most `later` cycles after it.
    fn least_above(&mut self, floor: Option<Bead<M>>, room: usize, later: &M) -> Bead<M> {
        let choices = |size: usize| match &floor {
            Some(floor) if floor.size == size => floor.greater.clone(),
            _ => self.variety[size].clone(),
        };
        let sizes = floor.as_ref().map_or(1, |floor| floor.size)..self.variety.len().min(room + 1);
        let mut sizes: Vec<(usize, M)> =
            sizes.map(|size| (size, choices(size))).filter(|(_, choices)| *choices != M::ZERO).collect();
        let index = sizes[..sizes.len() - 1].partition_point(|(size, _)| self.with(*size, &M::ZERO) > *later);
        let (size, choices) = sizes.swap_remove(index);
        Bead { size, greater: last_within(choices.minus(&M::ONE), later, |greater| self.with(size, greater)) }
    }
}

/// The greatest x up to `top` whose `value` is at most `most`, as that of 0 is.
///
/// The values lie on a convex polynomial, often a line. So chords and tangents close in far sooner than halving does.
fn last_within<M: Number>(top: M, most: &M, mut value: impl FnMut(&M) -> M) -> M {
    if top == M::ZERO {
        return top;
    }
    let mut at = |x: BigUint| (value(&converted(&x)).to_big(), x);
    let (mut high, most) = (at(top.to_big()), most.to_big());
    if high.0 <= most {
        return top;
    }
    let (mut low, mut slope) = (at(BigUint::ZERO), BigUint::ZERO);
    for turn in (0..4).cycle() {
        let (width, short) = (&high.1 - &low.1, &most - &low.0);
        let ahead = match turn {
            _ if width == BigUint::ONE => break,
            0 => short * &width / (&high.0 - &low.0),
            1 => BigUint::ONE,
            2 if slope > BigUint::ZERO => short / &slope + 1_u8,
            _ => &width / 2_u8,
        };
        let probe = at(ahead.clamp(BigUint::ONE, width - 1_u8) + &low.1);
        if probe.0 > most {
            high = probe;
        } else {
            slope = (&probe.0 - &low.0) / (&probe.1 - &low.1);
            low = probe;
        }
    }
    converted(&low.1)
}
