//! From rules as written to the model: names, variants, fields and boxes.

mod names;
mod parameters;
mod recursion;
mod terms;

pub use names::synonym;

use crate::ast::{self, Form};
use crate::model::{Block, Field, Rule, Variant};
use crate::report::Report;
use names::Names;
use proc_macro2::{Ident, Span};
use terms::Resolver;

pub fn check(block: ast::Block, report: &mut Report) -> Block {
    let (names, rules) = Names::declare(&block.imports, block.rules, report);
    let mut rules: Vec<Rule> =
        rules.into_iter().map(|rule| check_rule(rule, &names, block.labelled, report)).collect();
    parameters::check(&mut rules, report);
    recursion::mark(&mut rules);
    Block {
        krate: block.krate,
        is_ready_made: block.is_ready_made,
        labelled: block.labelled,
        imports: block.imports,
        numbers: block.numbers,
        rules,
    }
}

fn check_rule(rule: ast::Rule, names: &Names, labelled: bool, report: &mut Report) -> Rule {
    let ast::Rule { mut header, order, alternatives } = rule;
    let mut is_sound = names::check_parameters(&mut header.parameters, report);
    is_sound &= names::are_distinct(header.indices.iter(), "index", report);
    let alternatives = alternatives.unwrap_or_default();
    let is_enum = alternatives.len() > 1 || alternatives.iter().any(|alternative| alternative.name.is_some());
    is_sound &= names::are_distinct(
        alternatives.iter().filter_map(|alternative| alternative.name.as_ref()),
        "alternative",
        report,
    );
    for alternative in &alternatives {
        is_sound &= names::are_distinct(
            alternative.factors.iter().filter_map(|factor| factor.name.as_ref()),
            "field",
            report,
        );
    }

    let given: Vec<_> =
        alternatives.iter().map(|alternative| alternative.name.as_ref().map(names::text)).collect();
    let kinds = alternatives.iter().map(|alternative| match alternative.factors.as_slice() {
        [ast::Factor { name: None, expression, .. }] => names::kind(expression),
        _ => "Product".to_owned(),
    });
    let variant_names = names::of_alternatives(&given, kinds.collect());

    let mut resolver = Resolver { names, parameters: &header.parameters, labelled, order, report };
    let variant = |(alternative, name): (ast::Alternative, String)| {
        let ast::Alternative { mut attributes, name: given, mut factors } = alternative;
        if is_enum && given.is_none() {
            resolver.check_bare_alternative(&mut factors);
        }
        let factors = without_outer_parentheses(factors);
        let (mut fields, expressions): (Vec<_>, Vec<_>) = factors
            .into_iter()
            .map(|factor| (Field { attributes: factor.attributes, name: factor.name }, factor.expression))
            .unzip();
        // A struct has no variant to put them on.
        if let (false, Some(first)) = (is_enum, fields.first_mut()) {
            first.attributes.all.extend(std::mem::take(&mut attributes.all));
            first.attributes.has_docs |= attributes.has_docs;
        }
        let (product, has_field) = resolver.product(expressions);
        let fields = fields
            .into_iter()
            .zip(has_field)
            .filter_map(|(field, has_field)| has_field.then_some(field))
            .collect();
        let name = given.unwrap_or_else(|| {
            syn::parse_str(&name).unwrap_or_else(|_| Ident::new_raw(&name, Span::call_site()))
        });
        Variant { attributes, name, product, fields }
    };
    let mut variants: Vec<Variant> = alternatives.into_iter().zip(variant_names).map(variant).collect();
    if !is_sound {
        variants.clear();
    }
    Rule { header, variants, is_enum, is_recursive: false, imports: Vec::new() }
}

/// Parentheses round a whole alternative's product change nothing.
fn without_outer_parentheses(mut factors: Vec<ast::Factor>) -> Vec<ast::Factor> {
    let [
        ast::Factor {
            name: None,
            attributes,
            expression: ast::Expression { form: Form::Product(parts), .. },
        },
    ] = factors.as_mut_slice()
    else {
        return factors;
    };
    parts
        .drain(..)
        .map(|expression| ast::Factor { attributes: std::mem::take(attributes), name: None, expression })
        .collect()
}
