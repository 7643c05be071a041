//! One module for each construction, with the decisions that it asks of a [`Place`](super::Place).

mod atoms;
mod bag;
mod boxed;
mod collection;
mod components;
mod leaves;
mod product;
mod record;
mod union;

pub use atoms::{Arrange, Atoms};
pub use bag::{Bag, Gather};
pub use boxed::Boxed;
pub use collection::{Collection, Stop};
pub use leaves::{Atom, Pick, Pickable, Select, Unit};
pub use product::Divide;
pub use record::{Build, DropProbe, NoDrop, Record, Shape, Visit, VisitMut};
pub use union::Choose;
