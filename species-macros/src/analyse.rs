//! Refuses grammars that are not well founded. Each cause is reported once, not at every class that it spoils.

use crate::ast::Collector;
use crate::lower::{Lowered, STAND_IN};
use crate::model::{Block, Term, reachable};
use crate::report::{Location, Report};
use species_runtime::grammar::formula::Operation;
use species_runtime::grammar::{self, Grammar, Kind, Sizes};
use std::collections::{BTreeMap, HashSet};

/// The name of the rule at each rule's node, and where that class is declared, or used if it has arguments.
type Classes = BTreeMap<usize, (String, Location)>;

pub fn analyse(block: &Block, lowered: &Lowered, report: &mut Report) {
    let class = |record: &crate::lower::RecordType| match &record.term {
        Term::Class { rule, arguments, at, .. } => {
            let name = &block.rules[*rule].header.name;
            Some((
                record.node,
                (if arguments.is_empty() { name.to_string() } else { format!("{name}<…>") }, *at),
            ))
        }
        _ => None,
    };
    let classes: Classes = lowered.records.iter().filter_map(class).collect();
    let mut nodes = lowered.nodes.clone();
    lowered.imports.iter().for_each(|&(node, _)| nodes[node].kind = STAND_IN);
    grammar::measure(&mut nodes);
    let checked = Checked {
        lowered,
        grammar: Grammar { labelled: lowered.labelled, nodes: &nodes },
        numbered: lowered.numbered(),
    };
    let spoiled = components_of_size_zero(&checked, report);
    marks_without_labels(&checked, report);
    classes_without_structures(&checked, &classes, report);
    infinite_sizes(&checked, &classes, &spoiled, report);
}

/// Only what is wrong whatever the imports and the numbers is reported. Linking finds the rest.
struct Checked<'a> {
    lowered: &'a Lowered,
    /// With a harmless class for each import.
    grammar: Grammar<'a>,
    /// For each node, whether it depends on a number.
    numbered: Vec<bool>,
}

/// Gives the nodes of the collections that it reports.
fn components_of_size_zero(
    Checked { lowered, grammar, numbered }: &Checked<'_>,
    report: &mut Report,
) -> HashSet<usize> {
    let mut spoiled = HashSet::new();
    for &(node, collector, at) in &lowered.collections {
        let Some((item, bounds)) = grammar.nodes[node].kind.components() else { continue };
        let is_bounded = bounds.max.is_some()
            || lowered
                .formulas
                .iter()
                .any(|range| range.node == node && !range.operations.ends_with(&[Operation::NO_END]));
        if grammar.nodes[item].sizes.min > 0 || numbered[item] || collector == Collector::Seq && is_bounded {
            continue;
        }
        let what = match collector {
            Collector::Seq => {
                "this component can have size 0, so a `Seq` of it has infinitely many structures of each size"
                    .to_owned()
            }
            _ => format!("this component can have size 0, which a `{}` does not allow", collector.name()),
        };
        let bound = if collector == Collector::Seq { ", or give the `Seq` an upper bound" } else { "" };
        report.add(
            at,
            what,
            format!("make every component hold an atom, as `Set<Atom, 1..>` and `Atom * …` do{bound}"),
        );
        spoiled.insert(node);
    }
    spoiled
}

fn marks_without_labels(Checked { lowered, grammar, numbered }: &Checked<'_>, report: &mut Report) {
    for &(_, at) in lowered
        .pinned
        .iter()
        .filter(|(node, _)| !numbered[*node] && grammar.nodes[*node].sizes == Sizes { min: 0, max: 0 })
    {
        report.add(
            at,
            "this factor never holds a label, so it cannot hold the smallest",
            "put `Min` on a factor that has atoms",
        );
    }
}

fn classes_without_structures(
    Checked { grammar, numbered, .. }: &Checked<'_>,
    classes: &Classes,
    report: &mut Report,
) {
    let is_empty = |node: &usize| !numbered[*node] && grammar.nodes[*node].sizes == Sizes::NONE;
    let empty_children = |node: usize| grammar.children(node).map(|edge| edge.0).filter(is_empty).collect();
    let causes: Vec<Vec<usize>> = (0..grammar.nodes.len()).map(empty_children).collect();
    let below: BTreeMap<usize, Vec<bool>> =
        classes.keys().copied().filter(is_empty).map(|class| (class, reachable(&causes, class))).collect();
    for (&class, reached) in &below {
        // A class further down, or an earlier one on the same cycle, gets the message.
        if below.iter().any(|(&other, back)| reached[other] && (!back[class] || other < class)) {
            continue;
        }
        let (name, at) = &classes[&class];
        let is_cause = |node: &usize| {
            (reached[*node] || *node == class) && matches!(grammar.nodes[*node].kind, Kind::Bag(_))
        };
        if reached[class] {
            let what = format!("`{name}` has no structure at all: each would have to hold another `{name}`");
            report.add(*at, what, "add an alternative that ends the recursion, such as `Atom`");
        } else if (0..grammar.nodes.len()).any(|node| is_cause(&node)) {
            let what = format!(
                "`{name}` has no structure at all: a `PowerSet` needs more different components than there are"
            );
            report.add(*at, what, "lower its bound");
        }
        // Otherwise a `Min` on a factor without labels is the cause, which has its own message.
    }
}

fn infinite_sizes(
    Checked { grammar, numbered, .. }: &Checked<'_>,
    classes: &Classes,
    spoiled: &HashSet<usize>,
    report: &mut Report,
) {
    let mut reported = HashSet::new();
    for cycle in grammar::infinite_cycles(*grammar) {
        let mut on_cycle: Vec<usize> =
            cycle.iter().copied().filter(|node| classes.contains_key(node)).collect();
        let Some(first) = (0..on_cycle.len()).min_by_key(|&index| on_cycle[index]) else { continue };
        on_cycle.rotate_left(first);
        if cycle.iter().any(|node| spoiled.contains(node) || numbered[*node]) || !reported.insert(on_cycle[0])
        {
            continue;
        }
        let (name, at) = &classes[&on_cycle[0]];
        let path: Vec<&str> =
            on_cycle.iter().map(|node| classes[node].0.as_str()).chain([name.as_str()]).collect();
        let what = format!(
            "`{name}` has infinitely many structures of one size: it can hold itself and nothing else, by {}",
            path.join(" → ")
        );
        report.add(*at, what, "make a step of this cycle add an atom, as in `Atom * …`, or need two components, as in `Set<…, 2..>`");
    }
}
