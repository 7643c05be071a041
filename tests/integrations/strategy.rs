use itertools::Itertools;
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::{Config, RngAlgorithm, TestError, TestRng, TestRunner};
use species::classes::{Derangement, Permutation};
use species::families::{Combinations, Permutations};
use species::prelude::*;
use species::strategy::{of_family, of_shapes, of_sizes};
use std::cell::Cell;
use std::time::Duration;

species! {
    let k;
    pub Blocks = Set<Set<Atom, 1..>, k>;
    pub Matching = Set<Set<Atom, 2>>;
}

pub fn runner(seed: u8, config: Config) -> TestRunner {
    let rng = TestRng::from_seed(RngAlgorithm::XorShift, &[seed + 1; 16]);
    TestRunner::new_with_rng(Config { failure_persistence: None, ..config }, rng)
}

fn draws<S: Strategy>(strategy: S, count: usize) -> Vec<S::Value> {
    let mut runner = TestRunner::deterministic();
    (0..count).map(|_| strategy.new_tree(&mut runner).unwrap().current()).collect()
}

/// What each of several seeds shrinks to.
fn shrunk<S: Strategy>(strategy: S, config: Config, fails: impl Fn(&S::Value) -> bool) -> Vec<S::Value> {
    let test = |value| if fails(&value) { Err(TestCaseError::fail("found")) } else { Ok(()) };
    let outcome = |seed| match runner(seed, config.clone()).run(&strategy, test) {
        Err(TestError::Fail(_, value)) => value,
        other => panic!("nothing failed: {other:?}"),
    };
    (0..8).map(outcome).collect()
}

#[track_caller]
fn assert_near(seen: usize, expected: usize) {
    assert!(seen.abs_diff(expected) <= 5 * expected.isqrt(), "{seen} draws, where {expected} were expected");
}

#[test]
fn items_of_a_family_are_equally_likely() {
    let tally = draws(of_family(Combinations::<u32>::lex(5, 2).unwrap()), 10_000).into_iter().counts();
    assert_eq!(tally.len(), 10);
    tally.into_values().for_each(|seen| assert_near(seen, 1_000));
}

#[test]
fn big_ranks_are_uniform_in_their_high_and_low_digits() {
    let items = draws(of_family(Permutations::<BigUint>::lex(40).unwrap()), 2_000);
    assert_near(items.iter().filter(|item| item[0] >= 30).count(), 500);
    assert_near(items.iter().filter(|item| item[38] < item[39]).count(), 1_000);
}

#[test]
fn sizes_with_structures_are_equally_likely_and_uniform_within() {
    let tally = draws(of_sizes::<Matching>(1..8), 9_000).into_iter().counts();
    assert_eq!(tally.len(), 1 + 3 + 15);
    for (Matching(pairs), seen) in tally {
        assert_near(seen, 3_000 / [1, 3, 15][pairs.len() - 1]);
    }
}

#[test]
fn shrinking_lowers_the_size_and_then_the_rank() {
    let fails = |Permutation(labels): &Permutation| labels.len() >= 7 && labels[0] >= 3;
    let least = Permutation(vec![3, 0, 1, 2, 4, 5, 6]);
    assert_eq!(shrunk(of_sizes(0..=60), Config::default(), fails), vec![least; 8]);
}

#[test]
fn shrinking_stays_in_the_range_and_skips_empty_sizes() {
    let least = Matching(vec![vec![0, 1], vec![2, 3]]);
    assert_eq!(shrunk(of_sizes::<Matching>(3..40), Config::default(), |_| true), vec![least; 8]);
}

#[test]
fn every_input_of_a_test_is_shrunk() {
    let hands = of_family(Combinations::<u64>::lex(52, 3).unwrap());
    let found = shrunk((hands.clone(), hands), Config::default(), |(a, b)| a[0] >= 5 && b[0] >= 9);
    assert_eq!(found, vec![(vec![5, 6, 7], vec![9, 10, 11]); 8]);
}

#[test]
fn a_big_rank_leaves_steps_for_the_next_input() {
    let inputs = (of_family(Permutations::<BigUint>::lex(300).unwrap()), 0..1_000_000_u32);
    for (labels, number) in
        shrunk(inputs, Config::default(), |(labels, number)| labels[0] >= 7 && *number >= 1_234)
    {
        assert_eq!((&labels[..8], number), (&[7, 0, 1, 2, 3, 4, 5, 6][..], 1_234));
    }
}

#[test]
fn the_widest_word_is_bisected_to_the_end() {
    let family = Permutations::<u128>::lex(34).unwrap();
    let least = family.count() / 3;
    let found =
        shrunk(of_family(family.clone()), Config::default(), |item| family.rank(item).unwrap() >= least);
    assert_eq!(found, vec![family.unrank(least).unwrap(); 8]);
}

#[test]
fn a_class_with_numbers_and_a_finite_type_have_strategies() {
    let least = Blocks(vec![vec![0], vec![1], vec![2]]);
    for strategy in [Blocks::with(3).strategy(..20).boxed(), Blocks::with(3).shape_strategy(..20).boxed()] {
        assert_eq!(shrunk(strategy, Config::default(), |_| true), vec![least.clone(); 8]);
    }
    assert_eq!(draws(of_shapes::<Option<bool>>(..), 100).into_iter().unique().count(), 3);
}

#[test]
fn shrinking_that_is_cut_short_still_ends_on_a_failure() {
    let fails = |Permutation(labels): &Permutation| labels.len() > 9 && labels[4] % 3 == 1;
    for max_shrink_iters in [1, 2, 40] {
        assert!(
            shrunk(of_sizes(0..30), Config { max_shrink_iters, ..Config::default() }, fails)
                .iter()
                .all(fails)
        );
    }
}

#[test]
fn giving_up_goes_straight_back_to_the_failure() {
    fn check(strategy: impl Strategy<Value: PartialEq>) {
        let mut case = strategy.new_tree(&mut TestRunner::deterministic()).unwrap();
        let failing = case.current();
        assert!(case.simplify() && case.current() != failing && case.complicate());
        // This is the loop with which the runner gives up.
        assert_eq!((0..).take_while(|_| case.complicate()).count(), 1);
        assert_eq!(case.current(), failing);
    }
    check(of_shapes::<Vec<u8>>(40..=50));
    check(of_sizes::<Permutation>(40..=50));
    check(of_family(Permutations::<BigUint>::lex(50).unwrap()));
}

#[test]
fn a_filter_is_shown_no_new_case_once_the_time_is_up() {
    fn check(strategy: impl Strategy<Value: PartialEq>) {
        let shown = Cell::new(0);
        let filtered = strategy.prop_filter("all", |_| {
            shown.set(shown.get() + 1);
            true
        });
        let config = Config { max_shrink_iters: 1_000_000, max_shrink_time: 1, ..Config::default() };
        let mut case = filtered.new_tree(&mut runner(0, config)).unwrap();
        let failing = case.current();
        assert!(case.simplify());
        std::thread::sleep(Duration::from_millis(2));
        while case.complicate() {}
        assert_eq!((shown.get(), case.current()), (3, failing), "the draw, one trial, and the draw again");
    }
    check(of_shapes::<Vec<u8>>(40..=50));
    check(of_family(Permutations::<BigUint>::lex(50).unwrap()));
}

#[test]
fn nothing_to_draw_aborts_with_the_reason() {
    fn reason(strategy: impl Strategy) -> String {
        runner(0, Config::default()).run(&strategy, |_| Ok(())).unwrap_err().to_string()
    }
    assert!(reason(of_family(Combinations::<u32>::lex(2, 3).unwrap())).contains("empty family"));
    assert!(reason(of_sizes::<Derangement>(1..=1)).contains("Derangement has no structure in the range"));
    assert!(reason(of_sizes::<Derangement>(0..0)).contains("no structure in the range"));
    assert!(reason(of_sizes::<Derangement>(2..)).contains("needs an upper end"));
    assert!(reason(of_sizes::<Derangement>(..=usize::MAX)).contains("past the limit of 10000"));
}

#[test]
fn strategies_compose_like_any_other() {
    let sizes = prop_oneof![of_sizes::<Permutation>(2..=2).boxed(), of_sizes(5..=5).sboxed()];
    let lengths = draws(sizes.prop_map(|Permutation(labels)| labels.len()), 50);
    assert_eq!(lengths.into_iter().unique().sorted().collect_vec(), [2, 5]);
}
