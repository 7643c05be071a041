//! A `String`, which is worked on as a vector of its characters.

use crate::engine::labels::Labels;
use crate::engine::{Construction, End, Maker, Part, Place, Ranker, Step};
use crate::limits;
use crate::notation::Mark;
use crate::tables::Counted;
use std::cell::Cell;
use std::marker::PhantomData;

/// The characters `C`, as a `String`.
pub struct Text<C>(PhantomData<C>);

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

impl<C: Construction<Value = Vec<char>>> Construction for Text<C> {
    type Value = String;

    #[inline]
    fn build<L: Labels, P: Place>(maker: &mut Maker<'_, L>, part: Part<L, P>) -> String {
        let mut text = String::new();
        Self::fill(maker, part, &mut text);
        text
    }

    #[inline]
    fn fill<L: Labels, P: Place>(maker: &mut Maker<'_, L>, part: Part<L, P>, text: &mut String) {
        with_buffer(|characters| {
            C::fill(maker, part, characters);
            text.clear();
            text.extend(&*characters);
        });
    }

    #[inline]
    fn rank<L: Labels, N: Counted>(ranker: &mut Ranker<'_, L>, text: &String) -> Option<Part<L, N>> {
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
    fn step<L: Labels, E: End>(maker: &mut Maker<'_, L>, text: &mut String) -> Step<L> {
        with_buffer(|characters| {
            characters.extend(text.chars());
            let step = C::step::<L, E>(maker, characters);
            text.clear();
            text.extend(&*characters);
            step
        })
    }

    #[inline]
    fn size_up_to(text: &String, _: usize) -> usize {
        text.chars().count()
    }

    #[inline]
    fn same(a: &String, b: &String) -> bool {
        a == b
    }

    fn trace(text: &String, out: &mut dyn FnMut(Mark)) {
        out(Mark::Text(text));
    }
}
