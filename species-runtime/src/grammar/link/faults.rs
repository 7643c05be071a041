//! The mistakes that only show once blocks and numbers are put together.

use super::Note;
use crate::grammar::{Collection, Grammar, Group, Kind, Node, infinite_cycles};
use crate::{Error, Result};

/// Gives the note of a node.
type Notes<'a> = &'a dyn Fn(usize) -> &'a Note;

pub(super) fn check(nodes: &[Node], notes: Notes<'_>, has_cycle: bool) -> Result<()> {
    let fault = mixed_atoms(nodes, notes)
        .or_else(|| component_of_size_zero(nodes, notes))
        .or_else(|| has_cycle.then(|| infinite_size(nodes, notes))?);
    fault.map_or(Ok(()), |reason| Err(Error::invalid_class(reason)))
}

fn mixed_atoms(nodes: &[Node], notes: Notes<'_>) -> Option<String> {
    nodes.iter().zip((0..).map(notes)).find_map(|(Node { kind, .. }, outer)| {
        // Only an import leads into another block.
        outer.imported.as_ref()?;
        let part = kind.parts().find(|&part| notes(part).labelled != outer.labelled && nodes[part].sizes.max > 0)?;
        let (outer, inner) = (outer.owner, notes(part).origin.name);
        Some(match (notes(part).labelled, inner) {
            (true, _) => format!("`{}` has labels, and cannot be a part of the unlabelled `{outer}`", notes(part).owner),
            (false, Some(inner)) => format!("`{inner}` has unlabelled atoms, and cannot be a part of the labelled `{outer}`"),
            (false, None) => format!("a `Box` or a `Vec` counts as an unlabelled atom, and cannot be a part of the labelled `{outer}`"),
        })
    })
}

fn component_of_size_zero(nodes: &[Node], notes: Notes<'_>) -> Option<String> {
    nodes.iter().zip((0..).map(notes)).find_map(|(Node { kind, .. }, note)| {
        let (mut item, bounds) = kind.components().filter(|&(item, _)| nodes[item].sizes.min == 0)?;
        let is_sequence = matches!(kind, Kind::Collection(Collection { group: Group::Seq, .. }));
        if let Kind::Use(target) = nodes[item].kind {
            item = target;
        }
        let component = notes(item)
            .origin
            .name
            .map_or("a component".to_owned(), |name| format!("the component `{name}`"));
        let collection = if is_sequence { "a `Seq` without an upper bound" } else { "a set or a cycle" };
        (!is_sequence || bounds.max.is_none()).then(|| {
            format!("in `{}`, {component} can have size 0, which {collection} does not allow", note.owner)
        })
    })
}

fn infinite_size(nodes: &[Node], notes: Notes<'_>) -> Option<String> {
    let cycle = infinite_cycles(Grammar { labelled: false, nodes }).into_iter().next()?;
    let mut path: Vec<&str> = cycle.iter().filter_map(|&node| notes(node).origin.name).collect();
    let name = path.first().copied().unwrap_or(notes(cycle[0]).owner);
    path.push(name);
    Some(format!(
        "`{name}` has infinitely many structures of one size: it can hold itself and nothing else, by {}",
        path.join(" → ")
    ))
}
