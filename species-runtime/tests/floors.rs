//! Each folder of the runtime uses only those below it, and the files of `tables/` form no ring.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

/// From the ground up, as in the manual's page on the architecture.
const FLOORS: [&[&str]; 12] = [
    &["error", "limits"],
    &["numbers"],
    &["kernels"],
    &["automata"],
    &["grammar"],
    &["tables", "notation"],
    &["engine"],
    &["untyped"],
    &["interface", "sampling"],
    &["families", "class"],
    &["symmetry", "testing"],
    &["integrations"],
];

/// The folders of `tables/`, from the ground up.
const STAGES: [&str; 3] = ["planning", "evaluating", "reading"];

fn files(path: &Path) -> Vec<PathBuf> {
    match path.read_dir() {
        Ok(entries) => entries.flat_map(|entry| files(&entry.unwrap().path())).collect(),
        Err(_) => vec![path.into()],
    }
}

fn code(file: &Path) -> String {
    let text = std::fs::read_to_string(file).unwrap();
    text.split_inclusive('\n').filter(|line| !line.trim_start().starts_with("//")).collect()
}

/// A module is named by its path, without `.rs` or `/mod.rs`.
fn module(file: &Path) -> PathBuf {
    if file.ends_with("mod.rs") { file.parent().unwrap().into() } else { file.with_extension("") }
}

/// The other modules that the paths in a file lead to.
fn imports(file: &Path) -> BTreeSet<PathBuf> {
    let (code, own) = (code(file).replace("pub(in crate::", ""), module(file));
    let is_break = |letter: char| !letter.is_alphanumeric() && !"_:*".contains(letter);
    // For each open brace, what stands before the paths inside it.
    let (mut prefixes, mut used) = (vec![String::new()], BTreeSet::new());
    for piece in code.split_inclusive(is_break) {
        let word = piece.trim_end_matches(is_break);
        let path = format!("{}{word}", prefixes.last().unwrap());
        if piece.ends_with('{') {
            prefixes.push(if word.ends_with("::") { path } else { String::new() });
            continue;
        }
        if !word.is_empty() && path.contains("::") {
            used.insert(path.split("::").try_fold(own.clone(), enter).unwrap_or_else(|last| last));
        }
        if piece.ends_with('}') {
            prefixes.pop();
        }
    }
    used.remove(&own);
    used
}

/// Follows one name of a path, or stops if that is no module.
fn enter(module: PathBuf, name: &str) -> Result<PathBuf, PathBuf> {
    let child = module.join(name);
    // Some file systems would take the type `Plan` for `plan.rs`.
    let is_module =
        name.starts_with(char::is_lowercase) && (child.is_dir() || child.with_extension("rs").is_file());
    match name {
        "crate" => Ok("src".into()),
        "self" => Ok(module),
        "super" => Ok(module.parent().unwrap().into()),
        _ if is_module => Ok(child),
        _ => Err(module),
    }
}

#[test]
fn no_folder_reaches_up_or_sideways() {
    let floor = |name: &str| FLOORS.iter().position(|floor| floor.contains(&name));
    for entry in Path::new("src").read_dir().unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap().to_str().unwrap();
        let Some(own) = floor(name) else {
            assert_eq!(name, "lib", "it has no floor");
            continue;
        };
        let code: String = files(&path).iter().map(|file| code(file)).collect();
        for path in code.lines().flat_map(|line| line.split("crate::").skip(1)) {
            let used = path.split("::").next().unwrap();
            assert!(used == name || floor(used).is_none_or(|floor| floor < own), "{name} uses {used}");
        }
    }
}

#[test]
fn the_tables_use_no_later_stage_and_form_no_ring() {
    let tables = Path::new("src/tables");
    let mut left: BTreeMap<_, _> = files(tables).iter().map(|file| (module(file), imports(file))).collect();
    assert!(left[tables].contains(&tables.join("reading/tables")), "imports are not found");

    let stage = |module: &Path| STAGES.iter().position(|stage| module.starts_with(tables.join(stage)));
    for (own, used) in left.iter().filter(|(own, _)| stage(own).is_some()) {
        assert!(used.iter().all(|used| stage(used) <= stage(own)), "{own:?} uses {used:?}");
    }

    // A file is on no ring if it uses none of those that are left, or none of them uses it.
    while let Some(free) = left.keys().find(|&own| {
        left[own].iter().all(|used| !left.contains_key(used)) || left.values().all(|used| !used.contains(own))
    }) {
        left.remove(&free.clone());
    }
    assert!(left.is_empty(), "these import each other: {:#?}", left.keys());
}
