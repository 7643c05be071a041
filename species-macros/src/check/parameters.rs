//! Checks on rules with parameters. A rule that fails one loses its variants, since its type would not compile.

use crate::model::{Rule, Term, reachable};
use crate::report::Report;

pub fn check(rules: &mut [Rule], report: &mut Report) {
    let mut unsound = expanding(rules, report);
    unsound.extend(with_unused(rules, report));
    unsound.into_iter().for_each(|rule| rules[rule].variants.clear());
}

/// For each parameter of each rule, whether its argument ends up in the value. `enters` may keep the search out of a term.
pub fn held(rules: &[Rule], enters: impl Fn(&Term) -> bool) -> Vec<Vec<bool>> {
    let mut held: Vec<Vec<bool>> =
        rules.iter().map(|rule| vec![rule.variants.is_empty(); rule.header.parameters.len()]).collect();
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for (index, rule) in rules.iter().enumerate().filter(|(_, rule)| !rule.header.parameters.is_empty()) {
            let is_held =
                |term: &Term, child: usize| enters(term) && term.rule().is_none_or(|rule| held[rule][child]);
            for term in rule.terms().flat_map(|term| term.walk(is_held)).collect::<Vec<_>>() {
                if let Term::Parameter(parameter) = *term {
                    changed |= !std::mem::replace(&mut held[index][parameter], true);
                }
            }
        }
    }
    held
}

/// Rust refuses a type parameter that no field holds.
fn with_unused(rules: &[Rule], report: &mut Report) -> Vec<usize> {
    let mut unsound = Vec::new();
    for (index, (rule, held)) in rules.iter().zip(held(rules, |_| true)).enumerate() {
        // A mistake in the body may hide a use.
        let has_mistake = rule.terms().flat_map(Term::all).any(|term| *term == Term::Invalid);
        for (parameter, _) in rule.header.parameters.iter().zip(held).filter(|(_, is_held)| !is_held) {
            if !has_mistake {
                let what =
                    format!("no structure of `{}` holds its parameter `{parameter}`", rule.header.name);
                report.add(parameter, what, "use the parameter as a part of the rule, or remove it");
            }
            unsound.push(index);
        }
    }
    unsound
}

/// A parameter that comes back to itself inside a larger argument would need ever more types.
fn expanding(rules: &[Rule], report: &mut Report) -> Vec<usize> {
    // All parameters are numbered in one sequence, in which each rule's start somewhere.
    let (mut starts, mut passed_to, mut growing) = (Vec::new(), Vec::new(), Vec::new());
    for rule in rules {
        starts.push(passed_to.len());
        passed_to.extend(rule.header.parameters.iter().map(|_| Vec::new()));
    }
    for (index, rule) in rules.iter().enumerate() {
        for term in rule.terms().flat_map(Term::all) {
            let Term::Class { rule: callee, arguments, at, .. } = term else { continue };
            for (to, argument) in (starts[*callee]..).zip(arguments) {
                for inner in argument.all() {
                    let Term::Parameter(parameter) = *inner else { continue };
                    passed_to[starts[index] + parameter].push(to);
                    if inner != argument {
                        growing.push((index, parameter, to, *at));
                    }
                }
            }
        }
    }
    growing.retain(|&(rule, parameter, to, _)| reachable(&passed_to, to)[starts[rule] + parameter]);
    for &(rule, parameter, _, at) in &growing {
        let (name, parameter) = (&rules[rule].header.name, &rules[rule].header.parameters[parameter]);
        let what = format!(
            "`{name}` expands without end: here its parameter `{parameter}` comes back inside a larger argument"
        );
        report.add(
            at,
            what,
            format!("pass `{parameter}` on unchanged, or an argument that does not hold it"),
        );
    }
    growing.into_iter().map(|(rule, ..)| rule).collect()
}
