//! Count tables: one row a node, one entry a size.
//!
//! The macro fills the small sizes with this code and emits them. Larger ones are filled when a family is made.

mod evaluating;
mod planning;
mod reading;
#[cfg(test)]
mod tests;

pub(crate) use evaluating::approx::Approx;
pub(crate) use evaluating::column::View;
#[cfg(any(feature = "proptest", feature = "sampler"))]
pub(crate) use planning::agenda::Agenda;
pub use planning::system::MapRows;
pub use reading::constants::{Constants, constants};
pub use reading::counted::Counted;
pub use reading::counts::{counts, counts_by_variable};
pub(crate) use reading::radices::Radices;
pub use reading::tables::Tables;
