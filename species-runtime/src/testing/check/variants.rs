//! The variants that a class can reach: a route to each, and which the cases have held.

use super::simplest::Subject;
use crate::grammar::link::without_paths;
use crate::untyped::Script;
use crate::untyped::{Form, Tree};
use std::collections::{HashSet, VecDeque};

/// A node and the index of one of its parts: an alternative, or 0 for a collection that is not empty.
type Target = (usize, usize);

pub(super) struct Variants {
    subject: Subject,
    /// By node: the last step of its cheapest route.
    arrivals: Vec<Option<Target>>,
    /// From the nearest.
    targets: Vec<Target>,
    /// By template and index: whether it is a target that no case has held.
    is_unseen: Vec<Vec<bool>>,
    unseen: usize,
    /// How many targets have had their turn, over all rounds.
    turns: usize,
    route: Vec<usize>,
}

impl Variants {
    pub fn new(subject: &Subject) -> Self {
        let forms = &subject.forms;
        let (mut arrivals, mut is_unseen) = (vec![None; forms.all.len()], vec![Vec::new(); forms.all.len()]);
        let (mut is_reached, mut targets) = (vec![false; forms.all.len()], Vec::new());
        let mut pending = VecDeque::from([(forms.root, None)]);
        while let Some((node, arrival)) = pending.pop_front() {
            if std::mem::replace(&mut is_reached[node], true) {
                continue;
            }
            arrivals[node] = arrival;
            for (index, part) in forms.live_parts(node) {
                let is_free = forms.is_free(node, index);
                let unseen = &mut is_unseen[forms.templates[node]];
                if (!is_free || matches!(forms.all[node], Form::Union { .. }))
                    && unseen.get(index) != Some(&true)
                {
                    targets.push((node, index));
                    unseen.resize(unseen.len().max(index + 1), false);
                    unseen[index] = true;
                }
                let step = (part, Some((node, index)));
                if is_free { pending.push_front(step) } else { pending.push_back(step) }
            }
        }
        Self {
            subject: subject.clone(),
            arrivals,
            unseen: targets.len(),
            targets,
            is_unseen,
            turns: 0,
            route: Vec::new(),
        }
    }

    fn is_unseen(&self, &(node, index): &Target) -> bool {
        self.is_unseen[self.subject.forms.templates[node]][index]
    }

    /// The route to the next target, and whether this is its first turn. The first round passes over those that are seen.
    pub fn next_route(&mut self) -> Option<(&[usize], bool)> {
        while self.targets.get(self.turns).is_some_and(|target| !self.is_unseen(target)) {
            self.turns += 1;
        }
        let count = self.targets.len();
        let later = self.targets.iter().cycle().skip(self.turns.checked_rem(count)?).take(count);
        // Every other turn goes to one that a filter has kept out so far.
        let is_seeking = self.unseen > 0 && self.turns.is_multiple_of(2) && self.turns >= count;
        let sought = if is_seeking { later.copied().find(|target| self.is_unseen(target)) } else { None };
        let target = sought.unwrap_or(self.targets[self.turns % count]);
        self.turns += 1;
        self.route.clear();
        self.route
            .extend(std::iter::successors(Some(target), |step| self.arrivals[step.0]).map(|step| step.1));
        self.route.reverse();
        Some((&self.route, self.turns <= count))
    }

    /// Notes what a case holds.
    #[inline]
    pub fn see(&mut self, script: &Script) {
        if self.unseen == 0 {
            return;
        }
        let forms = &self.subject.forms;
        for cell in Tree::read(forms, forms.root, script).0 {
            let index = match forms.all[cell.node] {
                Form::Union { .. } => cell.choice as usize,
                Form::Collection { .. } if cell.choice > 0 => 0,
                Form::Unit(_) | Form::Pick(_) | Form::Size { .. } => continue,
                Form::Product { .. } | Form::Collection { .. } => continue,
            };
            self.unseen -= usize::from(
                self.is_unseen[forms.templates[cell.node]].get_mut(index).is_some_and(std::mem::take),
            );
        }
    }

    /// The names of the users' own variants that no case has held.
    pub fn unseen(&self) -> Vec<String> {
        let (origins, templates) = (&self.subject.linked.origins, &self.subject.forms.templates);
        let name = |(template, index): (usize, usize)| {
            let origin = origins.get(template)?;
            Some(format!("{}::{}", without_paths(origin.name?), origin.variants.get(index)?.0))
        };
        let targets =
            HashSet::<_>::from_iter(self.targets.iter().map(|&(node, index)| (templates[node], index)));
        let possible = (0..origins.len())
            .flat_map(|template| origins[template].possible.iter().map(move |&index| (template, index)));
        let beyond_horizon = possible.filter(|variant| !targets.contains(variant));
        let missed = targets.iter().copied().filter(|&(template, index)| self.is_unseen[template][index]);
        let mut names = Vec::from_iter(missed.chain(beyond_horizon).filter_map(name));
        names.sort();
        names.dedup();
        names
    }
}
