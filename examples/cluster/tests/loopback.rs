//! Runs the program as several processes that talk over 127.0.0.1.

use std::io::{Read, Write, read_to_string};
use std::net::{TcpListener, TcpStream};
use std::process::{Child, Command, Stdio};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;
use wait_timeout::ChildExt;

/// Ends its process when dropped, so that a failing test leaves none behind.
struct Process(Child);

impl Process {
    fn start(line: &str) -> Self {
        let mut command = Command::new(env!("CARGO_BIN_EXE_cluster"));
        Self(command.args(line.split(' ')).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap())
    }

    /// Waits for the next line on standard error.
    fn report(&mut self) -> String {
        let (stderr, mut line) = (self.0.stderr.as_mut().unwrap(), Vec::new());
        while line.last() != Some(&b'\n') {
            let mut byte = [0];
            stderr.read_exact(&mut byte).unwrap();
            line.extend(byte);
        }
        String::from_utf8(line).unwrap()
    }

    /// All of standard output, or after a failure what is left of standard error.
    fn finish(mut self) -> Result<String, String> {
        let status = self.0.wait_timeout(Duration::from_secs(60)).unwrap().expect("the process ends in time");
        if !status.success() {
            return Err(read_to_string(self.0.stderr.take().unwrap()).unwrap());
        }
        Ok(read_to_string(self.0.stdout.take().unwrap()).unwrap())
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

/// Free addresses, which stay free while no other test of this file is given any.
struct Hosts {
    addresses: Vec<String>,
    _only_test: MutexGuard<'static, ()>,
}

impl Hosts {
    fn new(count: usize) -> Self {
        static PORTS: Mutex<()> = Mutex::new(());
        let _only_test = PORTS.lock().unwrap_or_else(PoisonError::into_inner);
        let listeners: Vec<_> = (0..count).map(|_| TcpListener::bind("127.0.0.1:0").unwrap()).collect();
        let addresses = listeners.iter().map(|listener| listener.local_addr().unwrap().to_string()).collect();
        Self { addresses, _only_test }
    }

    /// Starts a process that knows these of the addresses, and waits until it listens.
    fn start(&self, line: &str, known: &[usize], process: usize) -> Process {
        let hosts: Vec<&str> = known.iter().map(|&index| &*self.addresses[index]).collect();
        let mut started = Process::start(&format!("{line} --hosts {} --process {process}", hosts.join(",")));
        let report = started.report();
        assert!(report.contains("is listening on"), "{report}");
        started
    }
}

/// What process 0 says, once both have ended.
fn run_pair(lines: [&str; 2]) -> Result<String, String> {
    let hosts = Hosts::new(2);
    let [first, second] = [0, 1].map(|index| hosts.start(lines[index], &[0, 1], index));
    assert_eq!(second.finish().unwrap(), "");
    first.finish()
}

fn alone(line: &str) -> String {
    Process::start(line).finish().unwrap()
}

#[test]
fn two_processes_find_what_one_does() {
    // This tour starts with the fifth of seven cities, so it lies in the second process's half.
    let alone = alone("--cities 8 --seed 2");
    insta::assert_snapshot!(alone, @"length 2619: 7 → 4 → 2 → 1 → 6 → 0 → 3 → 5 → 7");
    assert_eq!(run_pair(["--cities 8 --seed 2"; 2]).unwrap(), alone);
}

#[test]
fn processes_may_outnumber_the_tours() {
    assert_eq!(run_pair(["--cities 2"; 2]).unwrap(), alone("--cities 2"));
}

#[test]
fn processes_with_different_problems_give_no_answer() {
    insta::assert_snapshot!(run_pair(["--cities 5", "--cities 6"]).unwrap_err(), @"error: this process was given `--cities 5 --seed 1`, but another `--cities 6 --seed 1`");
}

#[test]
fn bad_options_are_refused_before_connecting() {
    let refusal = |line| Process::start(line).finish().unwrap_err();
    assert!(refusal("--process 1").contains("there is no process 1 of 1"));
    assert!(refusal("--hosts 127.0.0.1,127.0.0.1").contains("HOST:PORT, with a port"));
    assert!(refusal("--hosts 127.0.0.1:2101,127.0.0.1:2101").contains("an address of its own"));
}

#[test]
fn processes_start_in_any_order_and_print_only_the_answer() {
    let hosts = Hosts::new(3);
    let [last, middle] = [2, 1].map(|index| {
        let mut process = hosts.start("--cities 7", &[0, 1, 2], index);
        assert!(process.report().starts_with(&format!("waiting for {}", hosts.addresses[0])));
        process
    });
    assert_eq!(hosts.start("--cities 7", &[0, 1, 2], 0).finish().unwrap(), alone("--cities 7"));
    assert_eq!([middle.finish().unwrap(), last.finish().unwrap()], ["", ""]);
}

#[test]
fn callers_that_are_no_peers_change_nothing() {
    let hosts = Hosts::new(2);
    let first = hosts.start("--cities 6", &[0, 1], 0);
    let probe = || TcpStream::connect(&hosts.addresses[0]).unwrap();
    for bytes in [&b""[..], b"\n", b"GET /ready HTTP/1.1\r\n\r\n", &[0xff; 1000], b"species-cluster 1"] {
        probe().write_all(bytes).unwrap();
    }
    let _silent = probe();
    assert_eq!(hosts.start("--cities 6", &[0, 1], 1).finish().unwrap(), "");
    assert_eq!(first.finish().unwrap(), alone("--cities 6"));
}

#[test]
fn a_process_with_other_hosts_is_refused_and_the_rest_go_on() {
    let hosts = Hosts::new(3);
    let first = hosts.start("--cities 6", &[0, 1], 0);
    let refusal = hosts.start("--cities 6", &[0, 1, 2], 2).finish().unwrap_err();
    assert!(refusal.contains("it is process 0 of 2: give every process the same --hosts"), "{refusal}");
    hosts.start("--cities 6", &[0, 1], 1).finish().unwrap();
    assert_eq!(first.finish().unwrap(), alone("--cities 6"));
}

#[test]
fn a_process_number_joins_only_once() {
    let hosts = Hosts::new(3);
    let _first = hosts.start("--cities 6", &[0, 1, 2], 0);
    let mut twin = TcpStream::connect(&hosts.addresses[0]).unwrap();
    twin.write_all(b"species-cluster 1 0 3\n").unwrap();
    twin.read_exact(&mut [0; "welcome\n".len()]).unwrap();
    let refusal = hosts.start("--cities 6", &[0, 1, 2], 1).finish().unwrap_err();
    assert!(refusal.contains("process 1 has joined already"), "{refusal}");
}

#[test]
fn a_port_that_is_taken_is_named_at_once() {
    let hosts = Hosts::new(2);
    let _taken = TcpListener::bind(&hosts.addresses[1]).unwrap();
    let refusal = Process::start(&format!("--hosts {} --process 1", hosts.addresses.join(","))).finish();
    assert!(refusal.unwrap_err().starts_with(&format!("error: cannot listen on {}", hosts.addresses[1])));
}
