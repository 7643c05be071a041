//! Puts `check`, proptest and the arbitrary crate to the same planted faults, and times a case.
//!
//! `cargo bench --bench faults`. Each tool gets 100 seeds, and 10,000 cases from each.

#[path = "../../tests/check/faults.rs"]
mod faults;
#[path = "../timing.rs"]
mod timing;

use arbitrary::{Arbitrary, Unstructured};
use faults::{Expr, Fault, Operation, Tree};
use proptest::prelude::{Just, Strategy, any, prop_oneof};
use proptest::test_runner::{Config, RngSeed, TestCaseError, TestError, TestRunner};
use rand::rngs::StdRng;
use rand::{Rng, RngExt, SeedableRng};
use species::Enumerable;
use std::cell::Cell;
use std::collections::BTreeMap;
use std::fmt::Debug;
use std::hint::black_box;

const SEEDS: u64 = 100;
const CASES: u64 = 10_000;
const REJECTIONS: u64 = 100 * CASES;

/// The cases up to a failure, and what is left of it.
type Found<T> = Option<(u64, T)>;

fn by_check<T: Enumerable>(fault: &Fault<T>, seed: u64) -> Found<T> {
    let failure = species::all::<T>()
        .checker()
        .cases(CASES)
        .seed(seed)
        .filter(fault.is_valid)
        .run(fault.holds)
        .err()?;
    Some((failure.cases(), failure.value()?.clone()))
}

fn by_proptest<T: Debug>(fault: &Fault<T>, strategy: &impl Strategy<Value = T>, seed: u64) -> Found<T> {
    let config = Config {
        cases: CASES as u32,
        max_global_rejects: REJECTIONS as u32,
        failure_persistence: None,
        rng_seed: RngSeed::Fixed(seed),
        ..Config::default()
    };
    let (cases, has_failed) = (Cell::new(0), Cell::new(false));
    let outcome = TestRunner::new(config).run(strategy, |value| {
        (fault.is_valid)(&value).then_some(()).ok_or_else(|| TestCaseError::reject(""))?;
        cases.set(cases.get() + u64::from(!has_failed.get()));
        let holds = (fault.holds)(&value);
        has_failed.set(has_failed.get() || !holds);
        holds.then_some(()).ok_or_else(|| TestCaseError::fail(""))
    });
    if let Err(TestError::Fail(_, value)) = outcome { Some((cases.get(), value)) } else { None }
}

/// From up to 1,024 random bytes, with no fuzzer to guide them. It shrinks by cutting them short.
fn by_arbitrary<T: for<'a> Arbitrary<'a>>(fault: &Fault<T>, seed: u64) -> Found<T> {
    let (mut rng, mut bytes) = (StdRng::seed_from_u64(seed), Vec::new());
    let valid = |bytes: &[u8]| T::arbitrary_take_rest(Unstructured::new(bytes)).ok().filter(fault.is_valid);
    let (mut cases, mut rejected) = (0, 0);
    while cases < CASES && rejected < REJECTIONS {
        bytes.resize(rng.random_range(0..=1024), 0);
        rng.fill_bytes(&mut bytes);
        let Some(value) = valid(&bytes) else {
            rejected += 1;
            continue;
        };
        cases += 1;
        if !(fault.holds)(&value) {
            let mut shorter = (0..bytes.len()).filter_map(|len| valid(&bytes[..len]));
            return Some((cases, shorter.find(|value| !(fault.holds)(value)).unwrap_or(value)));
        }
    }
    None
}

/// Seeds that find it, the median cases, the median length of what is left as `Debug` prints it, and seeds that leave the least.
fn summary<T: Debug>(fault: &Fault<T>, tool: impl Fn(u64) -> Found<T>) -> String {
    let (cases, values): (Vec<u64>, Vec<T>) = (0..SEEDS).filter_map(tool).unzip();
    if cases.is_empty() {
        return "0".to_owned();
    }
    let least = values.iter().filter(|value| (fault.is_least)(value)).count();
    let length = timing::median(values.iter().map(|value| format!("{value:?}").len() as f64));
    format!(
        "{} / {} / {length} / {least}",
        values.len(),
        timing::median(cases.iter().map(|&cases| cases as f64))
    )
}

fn row<T: Enumerable + for<'a> Arbitrary<'a>>(fault: &Fault<T>, strategy: impl Strategy<Value = T>) {
    if !timing::is_wanted(fault.name) {
        return;
    }
    let ours = summary(fault, |seed| by_check(fault, seed));
    let proptest = summary(fault, |seed| by_proptest(fault, &strategy, seed));
    println!(
        "| {} | {ours} | {proptest} | {} |",
        fault.name,
        summary(fault, |seed| by_arbitrary(fault, seed))
    );
}

fn expressions() -> impl Strategy<Value = Expr> {
    any::<i32>().prop_map(Expr::Num).prop_recursive(16, 256, 2, |inner| {
        let boxed = || inner.clone().prop_map(Box::new);
        prop_oneof![
            boxed().prop_map(Expr::Neg),
            boxed().prop_map(Expr::Abs),
            (boxed(), boxed()).prop_map(|(left, right)| Expr::Add(left, right)),
            (boxed(), boxed()).prop_map(|(left, right)| Expr::Mul(left, right)),
        ]
    })
}

fn trees() -> impl Strategy<Value = Tree> {
    Just(Tree::Leaf).prop_recursive(4, 8, 2, |inner| {
        (inner.clone(), any::<u32>(), inner)
            .prop_map(|(left, key, right)| Tree::Node(Box::new(left), key, Box::new(right)))
    })
}

fn time_a_case<T: Enumerable>(name: &str, cases: u64) {
    if !timing::is_wanted(name) {
        return;
    }
    let run = || {
        species::all::<T>().checker().cases(cases).run(|value| _ = black_box(value)).expect("it cannot fail")
    };
    let time = timing::median((0..5).map(|_| timing::seconds(|| _ = run()) / cases as f64));
    let bytes = allocation_counter::measure(|| _ = run()).bytes_max;
    println!("| {name} | {cases} | {} | {} KB |", timing::readable(time), bytes / 1000);
}

fn main() {
    println!("| Type | Cases | Time for one | Most memory |\n|---|---|---|---|");
    for cases in [CASES, 100 * CASES] {
        time_a_case::<Expr>("`Expr`, of five variants", cases);
        time_a_case::<String>("`String`", cases);
        time_a_case::<BTreeMap<u32, u64>>("`BTreeMap<u32, u64>`", cases);
    }

    println!("\n| Fault | `check` | proptest | arbitrary |\n|---|---|---|---|");
    let operations =
        prop_oneof![Just(Operation::Pop), Just(Operation::Clear), any::<u32>().prop_map(Operation::Push)];
    row(&faults::QUOTE, any::<String>());
    row(&faults::ABS, expressions());
    row(&faults::EQUAL, any::<Vec<u64>>());
    row(&faults::NAN, any::<Vec<f64>>());
    row(&faults::MAP, any::<BTreeMap<u32, u64>>());
    row(&faults::QUEUE, proptest::collection::vec(operations, 0..100));
    row(&faults::CHAIN, expressions());
    row(&faults::DELETION, (trees(), any::<u32>()));
}
