//! Structures without their Rust types, for sampling and testing.
//!
//! [`Forms`] is a grammar with all collections alike. A [`Script`] lists the choices that make one structure, and a
//! [`Tree`] holds the same in a form that can be edited.

mod forms;
mod leaf;
mod mend;
mod order;
mod patterns;
pub mod script;
mod tree;

pub(crate) use forms::{Form, Forms, Simplicity, SizePlace, Symmetry};
pub(crate) use leaf::Leaf;
pub(crate) use mend::Complexity;
pub(crate) use tree::{Cell, Tree};
