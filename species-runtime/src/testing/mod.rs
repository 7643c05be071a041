//! The library's own tester: the cases of a check, and the shrinking of a failure, which the strategies use too.

#[cfg(feature = "check")]
pub mod check;
pub mod shrink;
