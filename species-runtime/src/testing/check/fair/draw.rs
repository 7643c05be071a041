//! One fair draw.

use super::{FairDraws, Source};
use crate::engine::guarded;
use crate::grammar::{Bounds, Pin, ScalarKind};
use crate::untyped::script::Script;
use crate::untyped::{Cell, Form, SizePlace, Symmetry, Tree};
use std::ops::Range;

/// The budget of a fuzzer's draw, which its bytes bound too.
const FUZZERS_BUDGET: usize = 500;
/// A short collection may have so many components more than its budget.
const SPARE: usize = 2;

/// What to draw. A route leads from the root to a variant: at each node on the way, the index of the next.
#[derive(Clone, Copy)]
pub(in crate::testing::check) enum Aim<'a> {
    Any,
    /// A small value that holds this.
    Small(&'a [usize]),
    /// The plainest that does.
    Plainest(&'a [usize]),
    /// A small part for this value, whose leaves it may repeat.
    Within(&'a Tree),
}

/// The buffers of a draw, which pass from one to the next.
#[derive(Default)]
pub(in crate::testing::check) struct Scratch {
    /// The codes of the leaves so far.
    leaves: Vec<(ScalarKind, u128)>,
    /// The strings so far: the node, the words and the size.
    strings: Vec<(usize, Range<usize>, usize)>,
    /// A node, and the only alternatives that this draw takes there while they fit: so many of these, or any if none.
    favoured: Vec<(usize, usize, [usize; 3])>,
}

pub(super) struct Draw<'a, 's, 'e> {
    draws: &'a FairDraws,
    source: &'a mut Source<'s, 'e>,
    scratch: &'a mut Scratch,
    script: &'a mut Script,
    is_plain: bool,
    /// Whether it leaves variants out, so that long runs of the others appear.
    is_narrow: bool,
    /// Whether one part of each product gets all of the budget, so that the value is deep.
    is_lopsided: bool,
}

impl<'a, 's, 'e> Draw<'a, 's, 'e> {
    pub fn write(
        draws: &'a FairDraws,
        node: usize,
        aim: Aim<'_>,
        source: &'a mut Source<'s, 'e>,
        scratch: &'a mut Scratch,
        script: &'a mut Script,
    ) {
        script.restart(0);
        scratch.leaves.clear();
        scratch.strings.clear();
        scratch.favoured.clear();
        let mut draw =
            Self { draws, source, scratch, script, is_plain: false, is_narrow: false, is_lopsided: false };
        let (route, mut budget) = match aim {
            Aim::Plainest(route) => {
                draw.is_plain = true;
                (route, 0)
            }
            Aim::Small(route) => (route, draw.source.below(12)),
            Aim::Within(whole) => {
                let held = |cell: &Cell| {
                    draws.forms().leaf(cell.node).map(|leaf| (leaf.scalar.kind, leaf.code(cell.choice)))
                };
                draw.scratch.leaves.extend(whole.0.iter().filter_map(held));
                (&[][..], 1 + draw.source.below(4) / 3)
            }
            Aim::Any if draw.is_fuzzed() => (&[][..], FUZZERS_BUDGET),
            Aim::Any => {
                let (place, style) = (draw.source.below(1024), draw.source.below(128));
                (draw.is_plain, draw.is_narrow, draw.is_lopsided) = (style == 0, style % 2 == 1, style >= 96);
                // Half are below 7, so most draws are quick. One in 25 is from 100 to 385.
                (&[][..], 1 + 6 * (1024 - place) / (place + 16))
            }
        };
        draw.script.size = draw.part(node, route, &mut budget);
        let forms = draws.forms();
        if forms.labelled {
            let tree = Tree::read(forms, node, draw.script).mended(forms, 0..=usize::MAX);
            *draw.script = tree.expect("each `Min` was given a label").script(forms);
        }
    }

    fn is_fuzzed(&self) -> bool {
        matches!(self.source, Source::Bytes(_))
    }

    /// Adds a structure of `node`, and gives its size.
    fn part(&mut self, mut node: usize, mut route: &[usize], budget: &mut usize) -> usize {
        let (forms, mut size) = (&**self.draws.forms(), 0);
        loop {
            let next = route.split_off_first().copied();
            match forms.all[node] {
                Form::Unit(atoms) => {
                    if forms.is_label(node) {
                        // Mending numbers the labels in the order of these.
                        let place = if self.is_plain { 0 } else { self.source.below(1 << 12) };
                        self.script.push(place);
                    }
                    return size + atoms;
                }
                Form::Pick(ref leaf) => {
                    let choice = if self.is_plain {
                        leaf.plainest()
                    } else {
                        leaf.draw(self.source, &mut self.scratch.leaves)
                    };
                    self.script.push_pick(choice, leaf.last);
                    return size;
                }
                Form::Union { ref alternatives, plainest, .. } => {
                    let index = next.unwrap_or_else(|| {
                        if self.is_plain {
                            plainest
                        } else {
                            self.alternative(node, alternatives, *budget > 0)
                        }
                    });
                    self.script.push(index);
                    node = alternatives[index];
                    if index != plainest && next.is_none() && !self.draws.plans[node].is_short {
                        *budget -= 1;
                    }
                }
                Form::Product {
                    parts: [_, right], pin: Pin::Free, sizing: SizePlace::Fixed(atoms), ..
                } if !forms.labelled => {
                    (node, size) = (right, size + atoms);
                }
                Form::Product { parts: [left, right], pin, sizing, .. } => {
                    let slot = (sizing == SizePlace::BeforeEach).then(|| self.script.reserve());
                    let others = if self.draws.plans[left].spenders > 0 {
                        self.draws.plans[right].spenders
                    } else {
                        0
                    };
                    let to_left = if next == Some(0) { std::mem::take(&mut route) } else { &[] };
                    let own = self.shared(others, budget, |draw, budget| {
                        draw.pinned(pin == Pin::Left, left, to_left, budget)
                    });
                    slot.into_iter().for_each(|slot| self.script.set(slot, own));
                    if pin == Pin::Right {
                        return size + own + self.pinned(true, right, route, budget);
                    }
                    (node, size) = (right, size + own);
                }
                Form::Collection { .. } => {
                    return size + guarded(|| self.collection(node, next.map(|_| route), budget));
                }
            }
        }
    }

    /// A part that must have a label if it `is_pinned`.
    #[inline]
    fn pinned(&mut self, is_pinned: bool, node: usize, route: &[usize], budget: &mut usize) -> usize {
        let start = self.script.words.len();
        match guarded(|| self.part(node, route, budget)) {
            0 if is_pinned => self.replace(start, &self.draws.fallbacks[&node]),
            size => size,
        }
    }

    /// Puts a script in the place of the words from `start` on, and gives its size.
    fn replace(&mut self, start: usize, script: &Script) -> usize {
        self.script.words.truncate(start);
        self.script.words.extend(&script.words);
        self.scratch.strings.retain(|string| string.1.end <= start);
        script.size
    }

    /// Gives a part its share of a budget that so many later parts can spend too. They get what it leaves.
    #[inline]
    fn shared(
        &mut self,
        others: usize,
        budget: &mut usize,
        part: impl FnOnce(&mut Self, &mut usize) -> usize,
    ) -> usize {
        let mut share = match *budget {
            all if others == 0 || all == 0 || self.is_fuzzed() => all,
            all if self.is_lopsided => all * usize::from(self.source.below(others + 1) == 0),
            all => self.source.below(2 * all + others + 1) / (others + 1),
        }
        .min(*budget);
        *budget -= share;
        let size = part(self, &mut share);
        *budget += share;
        size
    }

    /// The favoured ones are drawn by weight, so over all draws each keeps its chance.
    #[inline]
    fn alternative(&mut self, node: usize, alternatives: &[usize], has_budget: bool) -> usize {
        let (plans, source) = (&self.draws.plans, &mut *self.source);
        let odds = &plans[node].odds;
        if self.is_narrow {
            let all = &mut self.scratch.favoured;
            let place = all.iter().position(|entry| entry.0 == node).unwrap_or_else(|| {
                all.push((node, [0, 1, 1, 2, 3][source.below(5)], [(); 3].map(|()| odds[0].draw(source))));
                all.len() - 1
            });
            if let (_, count @ 1.., favoured) = all[place]
                && let index = favoured[source.below(count)]
                && (has_budget || plans[alternatives[index]].is_short)
            {
                return index;
            }
        }
        odds[usize::from(!has_budget)].draw(source)
    }

    /// How many components to add to the fewest.
    fn spare_components(&mut self, is_short: bool, budget: usize) -> usize {
        let most = budget + if is_short { SPARE } else { 0 };
        // Components that can lead far need some of the budget for themselves.
        let is_wide = self.source.below(8) < if is_short { 7 } else { 3 } && (is_short || !self.is_lopsided);
        if is_wide { self.source.below(most + 1) } else { [0, 1, 1, 2, 2, 3][self.source.below(6)].min(most) }
    }

    /// `route` leads into its first component.
    fn collection(&mut self, node: usize, route: Option<&[usize]>, budget: &mut usize) -> usize {
        let (forms, plans, start) = (&**self.draws.forms(), &self.draws.plans, self.script.words.len());
        let Form::Collection { item, bounds, sizing, may_be_empty, symmetry, .. } = forms.all[node] else {
            return 0;
        };
        let is_string = symmetry.is_none()
            && forms
                .factors(item)
                .and_then(|parts| forms.leaf(parts[1]))
                .is_some_and(|leaf| leaf.scalar.kind == ScalarKind::Char);
        if is_string
            && route.is_none()
            && !self.is_plain
            && !forms.labelled
            && let Some(size) = self.earlier_string(node)
        {
            return size;
        }
        let (fewest, is_short) = (bounds.min.max(route.is_some().into()), plans[item].is_short);
        let mut len = fewest;
        if !self.is_plain && !self.is_fuzzed() && plans[node].longest > fewest {
            len = (fewest + self.spare_components(is_short, *budget)).min(plans[node].longest);
            *budget = budget.saturating_sub(len - fewest);
        }
        let (mut level, mut size, mut components) = (0, 0, Vec::new());
        while level < len || self.is_fuzzed() && level < plans[node].longest && self.goes_on(is_short, budget)
        {
            let (first_word, slot) =
                (self.script.words.len(), (sizing == SizePlace::BeforeEach).then(|| self.script.reserve()));
            let others = if plans[item].spenders > 0 { len.saturating_sub(level + 1) } else { 0 };
            let route = route.filter(|_| level == 0).unwrap_or_default();
            let own = self.shared(others, budget, |draw, budget| draw.part(item, route, budget));
            slot.into_iter().for_each(|slot| self.script.set(slot, own));
            if may_be_empty || sizing == SizePlace::BeforeAll {
                components.push((first_word, own));
            }
            (level, size) = (level + 1, size + own);
        }
        self.add_words(start, (bounds, sizing, may_be_empty), &components);
        if is_string {
            self.scratch.strings.push((node, start..self.script.words.len(), size));
        }
        symmetry
            .filter(|_| level > 1)
            .map_or(size, |symmetry| self.arrange(node, (bounds, symmetry), start, size))
    }

    /// A fuzzer says before each component whether there is one, so that its insertions and deletions are the value's.
    fn goes_on(&mut self, is_short: bool, budget: &mut usize) -> bool {
        let goes_on = self.source.below(if is_short { 16 } else { 3 }) != 0 && (is_short || *budget > 0);
        *budget -= usize::from(goes_on && !is_short);
        goes_on
    }

    /// Often, writes a string again that the value already holds.
    fn earlier_string(&mut self, node: usize) -> Option<usize> {
        let (drawn, strings) = (self.source.below(16), &self.scratch.strings);
        let (_, words, size) = strings
            .iter()
            .rev()
            .take(16)
            .filter(|string| string.0 == node)
            .nth(drawn.checked_sub(12)?.saturating_sub(1))?;
        self.script.words.extend_from_within(words.clone());
        Some(*size)
    }

    /// Adds the words that a script has only in some collections, and that depend on later components.
    /// Each component comes with its first word and its size.
    fn add_words(
        &mut self,
        start: usize,
        (bounds, sizing, may_be_empty): (Bounds, SizePlace, bool),
        components: &[(usize, usize)],
    ) {
        let (words, end) = (&mut self.script.words, components.len());
        if sizing == SizePlace::BeforeAll {
            words.splice(start..start, components.iter().map(|component| component.1 as u32));
        } else if may_be_empty && bounds.max != Some(bounds.min) {
            words.extend(bounds.is_open(end).then_some(0));
            let empty_tail =
                components.iter().enumerate().rev().take_while(|(_, component)| component.1 == 0);
            empty_tail
                .filter(|&(level, _)| bounds.is_open(level))
                .for_each(|(_, component)| words.insert(component.0, 1));
        } else {
            return;
        }
        self.scratch.strings.retain(|string| string.1.end <= start);
    }

    /// Puts the collection from `start` on in order, without its repeats, and gives its new size.
    fn arrange(
        &mut self,
        node: usize,
        (bounds, symmetry): (Bounds, Symmetry),
        start: usize,
        size: usize,
    ) -> usize {
        let forms = self.draws.forms();
        let drawn = Tree::read(forms, node, &Script { size, words: self.script.words[start..].to_vec() });
        let mut tree = Tree(drawn.arranged(forms, 0, symmetry));
        if !bounds.allows(tree.0[0].choice as usize) {
            return self.replace(start, &self.draws.fallbacks[&node]);
        }
        tree.measure(forms);
        self.replace(start, &tree.script(forms))
    }
}
