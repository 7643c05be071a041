//! Users' code that panics half way: nothing leaks, and a walk goes on where it was.

use allocation_counter::measure;
use rand::{SeedableRng, rngs::StdRng};
use species::classes::SetPartition;
use species::prelude::*;
use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Call {
    Clone,
    Default,
    Eq,
    Drop,
}

thread_local! {
    /// The kind of call that will panic, and how many of that kind pass first.
    static FUSE: Cell<Option<(Call, usize)>> = const { Cell::new(None) };
    static ALIVE: Cell<isize> = const { Cell::new(0) };
}

fn count(call: Call) {
    if let Some((_, left)) = FUSE.get().filter(|fuse| fuse.0 == call) {
        FUSE.set(left.checked_sub(1).map(|left| (call, left)));
        if left == 0 {
            resume_unwind(Box::new(call));
        }
    }
}

#[derive(Debug)]
struct Token(u8);

impl Token {
    fn new(value: u8) -> Self {
        ALIVE.set(ALIVE.get() + 1);
        Self(value)
    }
}

impl Clone for Token {
    fn clone(&self) -> Self {
        count(Call::Clone);
        Self::new(self.0)
    }
}

impl Default for Token {
    fn default() -> Self {
        count(Call::Default);
        Self::new(0)
    }
}

impl PartialEq for Token {
    fn eq(&self, other: &Self) -> bool {
        count(Call::Eq);
        self.0 == other.0
    }
}

impl Drop for Token {
    fn drop(&mut self) {
        ALIVE.set(ALIVE.get() - 1);
        count(Call::Drop);
    }
}

#[derive(Clone, Debug, Enumerable)]
enum Tree {
    Leaf(#[species(values = [Token::new(0), Token::new(1)])] Token),
    Node(Box<Tree>, #[species(skip)] Token, Vec<Tree>),
}

#[derive(Clone, Debug, Enumerable)]
struct Countless(u128, u8, #[species(values = [Token::new(0), Token::new(1), Token::new(2)])] Token);

/// The text of an item, whose drop is not under test.
fn text(item: Option<impl std::fmt::Debug>) -> Option<String> {
    let fuse = FUSE.take();
    let text = item.map(|item| format!("{item:?}"));
    FUSE.set(fuse);
    text
}

/// With one panic at each of many moments, the first items must be those of a walk with none.
fn check<I>(start: impl Fn() -> I, mut next: impl FnMut(&mut I) -> Option<String>, is_ordered: bool) {
    let mut list = |fuse| {
        let (mut walk, mut items, mut panics) = (start(), Vec::new(), 0);
        FUSE.set(fuse);
        while items.len() < 80 {
            match catch_unwind(AssertUnwindSafe(|| next(&mut walk))) {
                Ok(None) => break,
                Ok(Some(item)) => items.push(item),
                Err(_) => panics += 1,
            }
        }
        FUSE.set(None);
        if !is_ordered {
            items.sort();
        }
        (items, panics)
    };
    let (expected, alive, mut panics) = (list(None).0, ALIVE.get(), 0);
    for call in [Call::Clone, Call::Default, Call::Eq, Call::Drop] {
        for passed in (0..12).chain((12..300).step_by(17)) {
            let (items, caught) = list(Some((call, passed)));
            assert_eq!((&items, ALIVE.get()), (&expected, alive), "{call:?} after {passed}");
            panics += caught;
        }
    }
    assert!(panics > 20, "only {panics} panics");
}

#[test]
fn an_iterator_goes_on_from_the_item_that_panicked() {
    let all = species::all::<Tree>();
    let (one, several) = (all.of_size::<u64>(4).unwrap(), all.of_sizes::<u64>(..=3).unwrap());
    check(|| one.iter(), |walk| text(walk.next_ref()), true);
    check(|| one.iter(), |walk| text(walk.next()), true);
    check(|| one.iter(), |walk| text(walk.next_back()), true);
    check(|| several.iter(), |walk| text(walk.next_ref()), true);
    check(|| several.iter(), |walk| text(walk.next_back()), true);
    check(|| several.shuffled(StdRng::seed_from_u64(1)), |walk| text(walk.next()), false);
    check(|| all.up_to_size(3).unwrap(), |walk| text(walk.next_ref()), true);
    check(|| all.up_to_size(3).unwrap(), |walk| text(walk.next()), true);
}

#[test]
fn so_does_a_walk_whose_count_passes_u128() {
    let all = species::all::<Countless>();
    for jump in [0, 1 << 30] {
        let start = || {
            let mut walk = all.up_to_size(0).unwrap();
            walk.nth(jump);
            walk
        };
        check(start, |walk| text(walk.next_ref()), true);
    }
}

#[test]
fn a_field_whose_drop_panics_leaves_no_sibling_behind() {
    let all = species::all::<Tree>();
    let (large, leaves) = (all.of_size::<u64>(7).unwrap(), all.of_size::<u64>(0).unwrap());
    let listed = ALIVE.get();
    for passed in 0..6 {
        let mut tree = large.unrank(large.count() / 3).unwrap();
        FUSE.set(Some((Call::Drop, passed)));
        assert!(catch_unwind(AssertUnwindSafe(|| leaves.unrank_into(0, &mut tree))).is_err());
        drop(tree);
        assert_eq!(ALIVE.get(), listed, "after {passed} drops");
    }
}

#[test]
fn a_visitor_that_panics_leaks_no_block() {
    let partitions = SetPartition::of_size::<u64>(8).unwrap();
    let stop_everywhere = || {
        for last in 1..300 {
            let mut seen = 0;
            let visit = |_: &SetPartition| {
                seen += 1;
                if seen == last {
                    resume_unwind(Box::new(()));
                }
            };
            assert!(catch_unwind(AssertUnwindSafe(|| partitions.iter().for_each_ref(visit))).is_err());
        }
    };
    let memory = measure(|| (0..4).for_each(|_| stop_everywhere()));
    assert!(memory.bytes_current <= 32 << 10, "more is left than a thread keeps for reuse: {memory:?}");
}
