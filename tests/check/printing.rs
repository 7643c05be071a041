//! What a failing test prints. Each ignored test here is run as a process of its own by another.

use arbitrary::Unstructured;
use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

/// Whether the ignored test passes with these variables, and what it prints.
fn output(test: &str, variables: &[(&str, &str)]) -> (bool, String) {
    let mut command = Command::new(std::env::current_exe().unwrap());
    command.args(["--ignored", "--nocapture", "--exact", &format!("printing::{test}")]);
    command
        .env("RUST_BACKTRACE", "0")
        .env_remove("SPECIES_CASES")
        .env_remove("SPECIES_SEED")
        .env_remove("SPECIES_TRACE");
    let output = command.envs(variables.iter().copied()).output().unwrap();
    (output.status.success(), String::from_utf8(output.stderr).unwrap())
}

#[inline(never)]
fn demand_a_short_list(list: &[u8]) {
    assert!(list.len() < 40, "too long");
}

#[test]
#[ignore = "another test runs it, and reads what it prints"]
fn fails() {
    species::check(|list: &Vec<u8>| {
        if list.is_empty() {
            _ = std::thread::spawn(|| panic!("on another thread")).join();
        }
        demand_a_short_list(list);
    });
}

#[test]
#[ignore = "another test runs it, and reads what it prints"]
fn aborts() {
    struct Guard;
    impl Drop for Guard {
        fn drop(&mut self) {
            panic!("the second panic");
        }
    }
    species::check(|_: &bool| {
        let _guard = Guard;
        panic!("the first panic");
    });
}

#[test]
#[ignore = "another test runs it, and reads what it prints"]
fn fuzzes_an_invalid_type() {
    #[derive(Clone, Debug, species::Enumerable)]
    struct Unfit(#[species(values = [1, 1])] u8);

    for _ in 0..2 {
        assert!(Unstructured::new(&[0; 8]).arbitrary::<species::Fair<Unfit>>().is_err());
    }
}

#[test]
fn a_fuzzer_is_told_once_why_a_type_has_no_value() {
    let (has_passed, text) = output("fuzzes_an_invalid_type", &[]);
    assert!(
        has_passed && text.matches("can give no value: the class cannot be counted").count() == 1,
        "{text}"
    );
}

#[test]
fn a_failure_reads_once_and_says_how_to_run_it_again() {
    let (has_passed, text) = output("fails", &[("SPECIES_SEED", "7")]);
    assert!(!has_passed && text.matches("too long").count() == 1, "{text}");
    assert!(text.contains("on another thread") && text.contains(&format!("{:?}", [0; 40])), "{text}");
    assert!(text.contains("SPECIES_SEED=7 cargo test printing::fails"), "{text}");

    let text = output("fails", &[("SPECIES_CASES", "20_000")]).1;
    assert!(text.contains("SPECIES_SEED=0 SPECIES_CASES=20000 cargo test"), "{text}");
    assert!(output("fails", &[("SPECIES_CASES", "1")]).0);
    let text = output("fails", &[("SPECIES_CASES", "many")]).1;
    assert!(text.contains("SPECIES_CASES is \"many\", but must be a whole number"), "{text}");
}

#[test]
fn a_backtrace_shows_the_frames_of_the_property() {
    let text = output("fails", &[("RUST_BACKTRACE", "1")]).1;
    let (_, frames) = text.split_once("Its backtrace:").expect(&text);
    let (frames, _) = frames.split_once("To run it again").expect(&text);
    assert!(frames.contains("demand_a_short_list") && !frames.contains("Runner"), "{frames}");
}

#[test]
fn a_panic_that_aborts_keeps_its_message() {
    let (has_passed, text) = output("aborts", &[]);
    assert!(!has_passed && text.contains("the first panic") && text.contains("the second panic"), "{text}");
}

#[test]
#[ignore = "another test runs it, and reads what it prints"]
fn crashes() {
    species::check(|list: &Vec<bool>| {
        if list[..] == [true, false] {
            std::process::abort();
        }
    });
}

#[test]
#[ignore = "another test runs it, and reads what it prints"]
fn hangs() {
    species::check(|list: &Vec<bool>| {
        if list[..] == [true, false] {
            std::thread::sleep(std::time::Duration::from_secs(60));
            std::process::abort();
        }
    });
}

#[test]
fn the_last_line_of_a_trace_names_the_input_of_a_crash() {
    let (has_passed, text) = output("crashes", &[("SPECIES_TRACE", "1")]);
    assert!(!has_passed && text.starts_with("[]\n") && text.ends_with("\n[true, false]\n"), "{text}");
    assert_eq!(output("crashes", &[]), (false, String::new()));
}

#[test]
fn a_case_that_hangs_is_printed_past_the_capture() {
    let mut command = Command::new(std::env::current_exe().unwrap());
    command
        .args(["--ignored", "--exact", "printing::hangs"])
        .env_remove("SPECIES_TRACE")
        .env_remove("SPECIES_CASES");
    let mut test = command.stdout(Stdio::null()).stderr(Stdio::piped()).spawn().unwrap();
    let lines =
        Vec::from_iter(BufReader::new(test.stderr.take().unwrap()).lines().map(Result::unwrap).take(4));
    test.kill().and_then(|()| test.wait()).unwrap();
    assert_eq!(
        lines,
        ["", "This case has run for 10 seconds, and is still running:", "", "    [true, false]"]
    );
}
