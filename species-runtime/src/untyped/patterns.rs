//! Strings under a pattern, whose cells follow its automaton: to their characters, and back.

use super::forms::{Form, Forms};
use super::tree::{Cell, Tree};

impl Tree {
    /// Whether a cell is the whole of such a string.
    pub fn starts_match(&self, forms: &Forms, at: usize) -> bool {
        let is_inside = |cell: &Cell| forms.is_pattern[cell.node];
        // A string ends in a unit of size 0, and the next may follow at once.
        let goes_on = |cell: &Cell| is_inside(cell) && !matches!(forms.all[cell.node], Form::Unit(0));
        is_inside(&self.0[at]) && !self.0[..at].last().is_some_and(goes_on)
    }

    /// The codes of that string's characters.
    pub fn characters(&self, forms: &Forms, at: usize) -> Vec<u128> {
        self.0[self.span(at)]
            .iter()
            .filter_map(|cell| Some(forms.leaf(cell.node)?.code(cell.choice)))
            .collect()
    }
}

impl Forms {
    /// The cells of the string with these codes, from the state at `node` on. `None` if it does not match.
    pub fn matched(&self, mut node: usize, codes: &[u128]) -> Option<Vec<Cell>> {
        let (mut cells, cell) = (Vec::new(), Cell::new);
        for code in codes.iter().map(Some).chain([None]) {
            let is_union = matches!(self.all[node], Form::Union { .. });
            let alternatives = match &self.all[node] {
                Form::Union { alternatives, .. } => alternatives,
                _ => std::slice::from_ref(&node),
            };
            let take = |&alternative: &usize| match (self.factors(alternative), code) {
                (None, None) => Some((vec![cell(alternative, 0)], alternative)),
                (Some([letter, rest]), Some(&code)) => {
                    let [atom, pick] = self.factors(letter)?;
                    let choice = self.leaf(pick)?.choice_of(code)?;
                    Some((
                        vec![cell(alternative, 0), cell(letter, 0), cell(atom, 0), cell(pick, choice)],
                        rest,
                    ))
                }
                _ => None,
            };
            let (index, (taken, rest)) =
                (0..).zip(alternatives).find_map(|(index, part)| Some((index, take(part)?)))?;
            cells.extend(is_union.then(|| cell(node, index)).into_iter().chain(taken));
            node = rest;
        }
        Some(cells)
    }

    pub fn factors(&self, node: usize) -> Option<[usize; 2]> {
        if let Form::Product { parts, .. } = self.all[node] { Some(parts) } else { None }
    }
}
