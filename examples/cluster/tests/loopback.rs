//! Runs the program as several processes that talk over 127.0.0.1.

use std::io::read_to_string;
use std::net::TcpListener;
use std::process::{Child, Command, Stdio};
use std::sync::Mutex;
use std::time::Duration;
use wait_timeout::ChildExt;

/// Ends its process when dropped, so that a failing test leaves none behind.
struct Process(Child);

impl Process {
    fn start(line: &str) -> Self {
        let mut command = Command::new(env!("CARGO_BIN_EXE_cluster"));
        Self(command.args(line.split(' ')).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap())
    }

    /// The error, or else the last line printed: timely reports on its connections before that.
    fn finish(mut self) -> Result<String, String> {
        let status = self.0.wait_timeout(Duration::from_secs(60)).unwrap().expect("the process ends in time");
        if !status.success() {
            return Err(read_to_string(self.0.stderr.take().unwrap()).unwrap());
        }
        Ok(read_to_string(self.0.stdout.take().unwrap()).unwrap().lines().last().unwrap_or("").to_owned())
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

/// What process 0 says, once both have ended.
fn run_pair(lines: [&str; 2]) -> Result<String, String> {
    // The ports are free for a moment, in which another pair could be given them.
    static PORTS: Mutex<()> = Mutex::new(());
    let _only_pair = PORTS.lock();
    let listeners = [(); 2].map(|()| TcpListener::bind("127.0.0.1:0").unwrap());
    let hosts = listeners.map(|listener| listener.local_addr().unwrap().to_string()).join(",");
    let [first, second] =
        [0, 1].map(|index| Process::start(&format!("{} --hosts {hosts} --process {index}", lines[index])));
    second.finish().unwrap();
    first.finish()
}

#[test]
fn two_processes_find_what_one_does() {
    // This tour starts with the fifth of seven cities, so it lies in the second process's half.
    let alone = Process::start("--cities 8 --seed 2").finish().unwrap();
    insta::assert_snapshot!(alone, @"length 2619: 7 → 4 → 2 → 1 → 6 → 0 → 3 → 5 → 7");
    assert_eq!(run_pair(["--cities 8 --seed 2"; 2]).unwrap(), alone);
}

#[test]
fn processes_may_outnumber_the_tours() {
    assert_eq!(run_pair(["--cities 2"; 2]).unwrap(), Process::start("--cities 2").finish().unwrap());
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
