//! Writes random derived types, each with the block that the manual says it is ordered as.

use rand::{RngExt, rngs::StdRng};

const NAMES: [&str; 3] = ["C", "D", "E"];
/// The standard types, as rules whose `Debug` text is the same.
const PRELUDE: &str = "#![unlabelled] Bool = false() + true(); Option<X> = None() + Some(X); Result<X, Y> = Ok(X) + Err(Y); \
    G<X> = Nil() + One(X) + More((Atom * G<X>) * X); ";
const DERIVE: &str = "#[derive(Clone, Debug, PartialEq, species::Enumerable)]";

/// The same thing as Rust, and in a block.
type Twins = (String, String);

struct Writer<'a> {
    rng: &'a mut StdRng,
    types: usize,
    current: usize,
}

pub fn random(rng: &mut StdRng) -> Twins {
    let mut writer = Writer { types: rng.random_range(1..=3), rng, current: 0 };
    let (items, rules): (String, String) = (0..writer.types).map(|index| writer.item(index)).unzip();
    (format!("{items}{DERIVE} enum G<X> {{ Nil, One(X), More(Box<Self>, X) }}"), format!("{PRELUDE}{rules}"))
}

impl Writer<'_> {
    fn item(&mut self, index: usize) -> Twins {
        self.current = index;
        let name = NAMES[index];
        if self.rng.random_bool(0.25) {
            let (fields, factors) = self.fields();
            let end = if fields.ends_with(')') { ";" } else { "" };
            return (format!("{DERIVE} struct {name}{fields}{end} "), format!("{name} = {factors}; "));
        }
        let mut variants: Vec<Twins> = (0..self.rng.random_range(1..=2)).map(|_| self.fields()).collect();
        variants.insert(self.rng.random_range(0..=variants.len()), (String::new(), "()".to_owned()));
        let named = variants
            .iter()
            .zip(0..)
            .map(|((fields, factors), index)| (format!("V{index}{fields}"), format!("V{index}{factors}")));
        let (variants, alternatives): (Vec<_>, Vec<_>) = named.unzip();
        (
            format!("{DERIVE} enum {name} {{ {} }} ", variants.join(", ")),
            format!("{name} = {}; ", alternatives.join(" + ")),
        )
    }

    fn fields(&mut self) -> Twins {
        let (count, is_named) = (self.rng.random_range(1..=3), self.rng.random());
        let field = |index: usize| {
            let name = if is_named { format!("f{index}: ") } else { String::new() };
            // A block would take a lone tuple for the fields themselves.
            let (attribute, (rust, term)) = self.field(count > 1);
            (format!("{attribute} {name}{rust}"), format!("{name}{term}"))
        };
        let (fields, factors): (Vec<_>, Vec<_>) = (0..count).map(field).unzip();
        let [open, close] = if is_named { ["{", "}"] } else { ["(", ")"] };
        (format!("{open}{}{close}", fields.join(", ")), format!("{open}{}{close}", factors.join(" * ")))
    }

    fn field(&mut self, may_be_tuple: bool) -> (String, Twins) {
        match self.rng.random_range(0..6) {
            0 => {
                let (rust, range) =
                    [("u8", "0..3"), ("usize", "5..=6"), ("char", "'a'..='b'")][self.rng.random_range(0..3)];
                let leaf = (rust.to_owned(), format!("Pick<{range}>"));
                (
                    format!("#[species(range = {range})]"),
                    (0..self.rng.random_range(0..3)).fold(leaf, |inner, _| self.wrapped(inner, true)),
                )
            }
            1 => {
                let (bound, (rust, term)) =
                    (["1..", "..=2", "2"][self.rng.random_range(0..3)], self.rust_type(1, true, true));
                let vector = (format!("Vec<{rust}>"), format!("Seq<Atom * {term}, {bound}>"));
                (
                    format!("#[species(len = {bound})]"),
                    if self.rng.random() { vector } else { self.wrapped(vector, false) },
                )
            }
            _ => (String::new(), self.rust_type(2, false, may_be_tuple)),
        }
    }

    /// In one of the types that the attributes pass through.
    fn wrapped(&mut self, (rust, term): Twins, may_be_vector: bool) -> Twins {
        match self.rng.random_range(0..4 + usize::from(may_be_vector)) {
            0 => (format!("Option<{rust}>"), format!("Option<{term}>")),
            1 => (format!("[{rust}; 2]"), format!("Seq<{term}, 2>")),
            2 => (format!("Box<{rust}>"), format!("(Atom * {term})")),
            3 => (format!("std::sync::Arc<{rust}>"), format!("(Atom * {term})")),
            _ => (format!("Vec<{rust}>"), format!("Seq<Atom * {term}>")),
        }
    }

    /// Only what is on the heap may be any type, and not just a later one.
    fn rust_type(&mut self, depth: usize, is_on_heap: bool, may_be_tuple: bool) -> Twins {
        let choice = self.rng.random_range(0..if depth == 0 { 3 } else { 11 + usize::from(may_be_tuple) });
        let least = if is_on_heap { 0 } else { self.current + 1 };
        if choice < 3 {
            let name =
                (choice > 0 && least < self.types).then(|| NAMES[self.rng.random_range(least..self.types)]);
            return (name.unwrap_or("bool").to_owned(), name.unwrap_or("Bool").to_owned());
        }
        let (rust, term) = self.rust_type(depth - 1, is_on_heap || choice < 7, true);
        let (other, other_term) = self.rust_type(0, is_on_heap, true);
        match choice {
            3 | 4 => (format!("Box<{rust}>"), format!("(Atom * {term})")),
            5 => (format!("std::sync::Arc<{rust}>"), format!("(Atom * {term})")),
            6 => (format!("Vec<{rust}>"), format!("Seq<Atom * {term}>")),
            7 => (format!("Option<{rust}>"), format!("Option<{term}>")),
            8 => (format!("[{rust}; 2]"), format!("Seq<{term}, 2>")),
            9 => (format!("G<{rust}>"), format!("G<{term}>")),
            10 => (format!("Result<{rust}, {other}>"), format!("Result<{term}, {other_term}>")),
            _ => (format!("({other}, {rust})"), format!("({other_term} * {term})")),
        }
    }
}
