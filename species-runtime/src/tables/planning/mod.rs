//! Which counts are needed, and the equations that lead to them.

pub mod agenda;
pub mod bag;
#[cfg(feature = "engine")]
pub mod big;
pub mod plan;
pub mod schedule;
pub mod system;
