//! Joins the states that lead to an item into a diagram whose paths are the items, in dictionary order.

use super::purse::{Purse, State};

/// The place of a node. The limit on tables keeps it small.
pub type DiagramId = u32;

pub const DEAD: DiagramId = 0;
pub const COMPLETE: DiagramId = 1;

/// Either take some copies of a part, or skip to greater parts. Taking is never dead.
#[derive(Clone, Copy)]
pub struct DiagramNode {
    pub part: usize,
    pub copies: usize,
    pub take: DiagramId,
    pub skip: DiagramId,
}

pub struct Diagram {
    /// Each comes after those that it leads to. The first two only hold the places of the ends.
    pub nodes: Vec<DiagramNode>,
    pub root: DiagramId,
}

impl Diagram {
    pub fn new(purse: &Purse, levels: Vec<Vec<State>>) -> Self {
        let mut diagram =
            Self { nodes: vec![DiagramNode { part: 0, copies: 0, take: DEAD, skip: DEAD }; 2], root: DEAD };
        let mut later = Vec::new();
        for (level, states) in levels.into_iter().enumerate().rev() {
            let (coin, mut here) = (purse.coins[level], Vec::with_capacity(states.len()));
            for state in states.into_iter().rev() {
                let id = if state.rest == 0 {
                    COMPLETE
                } else {
                    let take = purse.take_block(level, state).map_or(DEAD, |state| find(&here, state));
                    let skip = diagram.enter(purse, level + 1, &later, state);
                    diagram.add(DiagramNode { part: coin.value, copies: coin.block, take, skip })
                };
                if id != DEAD {
                    here.push((state, id));
                }
            }
            later = here;
        }
        diagram.root = diagram.enter(purse, 0, &later, purse.start());
        diagram.nodes.shrink_to_fit();
        diagram
    }

    /// The node for coming to a coin, whose live states are given.
    fn enter(&mut self, purse: &Purse, level: usize, live: &[(State, DiagramId)], state: State) -> DiagramId {
        match purse.enter(level, state) {
            None => DEAD,
            Some((0, state)) => find(live, state),
            Some((copies, state)) => self.add(DiagramNode {
                part: purse.coins[level].value,
                copies,
                take: find(live, state),
                skip: DEAD,
            }),
        }
    }

    /// Leaves out a node that cannot take, and joins forced copies of a part into one run.
    fn add(&mut self, mut node: DiagramNode) -> DiagramId {
        if node.take == DEAD {
            return node.skip;
        }
        let next = self.nodes[node.take as usize];
        if (node.skip, next.skip, next.part) == (DEAD, DEAD, node.part) {
            node = DiagramNode { copies: node.copies + next.copies, ..next };
        }
        self.nodes.push(node);
        self.nodes.len() as DiagramId - 1
    }

    /// A value for each node, from those of the two ends and of where its two ways lead.
    pub fn fold<T>(&self, ends: [T; 2], join: impl Fn(DiagramNode, &T, &T) -> T) -> Vec<T> {
        let mut values = Vec::with_capacity(self.nodes.len());
        values.extend(ends);
        for &node in &self.nodes[2..] {
            values.push(join(node, &values[node.take as usize], &values[node.skip as usize]));
        }
        values
    }
}

fn find(live: &[(State, DiagramId)], state: State) -> DiagramId {
    live.binary_search_by_key(&state, |entry| entry.0).map_or(DEAD, |index| live[index].1)
}
