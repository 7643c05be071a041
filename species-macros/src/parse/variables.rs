//! The names that a formula can hold: `let` lines, the indices of its rule, and the picks to its left.

use crate::ast::Number;
use crate::report::{mistake, nearest};
use proc_macro2::Ident;
use species_runtime::grammar::formula::Operation;
use syn::ext::IdentExt;

pub struct Variables {
    /// So many `let` lines, and then the indices of the rule at hand.
    numbers: Vec<Variable>,
    lets: usize,
    /// The fields of the braces at hand.
    pub fields: Vec<(Ident, Field)>,
}

struct Variable {
    name: String,
    /// Its value, if that is a literal which may be written in.
    literal: Option<usize>,
    is_list: bool,
}

/// What a field is to a formula.
#[derive(Clone, Copy)]
pub enum Field {
    /// A `Pick` of `usize`, at this place among the factors.
    Pick(usize),
    /// A `Pick` of this other type.
    OtherPick(&'static str),
    NoPick,
    /// It is not yet read to its end.
    Later,
}

impl Variables {
    pub fn new(lets: &[Number], writes_literals_in: bool) -> Self {
        let variable = |number: &Number| Variable {
            name: number.name.unraw().to_string(),
            literal: number.literal.filter(|_| writes_literals_in),
            is_list: number.is_list,
        };
        Self { numbers: lets.iter().map(variable).collect(), lets: lets.len(), fields: Vec::new() }
    }

    pub fn enter_rule(&mut self, indices: &[Ident]) {
        let variable =
            |name: &Ident| Variable { name: name.unraw().to_string(), literal: None, is_list: false };
        self.numbers.truncate(self.lets);
        self.numbers.extend(indices.iter().map(variable));
    }

    /// The value of a number that is a literal, as a list of one.
    pub fn literal(&self, index: usize) -> Option<&[usize]> {
        self.numbers[index].literal.as_ref().map(std::slice::from_ref)
    }

    /// An index hides a `let` line of its name, and both hide a field.
    fn find(&self, name: &Ident) -> Option<usize> {
        self.numbers.iter().rposition(|number| name.unraw() == number.name)
    }

    fn field(&self, name: &Ident) -> Option<Field> {
        self.fields.iter().find(|field| field.0.unraw() == name.unraw()).map(|field| field.1)
    }

    /// The operation that reads the number of this name.
    pub fn number(&self, name: &Ident) -> syn::Result<Operation> {
        let (what, help) = match (self.find(name), self.field(name)) {
            (Some(index), _) if !self.numbers[index].is_list => return Ok(Operation::Number(index)),
            (None, Some(Field::Pick(place))) => return Ok(Operation::Picked(place)),
            (Some(_), _) => (
                format!("`{name}` is a list, and a number belongs here"),
                format!("write `{name}[i]` for an element, or `len({name})` for its length"),
            ),
            (None, Some(Field::Later)) => (
                format!("the field `{name}` is known only in the fields to its right"),
                format!("move `{name}` to the left of this field"),
            ),
            (None, Some(Field::OtherPick(primitive))) => (
                format!(
                    "`{name}` is a pick of `{primitive}`, and only one of `usize` can stand for a number"
                ),
                "write its range with plain numbers, as in `Pick<0..10>`".to_owned(),
            ),
            (None, Some(Field::NoPick)) => (
                format!("the field `{name}` is no `Pick`, so it cannot stand for a number"),
                "pick the number in a field of its own, as in `n: Pick<0..10> * …`".to_owned(),
            ),
            (None, None) => {
                let declare = format!(
                    "declare it before the rules: `let {name};` to give it at run time, or `let n = {name};` for a constant. Or make it an index, as in `Rule[{name}] = …;`"
                );
                (format!("unknown number `{name}`"), self.suggestion(name).unwrap_or(declare))
            }
        };
        Err(mistake(name, what, help))
    }

    /// The `let` line of the list of this name.
    pub fn list(&self, name: &Ident) -> syn::Result<usize> {
        let declare =
            format!("declare a list before the rules, as `let {name}[];` or `let {name}[] = [3, 1, 4];`");
        match (self.find(name), self.field(name)) {
            (Some(index), _) if self.numbers[index].is_list => Ok(index),
            (None, None) => {
                Err(mistake(name, format!("unknown list `{name}`"), self.suggestion(name).unwrap_or(declare)))
            }
            _ => {
                Err(mistake(name, format!("`{name}` is no list, so it has no places and no length"), declare))
            }
        }
    }

    fn suggestion(&self, unknown: &Ident) -> Option<String> {
        let picks = self.fields.iter().filter(|field| matches!(field.1, Field::Pick(_)));
        let picks = Vec::from_iter(picks.map(|field| field.0.unraw().to_string()));
        let names = self.numbers.iter().map(|number| &number.name).chain(&picks);
        nearest(&unknown.to_string(), names.map(String::as_str)).map(|near| format!("did you mean `{near}`?"))
    }
}
