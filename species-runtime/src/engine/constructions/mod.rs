//! One module for each construction, with the decisions that it asks of a [`Place`](super::Place).

mod array;
mod atoms;
mod bag;
mod boxed;
mod collection;
mod components;
mod converted;
mod dependent;
mod keyed;
mod leaves;
#[cfg(feature = "regex")]
mod matching;
mod necklace;
mod pick;
mod product;
mod record;
mod size;
mod sort_key;
mod stored;
mod tallied;
mod text;
mod union;

pub use array::Array;
pub use atoms::{Arrange, Atoms};
pub use bag::{Bag, SplitBag};
pub use boxed::{Boxed, Shared};
pub(super) use collection::Levels;
pub use collection::{Collection, LabelledNumeral, Numeral, Stop};
pub(super) use components::all_same;
pub use converted::{Conversion, Converted};
pub use dependent::ChooseValue;
pub(super) use dependent::Dependent;
pub use keyed::{Entries, KeySet, Keyed, KeyedMut, Map};
pub(crate) use leaves::unlabelled;
pub use leaves::{Atom, Condition, Unit};
#[cfg(all(feature = "regex", any(feature = "proptest", feature = "sampler")))]
pub(crate) use matching::Matches;
#[cfg(feature = "regex")]
pub use matching::{ChooseLetter, Matching, Pattern};
pub use necklace::{Necklace, SplitNecklace};
pub use pick::{Ends, List, Listed, Literals, Numbered, Pick, Pickable, Select, Values, coder};
pub use product::Divide;
pub use record::{Build, Record, RecordType, TypeFacts, Visit, VisitMut, nests, no_alternative, points};
pub use size::Size;
pub use sort_key::Sorter;
#[cfg(feature = "proptest")]
pub(crate) use sort_key::block_turn;
pub use stored::{Sequence, Stored};
pub use tallied::Tallied;
pub use text::{Letters, Text};
pub use union::Choose;
#[cfg(any(feature = "proptest", feature = "sampler"))]
pub(crate) use {bag::Rest, bag::Run, necklace::Cycles, union::Union};

/// Without patterns there is no letter to choose.
#[cfg(not(feature = "regex"))]
pub trait ChooseLetter {}
#[cfg(not(feature = "regex"))]
impl<P> ChooseLetter for P {}
