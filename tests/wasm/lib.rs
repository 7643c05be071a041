//! Checks published counts and round trips where `usize` has 32 bits, and there is no clock and no thread.

use rand::SeedableRng;
use rand::rngs::StdRng;
use species::classes::SetPartition;
use species::families::{Permutations, Strings};
use species::prelude::*;

species! {
    #![unlabelled]
    pub Walk[h] = End(If[h == 0]) + Up(Atom * Walk[h + 1]) + Down(Atom * Walk[h - 1]);
}

#[derive(Clone, Debug, PartialEq, Enumerable)]
enum Expr {
    Num(i32),
    Add(Box<Expr>, Box<Expr>),
}

/// The number of the first check that fails, counted from 1, or 0 if none does. A panic has no way to print here.
#[unsafe(no_mangle)]
pub extern "C" fn first_failure() -> usize {
    let checks = checks().expect("every call is valid");
    checks.iter().position(|holds| !holds).map_or(0, |place| place + 1)
}

fn checks() -> species::Result<Vec<bool>> {
    let (rng, exprs) = (&mut StdRng::seed_from_u64(1), species::all::<Expr>());
    let (large, orders) = (exprs.of_size::<BigUint>(400)?, Permutations::<u64>::lex(20)?);
    let (rank, last) = (large.count() / 3_u8, orders.count() - 1);
    Ok(vec![
        SetPartition::of_size::<u64>(25)?.count() == 4_638_590_332_229_999_353,
        SetPartition::of_size::<u32>(8)?.iter().count() == 4_140,
        Walk::with(0).of_size::<u64>(40)?.count() == 6_564_120_420,
        orders.unrank(last)?.into_iter().eq((0..20).rev()),
        large.rank(&large.unrank(rank.clone())?)? == rank,
        exprs.size_of(&exprs.sampler(10_000)?.sample(rng)?)? == 10_000,
        Strings::<u64>::matching("[a-z]{8}", ..)?.count() == 26_u64.pow(8),
    ])
}
