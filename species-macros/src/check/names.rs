//! Declaring names, making them up for unnamed alternatives, and guessing what an unknown one meant.

use crate::ast::{CONSTRUCTIONS, Expression, Form, Import, Rule};
use crate::report::{Report, nearest};
use proc_macro2::Ident;
use std::collections::{HashMap, HashSet};
use syn::ext::IdentExt;

const LEAVES: [&str; 2] = ["Atom", "Empty"];

pub fn text(name: &Ident) -> String {
    name.unraw().to_string()
}

/// What a name stands for.
#[derive(Clone, Copy)]
pub enum Meaning {
    /// Its index, and how many parameters and indices it has, unless a syntax error hides that.
    Rule(usize, Option<[usize; 2]>),
    Import(usize),
}

/// The imports and rules of a block.
pub struct Names(HashMap<String, Meaning>);

impl Names {
    /// Leaves out the rules whose names cannot be used.
    pub fn declare(imports: &[Import], mut rules: Vec<Rule>, report: &mut Report) -> (Self, Vec<Rule>) {
        let (mut names, mut indexes) = (HashMap::new(), 0..);
        for (index, Import { name, .. }) in imports.iter().enumerate() {
            if is_free(name, report) && names.insert(text(name), Meaning::Import(index)).is_some() {
                report.add(name, format!("`{name}` is used twice"), "remove one, or rename it with `as`");
            }
        }
        rules.retain(|rule| {
            let name = &rule.header.name;
            if let Some(Meaning::Import(_)) = names.get(&text(name)) {
                report.add(
                    name,
                    format!("`{name}` is both used and declared"),
                    "rename the rule, or the `use` with `as`",
                );
            } else if names.contains_key(&text(name)) {
                report.add(
                    name,
                    format!("`{name}` is declared twice"),
                    "rename one, or join the two rules with `+`",
                );
                return false;
            }
            // After a syntax error the list of parameters may be cut short.
            let arity =
                rule.alternatives.as_ref().map(|_| [rule.header.parameters.len(), rule.header.indices.len()]);
            let is_kept = is_free(name, report);
            names.extend(
                is_kept.then(|| (text(name), Meaning::Rule(indexes.next().unwrap_or_default(), arity))),
            );
            is_kept
        });
        (Self(names), rules)
    }

    pub fn get(&self, name: &str) -> Option<Meaning> {
        self.0.get(name).copied()
    }

    /// How to mend an unknown name, if it looks like a slip.
    pub fn suggest(&self, unknown: &str, parameters: &[Ident]) -> Option<String> {
        let parameters: Vec<String> = parameters.iter().map(text).collect();
        let declared = self.0.keys().chain(&parameters).map(String::as_str);
        let meant =
            synonym(unknown).or_else(|| nearest(unknown, declared.chain(LEAVES).chain(CONSTRUCTIONS)))?;
        Some(if CONSTRUCTIONS.contains(&meant) {
            format!("did you mean `{meant}<…>`?")
        } else {
            format!("did you mean `{meant}`?")
        })
    }
}

/// Our word for one that textbooks and other tools use.
pub fn synonym(word: &str) -> Option<&'static str> {
    Some(match word {
        "Z" | "Label" => "Atom",
        "Epsilon" | "Eps" => "Empty",
        "Sequence" | "SEQ" | "Vec" => "Seq",
        "SET" | "MSet" | "MSET" | "Multiset" | "MultiSet" => "Set",
        "Cyc" | "CYC" => "Cycle",
        "PSet" | "PSET" => "PowerSet",
        _ => return None,
    })
}

/// What a block has in place of one of Rust's own types.
pub fn counterpart(word: &str, argument: &str) -> Option<String> {
    let is_integer = word
        .strip_prefix(['u', 'i'])
        .is_some_and(|bits| ["8", "16", "32", "64", "128", "size"].contains(&bits));
    Some(match word {
        "Box" | "Rc" | "Arc" => {
            format!("write `{argument}` alone: the macro adds a `Box` wherever recursion needs one")
        }
        "Option" => format!("write `(Empty + {argument})`, or give `None() + Some({argument})` a rule"),
        "Size" => "give it a class and a range of sizes, as in `Size<A, 1..=5>`".to_owned(),
        "Result" | "Either" => "write a union, `(A + B)`".to_owned(),
        "usize" => "write `Atom` for a label, or a range of values, as in `Pick<0..10>`".to_owned(),
        _ if is_integer => {
            let first = if word.starts_with('i') { -9 } else { 0 };
            format!("write the range of its values, as in `Pick<{first}..=9{word}>`")
        }
        "char" => "write the range of its values, as in `Pick<'a'..='z'>`".to_owned(),
        "String" | "str" => "write a sequence of letters, as in `Seq<Atom * Pick<'a'..='z'>>`".to_owned(),
        "f32" | "f64" => {
            "derive `Enumerable` on a struct whose field lists its `values`, and `use` that".to_owned()
        }
        "HashSet" | "BTreeSet" => {
            format!("write `Set<{argument}>`, or `PowerSet<{argument}>` in an unlabelled block")
        }
        _ => return None,
    })
}

fn is_free(name: &Ident, report: &mut Report) -> bool {
    let text = text(name);
    let what = if LEAVES.iter().chain(&CONSTRUCTIONS).any(|word| *word == text) {
        format!("`{name}` is reserved: it is a word of the language")
    } else if text.starts_with("__") {
        format!("`{name}` is reserved: names that start with `__` belong to the generated code")
    } else {
        return true;
    };
    report.add(name, what, "choose another name");
    false
}

/// Renames the parameters that cannot stay, so that the type can still be declared. False if there were any.
pub fn check_parameters(parameters: &mut [Ident], report: &mut Report) -> bool {
    let reserved = parameters.iter().filter(|parameter| !is_free(parameter, report)).count();
    let are_sound = are_distinct(parameters.iter(), "parameter", report) && reserved == 0;
    let mut seen = HashSet::new();
    for (index, parameter) in parameters.iter_mut().enumerate() {
        if !seen.insert(text(parameter)) {
            *parameter = quote::format_ident!("__{index}");
        }
    }
    are_sound
}

pub fn are_distinct<'a>(names: impl Iterator<Item = &'a Ident>, kind: &str, report: &mut Report) -> bool {
    let mut seen = HashSet::new();
    let repeated: Vec<&Ident> = names.filter(|name| !seen.insert(text(name))).collect();
    for name in &repeated {
        report.add(*name, format!("the {kind} `{name}` is declared twice"), "rename one of them");
    }
    repeated.is_empty()
}

/// What an unnamed alternative is named after.
pub fn kind(expression: &Expression) -> String {
    match &expression.form {
        Form::Name(name, _) | Form::Indexed(name, ..) => return text(name),
        Form::If(_) => "If",
        Form::Min(inner) | Form::Size(inner, _) => return kind(inner),
        Form::Union(_) => "Either",
        Form::Product(_) => "Product",
        Form::Collection(collector, ..) => collector.name(),
        Form::Pick(_) => "Pick",
        Form::Bound | Form::Invalid => "Invalid",
    }
    .to_owned()
}

/// The given names, and for the rest their kinds, with 2, 3, … appended where a name is taken.
pub fn of_alternatives(given: &[Option<String>], kinds: Vec<String>) -> Vec<String> {
    let mut taken: HashSet<String> = given.iter().flatten().cloned().collect();
    let name = |(index, kind): (usize, String)| {
        given.get(index).cloned().flatten().unwrap_or_else(|| {
            let mut candidates =
                std::iter::once(kind.clone()).chain((2_usize..).map(|number| format!("{kind}{number}")));
            candidates.find(|candidate| taken.insert(candidate.clone())).unwrap_or_default()
        })
    };
    kinds.into_iter().enumerate().map(name).collect()
}
