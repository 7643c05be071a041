//! Shrinks a failing structure by editing it, in one way for every class. Nothing here has types.

mod bisection;
mod edits;
mod numbers;
mod passes;
mod refit;

pub(crate) use bisection::Bisection;

use crate::untyped::Script;
use crate::untyped::{Complexity, Forms, Tree};
use edits::{Site, TreeEdit};
use passes::{PASSES, Pass};
use std::cell::OnceCell;
use std::collections::HashSet;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::ops::{Range, RangeInclusive};
use std::sync::Arc;

/// What shrinking asks of the source of its cases.
pub(crate) trait CaseSpace {
    /// The sizes that a case may have.
    fn sizes(&self) -> RangeInclusive<usize>;
    /// The simplest structure of a node. Where sizes count, it has the least of these that there is.
    fn first(&self, node: usize, sizes: Range<usize>) -> Option<Script>;
}

/// Goes through the passes until none of them gains anything.
pub(crate) struct Shrinker {
    forms: Arc<Forms>,
    /// The simplest structure that is known to fail.
    failing: (Tree, Complexity),
    /// The one that is being tried, and its edit unless it comes from bisecting.
    trial: Option<((Tree, Complexity), Option<TreeEdit>)>,
    /// The hashes of the keys that were tried.
    tried: HashSet<u64>,
    pass: usize,
    /// How many passes in a row have gained nothing, counting this one.
    idle_passes: usize,
    /// The cell at hand, and what is left to try there.
    at: usize,
    agenda: Agenda,
    /// What this pass has spent since its last gain.
    spent: Effort,
    /// A pass is cut short after so many misses, which leaves steps for the others.
    patience: u32,
}

#[derive(Default)]
struct Effort {
    /// The trials that did not fail.
    misses: u32,
    /// The cells that were looked at. Edits that gain nothing take no step, but in a large tree they take time.
    cells: u64,
}

/// Looking at so many cells counts as much as a miss.
const CELLS_A_MISS: u64 = 30_000;

#[derive(Default)]
struct Agenda {
    /// `None` until they are listed for the structure as it now is.
    edits: Option<std::vec::IntoIter<TreeEdit>>,
    last_success: Option<TreeEdit>,
    bisection: Bisection,
    companions: OnceCell<Vec<usize>>,
}

impl Shrinker {
    pub fn new(forms: Arc<Forms>, failing: &Script, patience: u32) -> Self {
        let mut tree = Tree::read(&forms, forms.root, failing);
        tree.arrange(&forms);
        let key = tree.key(&forms);
        Self {
            forms,
            failing: (tree, key),
            trial: None,
            tried: HashSet::new(),
            pass: 0,
            idle_passes: 1,
            at: 0,
            agenda: Agenda::default(),
            spent: Effort::default(),
            patience,
        }
    }

    /// That of the simplest structure that is known to fail.
    #[cfg(feature = "check")]
    pub fn cost(&self) -> usize {
        self.failing.1.cost
    }

    /// Takes the outcome of the last trial.
    pub fn hear(&mut self, has_failed: bool) {
        let Some((trial, edit)) = self.trial.take() else { return };
        if has_failed {
            (self.failing, self.spent, self.idle_passes) = (trial, Effort::default(), 0);
            if edit.is_some() {
                self.agenda = Agenda { last_success: edit, ..Agenda::default() };
            }
        } else {
            self.spent.misses += 1;
            if edit.is_none() {
                self.agenda.bisection.pass();
            }
        }
    }

    /// The next structure to try: a member, and simpler than the failing one.
    pub fn next(&mut self, space: &dyn CaseSpace) -> Option<Script> {
        while let Some((edited, edit)) = self.propose(space) {
            self.spent.cells += edited.0.len() as u64;
            if let Some(tree) = edited.mended(&self.forms, space.sizes()) {
                let (key, mut hasher) = (tree.key(&self.forms), DefaultHasher::new());
                key.hash(&mut hasher);
                if key < self.failing.1 && self.tried.insert(hasher.finish()) {
                    let script = tree.script(&self.forms);
                    self.trial = Some(((tree, key), edit));
                    return Some(script);
                }
            }
            if edit.is_none() {
                self.agenda.bisection.pass();
            }
        }
        None
    }

    fn propose(&mut self, space: &dyn CaseSpace) -> Option<(Tree, Option<TreeEdit>)> {
        let tree = &self.failing.0;
        while self.idle_passes <= PASSES.len() {
            let spent = u64::from(self.spent.misses).max(self.spent.cells / CELLS_A_MISS);
            if self.at >= tree.0.len() || spent >= self.patience.into() {
                // A new shape may have parts to spare, whose picks are not worth bisecting.
                let starts_over = PASSES[self.pass] == Pass::Reshape && self.idle_passes == 0;
                self.pass = if starts_over { 0 } else { (self.pass + 1) % PASSES.len() };
                (self.at, self.idle_passes) = (0, self.idle_passes + 1);
                (self.agenda, self.spent) = Default::default();
                continue;
            }
            let Agenda { edits, last_success, bisection, companions } = &mut self.agenda;
            let site =
                Site { forms: &self.forms, space, tree, at: self.at, pass: PASSES[self.pass], companions };
            let edits = edits.get_or_insert_with(|| site.edits(*last_success).into_iter());
            if let Some(proposal) = edits.find_map(|edit| Some((site.apply(edit)?, Some(edit)))) {
                return Some(proposal);
            }
            if let Some(height) = bisection.next(&site.height().into()) {
                let height = height.try_into().expect("it is below a u128");
                return Some((site.lowered(height), None));
            }
            let has_scanned = site.pass != Pass::Lower && companions.get().is_some();
            self.spent.cells += if has_scanned { tree.0.len() } else { site.cell().extent } as u64;
            (self.at, self.agenda) = (self.at + 1, Agenda::default());
        }
        None
    }
}
