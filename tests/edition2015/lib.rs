//! The other crate, whose `$crate::Flag` prints like that of the tests.

extern crate species;

#[derive(Clone, Debug, PartialEq, species::Enumerable)]
pub enum Flag {
    Off,
    On,
}

pub const WIDTH: usize = 1;

/// Calls a macro with this crate's `Flag` and `WIDTH`.
#[macro_export]
macro_rules! with_names {
    ($then:ident) => {
        $then!([$crate::Flag][$crate::WIDTH]);
    };
}
