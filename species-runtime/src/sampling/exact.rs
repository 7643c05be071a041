//! Draws a rank from exact tables, and writes the script of that structure.

use super::{Entropy, check_depth};
use crate::engine::SplitNecklace;
use crate::engine::calls::with_whole;
use crate::engine::labels::{Labels, Lists, Unlabelled};
use crate::engine::unlabelled;
use crate::engine::{Arrange, Cycles, Divide, Entries, Maker, Part, Rest, Select, SplitBag, Stop, guarded};
use crate::grammar::link::Linked;
use crate::grammar::{Grammar, Group, Kind, Node, Sizes, Split};
use crate::tables::{Counted, Tables};
use crate::untyped::Script;
use crate::{BigUint, Result, limits};
use std::borrow::Cow;
use std::ops::RangeInclusive;
use std::sync::Arc;

pub(crate) struct Exact {
    linked: Arc<Linked>,
    tables: Box<Tables>,
}

impl Exact {
    /// The tables for these nodes, at these sizes.
    pub fn new(linked: Arc<Linked>, roots: &[usize], sizes: RangeInclusive<usize>) -> Result<Self> {
        let what = "for a class with an unlabelled set or cycle, which needs exact tables, the size";
        limits::check(what, *sizes.end() as u128, limits::SIZE as u128)?;
        let mut nodes = linked.grammar().nodes.to_vec();
        let widest = roots.iter().map(|&root| nodes[root].sizes).fold(Sizes::NONE, Sizes::or);
        nodes.push(Node { sizes: widest, ..Node::new(Kind::Union(roots.to_vec().into())) });
        let grammar = Grammar { nodes: &nodes, ..linked.grammar() };
        let root = if let [only] = *roots { only } else { nodes.len() - 1 };
        let (mut tables, _) = Tables::build::<BigUint>(grammar, root, sizes, |_| Ok(()), &|_| false)?;
        tables.links = linked.links.clone();
        Ok(Self { linked, tables: Box::new(tables) })
    }

    pub(super) fn root(&self) -> usize {
        self.linked.root
    }

    pub fn count(&self, node: usize, size: usize) -> Cow<'_, BigUint> {
        // A family with no structure has only its word tables.
        if self.tables.has(node, size) { BigUint::count(&self.tables, node, size) } else { Cow::default() }
    }

    /// Adds a structure of `node` to the script. `depth` is the stack that dropping the parts round it takes.
    pub(super) fn draw(
        &self,
        node: usize,
        size: usize,
        depth: usize,
        entropy: &mut Entropy<'_>,
        script: &mut Script,
    ) -> Result<()> {
        self.write(node, (size, entropy.below(&self.count(node, size))), depth, script)
    }

    /// Adds the structure of this size and rank.
    pub fn write(
        &self,
        node: usize,
        (size, rank): (usize, BigUint),
        depth: usize,
        script: &mut Script,
    ) -> Result<()> {
        let mut writer = Writer { linked: &self.linked, script };
        if self.linked.grammar().labelled {
            with_whole::<Lists, _, _>(&self.tables, true, size, rank, |maker, all| {
                writer.part(maker, node, all, depth)
            })
        } else {
            with_whole::<Unlabelled, _, _>(&self.tables, true, size, rank, |maker, all| {
                writer.part(maker, node, all, depth)
            })
        }
    }
}

/// The size and the rank of each component of a bag, from the largest down.
fn components(tables: &Tables, mut rest: Rest<'_>, mut place: BigUint) -> Vec<(usize, BigUint)> {
    let mut all = Vec::new();
    while rest.size > 0 {
        let (run, within) = place.run(tables, rest);
        all.extend(within.components(tables, rest.bag, run).map(|rank| (run.size, rank)));
        rest = rest.after(run);
    }
    all
}

struct Writer<'a> {
    linked: &'a Linked,
    script: &'a mut Script,
}

impl Writer<'_> {
    fn part<L: Labels>(
        &mut self,
        maker: &mut Maker<'_, L>,
        node: usize,
        part: Part<L, BigUint>,
        depth: usize,
    ) -> Result<()> {
        let depth = depth + self.linked.frames[node];
        check_depth(depth).and(self.script.check_len())?;
        guarded(|| self.decide(maker, node, part, depth))
    }

    fn decide<L: Labels>(
        &mut self,
        maker: &mut Maker<'_, L>,
        node: usize,
        mut part: Part<L, BigUint>,
        depth: usize,
    ) -> Result<()> {
        let (nodes, tables, size) = (self.linked.grammar().nodes, maker.tables, part.size());
        match nodes[node].kind {
            Kind::Unit(_) if L::LABELLED => {
                maker.labels.iter(part.set).for_each(|label| self.script.label(label))
            }
            Kind::Atoms(group, _) if L::LABELLED => {
                let mut labels: Vec<_> = maker.labels.iter(part.set).collect();
                if group != Group::Set {
                    part.place.arrange(tables, node, size, &mut labels[usize::from(group == Group::Cycle)..]);
                }
                self.script.atoms(labels.into_iter().map(|label| label as u32));
            }
            Kind::Unit(_) | Kind::Variable(_) => {}
            Kind::Atoms(..) => _ = self.script.collection(size),
            Kind::Dependent(_) | Kind::Condition | Kind::Import(_) => unreachable!("linking leaves none"),
            Kind::Pick(last) => self.script.pick(part.place.select(last), last),
            Kind::Use(target) | Kind::Size(target, _) => self.part(maker, target, part, depth)?,
            #[cfg(feature = "regex")]
            Kind::Union(_) if self.linked.origin(node).is_pattern => {
                self.matched(tables, node, size, part.place)
            }
            Kind::Union(ref alternatives) => {
                for (index, &alternative) in alternatives.iter().enumerate() {
                    let count = BigUint::count(tables, alternative, size);
                    if part.place < *count {
                        self.script.alternative(index, alternatives.len());
                        return self.part(maker, alternative, part, depth);
                    }
                    part.place -= &*count;
                }
                unreachable!("a rank is below its count");
            }
            Kind::Product(_, right, ..) => {
                let rest = self.left(maker, &Split::of_product(nodes, node), part, depth)?;
                self.part(maker, right, rest, depth)?;
            }
            Kind::Collection(ref collection) => {
                let (open, bounds) = (self.script.collection(0), collection.bounds);
                for level in 0.. {
                    let may_go_on = nodes[collection.item].sizes.min == 0 && bounds.is_open(level);
                    if part.size() == 0 && level >= bounds.min && (!may_go_on || part.place.stops()) {
                        break;
                    }
                    self.script.component(open);
                    part = self.left(maker, &Split::of_level(nodes, node, collection, level), part, depth)?;
                }
            }
            Kind::Bag(ref bag) => {
                let all = components(tables, Rest { bag, level: 0, size, cap: size }, part.place);
                self.script.collection(all.len());
                all.into_iter()
                    .try_for_each(|component| self.component(maker, bag.item, component, depth))?;
            }
            Kind::Map(map) => {
                let rows = tables.map_at(node);
                let entries = rows.map_or(0, |rows| part.place.entries(tables, rows, size));
                self.script.collection(entries);
                let Some(rows) = rows else { return Ok(()) };
                let (keys, mut values) = BigUint::divide(maker, &rows.keys_and_values(entries), part);
                let keys = components(tables, Rest::of_keys(rows, entries, keys.size()), keys.place);
                for (key, left) in keys.into_iter().rev().zip((1..=entries).rev()) {
                    let value;
                    (value, values) = BigUint::divide(maker, &rows.values(left), values);
                    self.component(maker, map.key, key, depth)?;
                    self.part(maker, map.value, value, depth)?;
                }
            }
            Kind::Necklace(necklace) => {
                let cycles = Cycles { tables, row: node, item: necklace.item, bounds: necklace.bounds, size };
                let beads = part.place.beads(cycles);
                self.script.collection(beads.len());
                beads.into_iter().try_for_each(|bead| self.component(maker, necklace.item, bead, depth))?;
            }
        }
        Ok(())
    }

    /// Writes a way to finish from the state of a pattern at `node`.
    #[cfg(feature = "regex")]
    fn matched(&mut self, tables: &Tables, node: usize, size: usize, mut rank: BigUint) {
        use crate::engine::{ChooseLetter, Matches};
        let matches = Matches::at(tables, node);
        let (automaton, mut state) = (matches.automaton(), (node - matches.grammar.base) as u32);
        for size in (0..=size).rev() {
            let (moves, ends) = (automaton.moves_of(state), usize::from(automaton.accepts[state as usize]));
            let next = rank.letter(matches, state, size);
            let place = next.and_then(|(_, target)| moves.iter().position(|all| all.target == target));
            self.script.alternative(place.map_or(0, |place| ends + place), ends + moves.len());
            if let Some((place, (letter, target))) = place.zip(next) {
                let index = automaton.sets[moves[place].set as usize].below(letter);
                self.script.pick(index.into(), u128::from(moves[place].width) - 1);
                state = target;
            }
        }
    }

    /// Writes the left part, and gives the right one.
    fn left<L: Labels>(
        &mut self,
        maker: &mut Maker<'_, L>,
        split: &Split,
        whole: Part<L, BigUint>,
        depth: usize,
    ) -> Result<Part<L, BigUint>> {
        let (left, right) = BigUint::divide(maker, split, whole);
        self.part(maker, split.left, left, depth).map(|()| right)
    }

    /// Writes a part without labels, from its size and rank.
    fn component<L: Labels>(
        &mut self,
        maker: &mut Maker<'_, L>,
        node: usize,
        (size, place): (usize, BigUint),
        depth: usize,
    ) -> Result<()> {
        let set = unlabelled(&mut maker.labels, size);
        self.part(maker, node, Part { set, place }, depth)
    }
}
