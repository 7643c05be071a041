//! Writes random derived types, each with the block that the manual says it is ordered as.

use rand::{RngExt, rngs::StdRng};

const NAMES: [&str; 3] = ["C", "D", "E"];
/// The standard types and those of [`ITEMS`], as rules whose `Debug` text is the same.
const PRELUDE: &str = "#![unlabelled] Bool = false() + true(); Option<X> = None() + Some(X); Result<X, Y> = Ok(X) + Err(Y); \
    G<X> = Nil() + One(X) + More((Atom * G<X>) * X); Foreign<X> = X; Mirrored<X> = Option<X>; ";
/// What the types of a whole batch share.
pub const ITEMS: &str = "
use std::{borrow::Cow, cmp::Ordering, collections::*, num::NonZero, ops::{Range, RangeInclusive}, sync::Arc};
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, species::Enumerable)]
enum G<X> { Nil, One(X), More(Box<Self>, X) }
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Foreign<X>(Vec<X>);
impl<X> From<Vec<X>> for Foreign<X> { fn from(mirror: Vec<X>) -> Self { Self(mirror) } }
impl<X: Clone> From<&Foreign<X>> for Vec<X> { fn from(value: &Foreign<X>) -> Self { value.0.clone() } }
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, species::Enumerable)]
#[species(via = Option<X>)]
struct Mirrored<X>(Option<X>);
impl<X> From<Option<X>> for Mirrored<X> { fn from(mirror: Option<X>) -> Self { Self(mirror) } }
impl<X: Clone> From<&Mirrored<X>> for Option<X> { fn from(value: &Mirrored<X>) -> Self { value.0.clone() } }
";
/// Each with its term and its word. The floats are last, since they cannot be keys.
const SCALARS: [[&str; 3]; 7] = [
    ["u8", "Pick<0..3>", "range = 0..3"],
    ["usize", "Pick<5..=6>", "range = 5..=6"],
    ["char", "Pick<'a'..='b'>", "range = 'a'..='b'"],
    ["NonZero<i16>", "Listed<-1, 1>", "range = -1..2"],
    ["i64", "Listed<7, -7>", "values = [7, -7]"],
    ["f32", "Listed<-1e-45, -0.0, 0.0>", "range = -1e-45..1e-45"],
    ["f64", "Listed<1.0, 1.0000000000000002>", "range = 1.0..=1.0000000000000002"],
];

/// The same thing as Rust, and in a block.
type Twins = (String, String);

struct Type {
    rust: String,
    term: String,
    words: Vec<String>,
}

/// Where a type stands.
#[derive(Clone, Copy)]
struct Place {
    depth: usize,
    /// Only what is on the heap may be any type, and not just a later one.
    is_on_heap: bool,
    is_key: bool,
    takes_words: bool,
}

struct Writer<'a> {
    rng: &'a mut StdRng,
    types: usize,
    current: usize,
    /// Whether the types derive `Ord` and `Hash`. They can then be keys, but hold only what keys can.
    are_keys: bool,
}

pub fn random(rng: &mut StdRng) -> Twins {
    let mut writer =
        Writer { types: rng.random_range(1..=3), are_keys: rng.random_bool(0.3), rng, current: 0 };
    let traits = if writer.are_keys { "Eq, PartialOrd, Ord, Hash" } else { "" };
    let derive = format!("#[derive(Clone, Debug, PartialEq, species::Enumerable, {traits})]");
    let (items, rules): (String, String) = (0..writer.types)
        .map(|index| writer.item(index))
        .map(|(item, rule)| (format!("{derive} {item}"), rule))
        .unzip();
    (items, format!("{PRELUDE}{rules}"))
}

impl Type {
    fn plain(rust: &str, term: &str) -> Self {
        Self { rust: rust.to_owned(), term: term.to_owned(), words: Vec::new() }
    }

    /// In place of the `@` in each of these.
    fn within(self, rust: &str, term: &str) -> Self {
        Self { rust: rust.replace('@', &self.rust), term: term.replace('@', &self.term), ..self }
    }
}

/// `name(words)`, if there are any.
fn nested(name: &str, words: &[String]) -> Option<String> {
    (!words.is_empty()).then(|| format!("{name}({})", words.join(", ")))
}

impl Writer<'_> {
    fn item(&mut self, index: usize) -> Twins {
        self.current = index;
        let name = NAMES[index];
        if self.rng.random_bool(0.25) {
            let (fields, factors) = self.fields();
            let end = if fields.ends_with(')') { ";" } else { "" };
            return (format!("struct {name}{fields}{end} "), format!("{name} = {factors}; "));
        }
        let mut variants: Vec<Twins> = (0..self.rng.random_range(1..=2)).map(|_| self.fields()).collect();
        variants.insert(self.rng.random_range(0..=variants.len()), (String::new(), "()".to_owned()));
        let named = variants
            .iter()
            .zip(0..)
            .map(|((fields, factors), index)| (format!("V{index}{fields}"), format!("V{index}{factors}")));
        let (variants, alternatives): (Vec<_>, Vec<_>) = named.unzip();
        (
            format!("enum {name} {{ {} }} ", variants.join(", ")),
            format!("{name} = {}; ", alternatives.join(" + ")),
        )
    }

    fn fields(&mut self) -> Twins {
        let (count, is_named) = (self.rng.random_range(1..=3), self.rng.random());
        let field = |index: usize| {
            let name = if is_named { format!("f{index}: ") } else { String::new() };
            let place = Place { depth: 2, is_on_heap: false, is_key: self.are_keys, takes_words: true };
            let mut field = self.rust_type(place);
            // A block would take a lone tuple for the fields themselves.
            if count == 1 && field.rust.starts_with('(') {
                field = field.within("Option<@>", "Option<@>");
            }
            let attribute =
                nested("species", &field.words).map_or(String::new(), |words| format!("#[{words}] "));
            (format!("{attribute}{name}{}", field.rust), format!("{name}{}", field.term))
        };
        let (fields, factors): (Vec<_>, Vec<_>) = (0..count).map(field).unzip();
        let [open, close] = if is_named { ["{", "}"] } else { ["(", ")"] };
        (format!("{open}{}{close}", fields.join(", ")), format!("{open}{}{close}", factors.join(" * ")))
    }

    fn any<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.rng.random_range(0..choices.len())]
    }

    fn rust_type(&mut self, place: Place) -> Type {
        let Some(depth) = place.depth.checked_sub(1) else { return self.leaf(place) };
        let (inline, on_heap) = (Place { depth, ..place }, Place { depth, is_on_heap: true, ..place });
        match self.rng.random_range(0..14) {
            0..3 => self.leaf(place),
            3 | 4 => {
                let pointer = self.any(&["Box<@>", "Arc<@>"]);
                self.held(on_heap, &["range", "len"]).within(pointer, "(Atom * @)")
            }
            5 => {
                let (rust, term) = self.any(&[("Option<@>", "Option<@>"), ("[@; 2]", "Seq<@, 2>")]);
                self.held(inline, &["range", "len"]).within(rust, term)
            }
            6 if !place.is_key => {
                let range = self.any(&["Range<@>", "RangeInclusive<@>"]);
                self.held(inline, &["range"]).within(range, range)
            }
            6..12 => self.collection(on_heap),
            _ => {
                let other = self.leaf(Place { takes_words: false, ..place });
                let (rust, term) = self.any(&[
                    ("G<@>", "G<@>"),
                    ("Mirrored<@>", "Mirrored<@>"),
                    ("Result<@, #>", "Result<@, #>"),
                    ("(#, @)", "(# * @)"),
                ]);
                let inner = self.rust_type(Place { takes_words: false, ..inline });
                inner.within(&rust.replace('#', &other.rust), &term.replace('#', &other.term))
            }
        }
    }

    fn leaf(&mut self, place: Place) -> Type {
        let least = if place.is_on_heap { 0 } else { self.current + 1 };
        if least < self.types && (self.are_keys || !place.is_key) && self.rng.random() {
            let name = self.any(&NAMES[least..self.types]);
            Type::plain(name, name)
        } else if place.takes_words && self.rng.random_bool(0.75) {
            let [rust, term, word] = self.any(&SCALARS[..SCALARS.len() - 2 * usize::from(place.is_key)]);
            Type { words: vec![word.to_owned()], ..Type::plain(rust, term) }
        } else {
            let (rust, term) = self.any(&[("bool", "Bool"), ("Ordering", "Listed<Less, Equal, Greater>")]);
            Type::plain(rust, term)
        }
    }

    /// What a container holds, with its words as the container's: in `each`, or bare if they are among `passing`.
    fn held(&mut self, place: Place, passing: &[&str]) -> Type {
        let held = self.rust_type(place);
        let is_mirrored = held.words.iter().any(|word| word.starts_with("via"));
        let (mut words, inner): (Vec<_>, Vec<_>) = held.words.into_iter().partition(|word| {
            !is_mirrored && passing.iter().any(|name| word.starts_with(name)) && self.rng.random()
        });
        words.extend(nested("each", &inner));
        Type { words, ..held }
    }

    /// `place` is that of its elements.
    fn collection(&mut self, place: Place) -> Type {
        let len = (place.takes_words && self.rng.random_bool(0.4)).then(|| self.any(&["1..", "..=2", "2"]));
        let bound = len.unwrap_or("0..");
        let sequence = format!("Seq<Atom * @, {bound}>");
        let kind = if place.is_key { "BTree" } else { self.any(&["BTree", "Hash"]) };
        let mut all = match self.rng.random_range(0..11) {
            0 if place.takes_words => {
                let mut mirror = self.held(place, &["range"]);
                mirror.words.push(format!("via = Vec<{}>", mirror.rust));
                mirror.within("Foreign<@>", &format!("Foreign<{sequence}>"))
            }
            1 | 2 if place.takes_words => {
                let rust = self.any(&["String", "Box<str>", "Arc<str>", "Cow<'static, str>"]);
                let word = self.any(&["range = 'a'..='b'", "each(values = ['a', 'b'])"]).to_owned();
                Type {
                    words: vec![word],
                    ..Type::plain(rust, &format!("String<Atom * Pick<'a'..='b'>, {bound}>"))
                }
            }
            // Rust refuses a type that holds itself in a `Cow`.
            3 => self
                .held(Place { depth: 0, is_on_heap: false, ..place }, &["range"])
                .within("Cow<'static, [@]>", &sequence),
            0..6 => {
                let rust = self.any(&["Vec<@>", "VecDeque<@>", "Box<[@]>", "Arc<[@]>"]);
                self.held(place, &["range"]).within(rust, &sequence)
            }
            6 | 7 => {
                let key = self.held(Place { is_key: true, ..place }, &["range"]);
                key.within(&format!("{kind}Set<@>"), &format!("BTreeSet<Atom * @, {bound}>"))
            }
            _ => {
                let (key, mut value) =
                    (self.rust_type(Place { is_key: true, ..place }), self.held(place, &["range"]));
                value.words.extend(nested("key", &key.words));
                value.within(
                    &format!("{kind}Map<{}, @>", key.rust),
                    &format!("BTreeMap<(Atom * {}) * @, {bound}>", key.term),
                )
            }
        };
        all.words.extend(len.map(|len| format!("len = {len}")));
        all
    }
}
