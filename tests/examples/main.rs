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
    ($($name:ident: $path:literal,)*) => {$(
        #[path = $path]
        mod $name;

        #[test]
        fn $name() {
            $name::main().unwrap();
            insta::assert_snapshot!(PRINTED.take());
        }
    )*};
}

examples! {
    marked_strings: "../../examples/marked_strings.rs",
    orders: "../../examples/orders.rs",
    permutations: "../../examples/permutations.rs",
    set_partitions: "../../examples/set_partitions.rs",
    simplifier: "../../examples/simplifier.rs",
    subsets: "../../examples/subsets.rs",
    tour: "../../examples/tour.rs",
}
