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

struct Writer<'a> {
    rng: &'a mut StdRng,
    labelled: bool,
    /// Whether each rule has the index `k`.
    is_indexed: bool,
    /// For each rule, whether it has no structure of size 0.
    positive: Vec<bool>,
    current: usize,
}

pub fn random(rng: &mut StdRng, is_indexed: bool) -> String {
    let (labelled, positive) =
        (rng.random_bool(0.6), (0..rng.random_range(1..=3)).map(|_| rng.random_bool(0.7)).collect());
    let mut writer = Writer { rng, labelled, is_indexed, positive, current: 0 };
    let rules: String = (0..writer.positive.len()).map(|index| writer.rule(index)).collect();
    let wrapper = if rules.contains("W<") { "W<X> = Stop(X) + Go(Atom * W<X>);" } else { "" };
    format!("{}{rules}{wrapper}", if labelled { "" } else { "#![unlabelled] " })
}

impl Writer<'_> {
    fn one_of(&mut self, words: &[&str]) -> String {
        words.choose(self.rng).unwrap().to_string()
    }

    fn rule(&mut self, index: usize) -> String {
        self.current = index;
        let needs = Needs { positive: self.positive[index], guarded: false, depth: 2 };
        let mut alternatives: Vec<String> = (0..self.rng.random_range(1..=2))
            .map(|number| match self.rng.random_range(0..3) {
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
        let max =
            max.map(
                |max| if self.is_indexed && self.rng.random() { "=k".to_owned() } else { format!("={max}") },
            );
        format!("{kind}<{item}, {min}..{}>", max.unwrap_or_default())
    }
}
