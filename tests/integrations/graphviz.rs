use species::Graphviz;
use species::classes::{CayleyTree, Mapping, Permutation};
use species::prelude::*;
use std::io::ErrorKind;
use std::process::Command;

const HOSTILE: [&str; 7] =
    [r#""]; x -> y [label=""#, r"ends in \", r"\N \G \l", "<b>&lt;</b>", "{a|b}", "żółw 🐢", "// /* #"];

/// The lines of text that Graphviz itself draws, or `None` where it is not installed.
fn drawn(picture: &Graphviz) -> Option<Vec<String>> {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, picture.to_string()).unwrap();
    let output = match Command::new("dot").arg("-Tsvg").arg(file.path()).output() {
        Err(error) if error.kind() == ErrorKind::NotFound => return None,
        output => output.unwrap(),
    };
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let entities = [("&lt;", "<"), ("&gt;", ">"), ("&quot;", "\""), ("&#45;", "-"), ("&amp;", "&")];
    let text = |line: &str| {
        let text = line.strip_suffix("</text>")?.split_once('>')?.1.to_owned();
        Some(entities.iter().fold(text, |text, (entity, plain)| text.replace(entity, plain)))
    };
    let mut lines: Vec<String> = String::from_utf8(output.stdout).unwrap().lines().filter_map(text).collect();
    lines.sort();
    Some(lines)
}

fn sequence_of(names: &[&str]) -> Graphviz {
    Permutation((0..names.len()).collect()).display().with_names(names).unwrap().graphviz()
}

#[test]
fn fields_name_the_edges() {
    let tree = CayleyTree { root: 1, children: vec![CayleyTree { root: 0, children: vec![] }] };
    insta::assert_snapshot!(Mapping(vec![vec![tree]]).display().graphviz());
}

#[test]
fn hostile_names_stay_text() {
    let picture = sequence_of(&HOSTILE).with_caption(HOSTILE[0]);
    assert!(picture.to_string().contains(r#"[label="\"]; x -> y [label=\"", "#));
    let mut expected = [&HOSTILE[..], &["Seq", HOSTILE[0]]].concat();
    expected.sort();
    drawn(&picture).inspect(|lines| assert_eq!(*lines, expected));
}

#[test]
fn control_characters_are_spelt_out_and_long_names_survive() {
    let long = "é\"\n".repeat(5_000);
    let picture = sequence_of(&["a\0b\tc", &long]);
    assert!(picture.to_string().contains(r#""a\\u{0}b\\tc""#));
    let expected = [vec!["Seq", r"a\u{0}b\tc"], vec!["é\""; 5_000]].concat();
    drawn(&picture).inspect(|lines| assert_eq!(*lines, expected));
}

#[test]
fn collected_pictures_keep_their_nodes_apart() {
    for count in [0, 3] {
        let picture: Graphviz = (0..count).map(|_| sequence_of(&["x"])).collect();
        assert_eq!(picture.to_string().matches("subgraph").count(), count);
        drawn(&picture).inspect(|lines| assert_eq!(*lines, [vec!["Seq"; count], vec!["x"; count]].concat()));
    }
}
