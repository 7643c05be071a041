//! Finds the recursive rules, those that use imports, and the places that need a `Box`.

use super::parameters::held;
use crate::model::{Rule, Term, reachable};

pub fn mark(rules: &mut [Rule]) {
    let is_inline = |term: &Term| !matches!(term, Term::Collection { .. });
    let held_inline = held(rules, is_inline);
    let inline_rules = |term: &Term| -> Vec<usize> {
        let terms = term
            .walk(|term, child| is_inline(term) && term.rule().is_none_or(|rule| held_inline[rule][child]));
        terms.into_iter().filter_map(Term::rule).collect()
    };
    let mentioned_by =
        reversed(rules.iter().map(|rule| rule.terms().flat_map(Term::all).filter_map(Term::rule).collect()));
    let inline_in = reversed(rules.iter().map(|rule| rule.terms().flat_map(inline_rules).collect()));

    for index in 0..rules.len() {
        let import = |term: &Term| if let Term::Import(import) = term { Some(*import) } else { None };
        let imports: Vec<usize> = rules[index].terms().flat_map(Term::all).filter_map(import).collect();
        if !imports.is_empty() {
            let users = rules.iter_mut().zip(reachable(&mentioned_by, index)).enumerate();
            users
                .filter(|(user, (_, uses))| *uses || *user == index)
                .for_each(|(_, (user, _))| user.imports.extend(&imports));
        }
    }
    for (index, rule) in rules.iter_mut().enumerate() {
        rule.imports.sort_unstable();
        rule.imports.dedup();
        rule.is_recursive = reachable(&mentioned_by, index)[index];
        let holds_this_rule = reachable(&inline_in, index);
        let mut pending: Vec<&mut Term> = rule.terms_mut().collect();
        while let Some(term) = pending.pop() {
            let needs_box =
                term.rule().is_some() && inline_rules(term).into_iter().any(|rule| holds_this_rule[rule]);
            match term {
                // One box round the whole application serves its arguments too.
                Term::Class { is_boxed, .. } => *is_boxed = needs_box,
                Term::Collection { .. } => {}
                _ => pending.extend(term.children_mut()),
            }
        }
    }
}

fn reversed(edges: impl ExactSizeIterator<Item = Vec<usize>>) -> Vec<Vec<usize>> {
    let mut reversed = vec![Vec::new(); edges.len()];
    for (from, targets) in edges.enumerate() {
        targets.into_iter().for_each(|to| reversed[to].push(from));
    }
    reversed
}
