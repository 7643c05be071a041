//! A string, which is worked on as a vector of its characters.

use crate::engine::labels::Labels;
use crate::engine::{Construction, End, Maker, Part, Place, Ranker, Sorter, Step};
use crate::limits;
use crate::notation::Mark;
use crate::tables::Counted;
use std::borrow::Cow;
use std::cell::Cell;
use std::marker::PhantomData;
use std::ops::Deref;
use std::sync::Arc;

/// The characters `C`, as the string `S`.
pub struct Text<S, C>(PhantomData<(S, C)>);

/// A container of text.
pub trait Letters: Clone + Default + Deref<Target = str> + From<String> + 'static {
    /// Changes it in place, where it can be.
    #[inline]
    fn edit<T>(&mut self, change: impl FnOnce(&mut String) -> T) -> T {
        let mut text = (**self).to_owned();
        let outcome = change(&mut text);
        *self = text.into();
        outcome
    }

    #[inline]
    fn overwrite(&mut self, characters: &[char]) {
        self.edit(|text| {
            text.clear();
            text.extend(characters);
        });
    }
}

impl Letters for String {
    #[inline]
    fn edit<T>(&mut self, change: impl FnOnce(&mut String) -> T) -> T {
        change(self)
    }
}

impl Letters for Cow<'static, str> {
    #[inline]
    fn edit<T>(&mut self, change: impl FnOnce(&mut String) -> T) -> T {
        change(self.to_mut())
    }
}

impl Letters for Box<str> {}
impl Letters for Arc<str> {}

/// Lends an empty buffer that is passed from call to call.
#[inline]
fn with_buffer<T>(work: impl FnOnce(&mut Vec<char>) -> T) -> T {
    thread_local! {
        static IDLE: Cell<Vec<char>> = const { Cell::new(Vec::new()) };
    }
    let mut buffer = IDLE.try_with(Cell::take).unwrap_or_default();
    buffer.clear();
    let result = work(&mut buffer);
    // While the thread shuts down there is nowhere to keep it, and it is freed.
    let _ = IDLE.try_with(|idle| idle.set(buffer));
    result
}

impl<S: Letters, C: Construction<Value = Vec<char>>> Construction for Text<S, C> {
    type Value = S;

    #[inline]
    fn build<L: Labels, P: Place>(maker: &mut Maker<'_, L>, part: Part<L, P>) -> S {
        let mut text = S::default();
        Self::fill(maker, part, &mut text);
        text
    }

    #[inline]
    fn fill<L: Labels, P: Place>(maker: &mut Maker<'_, L>, part: Part<L, P>, text: &mut S) {
        with_buffer(|characters| {
            C::fill(maker, part, characters);
            text.overwrite(characters);
        });
    }

    #[inline]
    fn rank<L: Labels, N: Counted>(ranker: &mut Ranker<'_, L>, text: &S) -> Option<Part<L, N>> {
        // No family holds so long a string, and it would bloat the buffer.
        if text.len() > 4 * limits::SIZE {
            return None;
        }
        with_buffer(|characters| {
            characters.extend(text.chars());
            C::rank(ranker, characters)
        })
    }

    #[inline]
    fn step<L: Labels, E: End>(maker: &mut Maker<'_, L>, text: &mut S) -> Step<L> {
        with_buffer(|characters| {
            characters.extend(text.chars());
            let step = C::step::<L, E>(maker, characters);
            text.overwrite(characters);
            step
        })
    }

    #[inline]
    fn size_up_to(text: &S, _: usize) -> usize {
        text.chars().count()
    }

    #[inline]
    fn same(a: &S, b: &S) -> bool {
        **a == **b
    }

    fn sort_key(sorter: &mut Sorter<'_>, text: &S) -> usize {
        with_buffer(|characters| {
            characters.extend(text.chars());
            C::sort_key(sorter, characters)
        })
    }

    fn trace(text: &S, out: &mut dyn FnMut(Mark)) {
        out(Mark::Text(text));
    }
}
