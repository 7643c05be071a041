//! Count tables: one row a node, one entry a size.
//!
//! The macro fills the small sizes with this code and emits them. Larger ones are filled when a family is made.

mod evaluating;
mod planning;
mod reading;
#[cfg(test)]
mod tests;

#[cfg(feature = "engine")]
pub(crate) use evaluating::approx::Approx;
pub(crate) use evaluating::column::View;
#[cfg(any(feature = "proptest", feature = "sampler"))]
pub(crate) use planning::agenda::Agenda;
pub use planning::system::MapRows;
pub use reading::constants::{Constants, constants};
#[cfg(feature = "engine")]
pub use reading::counted::Counted;
#[cfg(feature = "engine")]
pub use reading::counts::{counts, counts_by_variable};
#[cfg(feature = "engine")]
pub(crate) use reading::radices::Radices;
#[cfg(feature = "engine")]
pub use reading::tables::Tables;
