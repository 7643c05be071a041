//! What a class implements when its block has mistakes.

/// Makes a type a `Species` in name only. It always comes with a compile error, so none of it can run;
/// it keeps the class's uses from raising errors of their own.
#[doc(hidden)]
#[macro_export]
macro_rules! stand_in {
    ($class:ty) => {
        impl $crate::Species for $class {
            const COUNTS: &'static [$crate::glue::u128] = &[0; 129];
        }

        impl $crate::glue::Declared for $class {
            type Small = $crate::glue::Unlabelled;
            type Large = $crate::glue::Unlabelled;
            const DECLARATION: $crate::glue::Declaration = {
                static TABLES: $crate::glue::Tables = $crate::glue::Tables::constant(&[]);
                let grammar = $crate::grammar::Grammar { labelled: false, nodes: &[] };
                $crate::glue::Declaration { grammar, node: 0, tables: &TABLES, served: 0, droppable: 0 }
            };
        }

        // SAFETY: it passes no field, which at worst leaks them.
        unsafe impl $crate::glue::Shape for $class {
            type Value = Self;
            const NODES: &'static [$crate::grammar::Node] = &[];
            const ALTERNATIVES: &'static [$crate::glue::Alternative] = &[];

            fn alternative(_: &Self) -> $crate::glue::usize {
                0
            }

            fn construct(_: $crate::glue::usize, _: &mut impl $crate::glue::Build) -> Self {
                ::core::unreachable!()
            }

            fn forward(_: &mut Self, _: &mut impl $crate::glue::VisitMut) -> $crate::glue::bool {
                false
            }

            fn backward(_: &mut Self, _: &mut impl $crate::glue::VisitMut) -> $crate::glue::bool {
                false
            }

            fn inspect(_: &Self, _: &mut impl $crate::glue::Visit) -> $crate::glue::bool {
                false
            }
        }
    };
}
