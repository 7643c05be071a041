//! Structures as trees that can be edited, for shrinking and for the cases of a check. Nothing here has types.

mod forms;
mod leaf;
mod mend;
mod order;
mod patterns;
mod tree;

pub(super) use forms::{Form, Forms, Simplicity};
#[cfg(feature = "check")]
pub(super) use forms::{SizePlace, Symmetry};
pub(super) use leaf::Leaf;
pub(super) use mend::SortKey;
pub(super) use tree::{Cell, Tree};
