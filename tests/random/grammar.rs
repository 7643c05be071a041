//! Writes random blocks that are well founded by construction.

use rand::seq::IndexedRandom;
use rand::{RngExt, rngs::StdRng};

const NAMES: [&str; 3] = ["C", "D", "E"];
const ORDERS: [&str; 4] = ["lex", "boustrophedon", "labels_first", "boustrophedon, labels_first"];

/// What an expression must satisfy where it stands.
#[derive(Clone, Copy)]
struct Needs {
    /// It has no structure of size 0.
    positive: bool,
    /// Something beside it takes an atom, so it may use any rule, and not only later ones.
    guarded: bool,
    depth: usize,
}

/// Which words a block may use. Each has those of the one before.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Language {
    Plain,
    /// Each rule has the index `k`.
    Indexed,
    /// With picks as indices, arithmetic in ranges, a list and `Size`.
    Dependent,
}

struct Writer<'a> {
    rng: &'a mut StdRng,
    labelled: bool,
    is_indexed: bool,
    is_dependent: bool,
    /// The index, and the picks to the left.
    numbers: Vec<&'static str>,
    /// For each rule, whether it has no structure of size 0.
    positive: Vec<bool>,
    current: usize,
}

pub fn random(rng: &mut StdRng, language: Language) -> String {
    let (labelled, positive) =
        (rng.random_bool(0.6), (0..rng.random_range(1..=3)).map(|_| rng.random_bool(0.7)).collect());
    let (is_indexed, is_dependent) = (language > Language::Plain, language == Language::Dependent);
    let mut writer =
        Writer { rng, labelled, is_indexed, is_dependent, numbers: vec!["k"], positive, current: 0 };
    let rules: String = (0..writer.positive.len()).map(|index| writer.rule(index)).collect();
    let wrapper = if rules.contains("W<") { "W<X> = Stop(X) + Go(Atom * W<X>);" } else { "" };
    let list = if is_dependent { "let w[] = [2, 0, 1]; " } else { "" };
    format!("{}{list}{rules}{wrapper}", if labelled { "" } else { "#![unlabelled] " })
}

impl Writer<'_> {
    fn one_of(&mut self, words: &[&str]) -> String {
        let word = words.choose(self.rng).unwrap();
        // Any number may stand for `k`, unless that is a letter of a word.
        let is_letter = |letter: char| letter.is_alphabetic();
        let pieces = word.split_inclusive(|letter| !is_letter(letter));
        let number = |piece: &str| match piece.strip_prefix('k') {
            Some(rest) if self.numbers.len() > 1 => {
                format!("{}{rest}", self.numbers.choose(self.rng).unwrap())
            }
            _ => piece.to_owned(),
        };
        pieces.map(number).collect()
    }

    /// A product in braces, with one or two picks among its factors. An atom guards them all.
    fn with_picks(&mut self, needs: Needs) -> String {
        let needs = Needs { positive: false, guarded: true, depth: needs.depth - 1 };
        let (mut factors, mut picks) = (Vec::new(), vec!["y", "x"]);
        for place in 0..self.rng.random_range(2..=4) {
            if (place == 0 || self.rng.random_bool(0.3))
                && let Some(name) = picks.pop()
            {
                let range = self.one_of(&[
                    "0..2",
                    "0..=min(k, 2)",
                    "k % 3 - 1..3",
                    "w[k % 3]..len(w)",
                    "1..min(k + 1, 3)",
                ]);
                factors.push(format!("{name}: Pick<{range}>"));
                self.numbers.push(name);
            } else if self.rng.random_bool(0.2) {
                factors.push(self.one_of(&["If[k != 1]", "If[k + k < 3]", "If[w[k % 3] > 0]"]));
            } else {
                factors.push(format!("f{place}: {}", self.factor(needs)));
            }
        }
        self.numbers.truncate(1);
        if self.rng.random_bool(0.3) {
            factors.insert(0, format!("first: {}", self.factor(needs)));
        }
        let atom = self.one_of(if self.labelled { &["atom: Atom", "atom: Min<Atom>"] } else { &["Atom"] });
        factors.insert(self.rng.random_range(0..=factors.len()), atom);
        factors.join(" * ")
    }

    fn rule(&mut self, index: usize) -> String {
        self.current = index;
        let needs = Needs { positive: self.positive[index], guarded: false, depth: 2 };
        let mut alternatives: Vec<String> = (0..self.rng.random_range(1..=2))
            .map(|number| match self.rng.random_range(0..3) {
                0 | 1 if self.is_dependent => format!("V{number} {{ {} }}", self.with_picks(needs)),
                0 => format!("V{number}({})", self.product(needs)),
                1 => self.product(needs),
                _ => self.factor(needs),
            })
            .collect();
        // An alternative without recursion gives the rule a structure.
        let base = self.leaf(needs.positive);
        alternatives.insert(self.rng.random_range(0..=alternatives.len()), base);
        let name = format!("{}{}", NAMES[index], if self.is_indexed { "[k]" } else { "" });
        format!("#[order({})] {name} = {}; ", self.one_of(&ORDERS), alternatives.join(" + "))
    }

    fn leaf(&mut self, positive: bool) -> String {
        if self.is_indexed && self.rng.random_bool(0.3) {
            let leaves = [
                "Set<Atom, 1..=k>",
                "(If[k % 2 == 0] * Atom)",
                "Pick<0..k>",
                "Seq<Atom, k>",
                "(Empty * If[k < 2])",
            ];
            return self.one_of(&leaves[..if positive { 2 } else { 5 }]);
        }
        let ring = if self.labelled { "Cycle<Atom>" } else { "(Atom * Atom)" };
        match positive || self.rng.random() {
            true => self.one_of(&[
                "Atom",
                "Atom",
                "Atom",
                "Set<Atom, 1..>",
                "Set<Atom, 2>",
                "Seq<Atom, 1..=2>",
                ring,
            ]),
            false => self.one_of(&["Empty", "Set<Atom>", "Seq<Atom, ..3>", "Pick<'a'..='b'>"]),
        }
    }

    /// One factor always holds an atom, and so guards the others.
    fn product(&mut self, needs: Needs) -> String {
        let mut factors: Vec<String> = (0..self.rng.random_range(1..=2))
            .map(|_| self.factor(Needs { positive: false, guarded: true, ..needs }))
            .collect();
        let mut solid = self.factor(Needs { positive: true, ..needs });
        if self.rng.random_bool(0.3) {
            factors[0] = self.factor(Needs { positive: true, guarded: true, ..needs });
            solid = self.factor(Needs { positive: true, guarded: true, ..needs });
        }
        if self.labelled && self.rng.random_bool(0.3) {
            solid = format!("Min<{solid}>");
        }
        factors.insert(self.rng.random_range(0..=factors.len()), solid);
        factors.join(" * ")
    }

    fn factor(&mut self, needs: Needs) -> String {
        let inner = Needs { depth: needs.depth.saturating_sub(1), ..needs };
        if self.is_dependent && self.rng.random_bool(0.2) {
            let ranges =
                ["1..", "2..=3", "k + 1", "1..=k + 2", "max(k, 1)..", "..3", "k - 1..k + 2", "..=w[k % 3]"];
            let range = self.one_of(&ranges[..if needs.positive { 5 } else { 8 }]);
            return format!("Size<{}, {range}>", self.factor(Needs { positive: false, ..needs }));
        }
        match self.rng.random_range(0..if needs.depth == 0 { 4 } else { 10 }) {
            0..2 => self.leaf(needs.positive),
            2..4 => {
                let is_allowed = |&rule: &usize| {
                    (needs.guarded || rule > self.current) && (self.positive[rule] || !needs.positive)
                };
                let allowed: Vec<&str> =
                    (0..self.positive.len()).filter(is_allowed).map(|rule| NAMES[rule]).collect();
                let indices = ["[k]", "[k + 1]", "[k - 1]", "[k / 2]", "[(k + 1) % 3]", "[2 - k]"];
                match (allowed.is_empty(), self.is_indexed) {
                    (true, _) => self.leaf(needs.positive),
                    (false, true) => self.one_of(&allowed) + &self.one_of(&indices),
                    (false, false) => self.one_of(&allowed),
                }
            }
            4 => format!("({} + {})", self.factor(inner), self.factor(inner)),
            5 => format!("({})", self.product(inner)),
            6 => format!("W<{}>", self.factor(inner)),
            _ => self.collection(inner),
        }
    }

    fn collection(&mut self, needs: Needs) -> String {
        let kind = self.one_of(&["Seq", "Set", "Cycle", "PowerSet"][..if self.labelled { 3 } else { 4 }]);
        // A power set of few things could not meet a higher bound.
        let min = self.rng.random_range(usize::from(needs.positive)..if kind == "PowerSet" { 2 } else { 3 });
        let max = self.rng.random_bool(0.4).then(|| min.max(1) + self.rng.random_range(0..2));
        let positive = needs.positive || kind != "Seq" || max.is_none();
        let item = self.factor(Needs { positive, guarded: needs.guarded || positive && min > 1, ..needs });
        let max = max.map(|max| {
            if self.is_indexed && self.rng.random() { self.one_of(&["=k"]) } else { format!("={max}") }
        });
        if self.is_dependent && self.rng.random() {
            let range = self.one_of(&["max(k - 1, MIN)..=min(k, 2) + 1", "MIN + k % 2..3", "MIN..=w[k % 3]"]);
            return format!("{kind}<{item}, {}>", range.replace("MIN", &min.to_string()));
        }
        format!("{kind}<{item}, {min}..{}>", max.unwrap_or_default())
    }
}
