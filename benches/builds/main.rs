//! The first build of a program, what a `species!` block adds to a debug rebuild of the crate that holds it, and what
//! using a class adds to a release build.

#[path = "../timing.rs"]
mod timing;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use timing::{is_wanted, median, readable, seconds};

/// Mutually recursive rules that use every construction, and a `main` that makes every kind of call on one.
fn program(rules: usize) -> String {
    let rule = |index: usize| {
        let [next, other] = [1, 3].map(|step| format!("R{}", (index + step) % rules));
        let more = match index % 4 {
            0 => format!("Node({next} * {other})"),
            1 => format!("Group(Atom * Set<{next}>)"),
            2 => format!("Ring(Cycle<{next}, 2..>) + Tagged(Min<Atom> * {other})"),
            _ => format!("List(Atom * Seq<{next} + Atom>)"),
        };
        format!("R{index} = Leaf(Atom) + {more};\n")
    };
    let calls = "let family = R0::of_size::<u64>(5).unwrap();
        family.iter().for_each_ref(|value| println!(\"{:?}\", family.rank(value).and_then(|rank| family.unrank(rank))));";
    match rules {
        0 => "use species as _;\nfn main() {}".to_owned(),
        _ => format!(
            "use species::prelude::*;\nspecies! {{ {} }}\nfn main() {{ {calls} }}",
            String::from_iter((0..rules).map(rule))
        ),
    }
}

/// A program that ranks, unranks and walks each of these ready-made classes, with ranks of one type.
fn user_of(classes: &[&str], rank: &str) -> String {
    let calls = classes.iter().map(|class| format!("work::<species::classes::{class}>();"));
    format!(
        "use species::prelude::*;
        #[allow(dead_code)]
        fn work<S: Species>() {{
            let family = S::of_size::<{rank}>(std::env::args().count()).unwrap();
            family.iter().for_each_ref(|value| println!(\"{{:?}}\", family.rank(value).and_then(|rank| family.unrank(rank))));
        }}
        fn main() {{ {} }}",
        String::from_iter(calls)
    )
}

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/..");

/// The folder of a package with these dependencies.
fn package(name: &str, dependencies: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    fs::create_dir_all(folder.join("src")).unwrap();
    let manifest =
        format!("[package]\nname = '{name}'\nedition = '2024'\n[workspace]\n[dependencies]\n{dependencies}");
    fs::write(folder.join("Cargo.toml"), manifest).unwrap();
    fs::copy(Path::new(ROOT).join("Cargo.lock"), folder.join("Cargo.lock")).unwrap();
    folder
}

/// A debug build from nothing. With one job, the clock measures processor time.
fn first_build(dependencies: &str, source: &str) -> f64 {
    let folder = package("first", dependencies);
    fs::write(folder.join("src/main.rs"), source).unwrap();
    let cargo = |words: &[&str]| {
        let mut cargo = Command::new(env!("CARGO"));
        assert!(
            cargo
                .args(words)
                .arg("--quiet")
                .env("CARGO_TARGET_DIR", "target")
                .current_dir(&folder)
                .status()
                .unwrap()
                .success()
        );
    };
    cargo(&["fetch"]);
    cargo(&["clean"]);
    seconds(|| cargo(&["build", "--jobs", "1"]))
}

fn first_builds() {
    let readme = fs::read_to_string(Path::new(ROOT).join("README.md")).unwrap();
    let program = readme.split("```").find_map(|block| block.strip_prefix("rust")).unwrap();
    let peer = "#[derive(Debug, proptest_derive::Arbitrary)] pub enum Token { End, Number(u8) }
        fn main() { proptest::proptest!(|(token: Token)| println!(\"{token:?}\")); }";
    let rounds = [(); 3].map(|()| {
        let ours = |features| {
            first_build(&format!("species = {{ path = '{ROOT}', features = [{features}] }}"), program)
        };
        (ours(""), first_build("proptest = '1.12'\nproptest-derive = '0.9'", peer), ours("'check'"))
    });
    let rows = [
        ("the README's first program", rounds.map(|(ours, theirs, _)| (ours, theirs))),
        ("the same with the feature `check`", rounds.map(|(_, theirs, ours)| (ours, theirs))),
    ];
    println!("\n| First debug build | Ours | Ratio to proptest with its derive |\n|---|---|---|");
    for (name, rounds) in rows {
        let ratio = median(rounds.iter().map(|(ours, theirs)| theirs / ours));
        println!("| {name} | {} | {ratio:.2} |", readable(median(rounds.iter().map(|round| round.0))));
    }
}

fn main() {
    if is_wanted("first builds") {
        first_builds();
    }
    if is_wanted("rebuilds") {
        rebuilds();
    }
}

fn rebuilds() {
    let folder = package("block", &format!("species.path = '{ROOT}'"));
    let build_with = |source: &str, is_fresh: bool, flags: &[&str]| {
        if is_fresh {
            // It is not there before the first build.
            let _ = fs::remove_dir_all(folder.join("target/debug/incremental"));
        }
        fs::write(folder.join("src/main.rs"), source).unwrap();
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(["build", "--quiet", "--target-dir", "target"]).args(flags).current_dir(&folder);
        seconds(|| assert!(cargo.status().unwrap().success()))
    };
    let build = |source: &str, is_fresh| build_with(source, is_fresh, &[]);
    build(&program(0), true);

    println!("\n| Block | After an edit elsewhere | With no incremental cache |\n|---|---|---|");
    for rules in [5, 50] {
        let both = |rules| {
            let fresh = build(&program(rules), true);
            [build(&(program(rules) + "\npub fn edited() {}"), false), fresh]
        };
        let rounds: Vec<_> = (0..3).map(|_| (both(rules), both(0))).collect();
        let [edited, fresh] = [0, 1]
            .map(|kind| readable(median(rounds.iter().map(|(with, without)| with[kind] - without[kind]))));
        println!("| {rules} rules | {edited} | {fresh} |");
    }

    // With one job, the clock measures processor time.
    let release =
        |classes: &[&str], rank| build_with(&user_of(classes, rank), false, &["--release", "--jobs", "1"]);
    build_with(&user_of(&[], "u64"), false, &["--release"]);
    let classes = ["BinaryTree", "CayleyTree", "SetPartition", "Permutation", "CatalanTree", "RootedTree"];
    println!("\n| Rank type | Release build, for each class |\n|---|---|");
    for rank in ["u64", "BigUint"] {
        println!(
            "| `{rank}` | {} |",
            readable((release(&classes, rank) - release(&[], rank)) / classes.len() as f64)
        );
    }
}
