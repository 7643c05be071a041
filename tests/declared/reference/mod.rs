//! Lists a class by brute force, straight from the definition of the order.

mod indices;
mod syntax;
mod value;

pub use indices::unrolled;
use itertools::{Itertools, iproduct};
use std::collections::HashMap;
use std::rc::Rc;
use syntax::{Block, Expr, Order, Rule};
pub use value::Value;

/// The structures of a product or a collection, each as its parts.
type Parts = Vec<Vec<Value>>;

pub struct Reference {
    block: Rc<Block>,
    /// By size, the structures of each use of a rule that have been found so far.
    found: Vec<HashMap<Expr, Vec<Value>>>,
    /// The size whose rules are being solved.
    solving: Option<usize>,
}

impl Reference {
    pub fn new(text: &str) -> Self {
        Self { block: Rc::new(syntax::read(text)), found: Vec::new(), solving: None }
    }

    pub fn is_labelled(&self) -> bool {
        self.block.labelled
    }

    pub fn class(&mut self, name: &str, size: usize) -> Vec<Value> {
        self.list(&Expr::Name(name.to_owned(), Vec::new()), size)
    }

    /// Rules may need each other at the same size, so all are listed again until none grows.
    fn solve(&mut self, call: &Expr, size: usize) -> Vec<Value> {
        self.found.resize_with(self.found.len().max(size + 1), HashMap::new);
        let is_new = !self.found[size].contains_key(call);
        self.found[size].entry(call.clone()).or_default();
        if is_new && self.solving != Some(size) {
            let outer = self.solving.replace(size);
            let progress = |found: &HashMap<Expr, Vec<Value>>| {
                found.values().map(|values| values.len() + 1).sum::<usize>()
            };
            let mut before = [0, 0];
            while before != [progress(&self.found[size]); 2] {
                before = [before[1], progress(&self.found[size])];
                for call in self.found[size].keys().cloned().collect_vec() {
                    let Expr::Name(name, arguments) = &call else { unreachable!() };
                    let values = self.rule(name, &self.block.clone().rules[name], arguments, size);
                    self.found[size].insert(call, values);
                }
            }
            self.solving = outer;
        }
        self.found[size][call].clone()
    }

    fn rule(&mut self, rule_name: &str, rule: &Rule, arguments: &[Expr], size: usize) -> Vec<Value> {
        let is_enum = rule.alternatives.len() > 1 || rule.alternatives[0].name.is_some();
        let mut taken =
            rule.alternatives.iter().filter_map(|alternative| alternative.name.clone()).collect_vec();
        let mut values = Vec::new();
        for alternative in &rule.alternatives {
            let name = alternative.name.clone().unwrap_or_else(|| {
                let mut factors = alternative.factors.as_slice();
                while let [Expr::Size(item, ..)] = factors {
                    factors = std::slice::from_ref(item);
                }
                let kind = match factors {
                    _ if !is_enum => rule_name,
                    _ if !alternative.field_names.is_empty() => "Product",
                    [Expr::Name(kind, _) | Expr::Collection { kind, .. }] => kind,
                    [Expr::Union(_)] => "Either",
                    [Expr::Pick(_)] => "Pick",
                    _ => "Product",
                };
                // The copies of a rule with indices are one type.
                let kind = kind.split('_').next().unwrap();
                let numbered =
                    (1..).map(|number| if number == 1 { kind.to_owned() } else { format!("{kind}{number}") });
                taken.push(numbered.into_iter().find(|name| !taken.contains(name)).unwrap());
                taken[taken.len() - 1].clone()
            });
            let factors = alternative
                .factors
                .iter()
                .map(|factor| factor.substituted(&rule.parameters, arguments))
                .collect_vec();
            let own = rule_name.split('_').next().unwrap();
            let names = if is_enum { format!("{own} {own}::{name} ") } else { format!("{own} ") };
            for mut parts in self.product(&factors, rule.order, size) {
                for (part, field) in parts.iter_mut().zip(&alternative.field_names) {
                    part.text = format!("{field}: {}", part.text);
                }
                let mut value = match self.with_data(&factors, parts).as_slice() {
                    [] => Value::plain(&name),
                    fields if alternative.field_names.is_empty() => {
                        Value::list(&format!("{name}("), fields, ")")
                    }
                    fields => Value::list(&format!("{name} {{ "), fields, " }"),
                };
                value.names += &names;
                values.push(value);
            }
        }
        values
    }

    fn has_data(&self, expr: &Expr) -> bool {
        match expr {
            Expr::Name(name, _) => {
                name != "Empty" && name != "Never" && (name != "Atom" || self.block.labelled)
            }
            Expr::Product(factors, _) => factors.iter().any(|factor| self.has_data(factor)),
            Expr::Size(item, ..) => self.has_data(item),
            _ => true,
        }
    }

    fn with_data(&self, factors: &[Expr], parts: Vec<Value>) -> Vec<Value> {
        parts
            .into_iter()
            .zip(factors)
            .filter(|(_, factor)| self.has_data(factor))
            .map(|(part, _)| part)
            .collect()
    }

    fn list(&mut self, expr: &Expr, size: usize) -> Vec<Value> {
        let only = |wanted: usize, values: Vec<Value>| if size == wanted { values } else { Vec::new() };
        match expr {
            Expr::Name(name, arguments) => match name.as_str() {
                "Empty" => only(0, vec![Value::plain("()")]),
                "Atom" if self.block.labelled => {
                    only(1, vec![Value { text: "@".to_owned(), labels: vec![0], ..Value::default() }])
                }
                "Atom" => only(1, vec![Value::plain("()")]),
                "Never" | "Nothing" => Vec::new(),
                "Min" => self.list(&arguments[0], size),
                "Range" | "RangeInclusive" => {
                    let dots = if name == "Range" { ".." } else { "..=" };
                    let ends = self.product(&[&arguments[..], arguments].concat(), Order::default(), size);
                    ends.iter()
                        .map(|ends| Value::joined(ends, ends.iter().map(|end| &end.text).join(dots)))
                        .collect()
                }
                _ => self.solve(expr, size),
            },
            Expr::Argument(argument) => self.list(argument, size),
            Expr::Size(item, min, max) if (min..=max).contains(&&size) => self.list(item, size),
            Expr::Size(..) => Vec::new(),
            Expr::Each(_) => unreachable!("it stands before its tail"),
            Expr::Pick(texts) => only(0, texts.iter().map(|text| Value::plain(text)).collect()),
            Expr::Union(alternatives) => {
                let rest = if alternatives.len() == 2 {
                    alternatives[1].clone()
                } else {
                    Expr::Union(alternatives[1..].to_vec())
                };
                let mut side = |open, expr| {
                    self.list(expr, size).into_iter().map(move |value| Value::list(open, &[value], ")"))
                };
                side("Left(", &alternatives[0]).chain(side("Right(", &rest)).collect()
            }
            Expr::Product(factors, order) => {
                let tuple = |fields: Vec<Value>| {
                    if fields.len() == 1 { fields[0].clone() } else { Value::list("(", &fields, ")") }
                };
                self.product(factors, *order, size)
                    .into_iter()
                    .map(|parts| tuple(self.with_data(factors, parts)))
                    .collect()
            }
            Expr::Collection { kind, item, min, max, order } => {
                let all = match kind.as_str() {
                    "Set" | "PowerSet" if !self.block.labelled => {
                        self.bags(item, kind == "PowerSet", *min, *max, size)
                    }
                    "Cycle" if !self.block.labelled => self.necklaces(item, *min, *max, size),
                    "BTreeSet" => self.bags(item, true, *min, *max, size),
                    "BTreeMap" => {
                        (*min..=size.min(*max)).flat_map(|entries| self.maps(item, entries, size)).collect()
                    }
                    "String" => self.chain("Seq", item, (*min, *max), *order, size),
                    _ => self.chain(kind, item, (*min, *max), Order { labels_first: true, ..*order }, size),
                };
                let written = |components: &Vec<Value>| match kind.as_str() {
                    "BTreeSet" | "BTreeMap" => Value::list("{", components, "}"),
                    "String" => {
                        Value::plain(&Value::list("\"", components, "\"").text.replace(['\'', ',', ' '], ""))
                    }
                    _ => Value::list("[", components, "]"),
                };
                all.iter().map(written).collect()
            }
        }
    }

    fn product(&mut self, factors: &[Expr], order: Order, size: usize) -> Parts {
        let is_min = |factor: &Expr| matches!(factor, Expr::Name(name, _) if name == "Min");
        match factors {
            [] => vec![Vec::new(); usize::from(size == 0)],
            [Expr::Each(values), ..] => {
                let with = |(value, tail): &(String, Vec<Expr>)| {
                    let pick = Expr::Pick(vec![value.clone()]);
                    self.product(&[&[pick], &tail[..]].concat(), order, size)
                };
                values.iter().flat_map(with).collect()
            }
            [only] => self.list(only, size).into_iter().map(|value| vec![value]).collect(),
            [first, rest @ ..] => {
                let left_holds_smallest = factors.iter().position(is_min).map(|marked| marked == 0);
                self.pairs(first, left_holds_smallest, order, size, &|this, size| {
                    this.product(rest, order, size)
                })
            }
        }
    }

    fn chain(
        &mut self,
        kind: &str,
        item: &Expr,
        (min, max): (usize, usize),
        order: Order,
        size: usize,
    ) -> Parts {
        let mut all = vec![Vec::new(); usize::from(size == 0 && min == 0 && kind != "Cycle")];
        if max > 0 {
            let rest_kind = if kind == "Set" { "Set" } else { "Seq" };
            let rest = |this: &mut Self, size| {
                this.chain(rest_kind, item, (min.saturating_sub(1), max - 1), order, size)
            };
            all.extend(self.pairs(item, (kind != "Seq").then_some(true), order, size, &rest));
        }
        all
    }

    fn pairs(
        &mut self,
        left: &Expr,
        left_holds_smallest: Option<bool>,
        order: Order,
        size: usize,
        right: &dyn Fn(&mut Self, usize) -> Parts,
    ) -> Parts {
        let from_both_ends = (0..=size).interleave((0..=size).rev()).take(size + 1);
        let mut all = Vec::new();
        for left_size in if order.boustrophedon { from_both_ends.collect_vec() } else { (0..=size).collect() }
        {
            let lefts = self.list(left, left_size);
            let rights = if lefts.is_empty() { Vec::new() } else { right(self, size - left_size) };
            let allowed = |set: &Vec<usize>| {
                left_holds_smallest.is_none_or(|holds| size > 0 && set.contains(&0) == holds)
            };
            let sets = (0..size)
                .combinations(left_size)
                .filter(allowed)
                .take(if self.block.labelled { usize::MAX } else { 1 })
                .collect_vec();
            let pair = |set: &Vec<usize>, left: &Value, right: &Vec<Value>| {
                let others = (0..size).filter(|label| !set.contains(label)).collect_vec();
                [left.relabelled(set)]
                    .into_iter()
                    .chain(right.iter().map(|part| part.relabelled(&others)))
                    .collect()
            };
            if order.labels_first {
                all.extend(
                    iproduct!(&sets, &lefts, &rights).map(|(set, left, right)| pair(set, left, right)),
                );
            } else {
                all.extend(
                    iproduct!(&lefts, &rights, &sets).map(|(left, right, set)| pair(set, left, right)),
                );
            }
        }
        all
    }

    /// A power set of so many keys, times a sequence of as many values.
    fn maps(&mut self, entry: &Expr, entries: usize, size: usize) -> Parts {
        let Expr::Product(factors, order) = entry else { unreachable!() };
        let mut all = Vec::new();
        for key_size in 0..=size {
            let keys = self.bags(&factors[0], true, entries, entries, key_size);
            if !keys.is_empty() {
                let values = self.chain("Seq", &factors[1], (entries, entries), *order, size - key_size);
                let entry = |(key, value): (&Value, &Value)| {
                    Value::joined(&[key.clone(), value.clone()], format!("{}: {}", key.text, value.text))
                };
                all.extend(
                    iproduct!(&keys, &values)
                        .map(|(keys, values)| keys.iter().zip(values).map(entry).collect()),
                );
            }
        }
        all
    }

    /// The components up to a size, in order, each with its size.
    fn pool(&mut self, item: &Expr, size: usize) -> Vec<(usize, Value)> {
        (1..=size)
            .flat_map(|size| self.list(item, size).into_iter().map(move |value| (size, value)))
            .collect()
    }

    /// Makes every sequence of components, and keeps those that no rotation makes less.
    fn necklaces(&mut self, item: &Expr, min: usize, max: usize, size: usize) -> Parts {
        let pool = self.pool(item, size);
        let (mut complete, mut partial) = (Vec::new(), vec![(0, Vec::new())]);
        while let Some((total, chosen)) = partial.pop() {
            for index in
                (0..pool.len()).take_while(|&index| total + pool[index].0 <= size && chosen.len() < max)
            {
                partial.push((total + pool[index].0, chosen.iter().copied().chain([index]).collect_vec()));
            }
            let is_least =
                || (0..chosen.len()).all(|turn| [&chosen[turn..], &chosen[..turn]].concat() >= chosen);
            if total == size && chosen.len() >= min.max(1) && is_least() {
                complete.push(chosen);
            }
        }
        complete
            .iter()
            .sorted()
            .map(|chosen| chosen.iter().map(|&index| pool[index].1.clone()).collect())
            .collect()
    }

    /// Makes every sorted choice of components, and then sorts them as the manual says.
    fn bags(&mut self, item: &Expr, distinct: bool, min: usize, max: usize, size: usize) -> Parts {
        let pool = self.pool(item, size);
        let (mut complete, mut partial) = (Vec::new(), vec![(0, Vec::new())]);
        while let Some((total, chosen)) = partial.pop() {
            let next = chosen.last().map_or(0, |last| last + usize::from(distinct));
            for index in
                (next..pool.len()).take_while(|&index| total + pool[index].0 <= size && chosen.len() < max)
            {
                partial.push((total + pool[index].0, chosen.iter().copied().chain([index]).collect_vec()));
            }
            if total == size && chosen.len() >= min {
                complete.push(chosen);
            }
        }
        complete.sort_by_cached_key(|chosen| {
            let runs = chosen.chunk_by(|&a, &b| pool[a].0 == pool[b].0).rev();
            runs.map(|run| (pool[run[0]].0, run.len(), run.iter().rev().copied().collect_vec())).collect_vec()
        });
        complete.iter().map(|chosen| chosen.iter().map(|&index| pool[index].1.clone()).collect()).collect()
    }
}
