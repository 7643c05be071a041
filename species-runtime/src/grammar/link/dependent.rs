//! Dependent products. Each becomes a union over its pick's values, of one copy of its tail for each.
//!
//! A tail's indices are only the numbers that it reads, so many values and many products may share one copy.

use super::layout::{INDEX, Scope};
use super::{Binding, Linker, NO_TAIL};
use crate::Result;
use crate::grammar::Kind;

impl Linker<'_> {
    /// Makes the dependent product at `node`, which lies in the copy `owner`, into that union.
    /// A pick with no end is the size of its tail, so its values end at the `size` that is asked for.
    pub(super) fn list_values(&mut self, node: usize, owner: usize, size: usize) -> Result<()> {
        let (block, key) = self.copies.key_of(owner);
        let scope = Scope { block, home: key[0], indices: Some(key.get(3..).unwrap_or_default()) };
        let local = (self.templates[node] - self.templates[scope.home]) as usize;
        let (&Kind::Dependent(tail), &[_, (_, rule, conditions), (_, _, indices), ..]) =
            (&block.nodes[local].kind, block.formulas_from(local))
        else {
            unreachable!("a dependent product has three formulas")
        };
        let range = self.links.bindings[node].bounds();
        let (first, last) = (range.min, range.max.unwrap_or(size.max(range.min)));
        self.has_endless_pick |= range.max.is_none();
        self.check_parts((last - first) as u128 + 1)?;

        let nothing = self.nothing.unwrap_or_else(|| self.add(Kind::NOTHING, block.labelled));
        let (start, mut alternatives) = (self.links.tails.len(), vec![nothing; last - first + 1]);
        self.nothing = Some(nothing);
        self.links.tails.resize(start + alternatives.len(), NO_TAIL);
        let (general, mut all_numbers) =
            (self.copies.general(scope, tail), [scope.indices.unwrap_or_default(), &[0]].concat());
        let general = self.copies.all[general].base;
        for (place, value) in (first..=last).enumerate() {
            self.evaluate(scope, conditions, Some(value));
            if self.values.contains(&Ok(0)) {
                continue;
            }
            let failure = self.values.iter().find_map(|value| value.err());
            self.evaluate(scope, indices, Some(value));
            alternatives[place] = tail
                + if self.values.len() == all_numbers.len() {
                    // A tail that reads the pick and every index belongs to this value alone, and is never sought again.
                    all_numbers[self.values.len() - 1] = value;
                    self.make(Scope { indices: Some(&all_numbers), ..scope }, tail, general)
                } else {
                    let copy = self
                        .copy_for_values(scope, tail)
                        .expect("a tail's indices are numbers as they stand");
                    self.base_of(copy)
                };
            self.check_parts(0)?;
            if let Some(why) = failure {
                // Like any other, this mistake counts only if a structure of the size can hold it.
                let (own, sizes) = (self.nodes.len(), self.nodes[alternatives[place]].sizes);
                alternatives[place] = self.add_copy(Kind::Use(alternatives[place]), self.templates[nothing]);
                self.nodes[own].sizes = sizes;
                self.deferred.insert(own, scope.failure(rule, local, Some(value), INDEX, why));
            } else {
                self.links.tails[start + place] = alternatives[place] as u32;
            }
        }
        self.links.bindings[node] = Binding::Tails { first, len: alternatives.len(), start };
        self.nodes[node].kind = Kind::Union(alternatives.into());
        Ok(())
    }
}
