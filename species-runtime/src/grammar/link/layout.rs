//! Lays the nodes of a block out among the others, with its numbers and indices filled in.

use super::block::ErasedBlock;
use super::formula::{self, Failure, NO_VALUE, OVERFLOW, Operation};
use super::{Binding, Linker, has_formula};
use crate::grammar::{Bag, Bounds, Collection, Group, Kind, Map, Necklace};
use crate::{Error, Result, limits};
use std::ops::Range;

/// What a message calls the owner of a formula that is no range.
pub(super) const INDEX: &str = "an index or a condition";

/// Where the numbers of some nodes come from.
#[derive(Clone, Copy)]
pub(super) struct Scope<'a> {
    pub block: &'static ErasedBlock,
    /// The base of the block itself.
    pub home: usize,
    /// `None` for a general copy, whose numbers stay open.
    pub indices: Option<&'a [usize]>,
}

impl Linker<'_> {
    /// Adds a whole block, for the sake of the class at `class`. Gives its base.
    pub(super) fn lay_out_block(&mut self, block: &'static ErasedBlock, class: usize) -> usize {
        let home = self.nodes.len();
        self.links.may_be_marked |= block.skips_fields;
        for (local, written) in block.nodes.iter().enumerate() {
            let node = self.add(Kind::NOTHING, block.labelled);
            let note = self.note(node);
            (note.origin.is_declared, note.origin.name) = (block.is_declared, (block.name)(local));
            note.frame = block.frames.get(local).copied().unwrap_or(0);
            note.frame += if local + 1 == block.nodes.len() { block.last_frame } else { 0 };
            note.import = matches!(written.kind, Kind::Import(_)).then_some((block.import, local));
            note.origin.is_dependent = matches!(written.kind, Kind::Dependent(_));
            note.is_use = note.origin.is_dependent || matches!(written.kind, Kind::Use(_));
        }
        block
            .scalars
            .iter()
            .for_each(|&(local, scalar)| self.note(home + local).origin.scalar = Some(scalar));
        // A rule with one variant is no union.
        (block.variants.iter().filter(|own| own.1.len() > 1 || !block.is_declared))
            .for_each(|&(local, variants)| self.note(home + local).origin.variants = variants);

        let plain = 0..block.indexed.first().map_or(block.nodes.len(), |nodes| nodes.0);
        let rows = plain.clone().filter_map(|local| {
            let Kind::Collection(Collection { rest, bounds, .. }) = block.nodes[local].kind else {
                return None;
            };
            let is_sound =
                !has_formula(block.formulas, local) && bounds.last_level() <= block.most_components.1;
            is_sound.then(|| rest + bounds.last_level())
        });
        (block.nodes.len()..rows.max().unwrap_or(0))
            .for_each(|_| _ = self.add_copy(Kind::NOTHING, self.templates[home]));
        self.fill_in(Scope { block, home, indices: Some(&[]) }, plain, home);

        // Only the class that is asked for can be given indices. It comes first, and its copy is the block's own nodes.
        if let Some(locals) = block.nodes_of(class).filter(|_| home == 0) {
            let given = self.numbers.iter().filter(|given| given.0 >= block.numbers.len());
            let indices = Vec::from_iter(given.map(|given| given.1[0]));
            let scope = Scope { block, home, indices: Some(&indices) };
            self.links.indexed_root = (block.name)(class);
            let own = self.copies.find(scope, class);
            self.copies.all[own].base = Some(home);
            self.fill_in(scope, locals, home);
        }
        home
    }

    /// Adds a copy of these nodes of a block. Gives its base.
    pub(super) fn lay_out_copy(&mut self, scope: Scope<'_>, locals: Range<usize>) -> usize {
        let base = self.nodes.len() - locals.start;
        locals.clone().for_each(|local| _ = self.add_copy(Kind::NOTHING, self.templates[scope.home + local]));
        self.fill_in(scope, locals, base);
        base
    }

    /// Gives these nodes their constructions, and adds an empty node for each row of levels that a formula asks for.
    fn fill_in(&mut self, scope: Scope<'_>, locals: Range<usize>, base: usize) {
        let (block, is_indexed) = (scope.block, scope.indices.is_none_or(|indices| !indices.is_empty()));
        let (start, mut formulas) = (locals.start, block.formulas_from(locals.start));
        for local in locals {
            let (node, written) = (base + local, &block.nodes[local].kind);
            let own = formulas.first().filter(|formula| formula.0 == local);
            formulas = &formulas[formulas.iter().take_while(|formula| formula.0 == local).count()..];
            let mut kind = shifted(written.clone(), base);
            let decided = match (own, scope.indices) {
                (_, None) => Ok(()),
                (None, _) => self.bind_bounds(block, node, &mut kind, None),
                (Some(&(_, rule, operations)), Some(_)) => {
                    self.evaluate(scope, operations, None);
                    let what =
                        if matches!(written, Kind::Use(_) | Kind::Condition) { INDEX } else { "a range" };
                    self.apply_formula(scope, [base, local], &mut kind)
                        .unwrap_or_else(|why| Err(scope.failure(rule, local, None, what, why)))
                }
            };
            if let (Kind::Dependent(_), Kind::Use(_), Ok(()), Some(_)) =
                (written, &kind, &decided, scope.indices)
            {
                self.unlisted.insert(node, self.copies.find(scope, start));
            }
            if let Err(error) = decided {
                kind = shifted(written.clone(), base);
                let is_arithmetic =
                    matches!(error, Error::InvalidClass { .. }) && !self.values.contains(&Err(NO_VALUE));
                if is_indexed || is_arithmetic {
                    self.deferred.insert(node, error);
                } else {
                    self.note(node).error = Some(error.into());
                }
            }
            // Where a use has no copy of its own, the general one stands in.
            if let (Kind::Use(rule), None) = (&kind, self.copies.awaited[node]) {
                self.copies.awaited[node] = Some(self.copies.general(scope, *rule) as u32);
            }
            self.nodes[node].kind = kind;
        }
    }

    /// Leaves the values of a formula in `values`.
    pub(super) fn evaluate(&mut self, scope: Scope<'_>, operations: &[Operation], picked: Option<usize>) {
        let given = self.numbers;
        formula::evaluate(operations, |index| scope.variable(given, index), picked, &mut self.values);
    }

    /// The copy of a rule whose indices are the `values`.
    pub(super) fn copy_for_values(&mut self, scope: Scope<'_>, rule: usize) -> Result<usize, Failure> {
        let mut indices = std::mem::take(&mut self.copies.indices);
        indices.clear();
        for &value in &self.values {
            indices.push(value?.try_into().map_err(|_| OVERFLOW)?);
        }
        let copy = self.copies.find(Scope { indices: Some(&indices), ..scope }, rule);
        self.copies.indices = indices;
        Ok(copy)
    }

    /// Makes a node into what the values of its formula say.
    fn apply_formula(
        &mut self,
        scope: Scope<'_>,
        [base, local]: [usize; 2],
        kind: &mut Kind,
    ) -> Result<Result<()>, Failure> {
        let node = base + local;
        self.values.iter().try_for_each(|value| value.map(drop))?;
        let mut values = self.values.iter().flatten().copied();
        if let Kind::Use(rule) = scope.block.nodes[local].kind {
            if values.clone().any(|value| value < 0) {
                *kind = Kind::NOTHING;
                return Ok(Ok(()));
            }
            self.copies.awaited[node] = Some(self.copy_for_values(scope, rule)? as u32);
            return Ok(Ok(()));
        }
        let (first, last) = (values.next().unwrap_or(0), values.next());
        let Some(last) = last else {
            (*kind, self.links.bindings[node]) =
                if first == 1 { (Kind::Unit(0), Binding::Holds) } else { (Kind::NOTHING, Binding::None) };
            return Ok(Ok(()));
        };
        let range = formula::range(first, last)?;
        if let Kind::Dependent(_) = scope.block.nodes[local].kind {
            self.links.bindings[node] = Binding::Range(range);
            if range.is_empty() {
                *kind = Kind::NOTHING;
            }
            return Ok(Ok(()));
        }
        let bound = self.bind_bounds(scope.block, node, kind, Some(range));
        if let (Kind::Collection(Collection { bounds, rest, .. }), Ok(())) = (kind, &bound) {
            (*rest, self.links.bindings[node]) =
                (self.nodes.len(), Binding::Levels(*bounds, self.nodes.len() - base));
            (0..bounds.last_level()).for_each(|_| _ = self.add_copy(Kind::NOTHING, self.templates[node]));
        }
        Ok(bound)
    }

    /// Puts a range in the place of the one that was written, if a formula gives one, and checks a collection's bounds.
    fn bind_bounds(
        &mut self,
        block: &ErasedBlock,
        node: usize,
        kind: &mut Kind,
        range: Option<Bounds>,
    ) -> Result<()> {
        let binding = &mut self.links.bindings[node];
        let (bounds, least) = match kind {
            Kind::Atoms(group, bounds) | Kind::Collection(Collection { group, bounds, .. }) => {
                (bounds, usize::from(*group == Group::Cycle))
            }
            Kind::Bag(Bag { bounds, .. }) | Kind::Map(Map { bounds, .. }) => (bounds, 0),
            Kind::Necklace(Necklace { bounds, .. }) => (bounds, 1),
            Kind::Pick(_) => {
                if let Some(range) = range {
                    let last = range.max.and_then(|max| max.checked_sub(range.min));
                    (*kind, *binding) =
                        (last.map_or(Kind::NOTHING, |last| Kind::Pick(last as u128)), Binding::Range(range));
                }
                return Ok(());
            }
            Kind::Size(_, bounds) => {
                *bounds = range.unwrap_or(*bounds);
                *binding = Binding::Range(*bounds);
                return Ok(());
            }
            Kind::Unit(_)
            | Kind::Union(_)
            | Kind::Product(..)
            | Kind::Use(_)
            | Kind::Dependent(_)
            | Kind::Condition
            | Kind::Variable(_)
            | Kind::Import(_) => {
                return Ok(());
            }
        };
        let range = range.unwrap_or(*bounds);
        *bounds = Bounds { min: range.min.max(least), ..range };
        *binding = Binding::Range(*bounds);
        if bounds.is_empty() {
            *kind = Kind::NOTHING;
            return Ok(());
        }
        let (what, most) = block.most_components;
        limits::check(what, bounds.last_level() as u128, most as u128)
    }
}

impl<'a> Scope<'a> {
    /// The value of a `let` line or an index. Only the block of the class that is asked for can be `given` any.
    fn variable(self, given: &'a [(usize, Vec<usize>)], index: usize) -> Option<&'a [usize]> {
        let given =
            || given.iter().find(|given| self.home == 0 && given.0 == index).map(|given| &given.1[..]);
        match self.block.numbers.get(index) {
            Some(value) => value.or_else(given),
            None => self.indices?.get(index - self.block.numbers.len()).map(std::slice::from_ref),
        }
    }

    /// The error of a formula at this node of the block, where a pick may have been given a value.
    pub fn failure(self, rule: &str, local: usize, picked: Option<usize>, what: &str, why: Failure) -> Error {
        if why == NO_VALUE {
            return Error::invalid_class(
                "it uses a class that needs numbers, which only that class's own `with` can give",
            );
        }
        let names = self.block.indexed.iter().find(|nodes| (nodes.0..nodes.1).contains(&local));
        let place = match (self.indices.unwrap_or_default(), names.map_or("", |nodes| nodes.2)) {
            ([], _) => format!("`{rule}`"),
            (indices, "") => format!("`{rule}{indices:?}`"),
            (indices, names) => format!("`{rule}` with [{names}] = {indices:?}"),
        };
        let picked = picked.map(|value| format!(" where {value} is picked")).unwrap_or_default();
        Error::invalid_class(format!("in {place}{picked}, the formula of {what} {why}"))
    }
}

/// A use is left as it is, since it leads out of the nodes at hand. A dependent product starts as a use of its tail.
fn shifted(mut kind: Kind, base: usize) -> Kind {
    if let Kind::Use(target) | Kind::Dependent(target) = kind {
        return Kind::Use(target);
    }
    kind.change_parts(|part| *part += base);
    if let Kind::Collection(collection) = &mut kind {
        collection.rest += base;
    }
    kind
}
