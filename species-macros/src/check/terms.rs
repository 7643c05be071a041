//! Resolves the expressions of one rule.

use super::names::{self, Meaning, Names};
use crate::ast::{self, Collector, Expression, Form, Pick};
use crate::model::{Factor, Product, Term};
use crate::report::{Location, Report};
use proc_macro2::Ident;
use species_runtime::grammar::Order;
use species_runtime::grammar::formula::Operation;

pub struct Resolver<'a> {
    pub names: &'a Names,
    pub parameters: &'a [Ident],
    pub labelled: bool,
    pub order: Order,
    pub report: &'a mut Report,
}

impl Resolver<'_> {
    /// Reports an unknown name that stands alone as an alternative, where a unit variant is the likely intent.
    pub fn check_bare_alternative(&mut self, factors: &mut [ast::Factor]) {
        if let [ast::Factor { name: None, expression, .. }] = factors
            && let Form::Name(name, arguments) = &expression.form
            && arguments.is_empty()
            && !self.knows(name)
            && names::counterpart(&names::text(name), "").is_none()
        {
            let variant = format!(
                "write `{name}()` for an alternative of size 0 with this name, or `use {name};` for a type"
            );
            let help = self
                .names
                .suggest(&names::text(name), self.parameters)
                .map_or(variant.clone(), |near| format!("{near} Or {variant}"));
            self.report.add(name, format!("unknown class `{name}`"), help);
            expression.form = Form::Invalid;
        }
    }

    fn parameter(&self, name: &str) -> Option<usize> {
        self.parameters.iter().position(|parameter| names::text(parameter) == name)
    }

    fn knows(&self, name: &Ident) -> bool {
        let name = names::text(name);
        name == "Atom"
            || name == "Empty"
            || name == "bool"
            || self.parameter(&name).is_some()
            || self.names.get(&name).is_some()
    }

    /// Also tells for each expression whether it gets a field.
    pub fn product(&mut self, expressions: Vec<Expression>) -> (Product, Vec<bool>) {
        let mut product = Product { factors: Vec::new(), pinned: None, order: self.order };
        let (is_alone, mut has_fields) = (expressions.len() == 1, Vec::new());
        for mut expression in expressions {
            let mut is_pinned = false;
            if self.labelled
                && !is_alone
                && let Form::Min(marked) = expression.form
            {
                is_pinned = product.pinned.is_none();
                if is_pinned {
                    product.pinned = Some((product.factors.len(), expression.at));
                } else {
                    self.report.add(
                        expression.at,
                        "only one factor can hold the smallest label",
                        "keep one `Min` in this product",
                    );
                }
                expression = *marked;
            }
            let term = self.term(expression);
            let has_field = !term.has_no_data();
            has_fields.push(has_field);
            // Neighbours without data have one structure together, so they make one factor.
            match (product.factors.last_mut(), term) {
                (Some(Factor { term: Term::Unit(before), .. }), Term::Unit(size)) if !is_pinned => {
                    *before += size
                }
                (_, term) => product.factors.push(Factor { term, has_field, picked: None }),
            }
        }
        if product.factors.is_empty() {
            product.factors.push(Factor { term: Term::Unit(0), has_field: false, picked: None });
        }
        (product, has_fields)
    }

    fn term(&mut self, Expression { form, at }: Expression) -> Term {
        match form {
            Form::Name(name, arguments) => self.name(&name, arguments, (Vec::new(), None), at),
            Form::Indexed(name, indices, count) => self.name(&name, Vec::new(), (indices, Some(count)), at),
            Form::If(condition) => Term::If(condition),
            Form::Union(alternatives) => {
                let names = names::of_alternatives(&[], alternatives.iter().map(names::kind).collect());
                Term::Union(
                    names
                        .into_iter()
                        .zip(alternatives)
                        .map(|(name, alternative)| (name, self.term(alternative)))
                        .collect(),
                )
            }
            Form::Product(factors) => match self.product(factors).0 {
                Product { mut factors, pinned: None, .. } if factors.len() == 1 => factors.remove(0).term,
                product => Term::Product(product),
            },
            Form::Min(marked) => {
                if self.labelled {
                    self.report.add(
                        at,
                        "`Min` marks one factor of a product, and this is no factor",
                        "write `Min<A> * B`, or remove the mark",
                    );
                } else {
                    self.report.add(
                        at,
                        "`Min` needs labels, and this block is unlabelled",
                        "remove the mark, or `#![unlabelled]`",
                    );
                }
                self.term(*marked)
            }
            Form::Collection(collector, item, bound) => {
                let (item_at, item) = (item.at, Box::new(self.term(*item)));
                let collector = self.offered(collector, at);
                Term::Collection {
                    collector,
                    item,
                    bound,
                    boustrophedon: self.order.boustrophedon,
                    at: item_at,
                }
            }
            Form::Size(item, sizes) => Term::Size(Box::new(self.term(*item)), sizes),
            Form::Pick(pick) => Term::Pick(pick),
            Form::Bound => {
                self.report.add(
                    at,
                    "only `Seq`, `Set`, `Cycle` and `PowerSet` take a bound",
                    "a rule's arguments are classes",
                );
                Term::Invalid
            }
            Form::Invalid => Term::Invalid,
        }
    }

    fn offered(&mut self, collector: Collector, at: Location) -> Collector {
        if collector != Collector::PowerSet || !self.labelled {
            return collector;
        }
        let help = "write `Set`, whose components always differ in their labels, or add `#![unlabelled]`";
        self.report.add(at, "`PowerSet` is for unlabelled blocks", help);
        Collector::Set
    }

    /// The `indices` come with their number, if the name has brackets.
    fn name(
        &mut self,
        name: &Ident,
        arguments: Vec<Expression>,
        (indices, count): (Vec<Operation>, Option<usize>),
        at: Location,
    ) -> Term {
        let text = names::text(name);
        if !self.knows(name) {
            let argument = match arguments.first() {
                Some(Expression { form: Form::Name(name, inner), .. }) if inner.is_empty() => {
                    name.to_string()
                }
                _ => "A".to_owned(),
            };
            let condition =
                (text == "If").then(|| "a condition stands in square brackets, as in `If[k > 0]`".to_owned());
            let help =
                condition.or_else(|| names::counterpart(&text, &argument)).unwrap_or_else(|| {
                    match self.names.suggest(&text, self.parameters) {
                        Some(near) if names::synonym(&text).is_some() || !arguments.is_empty() => near,
                        Some(near) => format!("{near} A type from elsewhere needs a `use` line"),
                        None => format!(
                            "declare it in this block, as `{name} = …;`, or bring it in with `use {name};`"
                        ),
                    }
                });
            self.report.add(name, format!("unknown class `{name}`"), help);
            arguments
                .into_iter()
                .filter(|argument| !matches!(argument.form, Form::Bound))
                .for_each(|argument| _ = self.term(argument));
            return Term::Invalid;
        }
        let arguments: Vec<Term> = arguments.into_iter().map(|argument| self.term(argument)).collect();
        let (given, mut wanted_indices) = (arguments.len(), 0);
        let (term, wanted) = match (self.parameter(&text), self.names.get(&text)) {
            (Some(index), _) => (Term::Parameter(index), 0),
            (None, Some(Meaning::Rule(rule, Some([wanted, own])))) => {
                wanted_indices = own;
                (Term::Class { rule, arguments, indices, is_boxed: false, at }, wanted)
            }
            (None, Some(Meaning::Rule(_, None))) => return Term::Invalid,
            (None, Some(Meaning::Import(import))) => (Term::Import(import), 0),
            (None, None) if text == "bool" => {
                (Term::Pick(Pick { primitive: "bool", first: 0, last: 1, formula: None }), 0)
            }
            (None, None) if text == "Empty" => (Term::Unit(0), 0),
            (None, None) => (if self.labelled { Term::Atom } else { Term::Unit(1) }, 0),
        };
        if count != Some(wanted_indices).filter(|&wanted| wanted > 0) {
            let (what, help) = match wanted_indices {
                0 => (
                    format!("`{name}` has no indices"),
                    "remove the brackets, or declare a rule as `Name[k] = …;`".to_owned(),
                ),
                _ => (
                    format!("`{name}` takes {wanted_indices} index(es), but is given {}", count.unwrap_or(0)),
                    format!("write `{name}[{}]`, for example", vec!["0"; wanted_indices].join(", ")),
                ),
            };
            self.report.add(at, what, help);
            return Term::Invalid;
        }
        if given == wanted {
            return term;
        }
        let help = if wanted == 0 {
            format!("write `{name}` alone")
        } else {
            format!("write `{name}<{}>`, for example", vec!["Atom"; wanted].join(", "))
        };
        self.report.add(at, format!("`{name}` takes {wanted} argument(s), but is given {given}"), help);
        Term::Invalid
    }
}
