//! The handle on the orbits of a set of words.

use super::action::Action;
use super::burnside::Burnside;
use super::words::{Rule, WordSet};
use super::{Group, OrbitIter};
use crate::families::flaw::Flaw;
use crate::{BigUint, Error, Result, limits};
use std::fmt;
use std::ops::RangeBounds;
use std::sync::Arc;

impl Group {
    /// The orbits of the words that have any letter of `0..letters` at each position. An item is the word.
    ///
    /// # Errors
    /// Those of [all orbits](Orbits#errors).
    pub fn words(&self, letters: usize) -> Result<Orbits> {
        self.orbits(WordSet::any(self.positions(), letters))
    }

    /// The orbits of the words that have the letter v at `copies[v]` positions. An item is the word.
    ///
    /// # Errors
    /// [`Error::InvalidSymmetry`] unless the copies sum to the number of positions, and those of [all orbits](Orbits#errors).
    pub fn multiset_permutations(&self, copies: &[usize]) -> Result<Orbits> {
        self.orbits(WordSet::with_copies(self.positions(), copies)?)
    }

    /// The orbits of the words of numbers from the range `parts` that have this sum. A part may be 0. An item is the word.
    ///
    /// # Errors
    /// Those of [all orbits](Orbits#errors).
    pub fn compositions(&self, sum: usize, parts: impl RangeBounds<usize>) -> Result<Orbits> {
        self.orbits(WordSet::with_sum(self.positions(), sum, &parts)?)
    }

    /// The orbits of the ways to put `copies[v]` pieces of the kind v on different positions.
    ///
    /// An item lists the positions of kind 0, sorted, then those of kind 1, and so on. For the order, it is the word in which
    /// a piece has its kind as its letter, and an empty position has the greatest letter.
    ///
    /// # Errors
    /// [`Error::InvalidSymmetry`] if there are more pieces than positions, and those of [all orbits](Orbits#errors).
    pub fn placements(&self, copies: &[usize]) -> Result<Orbits> {
        self.orbits(WordSet::placements(self.positions(), copies)?)
    }

    fn orbits(&self, words: WordSet) -> Result<Orbits> {
        Orbits::new(Action::new(words, self.0.clone(), Self::trivial(0)?))
    }
}

/// The orbits of a set of words under a [`Group`], in [their order](super#the-order). It is cheap to clone.
///
/// Nothing but [`ranked`](Self::ranked) builds a table, so the other calls work however many orbits there are. A call that
/// takes an item takes any member of its orbit, with the positions of one kind of piece in any order.
///
/// # Errors
/// A call that makes this handle counts the orbits, and fails with [`Error::Limit`] if that would take more than seconds.
#[derive(Clone)]
pub struct Orbits(Arc<(Action, Burnside)>);

impl Orbits {
    fn new(action: Action) -> Result<Self> {
        let burnside = Burnside::new(&action)?;
        Ok(Self(Arc::new((action, burnside))))
    }

    #[inline]
    pub(super) fn action(&self) -> &Action {
        &self.0.0
    }

    /// The orbits when a group also permutes the letters, independently of the positions. In placements it permutes the kinds.
    ///
    /// In compositions its positions are the numbers from 0 to at least the greatest part. After a second call, the letters are
    /// permuted by all products of both groups.
    ///
    /// # Errors
    /// [`Error::InvalidSymmetry`] if the group has the wrong number of positions, or takes some word out of the set.
    /// [`Error::Limit`] if the orders of the two groups multiplied pass 10,000,000, and those of [all orbits](Self#errors).
    pub fn up_to_letters(&self, group: &Group) -> Result<Self> {
        let Action { words, table, on_letters, .. } = self.action();
        let (found, letters) = (group.positions(), words.permuted_letters());
        if found < letters || found > letters && !matches!(words.rule, Rule::Sum(_)) {
            let reason =
                format!("the group on the letters has {found} positions, but there are {letters} letters");
            return Err(Error::invalid_symmetry(reason));
        }
        group.0.generators.iter().try_for_each(|images| words.check_kept(images))?;
        let n = found.max(on_letters.positions());
        let generators = on_letters.0.generators.iter().chain(&group.0.generators);
        let padded = generators.map(|images| Vec::from_iter(images.iter().copied().chain(images.len()..n)));
        let both = Group::generated(n, &Vec::from_iter(padded))?;
        let what = "the number of permutations of the positions and the letters together";
        limits::check(what, table.order as u128 * both.order() as u128, limits::ACTION_ORDER as u128)?;
        Self::new(Action::new(words.clone(), table.clone(), both))
    }

    /// The number of orbits.
    pub fn count(&self) -> BigUint {
        self.0.1.count.clone()
    }

    fn check(&self, item: &[usize]) -> Result<()> {
        let is_empty = self.0.1.count == BigUint::ZERO;
        Ok(if is_empty { Err(Flaw::EmptyFamily) } else { self.action().words.check(item) }?)
    }

    /// The one item that stands for this item's whole orbit. Two items are the same up to symmetry exactly if this gives
    /// the same result for both.
    ///
    /// # Errors
    /// [`Error::NotAMember`] if the item is none of the words.
    pub fn canonical(&self, item: &[usize]) -> Result<Vec<usize>> {
        self.check(item).map(|()| self.action().canonical(item).0)
    }

    /// A permutation of the positions and one of the letters that take an item to the canonical one.
    ///
    /// What stands at the position p goes to `positions[p]`, and the letter or kind v becomes `letters[v]`.
    ///
    /// ```
    /// # use species_runtime as species;
    /// let rings = species::symmetry::Group::cyclic(4)?.words(3)?;
    /// let word = [2, 1, 0, 1];
    /// let (canonical, (positions, letters)) = (rings.canonical(&word)?, rings.to_canonical(&word)?);
    /// assert!((0..4).all(|p| canonical[positions[p]] == letters[word[p]]));
    /// # Ok::<(), species::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NotAMember`] if the item is none of the words, and [`Error::Limit`] past 1,000,000 letters.
    pub fn to_canonical(&self, item: &[usize]) -> Result<(Vec<usize>, Vec<usize>)> {
        self.check(item)?;
        let action = self.action();
        let letters = action.words.permuted_letters().max(action.on_letters.positions());
        limits::check("the number of letters", letters as u128, limits::ITEM_LENGTH as u128)?;
        let element = action.canonical(item).1.element;
        let mut positions = Vec::from_iter(action.table.permutation(element.row as usize));
        if action.words.kind_starts.is_none() {
            // A word's image takes its letters from where the row points.
            action
                .table
                .permutation(element.row as usize)
                .enumerate()
                .for_each(|(to, from)| positions[from] = to);
        }
        Ok((positions, (0..letters).map(|letter| action.renaming(element.renaming).of(letter)).collect()))
    }

    /// How many words an item's orbit has.
    ///
    /// # Errors
    /// [`Error::NotAMember`] if the item is none of the words.
    pub fn orbit_len(&self, item: &[usize]) -> Result<usize> {
        self.check(item).map(|()| self.action().order() / self.action().canonical(item).1.ties)
    }

    /// Each canonical item once, in order. It never visits most other words.
    pub fn iter(&self) -> OrbitIter {
        OrbitIter::new(self.clone())
    }

    /// A canonical item, with every orbit exactly as likely.
    ///
    /// # Errors
    /// [`Error::EmptyFamily`] if the count is 0.
    #[cfg(feature = "rand")]
    pub fn sample<G: rand::Rng + ?Sized>(&self, rng: &mut G) -> Result<Vec<usize>> {
        let (action, burnside) = &*self.0;
        if burnside.count == BigUint::ZERO {
            return Err(Error::EmptyFamily);
        }
        let word = burnside.draw(action, &mut |count| crate::interface::rank::uniform_below(count, rng))?;
        let mut item = Vec::from_iter(action.table.slots.iter().map(|&slot| word[slot as usize]));
        if action.words.kind_starts.is_some() {
            let pieces =
                word.into_iter().enumerate().filter(|&(_, kind)| kind < action.words.permuted_letters());
            action.write_placement(pieces, &mut item);
        }
        Ok(action.canonical(&item).0)
    }
}

impl fmt::Debug for Orbits {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Orbits").field("count", &self.0.1.count).finish_non_exhaustive()
    }
}

impl IntoIterator for &Orbits {
    type Item = Vec<usize>;
    type IntoIter = OrbitIter;

    fn into_iter(self) -> OrbitIter {
        self.iter()
    }
}

impl IntoIterator for Orbits {
    type Item = Vec<usize>;
    type IntoIter = OrbitIter;

    fn into_iter(self) -> OrbitIter {
        OrbitIter::new(self)
    }
}
