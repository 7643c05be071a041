//! The `species!` macro. Use it through the `species` crate.
