//! Partitions into parts from a list, as the paths through a decision diagram.
//!
//! Which sums a list can pay is as hard as a knapsack, so the diagram is built once, with only the choices
//! that lead to an item. Ranking and stepping then never meet a dead end, whatever gaps the list has.

mod diagram;
mod purse;
mod states;

use super::bounds::SumBounds;
use super::runs::overwrite;
use crate::families::counting::{check_entries, check_item_length};
use crate::families::flaw::Flaw;
use crate::interface::rank::check_fits;
use crate::numbers::Number;
use crate::{Rank, Result};
use diagram::{COMPLETE, DEAD, Diagram, DiagramId, DiagramNode};
use purse::Purse;

pub struct Coins<N> {
    bounds: SumBounds,
    /// Sorted.
    parts: Vec<usize>,
    diagram: Diagram,
    /// The number of paths from each node.
    counts: Vec<N>,
}

/// A choice on an item's path.
#[derive(Clone, Copy)]
pub struct Turn {
    node: DiagramId,
    /// How many parts come before it.
    position: usize,
    took: bool,
}

impl<N: Number> Coins<N> {
    /// There are two or more parts, sorted, and none passes the sum.
    pub fn new<R: Rank<__SpeciesNumber = N>>(bounds: SumBounds, parts: Vec<usize>) -> Result<Self> {
        let purse = Purse::new(bounds, &parts);
        purse.check_witness::<R>()?;
        let (levels, roughly) = states::reach::<R>(&purse)?;
        let diagram = Diagram::new(&purse, levels);
        let root = diagram.root as usize;
        let lengths = diagram.fold([0, 0], |node, take: &usize, skip| (node.copies + take).max(*skip));
        check_item_length(lengths[root] as u128)?;
        let small = diagram
            .fold([Some(0), Some(1)], |_, take: &Option<u128>, skip| take.as_ref()?.checked_add((*skip)?))
            [root];
        check_fits::<R>(small)?;
        check_entries::<N>(diagram.nodes.len() as f64, roughly.log2().min(f64::MAX_EXP.into()))?;
        let counts = diagram.fold([N::ZERO, N::ONE], |_, take, skip| take.clone().plus(skip));
        Ok(Self { bounds, parts, diagram, counts })
    }

    #[inline]
    pub fn count(&self) -> &N {
        &self.counts[self.diagram.root as usize]
    }

    pub fn check(&self, item: &[usize]) -> Result<(), Flaw> {
        self.bounds.check(item)?;
        let unlisted = item.chunk_by(usize::eq).find(|run| self.parts.binary_search(&run[0]).is_err());
        unlisted.map_or(Ok(()), |run| Err(Flaw::Part(run[0])))
    }

    #[inline]
    fn node(&self, id: DiagramId) -> DiagramNode {
        self.diagram.nodes[id as usize]
    }

    /// The choices of a member, at the nodes that have two ways on.
    pub fn turns(&self, item: &[usize]) -> impl Iterator<Item = Turn> {
        let (mut id, mut position) = (self.diagram.root, 0);
        let path = std::iter::from_fn(move || {
            let node = self.node(id);
            let turn = Turn { node: id, position, took: *item.get(position)? == node.part };
            (id, position) =
                if turn.took { (node.take, position + node.copies) } else { (node.skip, position) };
            Some(turn)
        });
        path.filter(|turn| self.node(turn.node).skip != DEAD)
    }

    pub fn rank(&self, item: &[usize]) -> N {
        let passed = self.turns(item).filter(|turn| !turn.took);
        passed.fold(N::ZERO, |rank, turn| rank.plus(&self.counts[self.node(turn.node).take as usize]))
    }

    pub fn unrank(&self, mut rank: N, item: &mut Vec<usize>) {
        item.clear();
        let mut id = self.diagram.root;
        while id != COMPLETE {
            let node = self.node(id);
            let taking = &self.counts[node.take as usize];
            if rank < *taking {
                item.resize(item.len() + node.copies, node.part);
                id = node.take;
            } else {
                rank.sub(taking);
                id = node.skip;
            }
        }
    }

    /// Reverses the last turn that can be, and goes on to the first or the last item from there.
    #[inline(never)]
    pub fn step<const FORWARD: bool>(&self, turns: &mut Vec<Turn>, item: &mut Vec<usize>) -> bool {
        let Some(index) = turns.iter().rposition(|turn| turn.took == FORWARD) else { return false };
        let Turn { node: mut id, mut position, .. } = turns[index];
        turns.truncate(index);
        let mut takes = !FORWARD;
        while id != COMPLETE {
            let node = self.node(id);
            if node.skip != DEAD {
                turns.push(Turn { node: id, position, took: takes });
            }
            if takes || node.skip == DEAD {
                let end = position + node.copies;
                item.resize(item.len().max(end), 0);
                overwrite(&mut item[position..end], position, node.part, 0);
                (id, position) = (node.take, end);
            } else {
                id = node.skip;
            }
            takes = FORWARD;
        }
        item.truncate(position);
        true
    }
}
