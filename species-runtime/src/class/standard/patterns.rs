//! Strings under a `matches` attribute.

use super::attributes::{Lengthy, Whole, WithLength};
use super::unlabelled;
use crate::engine::import::Importable;
use crate::engine::{Letters, Matching, Pattern};
use crate::grammar::Sizes;
use crate::grammar::link::{Linker, Port};
use crate::grammar::pattern::PatternGrammar;
use std::any::TypeId;
use std::borrow::Cow;
use std::sync::Arc;

/// A type that `matches` suits.
#[diagnostic::on_unimplemented(
    message = "`matches` does not suit `{Self}`",
    label = "this is no string",
    note = "a string inside an `Option` or a collection takes `each(matches = …)`, and a map's keys take `key(matches = …)`"
)]
pub trait Matchable: Sized {
    /// Its class, under the attribute with this index in the type `O`.
    type Class<O: Pattern<INDEX>, const INDEX: usize>: Importable<Value = Self>;
}

macro_rules! strings {
    ($($string:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl Matchable for $string {
            type Class<O: Pattern<INDEX>, const INDEX: usize> = Matching<Self, O, INDEX, Whole>;
        }
    )*};
}

strings!(String, Box<str>, Arc<str>, Cow<'static, str>);

impl<S: Letters, O: Pattern<INDEX>, const INDEX: usize, N: WithLength> Importable
    for Matching<S, O, INDEX, N>
{
    type Value = S;
    type Engine = Self;
    unlabelled!();
    const SIZES: Sizes = Sizes::ANY;
    const HAS_UNITS: bool = true;

    #[inline]
    fn home() -> Option<TypeId> {
        Some(TypeId::of::<Self>())
    }

    fn link(linker: &mut Linker<'_>) -> Port {
        linker.holds(size_of::<S>());
        linker.pattern(
            PatternGrammar::automaton(O::PATTERN, N::BOUNDS).map_err(|error| error.in_field(O::NAME)),
        )
    }
}

#[diagnostic::do_not_recommend]
impl<F, S: Letters, O: Pattern<INDEX>, const INDEX: usize> Lengthy<F> for Matching<S, O, INDEX, Whole> {
    type Class<N: WithLength> = Matching<S, O, INDEX, N>;
}
