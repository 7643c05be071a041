//! The output of the examples that only print, under snapshots.

#![expect(clippy::duplicate_mod, reason = "each example is a program of its own, and loads `output`")]

use std::cell::{Cell, RefCell};
use std::io::{Error, ErrorKind};

thread_local! {
    static PRINTED: RefCell<String> = const { RefCell::new(String::new()) };
    static IS_CLOSED: Cell<bool> = const { Cell::new(false) };
}

fn print(line: &str) -> Result<(), Error> {
    PRINTED.with_borrow_mut(|printed| printed.extend([line, "\n"]));
    if IS_CLOSED.get() { Err(ErrorKind::BrokenPipe.into()) } else { Ok(()) }
}

/// Takes the place of the standard macro in the `println!` of the examples below.
macro_rules! writeln {
    ($stdout:expr, $($arguments:tt)*) => {
        $stdout.flush().and(crate::print(&format!($($arguments)*)))
    };
}

/// One stands for all, since a line reaches its snapshot only through that `println!`.
#[test]
fn a_closed_pipe_ends_an_example_quietly() {
    IS_CLOSED.set(true);
    assert_eq!((tour::main(), PRINTED.take().lines().count()), (Ok(()), 1));
}

macro_rules! examples {
    ($($(#[$condition:meta])? $name:ident: $path:literal,)*) => {$(
        $(#[$condition])?
        #[path = $path]
        mod $name;

        $(#[$condition])?
        #[test]
        fn $name() {
            $name::main().unwrap();
            insta::assert_snapshot!(PRINTED.take());
        }
    )*};
}

examples! {
    game_solver: "../../examples/game_solver.rs",
    #[cfg(feature = "rayon")]
    constant_folding: "../../examples/constant_folding.rs",
    #[cfg(feature = "regex")]
    identifiers: "../../examples/identifiers.rs",
    marked_strings: "../../examples/marked_strings.rs",
    notation: "../../examples/notation.rs",
    orders: "../../examples/orders.rs",
    #[cfg(feature = "rayon")]
    parallel: "../../examples/parallel.rs",
    permutations: "../../examples/permutations.rs",
    picture: "../../examples/picture.rs",
    #[cfg(feature = "proptest")]
    properties: "../../examples/properties.rs",
    puzzle: "../../examples/puzzle.rs",
    red_black: "../../examples/red_black.rs",
    set_partitions: "../../examples/set_partitions.rs",
    #[cfg(feature = "check")]
    simplifier: "../../examples/simplifier.rs",
    state_table: "../../examples/state_table.rs",
    #[cfg(feature = "serde")]
    storage: "../../examples/storage.rs",
    subsets: "../../examples/subsets.rs",
    tour: "../../examples/tour.rs",
    typed_programs: "../../examples/typed_programs.rs",
}
