//! The macro's own attributes, and those that pass through.

use super::{Parser, is_punct};
use crate::ast::{Attributes, Block};
use crate::report::{Report, mistake, nearest};
use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use species_runtime::grammar::Order;
use syn::Token;
use syn::parse::{ParseStream, Parser as _};

const ORDER_WORDS: [&str; 4] = ["lex", "boustrophedon", "labels_last", "labels_first"];
const ORDER_HELP: &str =
    "write `order(lex | boustrophedon, labels_last | labels_first)`, with either word or both";
/// The traits that every generated type has already.
const BUILT_IN: [&str; 5] = ["Debug", "Clone", "PartialEq", "Eq", "Hash"];

/// An attribute's first word and the tokens after it.
fn split(inside: TokenStream) -> Option<(Ident, Vec<TokenTree>)> {
    let mut tokens = inside.into_iter();
    match tokens.next()? {
        TokenTree::Ident(word) => Some((word, tokens.collect())),
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
            split(group.stream().into_iter().chain(tokens).collect())
        }
        _ => None,
    }
}

/// The comma-separated items of `(…)`, if that is all there is.
fn list(tokens: &[TokenTree]) -> Option<Vec<TokenStream>> {
    let [TokenTree::Group(group)] = tokens else { return None };
    let inside: Vec<TokenTree> = group.stream().into_iter().collect();
    let items = inside.split(|token| is_punct(token, ',')).filter(|item| !item.is_empty());
    (group.delimiter() == Delimiter::Parenthesis)
        .then(|| items.map(|item| item.iter().cloned().collect()).collect())
}

/// Reads the inner attributes. Gives a block with no rules yet, its default order, and the remaining tokens.
pub fn of_block<'a>(mut tokens: &'a [TokenTree], report: &mut Report) -> (Block, Order, &'a [TokenTree]) {
    const HELP: &str =
        "a block takes `#![unlabelled]`, `#![order(…)]` and `#![crate = path]`; put others on its rules";
    let (mut block, mut order) = (
        Block {
            krate: quote!(::species),
            labelled: true,
            is_ready_made: false,
            imports: Vec::new(),
            numbers: Vec::new(),
            rules: Vec::new(),
        },
        Order::default(),
    );
    while let [pound, bang, TokenTree::Group(group), later @ ..] = tokens
        && is_punct(pound, '#')
        && is_punct(bang, '!')
    {
        tokens = later;
        let Some((word, rest)) = split(group.stream()) else {
            report.add(group.span(), "this attribute has no name", HELP);
            continue;
        };
        match (word.to_string().as_str(), rest.as_slice()) {
            ("unlabelled" | "unlabeled", []) => block.labelled = false,
            ("unlabelled" | "unlabeled", _) => {
                report.add(&word, "this attribute takes nothing", "write `#![unlabelled]`")
            }
            ("order", rest) => read_order(&word, rest, &mut order, report),
            ("crate", [equals, path @ ..]) if is_punct(equals, '=') && is_path(path) => {
                block.krate = quote!(#(#path)*)
            }
            ("crate", _) => report.add(
                &word,
                "expected the path of the `species` crate",
                "write `#![crate = my_name]`, without quotes",
            ),
            ("__ready_made", []) => block.is_ready_made = true,
            ("doc", _) => {}
            (unknown, _) => {
                let near = nearest(unknown, ["unlabelled", "order", "crate"]);
                let help = near.map_or(HELP.to_owned(), |near| format!("did you mean `{near}`?"));
                report.add(&word, format!("unknown block attribute `{unknown}`"), help);
            }
        }
    }
    (block, order, tokens)
}

fn is_path(tokens: &[TokenTree]) -> bool {
    syn::Path::parse_mod_style.parse2(quote!(#(#tokens)*)).is_ok()
}

fn read_order(name: &Ident, rest: &[TokenTree], order: &mut Order, report: &mut Report) {
    let Some(words) = list(rest).filter(|words| !words.is_empty()) else {
        return report.add(name, "this `order` names no order", ORDER_HELP);
    };
    let mut given = [None, None];
    for word in words {
        let (text, at) = (word.to_string(), syn::spanned::Spanned::span(&word));
        let Some(index) = ORDER_WORDS.iter().position(|known| *known == text) else {
            let help = nearest(&text, ORDER_WORDS)
                .map_or(ORDER_HELP.to_owned(), |near| format!("did you mean `{near}`?"));
            report.add(at, format!("unknown order `{text}`"), help);
            continue;
        };
        if let Some(earlier) = given[index / 2].replace(index).filter(|&earlier| earlier != index) {
            report.add(at, format!("`{text}` contradicts `{}`", ORDER_WORDS[earlier]), "keep one of the two");
        }
        *[&mut order.boustrophedon, &mut order.labels_first][index / 2] = index % 2 == 1;
    }
}

/// The inside of an attribute, less any derive of a trait that the type has already.
fn without_built_in_derives(inside: TokenStream, depth: usize) -> TokenStream {
    let Some((word, rest)) = split(inside.clone()).filter(|_| depth < species_runtime::limits::NESTING)
    else {
        return inside;
    };
    let is_built_in = |path: &TokenStream| {
        let path = syn::Path::parse_mod_style.parse2(path.clone());
        path.is_ok_and(|path| {
            path.segments.last().is_some_and(|last| BUILT_IN.iter().any(|name| last.ident == name))
        })
    };
    let items = match list(&rest) {
        Some(paths) if word == "derive" => paths.into_iter().filter(|path| !is_built_in(path)).collect(),
        Some(items) if word == "cfg_attr" => {
            items.into_iter().map(|item| without_built_in_derives(item, depth + 1)).collect::<Vec<_>>()
        }
        _ => return inside,
    };
    quote!(#word(#(#items),*))
}

impl Parser<'_> {
    /// Reads outer attributes. `order` is given where they stand on a rule.
    pub(super) fn attributes(
        &mut self,
        input: ParseStream<'_>,
        mut order: Option<&mut Order>,
    ) -> syn::Result<Attributes> {
        let mut attributes = Attributes::default();
        while let Some(pound) = input.parse::<Option<Token![#]>>()? {
            let is_inner = input.parse::<Option<Token![!]>>()?.is_some();
            let group = match input.parse() {
                Ok(TokenTree::Group(group)) if group.delimiter() == Delimiter::Bracket => group,
                _ => return Err(mistake(pound.span, "expected an attribute after `#`", "write `#[…]`")),
            };
            let Some((word, rest)) = split(group.stream()) else {
                self.report.add(group.span(), "this attribute has no name", "give it one, or remove it");
                continue;
            };
            match (word.to_string().as_str(), order.as_deref_mut()) {
                _ if is_inner => self.report.add(
                    &word,
                    "a block's attributes come before its rules",
                    "move this to the top of the block",
                ),
                ("order", Some(order)) => read_order(&word, &rest, order, self.report),
                ("order", None) => self.report.add(
                    &word,
                    "an order belongs to a whole rule",
                    "move this before the rule's name",
                ),
                ("unlabelled" | "unlabeled" | "crate", _) => {
                    self.report.add(
                        &word,
                        format!("`{word}` belongs to a whole block"),
                        "write it as `#![…]` at the top of the block",
                    );
                }
                ("cfg", None) => self.report.add(
                    &word,
                    "`cfg` cannot remove a part of a rule, since that would change its ranks",
                    "put it on the whole rule",
                ),
                (name, _) => {
                    let mut kept =
                        Group::new(Delimiter::Bracket, without_built_in_derives(group.stream(), 0));
                    kept.set_span(group.span());
                    let attribute = quote!(#pound #kept);
                    if name == "cfg" {
                        attribute.to_tokens(&mut attributes.conditions);
                    }
                    attributes.has_docs |= name == "doc";
                    attributes.all.extend(attribute);
                }
            }
        }
        Ok(attributes)
    }
}
