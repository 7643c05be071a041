//! Lets fair draws take their turns in a run that must also try every value.
//!
//! The simplest values alone would come to an extreme one last. So a draw counts towards the proof: it is remembered,
//! and passed over when its turn by cost comes.

use super::run::CASES;
use crate::untyped::{Forms, Script, Tree};
use std::collections::HashSet;

/// So many draws are remembered. Later ones may be tried twice, and so take only the cases that the proof can spare.
const REMEMBERED: usize = 100_000;

pub(super) struct Proof {
    /// The draws whose turn by cost is still to come.
    drawn: HashSet<Vec<u32>>,
    /// How many more draws may be remembered, and how many may follow those.
    remembered: usize,
    spare: u64,
}

impl Proof {
    /// A proof for so many values, which a run of so many cases holds.
    pub fn new(values: u64, cases: u64) -> Self {
        // A default run would try all of so few, and soon.
        let (remembered, spare) = if values <= CASES { (0, 0) } else { (REMEMBERED, cases - values) };
        Self { drawn: HashSet::new(), remembered, spare }
    }

    pub fn allows_draw(&self) -> bool {
        self.remembered > 0 || self.spare > 0
    }

    /// Whether a draw is to be tried, while the simplest values have come to this cost.
    pub fn admits_draw(&mut self, forms: &Forms, script: &Script, cost: usize) -> bool {
        let tree = canonical(forms, script);
        if tree.cost(forms) <= cost {
            return false;
        }
        let choices = tree.script(forms).into_choices();
        if self.drawn.contains(&choices) {
            return false;
        }
        match self.remembered.checked_sub(1) {
            Some(fewer) => (self.remembered, _) = (fewer, self.drawn.insert(choices)),
            None => self.spare -= 1,
        }
        true
    }

    /// Whether the next value by cost has been tried as a draw.
    pub fn was_drawn(&mut self, forms: &Forms, script: &Script) -> bool {
        !self.drawn.is_empty() && self.drawn.remove(&canonical(forms, script).script(forms).into_choices())
    }
}

fn canonical(forms: &Forms, script: &Script) -> Tree {
    let mut tree = Tree::read(forms, forms.root, script);
    tree.arrange(forms);
    tree
}
