//! Steps forward that do not start from the root. The constructions' own steps are complete without them.
//!
//! After an ordinary step, a [`Search`] goes down to the digits that change fastest, and sets up a shortcut for them.
//! The shortcut takes those digits to their end, and the next ordinary step carries out of them.
//!
//! A construction meets this module in two places, and both are safe:
//!
//! | Place | What it says |
//! |---|---|
//! | `Construction::search` | which kind of construction it is. It cannot open the [`Handle`] that it passes on |
//! | three methods of `Maker`, in `spent.rs` | nothing: its step asks whether a part is already known to be spent |
//!
//! # The invariant
//! Shortcuts keep pointers into the value, which is lent whole between steps. A [`Walk`] owns both, so that:
//!
//! 1. Each pointer has the provenance of the `Box`, `Arc` or `Vec` that owns its allocation, and not that of a borrow. A
//!    loan of the value reads through those owners, which leaves such a pointer valid in Stacked and in Tree Borrows.
//! 2. No pointer is used while the value is lent or searched, and only one of them at a time.
//! 3. An ordinary step borrows only the deepest resume point, and all pointers into that part are dropped first.
//!    So no owner on the way to a kept pointer is moved, freed or borrowed uniquely. The one exception is a
//!    `Head`, which moves the later components as bytes, and has put them back before a pointer into them is used.
//! 4. After each loan, no pointer is used until every `Arc` on the way to one has been found unshared.

mod arcs;
mod handle;
mod orderings;
mod recordings;
mod relabelling;
mod resume;
mod search;
mod spent;
mod subtrees;
mod walk;

pub use handle::Handle;
pub(super) use resume::ResumePoint;
pub use search::{Covered, Search};
pub(super) use spent::SpentPart;
pub use walk::Walk;
