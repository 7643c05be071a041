//! The output of the examples that only print, under snapshots.

use std::cell::RefCell;

thread_local! {
    static PRINTED: RefCell<String> = const { RefCell::new(String::new()) };
}

/// Takes the place of the standard macro in the examples below.
macro_rules! println {
    ($($arguments:tt)*) => {{
        let line = format!($($arguments)*);
        crate::PRINTED.with_borrow_mut(|printed| printed.extend([&line, "\n"]))
    }};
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
    #[cfg(feature = "rayon")]
    constant_folding: "../../examples/constant_folding.rs",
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
    set_partitions: "../../examples/set_partitions.rs",
    simplifier: "../../examples/simplifier.rs",
    state_table: "../../examples/state_table.rs",
    #[cfg(feature = "serde")]
    storage: "../../examples/storage.rs",
    subsets: "../../examples/subsets.rs",
    tour: "../../examples/tour.rs",
}
