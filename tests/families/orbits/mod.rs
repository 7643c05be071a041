//! Words up to a symmetry.

mod errors;
mod known;
mod random;
