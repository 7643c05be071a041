//! Structures without their Rust types, for sampling and testing.
//!
//! [`Forms`] is a grammar with all collections alike. A [`Script`] lists the choices that make one structure, and the
//! [`Interpreter`] builds its value. A tree holds the same choices in a form that can be edited.

#![cfg_attr(
    not(feature = "check"),
    allow(dead_code, reason = "the samplers and the strategies use only a part")
)]

mod forms;
mod interpreter;
mod leaf;
#[cfg(feature = "check")]
mod marks;
#[cfg(feature = "proptest")]
mod mend;
#[cfg(feature = "proptest")]
mod order;
#[cfg(feature = "proptest")]
mod patterns;
mod script;
#[cfg(feature = "proptest")]
mod tree;

#[cfg(feature = "check")]
pub(crate) use forms::Symmetry;
pub(crate) use forms::{Form, Forms};
pub(crate) use interpreter::Interpreter;
pub(crate) use script::{OpenCollection, Script};
#[cfg(feature = "proptest")]
pub(crate) use {forms::Simplicity, leaf::Leaf, mend::Complexity, tree::Cell, tree::Tree};
