//! Writes the indices of a block in as literals, with one plain rule for each value. It trusts its input.

use itertools::Itertools;
use std::collections::HashSet;

/// No structure that is listed reaches a larger index.
const LARGEST: i64 = 40;

/// The plain block whose `C` is `C[root]`. `D[1, 2]` becomes `D_1_2`, a false `If` `Never`, and a negative use `Nothing`.
pub fn unrolled(block: &str, root: &[i64]) -> String {
    let block = &block.split_whitespace().join(" ").replace(" [", "[")[..];
    let (preamble, rules) =
        block.strip_prefix("#![unlabelled]").map_or(("", block), |rules| ("#![unlabelled]", rules));
    let rules = rules.split_terminator(';').filter_map(|rule| rule.split_once(" = ")).collect_vec();
    let named = |name: &str, values: &[i64]| match (name, values) {
        ("If", _) => ["Never", "Empty"][values[0] as usize].to_owned(),
        _ if values.iter().any(|value| !(0..=LARGEST).contains(value)) => "Nothing".to_owned(),
        _ if (name, values) == ("C", root) => name.to_owned(),
        _ => format!("{name}_{}", values.iter().join("_")),
    };
    let plain =
        rules.iter().filter(|rule| !rule.0.ends_with(']')).map(|rule| (rule.0.to_owned(), rule.1.to_owned()));
    let (mut pending, mut seen) = (plain.collect_vec(), HashSet::new());
    let mut add = |pending: &mut Vec<_>, name: &str, values: &[i64]| {
        let new = named(name, values);
        let head = rules.iter().find_map(|rule| Some((rule.0.rsplit_once(&format!("{name}["))?, rule.1)));
        if let Some(((attributes, indices), body)) =
            head.filter(|_| new != "Nothing" && seen.insert(new.clone()))
        {
            let indices = indices.trim_end_matches(']').split(", ").collect_vec();
            let value = |word: String| {
                indices
                    .iter()
                    .position(|index| *index == word)
                    .map_or(word, |place| values[place].to_string())
            };
            pending.push((format!("{attributes}{new}"), words(body).into_iter().map(value).collect()));
        }
        new
    };
    add(&mut pending, "C", root);
    let mut text = preamble.to_owned();
    while let Some((head, body)) = pending.pop() {
        text += &format!("{head} = ");
        for piece in body.split_inclusive(']') {
            let Some((before, inside)) = piece.trim_end_matches(']').split_once('[') else {
                text += piece;
                continue;
            };
            let start = before.trim_end_matches(char::is_alphanumeric);
            let mut tokens = words(inside).into_iter().filter(|word| word != " ").rev().collect_vec();
            let values =
                std::iter::from_fn(|| (!tokens.is_empty()).then(|| (value(&mut tokens, 0), tokens.pop()).0))
                    .collect_vec();
            text += &format!("{start}{}", add(&mut pending, &before[start.len()..], &values));
        }
        text += ";";
    }
    text
}

/// Names, numbers, operators of two characters, and single characters.
fn words(text: &str) -> Vec<String> {
    let characters = text.chars().collect_vec();
    let are_joined = |a: &char, b: &char| {
        a.is_alphanumeric() && b.is_alphanumeric()
            || "=!<>".contains(*a) && *b == '='
            || "&|".contains(*a) && a == b
    };
    characters.chunk_by(are_joined).map(String::from_iter).collect()
}

/// The expression at the end of the tokens, up to an operator that binds less than `level`.
fn value(tokens: &mut Vec<String>, level: usize) -> i64 {
    const LEVELS: [&str; 5] = ["||", "&&", "== != < <= > >=", "+ -", "* / %"];
    let inner = |tokens: &mut Vec<String>| (value(tokens, 0), tokens.pop()).0;
    let mut left = match tokens.pop().unwrap().as_str() {
        "(" => inner(tokens),
        "!" => 1 - value(tokens, LEVELS.len()),
        "min" => (tokens.pop(), inner(tokens).min(inner(tokens))).1,
        "max" => (tokens.pop(), inner(tokens).max(inner(tokens))).1,
        number => number.parse().unwrap(),
    };
    let binding =
        |operator: &String| LEVELS.iter().position(|level| level.split(' ').contains(&operator.as_str()));
    while let Some(operator) = tokens.pop_if(|next| binding(next) >= Some(level)) {
        let right = value(tokens, binding(&operator).unwrap() + 1);
        left = match operator.as_str() {
            "||" => left | right,
            "&&" => left & right,
            "+" => left + right,
            "-" => left - right,
            "*" => left * right,
            "/" => left / right,
            "%" => left % right,
            "!=" => (left != right).into(),
            _ => operator.contains(['<', '=', '>'][(left.cmp(&right) as i8 + 1) as usize]).into(),
        };
    }
    left
}
