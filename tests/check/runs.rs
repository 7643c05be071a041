//! How a run ends, and what it says.

use crate::faults::{Expr, Operation};
use species::prelude::*;
use species::{Failure, Property, Report};
use std::process::Command;
use std::time::Duration;

fn run<T: Enumerable>(property: impl Property<T>) -> Result<Report, Failure<T>> {
    species::all::<T>().checker().seed(0).run(property)
}

#[test]
fn a_finite_type_is_proved() {
    let report = run(|(_, _): &(u8, bool)| true).unwrap();
    assert_eq!((report.cases(), report.is_exhaustive(), report.complete()), (512, true, Some(9)));
    assert_eq!(run(|(): &()| ()).unwrap().to_string(), "1 case passed; every value was tried");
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
#[ignore = "another test runs it, and reads what it prints"]
fn printed() {
    species::check(|list: &Vec<u8>| {
        if list.is_empty() {
            _ = std::thread::spawn(|| panic!("on another thread")).join();
        }
        assert!(list.len() < 40, "too long");
    });
}

#[test]
fn a_failure_reads_once_and_says_how_to_run_it_again() {
    let output = |variable: &str, value: &str| {
        let mut command = Command::new(std::env::current_exe().unwrap());
        command.args(["--ignored", "--nocapture", "runs::printed"]).env("RUST_BACKTRACE", "0");
        let output = command
            .env_remove("SPECIES_CASES")
            .env_remove("SPECIES_SEED")
            .env(variable, value)
            .output()
            .unwrap();
        (output.status.success(), String::from_utf8(output.stderr).unwrap())
    };
    let (has_passed, text) = output("SPECIES_SEED", "7");
    assert!(
        !has_passed && text.matches("too long").count() == 1 && text.contains("on another thread"),
        "{text}"
    );
    assert!(
        text.contains(&format!("{:?}", [0; 40])) && text.contains("SPECIES_SEED=7 cargo test runs::printed"),
        "{text}"
    );
    assert!(output("SPECIES_CASES", "1").0);
    assert!(
        output("SPECIES_CASES", "many").1.contains("SPECIES_CASES is \"many\", but must be a whole number")
    );
}
