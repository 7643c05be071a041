use species::prelude::*;

#[derive(Clone, Copy, Debug, Enumerable)]
#[repr(C, packed)]
struct Header {
    tag: bool,
    length: u16,
    sum: u32,
}

#[derive(Clone, Copy, Debug, Enumerable)]
#[repr(C)]
#[repr(packed(2))]
struct Skipped(u16, #[species(skip)] u32);

fn main() {
    let _ = species::all::<Header>().of_size::<u64>(0);
}
