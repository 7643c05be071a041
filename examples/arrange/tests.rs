use super::*;

mod typing;

/// Spaces separate the arguments, and `␣` is a space inside one.
fn parse(line: &str) -> std::result::Result<Action, clap::Error> {
    Action::read(["arrange"].into_iter().chain(line.split(' ')).map(|word| word.replace('␣', " ").into()))
}

/// The notes, and then the answer or the error.
fn output(line: &str) -> String {
    let (mut out, mut notes) = (Vec::new(), Vec::new());
    let answer = match parse(line).map(|action| run(&action, &mut out, &mut notes)) {
        Ok(Ok(())) => String::from_utf8(out).unwrap(),
        Ok(Err(error)) => format!("error: {error}\n"),
        Err(usage) => usage.to_string(),
    };
    String::from_utf8(notes).unwrap() + &answer
}

fn transcript(lines: &[&str]) -> String {
    lines.iter().map(|line| format!("$ arrange {line}\n{}", output(line))).collect::<Vec<_>>().join("\n")
}

#[test]
fn listings() {
    let transcript = transcript(&[
        "list permutations a b c",
        "list permutations a b c --order heap",
        "list permutations a b c --order swaps",
        "list permutations a b c --order plain-changes",
        "list arrangements a b c -k 2",
        "list arrangements a b c -k 2 --order by-subset",
        "list words 0 1 -k 2 --one-based",
        "list tuples [red green] [S M L]",
        "list subsets a b",
        "list subsets a b --order binary",
        "list subsets a b --order gray",
        "list combinations a b c d -k 2",
        "list combinations a b c d -k 2 --order colex",
        "list combinations a b c d -k 2 --order revolving-door",
        "list multicombinations a b -k 3",
        "list multiset-permutations A A B",
        "list set-partitions a b c",
        "list set-partitions a b c -k 2",
    ]);
    insta::assert_snapshot!(transcript);
}

#[test]
fn single_answers() {
    let transcript = transcript(&[
        "count permutations a b c d e f g h i j k l m n o p q r s t u v w x y z",
        "count combinations a b c -k 5",
        "rank permutations a b c d --item c b a d",
        "rank permutations a b c d --item c b a d --one-based",
        "unrank permutations 1 2 3 4 5 6 --rank 425",
        "unrank permutations 1 2 3 4 5 6 --rank 426 --one-based",
        "next arrangements a b c d e f -k 4 --item f c e d",
        "prev permutations a b c d --item c b a d",
        "next subsets -1 0 1 --item 0 -1",
        "rank subsets a b --item {}",
        "next set-partitions a b c --item {b} {c a}",
        "rank set-partitions [] --item {}",
    ]);
    insta::assert_snapshot!(transcript);
}

#[test]
fn symmetries() {
    let transcript = transcript(&[
        "list words a b -k 4 --up-to cyclic",
        "list multiset-permutations R R G G B --up-to dihedral",
        "list permutations a b c d --up-to dihedral --one-based",
        "list combinations a b c d e f g h i -k 1 --up-to grid:3x3",
        "list subsets a b c d --up-to 2×2",
        "list compositions 6 -k 3 --up-to cyclic",
        "list weak-compositions 2 -k 3 --up-to symmetric",
        "count words . x o --up-to grid:3x3",
        "count words 0 1 -k 60 --up-to Cyclic",
        "sample words 0 1 -k 60 --up-to cyclic --seed 1",
        "rank words . x o --up-to grid:3,3 --item . . . . . . . . x",
        "next subsets a b c d --up-to cyclic --item b d",
        "unrank words 0 1 -k 60 --up-to cyclic --rank 5",
        "count words a b -k 8 --up-to grid:3x3",
        "count words a b --up-to cyclic",
        "count words a b --up-to grid",
        "count words a b --up-to grid:3x",
        "count words a b -k 3 --up-to round",
        "count compositions 6 --up-to cyclic",
        "count set-partitions a b c --up-to cyclic",
        "list combinations a b c -k 2 --order colex --up-to cyclic",
    ]);
    insta::assert_snapshot!(transcript);
}

#[test]
fn mistakes() {
    let transcript = transcript(&[
        "count permutations a b a",
        "count permutations [a b c}",
        "count permutations [a b",
        "count permutations ['New York', 'Oslo']",
        "count combinations a b c",
        "count subsets a b c -k 2",
        "count words a b -k 2 --order gray",
        "count words a b -k 2000000",
        "rank permutations a b c --item a b x",
        "rank combinations a b c -k 2 --item b b",
        "rank set-partitions a b c --item {a} {b}",
        "unrank permutations a b c --rank 6",
        "unrank permutations a b c --rank 0 --one-based",
        "unrank permutations a b c --rank -1",
        "next permutations a b --item b a",
        "prev permutations a b --item a b",
    ]);
    insta::assert_snapshot!(transcript);
}

#[test]
fn sums_and_multisets() {
    let transcript = transcript(&[
        "list multiset-combinations --letters noon -k 2",
        "list multiset-partitions 2 2 3",
        "count multiset-partitions --letters abracadabra -k 4",
        "next multiset-partitions a a b b --min-length 3 --item {b} {a a} {b}",
        "rank multiset-partitions a a b --item {a} {b}",
        "count multiset-partitions a a b --order lex",
        "list integer-partitions 4",
        "list distinct-partitions 9 --min-part 2 --max-length 2",
        "list compositions -n 5 --max-part 2 -k 3",
        "list weak-compositions 2 -k 2",
        "count integer-partitions 50 --min-length 10",
        "count integer-partitions 100 --from-parts 1,5,10,25,50",
        "count integer-partitions 1,000,000,000,000 -k 3",
        "rank integer-partitions 4 --item 2+1+1",
        "next compositions 4 --item [1, 3]",
        "count integer-partitions 4 5",
        "count integer-partitions four",
        "count integer-partitions 4 --from-parts 0 1",
        "count compositions 4 --from-parts 1 2",
        "count compositions 4 --order gray",
        "count weak-compositions 4",
        "count subsets a b --max-length 1",
        "count multiset-combinations noon -k 2",
        "rank compositions 4 --item 1 x",
        "rank compositions 4 --item 1 2",
    ]);
    insta::assert_snapshot!(transcript);
}

#[test]
fn strings_and_samples() {
    let transcript = transcript(&[
        "list strings --matching (a|ab)(c|bc)",
        "list strings --matching -?[␣\"\\n]?",
        "list strings --matching [01]* --not-matching .*11.* --min-length 2 --max-length 3",
        "count strings --matching [␣-~]+ -k 12",
        "rank strings --matching -?[0-9]␣ --item -7␣",
        "rank strings --matching=(?s).? -i \"\\n\"",
        "next strings --matching [a-z]{1,2} --item z",
        "sample strings --matching [A-Z]{2}-[0-9]{3} --count 2 --seed 1",
        "sample permutations a b --count 2 --distinct --seed 1",
        "sample compositions 5 --seed 1",
        "sample permutations a b --count 3 --distinct",
        "sample combinations a b -k 3",
        "count strings --matching a+",
        "count strings --matching a(?=b)",
        "count strings a+ -k 2",
        "count strings -k 2",
        "count strings --matching a --max-part 2",
        "count words a b -k 2 --matching a",
        "rank strings --matching [a-c]+ -k 2 --item ax",
        "rank strings --matching a␣b --item a b",
    ]);
    insta::assert_snapshot!(transcript);
}

#[test]
fn doubts() {
    let transcript = transcript(&[
        "count permutations abcd",
        "count multiset-permutations MISSISSIPPI",
        "count combinations 52 -k 5",
        "count permutations 5",
        "count permutations 1 2 ... 9",
        "count subsets [a..z]",
        "list permutations abcd",
        "rank permutations abcd --item cbad",
        "count permutations New␣York Oslo",
        "count permutations 1,000 2,500",
        "count permutations a 、 b",
        "count permutations ␣",
        "count tuples 2 3",
        "unrank words a b -k 20 --rank 1.000",
        "unrank words a b -k 20 --rank 1,5",
        "count subsets -n 1000001",
    ]);
    insta::assert_snapshot!(transcript);
}

#[test]
fn help() {
    let transcript = transcript(&["--help", "rank --help"]);
    insta::assert_snapshot!(transcript);
}

#[test]
fn separators_and_brackets_change_nothing() {
    let spellings =
        ["a,b,c,d", "a, b, c, d,", "[a, b, c, d]", "{ a b c d }", "(a;b;c;d)", "['a', \"b\", “c”, d]"];
    for elements in spellings.into_iter().chain(["\u{feff}a\tb\u{a0}c\r\nd\r\n"]) {
        assert_eq!(output(&format!("rank permutations {elements} --item [c,b,a,d]")), "14\n", "{elements}");
    }
}

#[test]
fn listing_into_a_closed_pipe_ends_quietly() {
    let (reader, mut writer) = io::pipe().unwrap();
    drop(reader);
    // Listing all 2^100 words would never end.
    run(&parse("list words a b -k 100").unwrap(), &mut writer, &mut io::sink()).unwrap();
}

#[test]
fn another_failure_to_write_is_an_error() {
    let mut full: &mut [u8] = &mut [0; 8];
    assert!(run(&parse("list words a b -k 100").unwrap(), &mut full, &mut io::sink()).is_err());
}
