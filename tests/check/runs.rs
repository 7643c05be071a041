//! How a run ends, and what it says.

use crate::faults::{Expr, Operation};
use rayon::prelude::*;
use species::prelude::*;
use species::{Failure, Property, Report};
use std::sync::Mutex;
use std::time::Duration;

fn run<T: Enumerable>(property: impl Property<T>) -> Result<Report, Failure<T>> {
    species::all::<T>().checker().seed(0).run(property)
}

#[test]
fn a_finite_type_is_proved() {
    let report = run(|(_, _): &(u8, bool)| true).unwrap();
    assert_eq!((report.cases(), report.is_exhaustive(), report.complete()), (512, true, Some(9)));
    assert_eq!(
        run(|(): &()| ()).unwrap().to_string(),
        "1 case passed; every value was tried\ncases by cost: 0: 1"
    );
}

#[test]
fn about_half_of_the_cases_are_the_simplest() {
    // There are 4,180 lists up to cost 16, and 6,764 up to cost 17.
    let report = run(|_: &Vec<bool>| Ok::<(), ()>(())).unwrap();
    assert_eq!((report.cases(), report.rejected(), report.is_exhaustive()), (10_000, 0, false));
    assert_eq!(report.complete(), Some(16));
}

#[test]
fn a_seed_decides_the_cases() {
    let cases = |seed| {
        let mut all = Vec::new();
        species::all::<Expr>().checker().cases(200).seed(seed).run(|expr| all.push(expr.clone())).unwrap();
        all
    };
    assert!(cases(1) == cases(1) && cases(1) != cases(2));
}

#[test]
fn time_ends_a_run() {
    let checker = species::all::<Expr>().checker().cases(u64::MAX).time(Duration::from_millis(20));
    assert!(checker.run(|_| ()).unwrap().to_string().contains("its time ran out"));
}

macro_rules! wide {
    ([$($done:tt)*]) => {
        #[derive(Clone, Debug, Enumerable)]
        enum Wide { End, $($done(Box<Wide>, u64),)* }
    };
}
wide!([A B C D E F G H I J K L M N O P Q R S T U V W X Y Z]);

#[test]
fn the_report_names_the_variants_that_no_case_held() {
    let checker = species::all::<(Wide, Vec<Option<Operation>>)>().checker().cases(150);
    assert_eq!(checker.run(|_| ()).unwrap().unseen(), [""; 0]);
    let report = checker.filter(|(_, list)| !list.contains(&Some(Operation::Clear))).run(|_| ()).unwrap();
    assert!(report.unseen() == ["Operation::Clear"] && report.rejected() > 0, "{report}");
}

#[test]
fn a_run_that_tests_nothing_fails() {
    let empty = run(|_: &crate::Never| ()).unwrap_err();
    assert_eq!(empty.to_string(), "`Never` has no value, so nothing was tested");
    let refused = species::all::<Expr>().checker().cases(10).filter(|_| false).run(|_| ()).unwrap_err();
    assert_eq!(
        refused.to_string(),
        "the filter refused all 1000 values of `Expr` that it was given, so nothing was tested"
    );
    assert!(empty.value().is_none() && refused.value().is_none());

    #[derive(Clone, Debug, Enumerable)]
    struct Unfit(#[species(values = [1, 1])] u8);
    assert!(run(|_: &Unfit| ()).is_err_and(|failure| failure.value().is_none()));
}

#[test]
fn each_kind_of_failure_gives_its_message() {
    let always = run(|_: &Expr| panic!("not yet")).unwrap_err();
    assert_eq!((always.cases(), always.value()), (1, Some(&Expr::Num(0))));
    assert!(
        always.to_string().contains(&format!("panicked at {}", file!()))
            && always.to_string().contains("not yet")
    );
    let error = run(|&number: &u32| u8::try_from(number).map(drop)).unwrap_err();
    assert!(error.value() == Some(&256) && error.to_string().contains("TryFromIntError"), "{error}");
    let odd = run(|_: &bool| std::panic::panic_any(7)).unwrap_err();
    assert!(odd.to_string().contains("not with a message"));
}

#[test]
fn a_check_within_a_check_ends() {
    let inner = run(|&outer: &bool| species::check(|&inner: &u8| !outer || inner < 9)).unwrap_err();
    assert!(inner.value() == Some(&true) && inner.to_string().contains("\n    9\n"), "{inner}");
    assert!(run(|_: &bool| species::check(|_: &bool| ())).is_ok());

    fn endless(_: &bool) {
        species::check(endless);
    }
    let multiplied = run(|_: &u64| species::check(|_: &u64| ())).unwrap_err().to_string();
    for message in [run(endless).unwrap_err().to_string(), multiplied] {
        assert!(message.contains("`check` is called within a property"), "{message}");
    }
}

#[test]
fn more_cases_find_what_the_default_run_finds() {
    let holds = |number: &i32| number.checked_abs().is_some();
    let soonest = run(holds).unwrap_err().cases();
    for cases in [1 << 32, u64::MAX] {
        let checker = species::all::<i32>().checker().seed(0).cases(cases).time(Duration::from_secs(600));
        assert!(checker.run(holds).unwrap_err().cases() <= soonest);
    }
}

#[test]
fn a_proof_with_draws_in_it_has_every_value_once() {
    let mut seen = vec![0; 1 << 16];
    let checker = species::all::<u16>().checker().cases(1 << 16);
    let report = checker.run(|&number| seen[usize::from(number)] += 1).unwrap();
    assert!(report.is_exhaustive() && seen.iter().all(|&times| times == 1), "{report}");
    let holds = |&number: &u16| number < u16::MAX;
    let [found, soonest] = [checker.seed(0).run(holds), run(holds)].map(|run| run.unwrap_err().cases());
    assert!(found <= 2 * soonest, "{found} against {soonest}");
}

#[test]
fn a_run_of_no_cases_fails() {
    let failure = species::all::<bool>().checker().cases(0).run(|_| ()).unwrap_err();
    assert!(failure.to_string().contains("nothing was tested"), "{failure}");
}

#[test]
fn a_failure_that_does_not_repeat_is_told_apart() {
    let mut calls = 0;
    let message = run(|_: &u64| (calls += 1, calls != 500).1).unwrap_err().to_string();
    assert!(
        message.contains("did not fail when it was run again") && !message.contains("lower cost"),
        "{message}"
    );
}

#[test]
fn checks_that_share_a_pool_are_not_taken_for_nested_ones() {
    let property = |&number: &u16| {
        (0..8_u32).into_par_iter().map(|term| term * u32::from(number)).sum::<u32>() % 28 == 0
    };
    let failures = Mutex::new(Vec::new());
    rayon::ThreadPoolBuilder::new().num_threads(4).build().unwrap().scope(|scope| {
        for _ in 0..60 {
            scope.spawn(|_| {
                run(property).err().into_iter().for_each(|failure| failures.lock().unwrap().push(failure))
            });
        }
    });
    assert!(failures.lock().unwrap().is_empty(), "{failures:?}");
}
