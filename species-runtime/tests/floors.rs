//! Each folder of the runtime uses only those below it.

use std::path::Path;

/// From the ground up, as in the manual's page on the architecture.
const FLOORS: [&[&str]; 9] = [
    &["error", "limits"],
    &["numbers"],
    &["kernels"],
    &["grammar"],
    &["tables", "notation"],
    &["engine"],
    &["interface", "sampling"],
    &["families", "class"],
    &["integrations"],
];

fn code(path: &Path) -> String {
    match path.read_dir() {
        Ok(entries) => entries.map(|entry| code(&entry.unwrap().path())).collect(),
        Err(_) => std::fs::read_to_string(path).unwrap(),
    }
}

#[test]
fn no_folder_reaches_up_or_sideways() {
    let floor = |name: &str| FLOORS.iter().position(|floor| floor.contains(&name));
    for entry in Path::new(env!("CARGO_MANIFEST_DIR")).join("src").read_dir().unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap().to_str().unwrap();
        let Some(own) = floor(name) else {
            assert_eq!(name, "lib", "it has no floor");
            continue;
        };
        let code = code(&path);
        let lines = code.lines().filter(|line| !line.trim_start().starts_with("//"));
        for path in lines.flat_map(|line| line.split("crate::").skip(1)) {
            let used = path.split("::").next().unwrap();
            assert!(used == name || floor(used).is_none_or(|floor| floor < own), "{name} uses {used}");
        }
    }
}
