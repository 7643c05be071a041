//! Feeds the macro's whole pipeline with text, loose words of its language, and blocks that parse.

#![no_main]

use libfuzzer_sys::arbitrary::{Result, Unstructured};

// A proc-macro crate exports nothing but macros, so its stages are compiled in here.
#[path = "../../species-macros/src"]
mod stages {
    pub mod analyse;
    pub mod ast;
    pub mod check;
    pub mod derive;
    pub mod emit;
    pub mod expand;
    pub mod fragments;
    pub mod frames;
    pub mod lower;
    pub mod model;
    pub mod parse;
    pub mod record;
    pub mod report;
}
use stages::*;

const WORDS: &str = "range len values skip A B C X use let as k bool r#type Self _ Atom Empty Seq Set Cycle PowerSet Min Pick Size If min max len w x [ ] / % == != <= && || pub (crate) = ; + * < > , : :: ( ) { } \
    .. ..= - 0 1 2 3 1000 1001 255u8 1i8 1.5 340282366920938463463374607431768211456 'a' '\\u{10ffff}' b'z' \"s\" # ! \
    #![unlabelled] #![order(boustrophedon)] #[order(labels_first)] #[derive(Debug,Ord)] #[cfg(x)] #![crate=a::b] #[doc=\"d\"]";
const LEAVES: &str =
    "Atom Atom Empty A B C X U bool I[k] I[k+1] I[n-2*k] I[min(k,3)/n] I[-k] If[k==0] If[!(k<n)||k%0>1] Pick<n..3> Pick<k-1..w[n]+len(w)> I[x] I[x+y] If[w[x]>y] Pick<1..k> Pick<0..2> Pick<0..=340282366920938463463374607431768211455u128>";
const BOUNDS: [&str; 17] = [",x", ",..=(k-1)/2", ",y..len(w)", ",n", ",k", ",k..3", ",..=k", "", "", ",0", ",1", ",2..", ",..3", ",1..=4", ",40", ",..=1000", ",1000.."];

fn word<'a>(words: &'a str, input: &mut Unstructured<'_>) -> Result<&'a str> {
    input.choose_iter(words.split_whitespace().collect::<Vec<_>>())
}

fn expression(input: &mut Unstructured<'_>, depth: usize) -> Result<String> {
    let kind = if depth == 0 { 0 } else { input.int_in_range(0..=9)? };
    let mut inner = || expression(input, depth.saturating_sub(1));
    Ok(match kind {
        0..=2 => word(LEAVES, input)?.to_owned(),
        3 => format!("{} + {}", inner()?, inner()?),
        4 => format!("{} * {}", inner()?, inner()?),
        5 => format!("(Min<{}> * {})", inner()?, inner()?),
        6 => format!("({})", inner()?),
        7 => format!("G<{}>", inner()?),
        _ => {
            let item = inner()?;
            format!("{}<{item}{}>", word("Seq Set Cycle PowerSet Size", input)?, input.choose(&BOUNDS)?)
        }
    })
}

fn text(mut input: Unstructured<'_>) -> Result<String> {
    let mut text = String::new();
    match input.int_in_range(0..=3)? {
        0 => text += &String::from_utf8_lossy(input.take_rest()),
        1 => {
            while !input.is_empty() {
                text.extend([word(WORDS, &mut input)?, " "]);
            }
        }
        kind => {
            text += if kind == 2 { "#![unlabelled]" } else { "" };
            text += &format!("use U; let k; let w[]; let n = {};", input.int_in_range(0..=3)?);
            for head in ["A", "B", "C", "G<X>", "I[k]"] {
                let mut part = |depth| expression(&mut input, depth);
                let (plain, between, tail) = (part(4)?, part(0)?, part(2)?);
                let picks = format!("V {{ x: Pick<0..k> * between: {between} * y: Pick<x..3> * tail: ({tail}) }} + ");
                text += &format!("{head} = {}{plain};", if input.arbitrary()? { &picks } else { "" });
            }
        }
    }
    Ok(text)
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Ok(text) = text(Unstructured::new(data)) else { return };
    let Ok(tokens) = text.parse() else { return };
    // The compiler hands a derive only what parses, so the words are tried as a field's attribute.
    if let Ok(item) = format!("struct S<T>(#[species({text})] Vec<T>);").parse() {
        derive::expand(item);
    }
    let output = expand::expand(tokens);
    // An attribute that passes through is the compiler's to judge.
    assert!(
        text.contains("#") && !text.starts_with("#![unlabelled]use U")
            || syn::parse2::<syn::File>(output).is_ok(),
        "{text}"
    );
});
