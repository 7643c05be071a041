//! Writes the indices of a block in as literals, with one plain rule for each value. It trusts its input.

use itertools::Itertools;
use std::collections::{HashMap, HashSet};

/// No structure that is listed reaches a larger index.
const LARGEST: i64 = 40;

/// The plain block whose `C` is `C[root]`. `D[1, 2]` becomes `D_1_2`, and a false `If` `Never`. A pick that later fields
/// read becomes `Each<0 {those fields} 1 {those fields}>`. Those fields follow it once more, for their names.
pub fn unrolled(block: &str, root: &[i64]) -> String {
    let block = &block.split_whitespace().join(" ").replace(" [", "[")[..];
    let (preamble, rules) =
        block.strip_prefix("#![unlabelled]").map_or(("", block), |rules| ("#![unlabelled]", rules));
    let (lists, rules): (Vec<_>, Vec<_>) = (rules.split_terminator(';'))
        .filter_map(|rule| rule.trim().split_once(" =").map(|(head, body)| (head, words(body))))
        .partition(|rule| rule.0.starts_with("let "));
    let list = |(head, body): (&str, Vec<String>)| {
        (head[4..head.len() - 2].to_owned(), body.iter().filter_map(|word| word.parse().ok()).collect())
    };
    let plain =
        rules.iter().filter(|rule| !rule.0.ends_with(']')).map(|rule| (rule.0.to_owned(), rule.1.clone()));
    let (lists, pending) = (lists.into_iter().map(list).collect(), plain.collect());
    let mut writer = Writer { rules: &rules, lists, root, pending, seen: HashSet::new() };
    writer.copy("C", root);
    let mut text = preamble.to_owned();
    while let Some((head, body)) = writer.pending.pop() {
        text += &format!("{head} = {};", writer.write(&body));
    }
    text
}

struct Writer<'a> {
    rules: &'a [(&'a str, Vec<String>)],
    lists: HashMap<String, Vec<i64>>,
    root: &'a [i64],
    pending: Vec<(String, Vec<String>)>,
    seen: HashSet<String>,
}

fn substituted(words: &[String], name: &str, value: i64) -> Vec<String> {
    words.iter().map(|word| if word == name { value.to_string() } else { word.clone() }).collect()
}

impl Writer<'_> {
    /// The name of the plain rule for these indices.
    fn copy(&mut self, name: &str, values: &[i64]) -> String {
        let exists = values.iter().all(|value| (0..=LARGEST).contains(value));
        let new = match (name, values) {
            ("If", _) => return ["Never", "Empty"][values[0] as usize].to_owned(),
            _ if !exists => format!("{name}_none"),
            _ if (name, values) == ("C", self.root) => name.to_owned(),
            _ => format!("{name}_{}", values.iter().join("_")),
        };
        let head =
            self.rules.iter().find_map(|rule| Some((rule.0.rsplit_once(&format!("{name}["))?, &rule.1)));
        if let Some(((attributes, indices), body)) = head.filter(|_| self.seen.insert(new.clone())) {
            let indices = indices.trim_end_matches(']').split(", ").zip(values);
            let body = indices.fold(body.clone(), |body, (index, &value)| substituted(&body, index, value));
            self.pending.push((format!("{attributes}{new}"), if exists { body } else { words("Nothing") }));
        }
        new
    }

    fn write(&mut self, words: &[String]) -> String {
        let (mut tokens, mut text, mut open) =
            (words.iter().rev().cloned().collect_vec(), Vec::new(), Vec::new());
        while let Some(word) = tokens.pop() {
            let next = tokens.last().map_or("", String::as_str);
            match (word.as_str(), next) {
                (_, "[") => {
                    let values = self.arguments(&mut tokens);
                    text.push(self.copy(&word, &values));
                }
                ("Pick", "<") if tokens[tokens.len() - 2] != "'" => {
                    let (_, (first, last), _) = (tokens.pop(), self.range(&mut tokens), tokens.pop());
                    let rest = tokens.iter().rev().take_while(|word| *word != "}").cloned().collect_vec();
                    let field = text
                        .iter()
                        .rev()
                        .next_tuple()
                        .filter(|(colon, name)| *colon == ":" && rest.contains(name));
                    let (Some((_, name)), Some(last)) = (field, last) else {
                        text.push(format!("Pick<{first}..={}>", last.unwrap()));
                        continue;
                    };
                    let name = name.clone();
                    let mut tail =
                        |value| format!("{value} {{{}}}", self.write(&substituted(&rest[1..], &name, value)));
                    text.push(format!("Each<{}>", (first..=last).map(&mut tail).join(" ")));
                    let later = tokens.len() - rest.len();
                    let written = substituted(&tokens.split_off(later), &name, 0);
                    tokens.extend(written);
                }
                (",", _) if open.last().is_some_and(|word: &String| word != "W") => {
                    let (first, last) = self.range(&mut tokens);
                    text.push(format!(
                        ", {first}..{}",
                        last.map(|last| format!("={last}")).unwrap_or_default()
                    ));
                }
                _ => {
                    open.extend((next == "<").then(|| word.clone()));
                    open.truncate(open.len() - usize::from(word == ">"));
                    text.push(word);
                }
            }
        }
        text.join(" ").replace("' ", "'").replace(" '", "'")
    }

    /// The numbers in the brackets at the end of the tokens.
    fn arguments(&self, tokens: &mut Vec<String>) -> Vec<i64> {
        let mut values = Vec::new();
        while ["[", "(", ","].contains(&tokens.pop().unwrap().as_str()) {
            values.push(self.value(tokens, 0));
        }
        values
    }

    /// The first and the last number from 0 up in the range at the end of the tokens.
    fn range(&self, tokens: &mut Vec<String>) -> (i64, Option<i64>) {
        let end = |tokens: &mut Vec<String>| {
            (![".", ">"].contains(&tokens.last()?.as_str())).then(|| self.value(tokens, SUMS))
        };
        let first = end(tokens);
        let mut takes = |wanted: &str| tokens.pop_if(|next| next == wanted).is_some();
        let last = match (takes(".") && takes("."), takes("=")) {
            (false, _) => first,
            (true, is_inclusive) => end(tokens).map(|end| end - i64::from(!is_inclusive)),
        };
        if last.is_some_and(|last| last < 0) { (1, Some(0)) } else { (first.unwrap_or(0).max(0), last) }
    }

    /// The expression at the end of the tokens, up to an operator that binds less than `level`.
    fn value(&self, tokens: &mut Vec<String>, level: usize) -> i64 {
        let mut left = match tokens.pop().unwrap().as_str() {
            "(" => (self.value(tokens, 0), tokens.pop()).0,
            "!" => 1 - self.value(tokens, LEVELS.len()),
            "min" => self.arguments(tokens).into_iter().min().unwrap(),
            "max" => self.arguments(tokens).into_iter().max().unwrap(),
            "len" => self.lists[&tokens.split_off(tokens.len() - 3)[1]].len() as i64,
            list if self.lists.contains_key(list) => self.lists[list][self.arguments(tokens)[0] as usize],
            number => number.parse().unwrap(),
        };
        let binding =
            |operator: &String| LEVELS.iter().position(|level| level.split(' ').contains(&operator.as_str()));
        while let Some(operator) = tokens.pop_if(|next| binding(next) >= Some(level)) {
            let right = self.value(tokens, binding(&operator).unwrap() + 1);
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
}

const LEVELS: [&str; 5] = ["||", "&&", "== != < <= > >=", "+ -", "* / %"];
const SUMS: usize = 3;

/// Names, numbers, operators of two characters, and single characters.
fn words(text: &str) -> Vec<String> {
    let characters = text.chars().collect_vec();
    let are_joined = |a: &char, b: &char| {
        a.is_alphanumeric() && b.is_alphanumeric()
            || "=!<>".contains(*a) && *b == '='
            || "&|".contains(*a) && a == b
    };
    characters.chunk_by(are_joined).map(String::from_iter).filter(|word| word != " ").collect()
}
