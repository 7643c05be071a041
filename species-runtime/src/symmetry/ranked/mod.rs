//! The family of the canonical items.

mod chains;
mod choices;
mod guide;
mod lanes;
mod packed;
mod placements;

use super::Orbits;
use super::action::Action;
use super::automaton::canonical_words;
use super::words::Rule;
use crate::families::counting::count_in;
use crate::families::declare::family;
use crate::families::elements::over;
use crate::families::flaw::Flaw;
use crate::families::listing::{Listing, SharedOrder};
use crate::families::machines::{Completions, Path, Word};
use crate::families::masks::{check_bits, mask, members};
use crate::families::notation::Notated;
use crate::grammar::Group;
use crate::notation::{Mark, Notation, Outline};
use crate::numbers::Number;
use crate::{Error, Family, Rank, Result};
use packed::Packed;
use placements::{Placements, Trail};

family! {
    /// The canonical items of some [`Orbits`], in [their order](super#the-order), from [`Orbits::ranked`].
    ///
    /// `rank`, `next` and `prev` take any member of an orbit. `over` names the letters of words, and the positions of placements.
    RankedOrbits(OrbitOrder)
}

over!(RankedOrbits);

impl Orbits {
    /// The family of the canonical items, with ranks of the type `R`.
    ///
    /// Its tables grow with the inequivalent ways to fill the largest orbit of positions, and not with the count. They are
    /// small for boards and decks, and too large for a ring of 60.
    ///
    /// # Errors
    /// [`Error::CountTooLarge`] if the count does not fit `R`, and [`Error::Limit`] if the tables would be too large, or
    /// take too long to build.
    pub fn ranked<R: Rank>(&self) -> Result<RankedOrbits<R>> {
        let (action, big) = (self.action(), self.count());
        let count = count_in::<R>((&big).try_into().ok(), || big.clone())?;
        let (machine, length) = (canonical_words(action, &big)?, action.words.length);
        let (tables, elements) = match &action.words.kind_starts {
            Some(starts) => (Tables::Placements(Placements::new(action, starts, &machine, &count)?), length),
            None => {
                let table = Completions::of_machine::<R>(machine, length..length + 1)?;
                debug_assert!(*table.count() == count, "the automaton agrees with Burnside's lemma");
                let wide = || Packed::new(action, &table).map_or(Packing::None, Packing::Wide);
                (
                    Tables::Words(Packed::new(action, &table).map_or_else(wide, Packing::Narrow), table),
                    action.words.letters.end,
                )
            }
        };
        Ok(RankedOrbits(SharedOrder::new(OrbitOrder { orbits: self.clone(), count, tables }, elements)))
    }
}

impl<R: Rank> RankedOrbits<R> {
    /// The handle that this came from, which has `canonical`, `to_canonical` and `orbit_len`.
    pub fn orbits(&self) -> &Orbits {
        &self.0.order.orbits
    }

    fn kind_starts(&self) -> Result<&[usize]> {
        let words = &self.orbits().action().words;
        check_bits("the number of positions in a mask", words.length)?;
        words.kind_starts.as_deref().ok_or_else(|| Error::invalid_symmetry("only placements have masks"))
    }

    /// The rank of a placement that has a mask for each kind, with bit i for the position i.
    ///
    /// # Errors
    /// [`Error::NotAMember`] if the masks are no placement. [`Error::InvalidSymmetry`] if the items are words, and
    /// [`Error::Limit`] past 64 positions.
    #[inline]
    pub fn rank_masks(&self, masks: &[u64]) -> Result<R> {
        let (starts, mut item) = (self.kind_starts()?, [0; 64]);
        if masks.len() + 1 != starts.len() {
            let (found, kinds) = (masks.len(), starts.len() - 1);
            return Err(Error::not_a_member(format_args!("its number of masks is {found}, not {kinds}")));
        }
        for (kind, (&mask, ends)) in masks.iter().zip(starts.windows(2)).enumerate() {
            let (found, positions) = (mask.count_ones(), &mut item[ends[0]..ends[1]]);
            if found as usize != positions.len() {
                let reason =
                    format!("its number of pieces of kind {kind} is {found}, not {}", positions.len());
                return Err(Error::not_a_member(reason));
            }
            positions.iter_mut().zip(members(mask)).for_each(|(position, member)| *position = member);
        }
        self.rank(&item[..starts[masks.len()]])
    }

    /// The canonical placement that has this rank, as a mask for each kind.
    ///
    /// # Errors
    /// [`Error::RankOutOfRange`] unless the rank is below the count. [`Error::InvalidSymmetry`] if the items are words, and
    /// [`Error::Limit`] past 64 positions.
    pub fn unrank_masks(&self, rank: R) -> Result<Vec<u64>> {
        let (starts, item) = (self.kind_starts()?, self.unrank(rank)?);
        Ok(starts.windows(2).map(|ends| mask(&item[ends[0]..ends[1]])).collect())
    }
}

impl<R: Rank> Notated for RankedOrbits<R> {
    fn notation(&self, item: &[usize]) -> Notation {
        let (words, mut outline) = (&self.orbits().action().words, Outline::default());
        match (words.kind_starts.as_deref(), &words.rule) {
            (None, Rule::Sum(_)) => outline.add_list(Group::Seq, item, Mark::Units),
            (None, _) => outline.add_list(Group::Seq, item, Mark::Label),
            (Some([_] | [_, _]), _) => outline.add_list(Group::Set, item, Mark::Label),
            (Some(starts), _) => {
                // The last kind takes whatever is left of an item that is too long.
                starts[..starts.len() - 1].iter().rev().fold(item, |item, &start| {
                    let (earlier, own) = item.split_at(start.min(item.len()));
                    outline.add_list(Group::Set, own, Mark::Label);
                    earlier
                });
                outline.add(Mark::Collection(Group::Seq, starts.len() - 1));
            }
        }
        outline.finish()
    }
}

pub struct OrbitOrder<N> {
    orbits: Orbits,
    count: N,
    tables: Tables<N>,
}

#[expect(clippy::large_enum_variant, reason = "a family has just one, behind an `Arc`")]
enum Tables<N> {
    Words(Packing, Completions<N>),
    Placements(Placements<N>),
}

/// The integer that holds a word, if one does.
enum Packing {
    Narrow(Packed<u64>),
    Wide(Packed<u128>),
    None,
}

/// An item, as the automaton reads it.
struct BySlot<'a> {
    item: &'a mut [usize],
    positions: &'a [u32],
}

impl Word for BySlot<'_> {
    #[inline(always)]
    fn set(&mut self, slot: usize, letter: u32) {
        self.item[self.positions[slot] as usize] = letter as usize;
    }

    #[inline(always)]
    fn set_tail(&mut self, slot: usize, letters: &[u32]) {
        (slot..).zip(letters).for_each(|(slot, &letter)| self.set(slot, letter));
    }
}

impl<N: Number> OrbitOrder<N> {
    #[inline]
    fn action(&self) -> &Action {
        self.orbits.action()
    }

    #[inline(always)]
    fn position(&self, slot: usize) -> usize {
        self.action().table.positions[slot] as usize
    }
}

impl<N: Number> Listing for OrbitOrder<N> {
    type Number = N;
    /// Only that of the kind of tables is used.
    type Cursor = (Path, Trail<N>);

    #[inline]
    fn count(&self) -> &N {
        &self.count
    }

    fn check(&self, item: &[usize]) -> Result<(), Flaw> {
        self.action().words.check(item)
    }

    fn normal_form(&self, item: &[usize]) -> Option<Vec<usize>> {
        Some(self.action().canonical(item).0)
    }

    #[inline]
    fn rank(&self, item: &[usize]) -> Result<N, Flaw> {
        let action = self.action();
        action.words.check_ranges(item)?;
        match &self.tables {
            Tables::Words(Packing::Narrow(packed), _) => Ok(packed.rank(item).convert()),
            Tables::Words(Packing::Wide(packed), _) => Ok(packed.rank(item).convert()),
            Tables::Words(Packing::None, table) => {
                let letters = action.image(action.least_word(item).element, item).map(|letter| letter as u32);
                Ok(table.rank(item.len(), letters).expect("the automaton reads every canonical word"))
            }
            Tables::Placements(placements) => match placements.rank(action, item) {
                Some(rank) => Ok(rank),
                None => Err(self.check(item).expect_err("two pieces share a position")),
            },
        }
    }

    #[inline]
    fn unrank(&self, rank: N, item: &mut Vec<usize>) {
        match &self.tables {
            Tables::Words(_, table) => {
                let mut positions = self.action().table.positions.iter();
                item.resize(positions.len(), 0);
                table.spell((positions.len(), rank), |run, index| {
                    positions
                        .next()
                        .into_iter()
                        .for_each(|&position| item[position as usize] = (run.first + index) as usize);
                });
            }
            Tables::Placements(placements) => placements.unrank(rank, item),
        }
    }

    fn cursor(&self, item: &[usize]) -> Self::Cursor {
        match &self.tables {
            Tables::Words(_, table) => {
                let letters = (0..item.len()).map(|slot| item[self.position(slot)] as u32);
                (table.path(item.len(), letters), Trail::default())
            }
            Tables::Placements(placements) => (Path::default(), placements.trail(self.action(), item)),
        }
    }

    #[inline]
    fn step<const FORWARD: bool>(&self, (path, trail): &mut Self::Cursor, item: &mut Vec<usize>) -> bool {
        match &self.tables {
            Tables::Words(_, table) => {
                table.step::<FORWARD>(path, &mut BySlot { item, positions: &self.action().table.positions })
            }
            Tables::Placements(placements) => placements.step::<FORWARD>(trail, item),
        }
    }

    #[inline]
    fn sweep(
        &self,
        (path, _): &mut Self::Cursor,
        item: &mut Vec<usize>,
        most: u64,
        visit: &mut impl FnMut(&[usize]),
    ) -> u64 {
        if let (true, Tables::Words(_, table)) = (path.has_tail(), &self.tables) {
            let word = &mut BySlot { item, positions: &self.action().table.positions };
            return table.sweep_tails(path, word, most, |word| visit(word.item));
        }
        path.sweep(item, |slot| self.position(slot), most, visit)
    }
}
