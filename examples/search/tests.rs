use super::*;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};
use std::{env, fs, thread};

fn output(line: &str, checkpoint: Option<&Path>) -> String {
    let file = checkpoint.into_iter().flat_map(|path| ["--checkpoint", path.to_str().unwrap()]);
    match Options::try_parse_from(["search"].into_iter().chain(line.split(' ')).chain(file)) {
        Ok(options) => run(&options).unwrap_or_else(|error| format!("error: {error:#}")),
        Err(usage) => usage.to_string().lines().next().unwrap().to_owned(),
    }
}

fn length(answer: &str) -> Option<u32> {
    answer.strip_prefix("length ")?.split(':').next()?.parse().ok()
}

/// Held and Karp's dynamic programme, over the cities seen and the last of them.
fn shortest_length(problem: Problem) -> u32 {
    let (distance, n) = (problem.map().0, usize::from(problem.cities));
    let mut shortest = vec![vec![u32::MAX / 2; n]; 1 << n];
    shortest[1][0] = 0;
    for seen in 1..1 << n {
        for (last, next) in itertools::iproduct!(0..n, 0..n).filter(|(_, next)| seen >> next & 1 == 0) {
            let through = shortest[seen][last] + distance[last][next];
            shortest[seen | 1 << next][next] = shortest[seen | 1 << next][next].min(through);
        }
    }
    (0..n).map(|last| shortest[(1 << n) - 1][last] + distance[last][0]).min().unwrap()
}

#[test]
fn answers_and_mistakes() {
    let lines = [
        "--cities 8",
        "--cities 8 --batch 7",
        "--cities 8 --shard 0/2",
        "--cities 8 --shard 1/2",
        "--cities 1",
        "--cities 2 --shard 1/2",
        "--cities 21 --shard 999999999999999999/1000000000000000000",
        "--cities 22",
        "--shard 2/2",
        "--shard 0/0",
        "--shard 1of2",
        "--batch 0",
    ];
    insta::assert_snapshot!(
        lines.map(|line| format!("$ search {line}\n{}\n", output(line, None))).join("\n")
    );
}

#[test]
fn the_best_of_the_shards_is_the_shortest_tour() {
    for (cities, seed) in itertools::iproduct!(1..=8, 0..3) {
        let shard =
            |index| length(&output(&format!("--cities {cities} --seed {seed} --shard {index}/3"), None));
        assert_eq!((0..3).filter_map(shard).min(), Some(shortest_length(Problem { cities, seed })));
    }
}

#[test]
fn killed_and_restarted_it_gives_the_same_answer() {
    // The processes to kill are this same test, told by a variable to search in tiny batches.
    const VICTIM: &str = "SEARCH_TEST_CHECKPOINT";
    if let Some(path) = env::var_os(VICTIM) {
        output("--cities 9 --batch 1", Some(path.as_ref()));
        return;
    }
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("tour.json");
    let problem = Problem { cities: 9, seed: 1 };
    let mut progress = Progress { problem, shard: Shard { index: 0, of: 1 }, next: 0, best: None };
    for _ in 0..3 {
        let mut command = Command::new(env::current_exe().unwrap());
        command.arg("killed_and_restarted").env(VICTIM, &path).stdout(Stdio::null());
        let (mut victim, began, before) = (command.spawn().unwrap(), Instant::now(), progress.next);
        let mut read = Ok(());
        while read.is_ok() && progress.next < before + 5 && began.elapsed() < Duration::from_secs(60) {
            thread::sleep(Duration::from_millis(1));
            read = progress.resume(&path);
        }
        victim.kill().unwrap();
        victim.wait().unwrap();
        read.and_then(|()| progress.resume(&path)).unwrap();
        assert!((before + 5..problem.tours().unwrap().count()).contains(&progress.next));
    }
    assert_eq!(output("--cities 9", Some(&path)), output("--cities 9", None));
}

#[test]
fn a_restart_keeps_the_best_tour_and_skips_what_was_searched() {
    let folder = tempfile::tempdir().unwrap();
    let (path, problem) = (folder.path().join("tour.json"), Problem { cities: 4, seed: 1 });
    for claimed in [1, 1_000_000] {
        let best = Some(tours::Tour { length: claimed, stops: vec![0, 1, 2] });
        Progress { problem, shard: Shard { index: 0, of: 1 }, next: 5, best }.save(&path).unwrap();
        let answer = output("--cities 4", Some(&path));
        assert!(
            answer.contains(if claimed == 1 {
                "length 1: 3 → 0 → 1 → 2"
            } else {
                "3 → 2 → 1 → 0"
            }),
            "{answer}"
        );
    }
}

#[test]
fn a_damaged_or_foreign_checkpoint_is_refused_and_kept() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("tour.json");
    let answer = output("--cities 5", Some(&path));
    let whole = fs::read_to_string(&path).unwrap();
    let refusal = |line: &str, bytes: &[u8]| {
        fs::write(&path, bytes).unwrap();
        let message = output(line, Some(&path)).replace(path.to_str().unwrap(), "tour.json");
        assert!(message.starts_with("error: tour.json "), "{message}");
        assert_eq!(fs::read(&path).unwrap(), bytes);
        message
    };
    for place in 0..whole.trim_end().len() {
        let mut flipped = whole.clone().into_bytes();
        flipped[place] ^= 1;
        refusal("--cities 5", &flipped);
        refusal("--cities 5", &whole.as_bytes()[..place]);
    }
    let messages = [
        refusal("--cities 5", &whole.as_bytes()[..40]),
        refusal("--cities 5", whole.replace(r#""next":24"#, r#""next":23"#).as_bytes()),
        refusal("--cities 5", br#"{"name": "another program's file"}"#),
        refusal("--cities 6", whole.as_bytes()),
        refusal("--cities 5 --seed 2", whole.as_bytes()),
        refusal("--cities 5 --shard 0/2", whole.as_bytes()),
    ];
    insta::assert_snapshot!(format!("{whole}{}", messages.join("\n")));

    fs::write(&path, format!("\u{feff}{}", whole.replace(',', ",\r\n  "))).unwrap();
    assert_eq!(output("--cities 5", Some(&path)), answer);
    let nowhere = folder.path().join("missing/tour.json");
    assert!(output("--cities 21", Some(&nowhere)).starts_with("error: cannot write the checkpoint"));
}

#[test]
#[cfg(unix)]
fn the_draft_is_synced_before_the_rename_and_its_folder_after() {
    use std::os::unix::fs::MetadataExt;
    let folder = tempfile::tempdir().unwrap();
    let (path, mut synced) = (folder.path().join("tour.json"), Vec::new());
    let note = |file: &fs::File| file.metadata().map(|metadata| synced.push((metadata.ino(), path.exists())));
    checkpoint::replace(&path, "{}", note).unwrap();
    let inode = |path: &Path| path.metadata().unwrap().ino();
    assert_eq!(synced, [(inode(&path), false), (inode(folder.path()), true)]);

    let with_folder_failing =
        |kind: io::ErrorKind| {
            checkpoint::replace(&path, "{}", |file| {
                if file.metadata()?.is_dir() { Err(kind.into()) } else { Ok(()) }
            })
        };
    assert!(with_folder_failing(io::ErrorKind::Unsupported).is_ok());
    assert!(with_folder_failing(io::ErrorKind::StorageFull).is_err());
}
