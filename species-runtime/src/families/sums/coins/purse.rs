//! The moves of paying a sum one kind of coin after another, the smallest first.
//!
//! The later coins can only pay multiples of their common divisor. So the copies of a coin start from the
//! fewest that leave such a multiple, and go up in *blocks* that keep it one.

use crate::families::counting::{check_item_length, check_lower_bound};
use crate::families::sums::bounds::SumBounds;
use crate::{Rank, Result};
use num_integer::Integer;

/// What is left to pay, and how many coins were used, as far as that still matters.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct State {
    pub rest: usize,
    used: usize,
}

/// A coin, among others whose common divisor is `divisor * block`.
#[derive(Clone, Copy)]
pub struct Coin {
    pub value: usize,
    /// How many copies make a block; 0 if there are no others.
    pub block: usize,
    /// The common divisor of this coin and the others.
    divisor: usize,
    /// Of `value / divisor`, modulo the block.
    inverse: u128,
}

/// Each coin among those that came before it.
fn among_earlier(values: impl Iterator<Item = usize>) -> Vec<Coin> {
    let mut others = 0;
    let coin = |value: usize| {
        let euclid = (value as i128).extended_gcd(&(others as i128));
        let divisor = euclid.gcd as usize;
        let block = std::mem::replace(&mut others, divisor) / divisor;
        Coin { value, block, divisor, inverse: euclid.x.rem_euclid(block.max(1) as i128) as u128 }
    };
    values.map(coin).collect()
}

impl Coin {
    /// The fewest copies that leave a multiple of the others' divisor, if they fit.
    #[inline]
    fn fewest(self, rest: usize) -> Option<usize> {
        if !rest.is_multiple_of(self.divisor) {
            return None;
        }
        let copies = match self.block {
            0 => rest / self.value,
            1 => 0,
            block => ((rest / self.divisor) as u128 * self.inverse % block as u128) as usize,
        };
        (copies.checked_mul(self.value)? <= rest).then_some(copies)
    }
}

pub struct Purse {
    /// Its bounds on the length are 0 and `usize::MAX` unless they rule something out.
    bounds: SumBounds,
    /// The smallest first, each among the later ones.
    pub coins: Vec<Coin>,
}

impl Purse {
    pub fn new(mut bounds: SumBounds, parts: &[usize]) -> Self {
        if bounds.shortest <= bounds.n.div_ceil(bounds.greatest) {
            bounds.shortest = 0;
        }
        if bounds.longest >= bounds.n / bounds.least {
            bounds.longest = usize::MAX;
        }
        let mut coins = among_earlier(parts.iter().copied().rev());
        coins.reverse();
        Self { bounds, coins }
    }

    pub fn start(&self) -> State {
        State { rest: self.bounds.n, used: 0 }
    }

    /// The copies that must be taken on coming to a coin, and the state after them.
    #[inline]
    pub fn enter(&self, level: usize, state: State) -> Option<(usize, State)> {
        let coin = self.coins.get(level)?;
        let mut copies = coin.fewest(state.rest)?;
        if let Some(next) = self.coins.get(level + 1) {
            // With too few of this coin, even the next one alone would leave the item too short.
            let owed = self.bounds.shortest.saturating_sub(state.used) as u128;
            let over = (owed * next.value as u128).saturating_sub(state.rest as u128);
            let needed = usize::try_from(over.div_ceil((next.value - coin.value) as u128)).ok()?;
            copies =
                copies.checked_add(needed.saturating_sub(copies).checked_next_multiple_of(coin.block)?)?;
        }
        Some((copies, self.take(level, state, copies)?))
    }

    /// The state after one more block of a coin.
    #[inline]
    pub fn take_block(&self, level: usize, state: State) -> Option<State> {
        self.take(level, state, Some(self.coins[level].block).filter(|&block| block > 0)?)
    }

    /// The state after so many copies, unless it is plain that no item comes of it.
    #[inline]
    fn take(&self, level: usize, state: State, copies: usize) -> Option<State> {
        let (SumBounds { greatest, shortest, longest, .. }, value) = (self.bounds, self.coins[level].value);
        let (rest, used) = (state.rest.checked_sub(copies.checked_mul(value)?)?, state.used + copies);
        let fewest = rest.div_ceil(greatest).max(shortest.saturating_sub(used));
        let fits_length = fewest <= (rest / value).min(longest.checked_sub(used)?);
        let fits_coins =
            self.coins.get(level + 1).is_some_and(|next| next.value <= rest) || rest.is_multiple_of(value);
        let used = if longest == usize::MAX { used.min(shortest) } else { used };
        (fits_length && fits_coins).then_some(State { rest, used })
    }

    /// Refuses at once the families that one long item shows to be too large.
    pub fn check_witness<R: Rank>(&self) -> Result<()> {
        let coins = among_earlier(self.coins.iter().map(|coin| coin.value));
        // As few as can be of each coin, from the largest down, and the rest in the smallest.
        let pay = |(rest, length), coin: &Coin| {
            coin.fewest(rest).map(|copies| (rest - copies * coin.value, length + copies))
        };
        let Some((pool, others)) = coins[1..].iter().rev().try_fold((self.bounds.n, 0), pay) else {
            return Ok(());
        };
        let Some((_, length)) =
            pay((pool, others), &coins[0]).filter(|paid| self.bounds.lengths().contains(&paid.1))
        else {
            return Ok(());
        };
        check_item_length(length as u128)?;
        // The smallest coins can be changed for others in bundles. Those ways fill a simplex, and are at
        // least as many as its volume.
        let (least, mut volume) = (self.bounds.least, 1.0);
        for (dimension, coin) in coins.iter().enumerate().skip(1).take_while(|_| self.bounds.shortest == 0) {
            let bundle = coin.value as f64 * (least / least.gcd(&coin.value)) as f64;
            volume *= pool as f64 / bundle / dimension as f64;
            check_lower_bound::<R>(volume)?;
        }
        Ok(())
    }
}
