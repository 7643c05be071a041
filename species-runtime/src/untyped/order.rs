//! Puts unlabelled sets, cycles and maps in the form that `unrank` gives. That goes by ranks, but needs no table.

use super::forms::{Form, Forms, Symmetry};
use super::tree::{Cell, Tree};
use crate::engine::guarded;

impl Tree {
    /// Orders them all, from the innermost out. False if a set or a map has a repeat.
    pub fn arrange(&mut self, forms: &Forms) -> bool {
        let mut is_whole = true;
        for at in (0..self.0.len()).rev() {
            if let Form::Collection { symmetry: Some(symmetry), .. } = forms.all[self.0[at].node]
                && self.0[at].choice > 1
            {
                let cells = self.arranged(forms, at, symmetry);
                is_whole &= cells.len() == self.0[at].extent;
                if is_whole {
                    self.0[at..][..cells.len()].copy_from_slice(&cells);
                }
            }
        }
        is_whole
    }

    /// The cells of a collection, with its components in the order of its script, and without its later repeats.
    pub fn arranged(&self, forms: &Forms, at: usize, symmetry: Symmetry) -> Vec<Cell> {
        let keyed = |part: usize| {
            let key = part + usize::from(symmetry == Symmetry::Map);
            let mut numbers = vec![self.0[key].size as u128];
            self.write_rank(forms, key, &mut numbers);
            (numbers, part)
        };
        let mut parts: Vec<(Vec<u128>, usize)> = self.parts(at).map(keyed).collect();
        if symmetry == Symmetry::Necklace {
            let rotation = |start: usize| parts[start..].iter().chain(&parts[..start]).map(|part| &part.0);
            let least = (0..parts.len()).min_by(|&a, &b| rotation(a).cmp(rotation(b)));
            parts.rotate_left(least.unwrap_or(0));
        } else {
            parts.sort_by(|a, b| b.0.cmp(&a.0));
            parts.dedup_by(|later, earlier| symmetry != Symmetry::Multiset && later.0 == earlier.0);
        }
        let own = Cell { choice: parts.len() as u128, ..self.0[at] };
        [own].into_iter().chain(parts.iter().flat_map(|part| &self.0[self.span(part.1)]).copied()).collect()
    }

    /// Adds numbers that compare, among the structures of one node and size, as their ranks do. The engine's `Sorter` writes
    /// the same key from a value, and the two must agree.
    fn write_rank(&self, forms: &Forms, at: usize, numbers: &mut Vec<u128>) {
        let (Cell { node, choice, size, .. }, size_of) = (self.0[at], |part: &usize| self.0[*part].size);
        let write = |part: usize, numbers: &mut Vec<u128>| guarded(|| self.write_rank(forms, part, numbers));
        let sequence = |parts: &mut dyn Iterator<Item = usize>,
                        mut rest: usize,
                        boustrophedon,
                        numbers: &mut Vec<u128>| {
            for part in parts {
                rest -= size_of(&part);
                numbers.push(crate::engine::block_turn(size_of(&part), rest, boustrophedon) + 1);
                write(part, numbers);
            }
            numbers.push(0);
        };
        let bag = |parts: &[usize], numbers: &mut Vec<u128>| {
            for run in parts.chunk_by(|a, b| size_of(a) == size_of(b)) {
                numbers.extend([size_of(&run[0]) as u128, run.len() as u128]);
                run.iter().for_each(|&part| write(part, numbers));
            }
        };
        match forms.all[node] {
            _ if forms.is_pattern[node] => numbers.extend(self.characters(forms, at)),
            Form::Unit(_) => {}
            Form::Pick(_) | Form::Union { .. } | Form::Size { .. } => {
                numbers.push(choice);
                self.parts(at).for_each(|part| write(part, numbers));
            }
            Form::Product { boustrophedon, .. }
            | Form::Collection { boustrophedon, symmetry: None | Some(Symmetry::Necklace), .. } => {
                sequence(&mut self.parts(at), size, boustrophedon, numbers);
            }
            Form::Collection { symmetry: Some(Symmetry::Map), .. } => {
                let keys = Vec::from_iter(self.parts(at).map(|entry| entry + 1));
                let keys_size: usize = keys.iter().map(size_of).sum();
                numbers.extend([choice, keys_size as u128]);
                bag(&keys, numbers);
                sequence(
                    &mut keys.iter().rev().map(|&key| self.span(key).end),
                    size - keys_size,
                    false,
                    numbers,
                );
            }
            Form::Collection { .. } => bag(&Vec::from_iter(self.parts(at)), numbers),
        }
    }
}
