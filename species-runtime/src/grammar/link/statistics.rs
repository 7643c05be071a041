//! Statistics: how often a structure holds a rule, a derived type or a variant.
//!
//! Each place that has the name is multiplied by a [variable](Kind::Variable). A structure is then counted with that
//! variable to the power of its statistic.

use super::Linked;
use crate::grammar::{Kind, Node, Sizes, reached};
use crate::{Error, Result};
use std::cmp::Reverse;
use std::collections::{HashMap, HashSet};

/// A template, and the alternative of it that is meant, unless the whole is.
type Place = (u32, Option<usize>);

/// The places that have one name.
#[derive(PartialEq)]
pub(crate) struct Statistic(HashSet<Place>);

/// A rule, a derived type or a variant that the class mentions.
struct Named {
    /// Its whole path, without generic arguments. All instances of a generic type share it.
    path: String,
    /// Its name with those arguments and without paths, such as `List<u8>::Nil`.
    instance: String,
    is_variant: bool,
    place: Place,
}

impl Named {
    fn answers_to(&self, name: &str) -> bool {
        let ends_path =
            self.path.strip_suffix(name).is_some_and(|rest| rest.is_empty() || rest.ends_with("::"));
        ends_path || self.instance.replace(' ', "") == name.replace(' ', "")
    }
}

/// Those that a name may mean. A type comes before a variant, which can still be named with its type before it.
fn meanings<'a>(all: &'a [Named], name: &str) -> Vec<&'a Named> {
    let mut meanings = Vec::from_iter(all.iter().filter(|named| named.answers_to(name)));
    if meanings.iter().any(|named| !named.is_variant) {
        meanings.retain(|named| !named.is_variant);
    }
    meanings
}

/// The shortest name that means this one alone. That of a variant has its type in it.
fn shortest_name<'a>(all: &[Named], named: &'a Named) -> &'a str {
    let ends = named.path.rmatch_indices("::").map(|(place, _)| &named.path[place + 2..]);
    let is_clear = |name: &&str| meanings(all, name).iter().all(|other| other.path == named.path);
    ends.skip(named.is_variant.into()).find(is_clear).unwrap_or(&named.path)
}

impl Linked {
    /// The statistic that has this name.
    pub fn statistic(&self, name: &str) -> Result<Statistic> {
        /// A message lists no more names than this.
        const LISTED: usize = 60;
        let all = self.names();
        let found = meanings(&all, name);
        let (is_ambiguous, mut listed) = match &found[..] {
            [] => (false, Vec::from_iter(&all)),
            [first, rest @ ..] if rest.iter().any(|other| other.path != first.path) => (true, found),
            _ => return Ok(Statistic(found.iter().map(|named| named.place).collect())),
        };
        let mut known = Vec::new();
        while known.len() < LISTED
            && let Some(&likeliest) =
                listed.iter().min_by_key(|named| (Reverse(likeness(&named.path, name)), &named.path))
        {
            let shortest = shortest_name(&all, likeliest).to_owned();
            known.insert(known.partition_point(|other| *other < shortest), shortest);
            listed.retain(|named| named.path != likeliest.path);
        }
        let unlisted = HashSet::<&str>::from_iter(listed.iter().map(|named| &*named.path)).len();
        Err(Error::InvalidName { name: name.to_owned(), is_ambiguous, known, unlisted })
    }

    /// All that the class mentions, whether or not its numbers and its size let a structure hold it.
    fn names(&self) -> Vec<Named> {
        let mut blocks = HashMap::new();
        for &(block, base, class) in &self.entries {
            blocks.entry(base).or_insert((block, Vec::new())).1.push(class);
        }
        let mut all = Vec::new();
        for (base, (block, classes)) in blocks {
            let is_mentioned = reached(block.nodes.len(), classes, |node| block.nodes[node].kind.parts());
            for local in (0..block.nodes.len()).filter(|&local| is_mentioned[local]) {
                let Some(name) = (block.name)(local) else { continue };
                let path = if block.is_declared {
                    format!("{}::{name}", block.module)
                } else {
                    without_arguments(name)
                };
                let (instance, template) = (without_paths(name), self.templates[base + local]);
                let variants = block.variants.iter().find(|own| own.0 == local).map_or(&[][..], |own| own.1);
                all.extend(variants.iter().enumerate().map(|(index, (variant, _))| Named {
                    path: format!("{path}::{variant}"),
                    instance: format!("{instance}::{variant}"),
                    is_variant: true,
                    place: (template, (variants.len() > 1).then_some(index)),
                }));
                all.push(Named { path, instance, is_variant: false, place: (template, None) });
            }
        }
        all
    }

    /// Multiplies each place of the statistic by the variable with this index. Nodes keep their numbers, and a script of
    /// the result is one of the class.
    pub fn mark(&mut self, Statistic(places): &Statistic, index: usize) {
        let (end, mut marked) = (self.nodes.len(), HashMap::new());
        let variable = self.add(Kind::Variable(index), Sizes { min: 0, max: 0 });
        let mut times_variable = |this: &mut Self, node: usize| match this.nodes[node].sizes {
            Sizes::NONE => node,
            sizes => {
                *marked.entry(node).or_insert_with(|| this.add(Kind::plain_product(variable, node), sizes))
            }
        };
        let is_named =
            |this: &Self, node: usize, alternative| places.contains(&(this.templates[node], alternative));
        for node in 0..end {
            let (mut kind, mut alternatives) = (self.nodes[node].kind.clone(), 0..);
            kind.change_parts(|part| {
                let is_place = is_named(self, node, alternatives.next()) || is_named(self, *part, None);
                *part = if is_place { times_variable(self, *part) } else { *part };
            });
            self.nodes[node].kind = kind;
        }
        if is_named(self, self.root, None) {
            self.root = times_variable(self, self.root);
        }
    }

    fn add(&mut self, kind: Kind, sizes: Sizes) -> usize {
        if matches!(kind, Kind::Variable(_)) {
            self.origins.push(Default::default());
        }
        self.nodes.push(Node { sizes, ..Node::new(kind) });
        self.templates.push(self.origins.len() as u32 - 1);
        self.frames.push(0);
        self.nodes.len() - 1
    }
}

/// How many letters of the name, from its start, begin some part of the path. It puts the likely ones first in a long list.
fn likeness(path: &str, name: &str) -> usize {
    let shared = |(a, b): (&str, &str)| {
        a.bytes().zip(b.bytes()).take_while(|(a, b)| a.eq_ignore_ascii_case(b)).count()
    };
    path.rsplit("::").take(2).flat_map(|part| name.split("::").map(move |own| (part, own))).map(shared).sum()
}

/// `Tree<Option<u8>>` for `ast::Tree<core::option::Option<u8>>`.
pub(crate) fn without_paths(name: &str) -> String {
    let words = name.split_inclusive(|character: char| "<>()[],; &".contains(character));
    words.map(|word| word.rsplit("::").next().unwrap_or(word)).collect()
}

/// `ast::Tree` for the same.
fn without_arguments(name: &str) -> String {
    let mut depth = 0_usize;
    let is_outside = |&character: &char| {
        let before = depth;
        depth = depth.saturating_sub((character == '>').into()) + usize::from(character == '<');
        before == 0 && depth == 0
    };
    name.replace("->", "").chars().filter(is_outside).collect()
}
