//! Sums and choices from a multiset, free and under tight bounds.

use crate::timing::{median, readable, seconds};
use rand::{SeedableRng, rngs::StdRng};
use species::families::{Compositions, IntegerPartitions, MultisetCombinations};
use species::prelude::*;
use std::hint::black_box;

pub fn run() {
    println!("\n| Family | Tables | Peak memory | `unrank` | `rank` | Step |\n|---|---|---|---|---|---|");
    macro_rules! rows {
        ($($family:ident::<$rank:ty>::$constructor:ident $arguments:tt;)*) => {$(
            let name = concat!(stringify!($family), "::<", stringify!($rank), ">::", stringify!($constructor));
            measure(&format!("{name}{}", stringify!($arguments)), || $family::<$rank>::$constructor $arguments.unwrap());
        )*};
    }
    rows! {
        IntegerPartitions::<u64>::lex(100, .., ..);
        IntegerPartitions::<BigUint>::lex(1000, .., ..);
        IntegerPartitions::<BigUint>::lex(5000, .., ..);
        IntegerPartitions::<u128>::lex(1000, ..=100, ..=100);
        IntegerPartitions::<BigUint>::lex(5000, .., 100..);
        IntegerPartitions::<u128>::lex(1_000_000_000, .., 5..=5);
        IntegerPartitions::<BigUint>::distinct(5000, .., ..);
        IntegerPartitions::<u64>::from_parts(10_000, &[1, 5, 10, 25, 50], ..);
        IntegerPartitions::<u64>::from_parts(10_000, &[1, 5, 10, 25, 50], ..=1000);
        Compositions::<BigUint>::lex(1000, ..=6, ..);
        Compositions::<u64>::weak(200, .., 5);
        Compositions::<u64>::weak(8997, ..=9, 1000);
        Compositions::<u128>::weak(1_000_000_000, ..=400_000_000, 5);
        MultisetCombinations::<u64>::lex(&[4; 13], 13);
        MultisetCombinations::<u64>::lex(&[2; 1000], 1997);
    }
}

fn measure<F: Family<Item = [usize]>>(name: &str, build: impl Fn() -> F) {
    const SAMPLES: usize = 200;
    const STEPS: u16 = 10_000;
    let mut built = None;
    let memory = allocation_counter::measure(|| built = Some(build())).bytes_max as f64 / 1e6;
    let tables = readable(median((0..3).map(|_| seconds(|| drop(black_box(build()))))));
    let (family, mut rng) = (built.unwrap(), StdRng::seed_from_u64(1));
    let items: Vec<_> = (0..SAMPLES).map(|_| family.sample(&mut rng).unwrap()).collect();
    let mut ranks = Vec::with_capacity(SAMPLES);
    let rank = seconds(|| ranks.extend(items.iter().map(|item| family.rank(item).unwrap())));
    let unrank = seconds(|| ranks.iter().for_each(|rank| drop(black_box(family.unrank(rank.clone())))));
    let [unrank, rank] = [unrank, rank].map(|all| readable(all / SAMPLES as f64));
    let mut runs = Vec::new();
    for start in ranks {
        let end = F::Rank::try_from(start.clone().into() + STEPS + 1_u8);
        let Some(mut run) = end.ok().and_then(|end| family.range(start..end).ok()) else { continue };
        run.next_ref();
        runs.push(seconds(|| run.for_each_ref(|item| _ = black_box(item))));
    }
    let step = readable(runs.iter().sum::<f64>() / runs.len() as f64 / f64::from(STEPS));
    println!("| `{name}` | {tables} | {memory:.2} MB | {unrank} | {rank} | {step} |");
}
