//! The samplers: uniform at small sizes, lawful at large ones, and clear about what they refuse.

#![cfg(feature = "sampler")]

mod errors;
mod large;
mod laws;
#[cfg(feature = "check")]
mod random;
mod small;
mod weighted;
