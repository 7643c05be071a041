//! What doctests cannot check in the README and the manual.

use itertools::Itertools;
use std::fs;
use std::path::Path;

fn read(path: &str) -> String {
    fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join(path)).unwrap()
}

fn pages() -> impl Iterator<Item = String> {
    let docs = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("docs")).unwrap();
    let pages = docs.map(|entry| format!("docs/{}", entry.unwrap().file_name().display()));
    pages.filter(|page| page.ends_with(".md")).chain(["README.md".to_owned()])
}

#[test]
fn every_link_to_a_page_leads_to_a_heading() {
    let anchor = |heading: &str| {
        let kept = heading.to_lowercase().replace(' ', "-");
        kept.replace(|letter: char| !letter.is_alphanumeric() && !"-_".contains(letter), "")
    };
    for page in pages() {
        let (text, folder) = (read(&page), Path::new(&page).parent().unwrap());
        for link in text.split("](").skip(1).filter_map(|rest| Some(rest.split_once(')')?.0)) {
            let (file, wanted) = link.split_once('#').unwrap_or((link, ""));
            let target = match file {
                "" => text.clone(),
                _ if file.ends_with(".md") => read(folder.join(file).to_str().unwrap()),
                _ => continue,
            };
            let mut headings = target.lines().filter_map(|line| line.strip_prefix('#')?.split_once(' '));
            assert!(wanted.is_empty() || headings.any(|(_, own)| anchor(own) == wanted), "{page}: {link}");
        }
    }
}

#[test]
fn every_rust_block_is_a_whole_program_and_a_doctest() {
    for page in pages() {
        let text = read(&page);
        for block in text.split("\n```").skip(1).step_by(2).filter(|block| block.starts_with("rust")) {
            assert!(block.contains("\nfn main()"), "{page} has a block without `main`:\n{block}");
            let is_hidden = |line: &str| line.split_whitespace().next() == Some("#");
            assert!(!block.lines().any(is_hidden), "{page} has a line that only rustdoc hides:\n{block}");
            assert!(read("src/lib.rs").contains(&format!("\"../{page}\"")), "`mod manual` lacks {page}");
        }
    }
}

#[test]
fn every_ready_made_class_is_listed_with_its_rule() {
    let (source, page) = (read("src/classes/mod.rs"), read("docs/classes.md"));
    let code = source.lines().filter(|line| !line.trim().starts_with("//"));
    let code = code.flat_map(str::split_whitespace).join(" ");
    let rules =
        code.split(" pub ").filter_map(|rest| rest.split_once(';')?.0.split_once(" = ")).collect_vec();
    assert_eq!(rules.len(), page.lines().filter(|line| line.starts_with("| `")).count());
    for (name, rule) in rules {
        let row = page.lines().find(|line| line.starts_with(&format!("| `{name}` |")));
        assert!(row.is_some_and(|row| row.contains(&format!("`{rule}`"))), "{name} = {rule}");
    }
}

#[test]
fn the_version_of_rand_is_the_one_that_sample_takes() {
    let version = read("docs/sampling.md").split("cargo add rand@").nth(1).unwrap().to_owned();
    let version = version.lines().next().unwrap();
    let wanted = format!("version = \"{version}\"");
    // A checkout names the version on rand's line, and a package's manifest on the line after it.
    let manifest = read("Cargo.toml").replace("rand]\n", "\nrand ");
    assert!(manifest.lines().any(|line| line.starts_with("rand ") && line.contains(&wanted)));
    assert!(read("README.md").contains(&format!("rand {version}")));
}
