//! Connects every process to every other, and hands the connections to timely.
//!
//! Timely can connect them itself, but it then writes to standard output, and panics at any caller that is
//! not a peer, such as a readiness probe.

use anyhow::{Context, Result, ensure};
use std::any::Any;
use std::collections::HashSet;
use std::io::{self, BufRead, BufReader, Read, Write};
use std::net::{TcpListener, TcpStream};
use std::sync::{Arc, Mutex, mpsc};
use std::thread;
use std::time::Duration;
use timely::CommunicationConfig;
use timely::communication::allocator::ProcessBuilder;
use timely::communication::allocator::zero_copy::initialize::initialize_networking_from_sockets;
use timely::communication::{AllocatorBuilder, Hooks};

/// A caller's first line is this word, its own number, that of the process it wants, and how many there are.
const GREETING: &str = "species-cluster";
/// The answer to a greeting, unless that is the reason for a refusal.
const WELCOME: &str = "welcome";
const LONGEST_LINE: u64 = 200;
const TIME_TO_GREET: Duration = Duration::from_secs(30);
const PAUSE: Duration = Duration::from_millis(200);

/// Waits for all processes. Gives timely's channels, and a guard that sends what is left when it is dropped.
pub fn join(hosts: &[String], process: usize) -> Result<(Vec<AllocatorBuilder>, Box<dyn Any + Send>)> {
    if hosts.len() <= 1 {
        return CommunicationConfig::Thread.try_build().map_err(anyhow::Error::msg);
    }
    let hooks = Hooks::default();
    let workers = ProcessBuilder::new_typed_vector(1, hooks.refill.clone(), hooks.spill.clone());
    let (builders, guard) =
        initialize_networking_from_sockets(workers, connect(hosts, process)?, process, 1, hooks)?;
    Ok((builders.into_iter().map(AllocatorBuilder::Tcp).collect(), Box::new(guard)))
}

/// A connection to each process but this one. Each calls those before it, and is called by those after it.
fn connect(hosts: &[String], process: usize) -> Result<Vec<Option<TcpStream>>> {
    let processes = hosts.len();
    let (arrivals, arrived) = mpsc::channel();
    let door = Arc::new(Door { process, processes, admitted: Mutex::default(), arrivals });
    // As in timely, a process's own entry may name several addresses.
    for address in hosts[process].split_whitespace() {
        let listener = TcpListener::bind(address).with_context(|| format!("cannot listen on {address}"))?;
        let door = door.clone();
        thread::spawn(move || door.listen(&listener));
    }
    report(&format!("process {process} of {processes} is listening on {}", hosts[process]));

    let mut streams: Vec<_> = hosts.iter().map(|_| None).collect();
    for (peer, address) in hosts[..process].iter().enumerate() {
        streams[peer] = Some(call(address, &format!("{GREETING} {process} {peer} {processes}\n"))?);
    }
    for (peer, stream) in arrived.iter().take(processes - process - 1) {
        streams[peer] = Some(stream);
    }
    streams.iter().flatten().try_for_each(|stream| stream.set_nodelay(true))?;
    Ok(streams)
}

/// Tries until the address answers, since processes start in any order.
fn call(address: &str, greeting: &str) -> Result<TcpStream> {
    let attempt = || -> io::Result<_> {
        let mut stream = TcpStream::connect(address)?;
        stream.write_all(greeting.as_bytes())?;
        Ok((read_line(&stream)?, stream))
    };
    let mut reported = None;
    loop {
        match attempt() {
            Ok((answer, stream)) => {
                ensure!(answer == WELCOME, "{address} did not let this process join: {answer:?}");
                return Ok(stream);
            }
            Err(error) if reported.replace(error.kind()) != Some(error.kind()) => {
                report(&format!("waiting for {address}: {error}"));
            }
            Err(_) => {}
        }
        thread::sleep(PAUSE);
    }
}

/// Tells peers from other callers, for as long as the process lives.
struct Door {
    process: usize,
    processes: usize,
    admitted: Mutex<HashSet<usize>>,
    arrivals: mpsc::Sender<(usize, TcpStream)>,
}

impl Door {
    fn listen(self: Arc<Self>, listener: &TcpListener) {
        for stream in listener.incoming() {
            // A thread for each, so that a caller that says nothing keeps no peer waiting.
            let door = self.clone();
            if stream.and_then(|stream| thread::Builder::new().spawn(move || door.answer(stream))).is_err() {
                thread::sleep(PAUSE);
            }
        }
    }

    /// Hangs up on a caller that does not greet.
    fn answer(&self, mut stream: TcpStream) -> Option<()> {
        stream.set_read_timeout(Some(TIME_TO_GREET)).ok()?;
        let line = read_line(&stream).ok()?;
        stream.set_read_timeout(None).ok()?;
        let numbers = line.strip_prefix(GREETING)?.split_whitespace().map(|word| word.parse().ok());
        let [peer, wanted, of]: [usize; 3] = numbers.collect::<Option<Vec<_>>>()?.try_into().ok()?;

        let Self { process, processes, .. } = *self;
        let refusal = if (wanted, of) != (process, processes) || !(process + 1..processes).contains(&peer) {
            format!("it is process {process} of {processes}: give every process the same --hosts")
        } else if !self.admitted.lock().ok()?.insert(peer) {
            format!("process {peer} has joined already: give each process its own --process")
        } else {
            writeln!(stream, "{WELCOME}").ok()?;
            return self.arrivals.send((peer, stream)).ok();
        };
        writeln!(stream, "{refusal}").ok()
    }
}

/// Reads a byte at a time, since what follows the line is timely's.
fn read_line(stream: &TcpStream) -> io::Result<String> {
    let mut line = Vec::new();
    match BufReader::with_capacity(1, stream.take(LONGEST_LINE)).read_until(b'\n', &mut line)? {
        0 => Err(io::ErrorKind::UnexpectedEof.into()),
        _ => Ok(String::from_utf8_lossy(&line).trim_end().to_owned()),
    }
}

/// Standard output is kept for the answer. A search goes on even if nobody reads its reports.
fn report(text: &str) {
    let _ = writeln!(io::stderr(), "{text}");
}
