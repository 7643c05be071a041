//! Refutes two claims with proptest, which shrinks each counterexample. Needs the feature `proptest`.

#[macro_use]
mod output;

use proptest::prelude::*;
use proptest::test_runner::{Config, TestError, TestRng, TestRunner};
use species::families::Permutations;
use species::prelude::*;
use species::strategy;

species! {
    #![unlabelled]

    /// Arithmetic on digits. Its size is the number of operators.
    pub Term = Digit(Pick<0..=9_i64>) + Minus(Atom * Term * Term);
}

impl Term {
    fn value(&self) -> i64 {
        match self {
            Term::Digit(digit) => *digit,
            Term::Minus(left, right) => left.value() - right.value(),
        }
    }

    /// Wrong on purpose: it forgets that a - (b - c) is not a - b - c.
    fn value_without_brackets(&self) -> i64 {
        match self {
            Term::Digit(digit) => *digit,
            Term::Minus(left, right) => left.value_without_brackets() - right.digit_sum(),
        }
    }

    fn digit_sum(&self) -> i64 {
        match self {
            Term::Digit(digit) => *digit,
            Term::Minus(left, right) => left.digit_sum() + right.digit_sum(),
        }
    }
}

/// It gives the same cases on every run, and stores no failure.
fn runner() -> TestRunner {
    let config = Config { failure_persistence: None, ..Config::default() };
    let rng = TestRng::deterministic_rng(config.rng_algorithm);
    TestRunner::new_with_rng(config, rng)
}

/// Runs the example. In a test, write `proptest! { #[test] fn name(term in strategy) { … } }` instead.
pub fn main() -> Result<(), species::Error> {
    let outcome = runner().run(&strategy::of_shapes::<Term>(0..30), |term| {
        prop_assert_eq!(term.value(), term.value_without_brackets());
        Ok(())
    });
    if let Err(TestError::Fail(_, term)) = outcome {
        println!("brackets matter in {}", term.display());
    }

    let permutations = Permutations::<u64>::lex(12)?;
    let outcome = runner().run(&strategy::of_family(permutations.clone()), |images| {
        prop_assert!((0..12).all(|point| images[images[point]] == point));
        Ok(())
    });
    if let Err(TestError::Fail(_, images)) = outcome {
        println!("{} is not its own inverse", permutations.display(&images));
    }
    Ok(())
}
