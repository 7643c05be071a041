//! Reads a block's text. It shares nothing with the macro, and trusts its input.
//!
//! For derived types it also reads `BTreeSet`, `BTreeMap` and `String` with bounds, and `Listed<texts>`.

use std::collections::HashMap;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Order {
    pub boustrophedon: bool,
    pub labels_first: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Expr {
    /// `Atom`, `Empty`, `Min`, `Range`, `RangeInclusive`, a rule or a parameter.
    Name(String, Vec<Expr>),
    /// A parameter's argument, which keeps its field even if it holds no data.
    Argument(Box<Expr>),
    Union(Vec<Expr>),
    Product(Vec<Expr>, Order),
    Collection {
        kind: String,
        /// A map's is the product of its key and its value.
        item: Box<Expr>,
        min: usize,
        max: usize,
        order: Order,
    },
    Pick(Vec<String>),
    /// A pick's values, each with the factors that follow it. They take the place of the later ones in its product.
    Each(Vec<(String, Vec<Expr>)>),
    Size(Box<Expr>, usize, usize),
}

pub struct Alternative {
    pub name: Option<String>,
    pub field_names: Vec<String>,
    pub factors: Vec<Expr>,
}

pub struct Rule {
    pub parameters: Vec<String>,
    pub alternatives: Vec<Alternative>,
    pub order: Order,
}

pub struct Block {
    pub labelled: bool,
    pub rules: HashMap<String, Rule>,
}

struct Reader {
    /// In reverse.
    tokens: Vec<String>,
    order: Order,
}

pub fn read(text: &str) -> Block {
    let spaced: String = text
        .chars()
        .map(|c| if c.is_alphanumeric() || "_'".contains(c) { c.into() } else { format!(" {c} ") })
        .collect();
    let mut reader = Reader {
        tokens: spaced.split_whitespace().rev().map(str::to_owned).collect(),
        order: Order::default(),
    };
    let mut block = Block { labelled: !text.contains("unlabelled"), rules: HashMap::new() };
    let mut default = Order::default();
    while !reader.tokens.is_empty() {
        reader.order = default;
        while reader.eat("#") {
            let is_inner = reader.eat("!");
            while !reader.eat("]") {
                match reader.next().as_str() {
                    word @ ("lex" | "boustrophedon") => reader.order.boustrophedon = word != "lex",
                    word @ ("labels_last" | "labels_first") => {
                        reader.order.labels_first = word != "labels_last"
                    }
                    _ => {}
                }
            }
            default = if is_inner { reader.order } else { default };
        }
        let name = reader.next();
        let parameters = if reader.eat("<") { reader.list(",", ">", Reader::next) } else { Vec::new() };
        reader.eat("=");
        let alternatives = reader.list("+", ";", Reader::alternative);
        block.rules.insert(name, Rule { parameters, alternatives, order: reader.order });
    }
    block
}

impl Reader {
    fn next(&mut self) -> String {
        self.tokens.pop().unwrap()
    }

    fn peek(&self, ahead: usize) -> &str {
        self.tokens.iter().rev().nth(ahead).map_or("", String::as_str)
    }

    fn eat(&mut self, token: &str) -> bool {
        self.peek(0) == token && self.tokens.pop().is_some()
    }

    fn list<T>(&mut self, between: &str, end: &str, mut item: impl FnMut(&mut Self) -> T) -> Vec<T> {
        let mut items = Vec::new();
        while self.peek(0) != end && (items.is_empty() || self.eat(between)) {
            items.push(item(self));
        }
        self.eat(end);
        items
    }

    fn alternative(&mut self) -> Alternative {
        let is_named = self.peek(0).starts_with(char::is_alphabetic) && ["(", "{"].contains(&self.peek(1));
        let name = is_named.then(|| self.next());
        if self.eat("{") {
            let (field_names, factors) = self.fields();
            return Alternative { name, field_names, factors };
        }
        let whole = match is_named {
            true if self.peek(1) == ")" => {
                (self.next(), self.next(), Expr::Product(Vec::new(), self.order)).2
            }
            true => self.primary(),
            false => self.product(),
        };
        let factors = if let Expr::Product(factors, _) = whole { factors } else { vec![whole] };
        Alternative { name, field_names: Vec::new(), factors }
    }

    /// The names and the factors up to a `}`.
    fn fields(&mut self) -> (Vec<String>, Vec<Expr>) {
        let field = |reader: &mut Self| {
            let name = if reader.peek(1) == ":" { (reader.next(), reader.next()).0 } else { String::new() };
            (name, reader.primary())
        };
        self.list("*", "}", field).into_iter().unzip()
    }

    fn product(&mut self) -> Expr {
        let mut factors = self.list("*", "", Self::primary);
        if factors.len() == 1 { factors.remove(0) } else { Expr::Product(factors, self.order) }
    }

    fn union(&mut self) -> Expr {
        let mut alternatives = self.list("+", "", Self::product);
        if alternatives.len() == 1 { alternatives.remove(0) } else { Expr::Union(alternatives) }
    }

    /// The first and the last value of a range of numbers or letters, up to its `>`.
    fn range(&mut self) -> (usize, usize) {
        let value = |reader: &mut Self| {
            (![".", ">"].contains(&reader.peek(0)))
                .then(|| reader.next())
                .map(|text| text.parse().unwrap_or_else(|_| text.as_bytes()[1].into()))
        };
        let first = value(self);
        let mut is_empty = false;
        let last = match (self.eat(".") && self.eat("."), self.eat("=")) {
            (false, _) => first,
            (true, is_inclusive) => value(self).map(|end: usize| {
                is_empty = end == 0 && !is_inclusive;
                end.saturating_sub((!is_inclusive).into())
            }),
        };
        (first.unwrap_or(0).max(is_empty.into()), last.unwrap_or(usize::MAX))
    }

    fn primary(&mut self) -> Expr {
        let word = self.next();
        let expr =
            match word.as_str() {
                "(" => return (self.union(), self.eat(")")).0,
                _ if !self.eat("<") => return Expr::Name(word, Vec::new()),
                "Pick" => {
                    let is_letter = self.peek(0).starts_with('\'');
                    let (first, last) = self.range();
                    Expr::Pick(
                        (first..=last)
                            .map(|value| {
                                if is_letter {
                                    format!("{:?}", value as u8 as char)
                                } else {
                                    value.to_string()
                                }
                            })
                            .collect(),
                    )
                }
                "Each" => {
                    let mut values = Vec::new();
                    while self.peek(0) != ">" {
                        values.push((self.next(), (self.eat("{"), self.fields().1).1));
                    }
                    Expr::Each(values)
                }
                "Size" => {
                    let (item, _, (min, max)) = (self.union(), self.eat(","), self.range());
                    Expr::Size(Box::new(item), min, max)
                }
                "Listed" => {
                    let text = self.tokens.iter().rposition(|token| token == ">").unwrap() + 1;
                    let text: String = self.tokens.drain(text..).rev().collect();
                    Expr::Pick(text.split(',').map(str::to_owned).collect())
                }
                "Seq" | "Set" | "Cycle" | "PowerSet" | "BTreeSet" | "BTreeMap" | "String" => {
                    let item = Box::new(self.union());
                    let (min, max) = if self.eat(",") { self.range() } else { (0, usize::MAX) };
                    Expr::Collection { kind: word, item, min, max, order: self.order }
                }
                _ => return Expr::Name(word, self.list(",", ">", Self::union)),
            };
        self.eat(">");
        expr
    }
}

impl Expr {
    pub fn substituted(&self, parameters: &[String], arguments: &[Expr]) -> Self {
        let all = |exprs: &[Self]| exprs.iter().map(|expr| expr.substituted(parameters, arguments)).collect();
        match self {
            Self::Name(name, inner) => {
                match parameters.iter().position(|parameter| parameter == name).map(|index| &arguments[index])
                {
                    Some(passed_on @ Self::Argument(_)) => passed_on.clone(),
                    Some(argument) => Self::Argument(Box::new(argument.clone())),
                    None => Self::Name(name.clone(), all(inner)),
                }
            }
            Self::Union(alternatives) => Self::Union(all(alternatives)),
            Self::Product(factors, order) => Self::Product(all(factors), *order),
            Self::Collection { kind, item, min, max, order } => Self::Collection {
                kind: kind.clone(),
                item: Box::new(item.substituted(parameters, arguments)),
                min: *min,
                max: *max,
                order: *order,
            },
            Self::Each(values) => {
                Self::Each(values.iter().map(|(value, tail)| (value.clone(), all(tail))).collect())
            }
            Self::Size(item, min, max) => {
                Self::Size(Box::new(item.substituted(parameters, arguments)), *min, *max)
            }
            Self::Argument(_) | Self::Pick(_) => self.clone(),
        }
    }
}
