//! Count, rank, unrank, iterate and sample combinatorial structures, exactly, at every size.
//!
//! A *class* is all structures of one kind, such as all binary trees. Those of one size are a [`Family`], which is a list
//! in a fixed order. An item's place in that list is its *rank*, and to *unrank* is to build the item at a given place.
//! The list is never stored, so it may be of any length.
//!
//! ```
//! use species::families::Combinations;
//! use species::prelude::*;
//!
//! species! {
//!     /// Binary trees whose leaves carry the labels.
//!     pub Tree = Leaf(Atom) + Node(Tree * Tree);
//! }
//!
//! let trees = Tree::of_size::<u64>(4)?;
//! let tree = trees.unrank(57)?; // a plain enum
//! assert_eq!((trees.rank(&tree)?, trees.count()), (57, 120));
//!
//! let hands = Combinations::<u64>::lex(52, 5)?;
//! assert_eq!(hands.iter().nth(1), Some(vec![0, 1, 2, 3, 5]));
//! # Ok::<(), species::Error>(())
//! ```
//!
//! | For | See |
//! |---|---|
//! | the values of your own structs and enums | [`Enumerable`](derive@Enumerable), [`all`] |
//! | an array indexed by a finite type | [`count`], [`fixed`] |
//! | declaring your own classes | [`species!`], [`Species`] |
//! | well-known classes, ready made | [`classes`] |
//! | permutations, combinations and the like, with run-time parameters | [`families`] |
//! | boards, hands and rings up to a symmetry | [`symmetry`] |
//! | counts by a statistic, such as trees by their leaves | [`All::counts_by`] |
//! | what all of them can do | [`Family`], [`Iter`] |
//! | showing a structure | [`Notation`], [`Graphviz`] |
//!
//! | Feature | Gives |
//! |---|---|
//! | `rand` (default) | uniform draws with rand 0.10: `Family::sample` and `Family::shuffled` |
//! | `sampler` | random values of a size up to a million: `All::sampler`, `All::shape_sampler` and `All::weighted_sampler` |
//! | `regex` | the strings that match a pattern: `families::Strings`, and `matches` on a field |
//! | `rayon` | parallel iterators: `Family::par_iter`, and the module `parallel` |
//! | `check` | tests that find bugs: `check`, `All::checker` and `All::simplest_first` |
//! | `arbitrary` | the same draws from a fuzzer's bytes: `Fair` |
//! | `proptest` | strategies that shrink: the module `strategy` |
//! | `serde` | its traits for [`Either`], [`BigUint`] and the [`classes`] |
//!
//! The package's `docs` folder holds the manual, with a tutorial, the exact order of every class and the limits.

#![cfg_attr(docsrs, feature(doc_cfg))]

pub mod classes;

/// Declares combinatorial classes, and compiles each into a Rust type that implements [`Species`].
///
/// A block holds inner attributes, `use` and `let` lines, then rules `attributes visibility Name = union;`, which
/// may use each other in any order. A structure of size n has n atoms, which carry the labels `0..n`, each once.
///
/// ```
/// use species::prelude::*;
///
/// species! {
///     #[order(boustrophedon)]
///     pub Tree = Leaf(Atom) + Node(Tree * Tree);
///     pub Subset = { chosen: Set<Atom> * rest: Set<Atom> };
///     pub Blocks = List<Set<Atom, 1..>>;
///     pub List<A> = Nil() + Cons(A * List<A>);
/// }
///
/// assert_eq!(Blocks::COUNTS[3], 13);
/// assert_eq!(Subset::of_size::<u32>(2)?.unrank(2)?, Subset { chosen: vec![1], rest: vec![0] });
/// # Ok::<(), species::Error>(())
/// ```
///
/// | You write | It means | Rust type |
/// |---|---|---|
/// | `Atom` | a part of size 1, which holds one label | [`Label`] |
/// | `Empty` | a part of size 0, which holds nothing | `()` |
/// | `A + B` | either an `A` or a `B` | an enum at the top of a rule, else [`Either`] |
/// | `A * B` | an `A` and a `B`, which share the labels out in every possible way | fields at the top of an alternative, else a tuple |
/// | `Min<A> * B` | the marked factor holds the smallest label | as unmarked |
/// | `Seq<A>`, `Set<A>`, `Cycle<A>` | any number of `A`s: in a row, in no order, or in a ring that is not empty | `Vec<A>` |
/// | `Set<A, 3>`, `Seq<A, 2..>`, `Cycle<A, ..4>` | the same, with a bound on the number of components | `Vec<A>` |
/// | `Pick<0..26>`, `Pick<'a'..='z'>` | size 0, one value of the range | `usize`, a suffix's type, or `char` |
/// | `bool` | size 0, false or true | `bool` |
/// | `Tree[h] = … Tree[h - 1] …;` | a rule with indices, and a use that works them out; `Tree::with(3)` is an [`All`] | one type, whatever the indices |
/// | `If[h == 0]` | `Empty` where the condition holds, and else no structure | `()` |
/// | `{ key: Pick<0..n> * left: Tree[key] }` | a pick that stands for an index in the fields to its right | `usize` |
/// | `Size<A, 1..=n / 2>` | the structures of `A` that have such a size; the ends of any range may hold arithmetic | that of `A` |
/// | `Nil()`, `Node(A * B)`, `Node { left: A * right: B }` | a named alternative | a variant |
///
/// | Before the rules | Effect |
/// |---|---|
/// | `use path::Name;` | lets the rules use any [`Enumerable`](trait@Enumerable) type |
/// | `let k = 2 * N;` | a constant, for bounds and for a `Pick` of `usize` |
/// | `let k;` | the same, given at run time: `Name::with(3)` is an [`All`] |
/// | `let costs[] = [3, 1, 4];`, `let costs[];` | a list of `usize`, for `costs[i]` and `len(costs)` |
///
/// | Attribute | Effect |
/// |---|---|
/// | `#![unlabelled]` | atoms have no label; `Set` is a multiset, `PowerSet` a set without repeats, and `Cycle` a necklace |
/// | `#[order(lex)]`, `#[order(boustrophedon)]` | a product's left sizes go 0, 1, 2, … (the default), or 0, n, 1, … |
/// | `#[order(labels_last)]`, `#[order(labels_first)]` | a product's labels change fastest (the default), or slowest |
/// | `#![order(…)]` | the default for the block |
/// | `#![crate = path]` | the path of this crate, if it is renamed |
///
/// Other attributes pass through. Every type implements `Debug`, `Clone`, `PartialEq`, `Eq` and `Hash`.
pub use species_macros::species;
#[cfg(feature = "arbitrary")]
pub use species_runtime::Fair;
#[cfg(feature = "sampler")]
pub use species_runtime::Sampler;
#[cfg(feature = "rand")]
pub use species_runtime::Shuffled;

/// Makes a struct or an enum [`Enumerable`](trait@Enumerable), so that [`all`] counts, ranks and lists its values.
///
/// A value's size is the number of things that it holds on the heap: each `Box` or `Arc` of one value, each element
/// of a collection or a string, and each entry of a map. A type with none has all its values at size 0, in the order
/// of a derived `Ord`.
///
/// ```
/// use species::prelude::*;
///
/// #[derive(Clone, Debug, PartialEq, Enumerable)]
/// enum Expr {
///     Num(#[species(range = -1..=1)] i8),
///     Neg(Box<Expr>),
///     Add(Box<Expr>, Box<Expr>),
/// }
///
/// let small = species::all::<Expr>().of_sizes::<u64>(..=2)?;
/// assert_eq!(small.count(), 3 + 3 + 12);
/// assert_eq!(small.unrank(4)?, Expr::Neg(Box::new(Expr::Num(0))));
/// # Ok::<(), species::Error>(())
/// ```
///
/// | `#[species(…)]` | On | Effect |
/// |---|---|---|
/// | `range = a..b`, `a..=b` | a field | bounds the number or `char` in it, also inside an `Option`, a pointer, a collection, a string, a range and a map's values |
/// | `len = 2`, `1..`, `..=3` | a field | bounds the length of its outermost collection, map or string |
/// | `values = [a, b]` | a field | it is one of these, in this order, and has size 0 |
/// | `matches = "[a-z]+"` | a string | it matches this regular expression as a whole. It needs the feature `regex` |
/// | `each(words)` | a field | gives the words to what it holds, one level down; in a map, to the values |
/// | `key(words)` | a map | gives the words to its keys |
/// | `via = Mirror` | a field or the type | it has the sizes and order of `Mirror`, which is `Enumerable + Into<T> + TryFrom<&T>`. The field's other words go to the mirror |
/// | `skip`, `skip = expression` | a field | it is `Default::default()` or the expression, and `rank` ignores it |
/// | `skip` | a variant | it is left out, and `rank` refuses it |
/// | `weight = 5` | a variant | multiplies its chance in the fair draws of `check`, and changes no rank |
/// | `crate = path` | the type | the path of this crate, if it is renamed |
///
/// The type must be `Clone + Debug + Send + Sync + 'static`. Give integers and strings a `range` or `values`:
/// a bare `u32` puts 2³² values before the next variant.
///
/// Keys that differ in structure must be unequal, and a mirror's conversions must undo each other. Otherwise items are
/// wrong, and a walk may panic.
pub use species_macros::Enumerable;
#[doc(inline)]
pub use species_runtime::families;
#[doc(hidden)]
pub use species_runtime::glue as __private;
#[cfg(feature = "rayon")]
#[doc(inline)]
pub use species_runtime::parallel;
#[cfg(feature = "proptest")]
#[doc(inline)]
pub use species_runtime::strategy;
#[doc(inline)]
pub use species_runtime::symmetry;
pub use species_runtime::{
    All, BigUint, Class, Either, Enumerable, Error, Family, Graphviz, Iter, Label, Notation, OfSizes, Rank,
    Result, Species, UpToSize, all, count, fixed,
};
#[cfg(feature = "check")]
pub use species_runtime::{Checker, Failure, Property, Report, SimplestFirst, check};

/// The names that most programs need.
pub mod prelude {
    pub use crate::{BigUint, Either, Enumerable, Family, Label, Species, species};
}

/// The examples in the README and the manual are tests.
#[cfg(doctest)]
mod manual {
    #[cfg(all(feature = "check", feature = "rand", feature = "rayon"))]
    #[doc = include_str!("../README.md")]
    struct Readme;
    #[doc = include_str!("../docs/basics.md")]
    struct Basics;
    #[doc = include_str!("../docs/classes.md")]
    struct Classes;
    #[cfg(all(feature = "regex", feature = "sampler"))]
    #[doc = include_str!("../docs/cookbook.md")]
    struct Cookbook;
    #[doc = include_str!("../docs/deriving.md")]
    struct Deriving;
    #[doc = include_str!("../docs/errors.md")]
    struct Errors;
    #[doc = include_str!("../docs/families.md")]
    struct Families;
    #[doc = include_str!("../docs/language.md")]
    struct Language;
    #[doc = include_str!("../docs/order.md")]
    struct Order;
    #[cfg(feature = "sampler")]
    #[doc = include_str!("../docs/sampling.md")]
    struct Sampling;
    #[doc = include_str!("../docs/searching.md")]
    struct Searching;
    #[cfg(feature = "regex")]
    #[doc = include_str!("../docs/strings.md")]
    struct Strings;
    #[cfg(feature = "rand")]
    #[doc = include_str!("../docs/symmetry.md")]
    struct Symmetry;
    #[cfg(feature = "check")]
    #[doc = include_str!("../docs/testing.md")]
    struct Testing;
    #[doc = include_str!("../docs/tutorial.md")]
    struct Tutorial;
    #[cfg(all(feature = "proptest", feature = "rand", feature = "rayon", feature = "serde"))]
    #[doc = include_str!("../docs/integrations.md")]
    struct Integrations;
}
