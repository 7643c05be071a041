//! From rules as written to the model: names, variants, fields and boxes.

mod names;
mod parameters;
mod recursion;
mod terms;

pub use names::synonym;

use crate::ast::{self, Form};
use crate::model::{Block, Field, Product, Rule, Term, Variant};
use crate::report::Report;
use names::Names;
use proc_macro2::{Ident, Span};
use species_runtime::grammar::formula::Operation;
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
        let ast::Alternative { mut attributes, name: given, mut factors, has_braces } = alternative;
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
        let places = Vec::from_iter(expressions.iter().map(|expression| expression.at));
        let (mut product, has_field) = resolver.product(expressions);
        let with_fields = Vec::from_iter((0..fields.len()).filter(|&place| has_field[place]));
        for (&place, term) in with_fields.iter().zip(product.fields()) {
            if has_braces && fields[place].name.is_none() {
                is_sound = false;
                if *term != Term::Invalid {
                    let help = "write `name: …`. Only a factor without data, such as an `If` or an unlabelled `Atom`, needs none";
                    resolver.report.add(
                        places[place],
                        "this factor holds data, so in braces it needs a name",
                        help,
                    );
                }
            }
        }
        mark_picks(&mut product, with_fields.iter().map(|&place| Some((place, fields[place].name.clone()?))));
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

/// Marks the picks that formulas read, given the place and the name that each field was written with.
fn mark_picks(product: &mut Product, fields: impl Iterator<Item = Option<(usize, Ident)>>) {
    let mut read = Vec::new();
    for factor in &mut product.factors {
        factor.term.visit_operations(&mut |operation| {
            if let Operation::Picked(place) = *operation {
                read.push(place);
            }
        });
    }
    for (factor, field) in product.factors.iter_mut().filter(|factor| factor.has_field).zip(fields) {
        factor.picked = field.filter(|(place, _)| read.contains(place));
    }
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
