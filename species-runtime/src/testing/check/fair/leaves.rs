//! The leaves of a fair draw: mostly small, often extreme, often one that the value already holds, and sometimes any.

use super::Source;
use crate::engine::Pickable;
use crate::grammar::ScalarKind;
use crate::untyped::Leaf;

/// Among so few integers, all are small.
pub(super) const FEW: u128 = 16;

impl Leaf {
    /// Whether the codes of the two mean the same.
    fn is_like(&self, kind: ScalarKind) -> bool {
        kind == self.scalar.kind
            || self.is_integer() && matches!(kind, ScalarKind::Signed | ScalarKind::Unsigned)
    }

    /// A choice, which is any of them if it `is_spread`. `held` has the codes of the value's earlier leaves, and gets this one's.
    /// It takes one byte for the kind of value and then those of one value, so that a change moves no later decision.
    pub(super) fn draw(
        &self,
        source: &mut Source<'_, '_>,
        is_spread: bool,
        held: &mut Vec<(ScalarKind, u128)>,
    ) -> u128 {
        if matches!(self.scalar.kind, ScalarKind::Listed | ScalarKind::Variants(_)) {
            return source.below(self.last as usize + 1) as u128;
        }
        // A fuzzer can copy a number from a comparison into its bytes only where they are the value.
        let kinds = if self.is_integer() && matches!(source, Source::Bytes(_)) { 32 } else { 16 };
        let (kind, bits) = (if is_spread { kinds - 1 } else { source.below(kinds) }, source.bits(self.last));
        let earlier = || {
            let start = bits as usize % held.len().max(1);
            let (_, code) =
                held.iter().cycle().skip(start).take(held.len().min(8)).find(|held| self.is_like(held.0))?;
            self.choice_of(*code)
        };
        let earlier = if (11..14).contains(&kind) { earlier() } else { None };
        let choice = match self.scalar.kind {
            _ if (kind, bits) == (0, 0) => Some(self.plainest()),
            _ if kind >= 14 => None,
            _ if earlier.is_some() => earlier,
            ScalarKind::Char => self.character(kind, bits as u32),
            ScalarKind::Float(width) => self.float(kind, bits as u64, width),
            _ if self.last < FEW => None,
            _ => self.integer(kind, bits),
        };
        let any = || {
            self.last.checked_add(1).map_or(bits.wrapping_sub(self.scalar.first), |count| {
                let mask = u128::MAX.checked_shr(self.last.leading_zeros()).unwrap_or(0);
                // Where the range is a whole type, the bytes are the value, which a fuzzer can then find by its comparisons.
                if mask == self.last { bits.wrapping_sub(self.scalar.first) & mask } else { bits % count }
            })
        };
        let choice = choice.unwrap_or_else(any);
        held.push((self.scalar.kind, self.code(choice)));
        choice
    }

    /// So far from the plainest, on the side that the lowest bit asks for if there is room.
    pub(super) fn away(&self, distance: u128, side: u128) -> Option<u128> {
        let (above, below) = (
            self.plainest().checked_add(distance).filter(|&choice| choice <= self.last),
            self.plainest().checked_sub(distance),
        );
        if side.is_multiple_of(2) { above.or(below) } else { below.or(above) }
    }

    fn integer(&self, kind: usize, bits: u128) -> Option<u128> {
        let (width, rest) = (u128::BITS - self.last.leading_zeros(), bits >> 1);
        match kind {
            0..=2 | 11 => self.away(rest % 3, bits),
            3..=5 | 12 => self.away(rest % 10, bits),
            6 | 13 => self.away(rest % 128, bits),
            7 => self.away(rest >> (rest as u32 % width), bits),
            8 | 9 => {
                let inside = [0, 0, 0, 1][rest as usize % 4];
                Some(if bits.is_multiple_of(2) { self.last - inside } else { inside })
            }
            _ => {
                let power = (1_u128 << ((rest / 3) as u32 % width)).wrapping_add(rest % 3).wrapping_sub(1);
                self.choice_of(if bits % 2 == 1 && self.is_signed() { power.wrapping_neg() } else { power })
            }
        }
    }

    /// The earlier ones are the likelier.
    fn landmark(&self, bits: u64) -> u128 {
        let among = if bits.is_multiple_of(2) { self.landmarks.len().min(8) } else { self.landmarks.len() };
        self.landmarks[(bits / 2 % among as u64) as usize]
    }

    fn character(&self, kind: usize, bits: u32) -> Option<u128> {
        let (start, end) = match kind {
            0..=1 | 11 => ('a', 'd'),
            2..=4 | 12..=13 => (' ', '~'),
            5..=8 => return Some(self.landmark(bits.into())),
            9 => ('\0', '\u{1f}'),
            _ => [('\u{80}', '\u{7ff}'), ('\u{800}', '\u{ffff}')][bits as usize % 2],
        };
        self.choice_of(start.code() + u128::from(bits / 2) % (end.code() - start.code() + 1))
    }

    fn float(&self, kind: usize, bits: u64, width: u32) -> Option<u128> {
        let value_of = |choice| {
            if width == 32 {
                f32::from_code(self.code(choice)).into()
            } else {
                f64::from_code(self.code(choice))
            }
        };
        let choice_of =
            |value: f64| self.choice_of(if width == 32 { (value as f32).code() } else { value.code() });
        let (sign, rest) = (if bits.is_multiple_of(2) { 1.0 } else { -1.0 }, bits / 2);
        let value = match kind {
            0..=2 | 11 => (rest % 10) as f64,
            3..=4 | 12 => (rest % 1000) as f64 / [4.0, 10.0, 100.0][(rest / 1000 % 3) as usize],
            5 | 13 => (1.0 + (rest / 128 % 1_000_000) as f64 / 1e6) * 2_f64.powi((rest % 128) as i32 - 64),
            _ => return Some(self.landmark(bits)),
        };
        // Most bit patterns in a range lie close to 0, so spread out between its ends.
        let share = (rest % 1024) as f64 / 1023.0;
        choice_of(sign * value)
            .or_else(|| choice_of(value_of(0) * (1.0 - share) + value_of(self.last) * share))
    }
}
