use species::prelude::*;

#[derive(Clone, Debug, Enumerable)]
#[species(via = u8)]
struct Mirrored(#[species(range = 0..2)] u8);

#[derive(Clone, Copy, Debug, Enumerable)]
#[species(skip)]
struct Misplaced;

#[derive(Clone, Debug, Enumerable)]
enum Words {
    Slip(#[species(rnage = 0..2)] u8),
    Open(#[species(range = 1..)] u8),
    Empty(#[species(range = 3..3)] u8, #[species(values = [])] f32, #[species(len = ..0)] String),
    Long(#[species(len = 1001)] String),
    Both(#[species(skip, range = 0..2)] u8, #[species(len = 1, len = 2)] String),
    #[species(values = [1])]
    Variant(#[species(range)] u8),
    Held(#[species(each(skip))] Vec<u8>, #[species(each = 1)] Vec<u8>),
    #[species(skip = 0)]
    Valued,
    #[species(weight = 0)]
    Weightless,
    #[species(weight = 0.5)]
    Fraction,
    Quoted(#[species(via = "u8")] u16),
}

fn main() {
    let _ = species::all::<Words>().of_size::<u64>(0);
}
