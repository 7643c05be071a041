//! Input as people type and paste it.

use super::output;

#[track_caller]
fn check(cases: &[(&str, &str)]) {
    for (line, answer) in cases {
        assert_eq!(output(line), format!("{answer}\n"), "{line}");
    }
}

#[test]
fn each_meaning_of_a_lone_word_can_be_written() {
    check(&[
        ("count permutations --letters abcd", "24"),
        ("count multiset-permutations --letters MISSISSIPPI", "34650"),
        ("count combinations -n 52 -k 5", "2598960"),
        ("count permutations [abcd]", "1"),
        ("count combinations [52] -k 5", "0"),
        ("count subsets '1..9'", "2"),
        ("count permutations 1 '...' 9", "6"),
        ("rank permutations --letters abcd --item cbad", "14"),
        ("next set-partitions --letters abc --item {ac}{b}", "{{a}, {b, c}}"),
        ("unrank permutations -n 6 --rank 425", "[4, 3, 5, 6, 2, 1]"),
        ("count permutations --letters e\u{301}🇳🇴x", "6"),
    ]);
}

#[test]
fn what_has_one_meaning_raises_no_doubt() {
    for word in ["a", "0", "1", "-1", "2.5", "e\u{301}", "🇳🇴", "'abcd'", "abcd,"] {
        check(&[(&format!("count subsets {word}"), "2")]);
    }
    check(&[("count multiset-permutations AAA", "1"), ("count permutations .- ... -.-", "6")]);
}

#[test]
fn a_count_is_refused_exactly_where_the_meanings_differ() {
    let families = ["arrangements", "words", "combinations", "multicombinations", "set-partitions"];
    for (family, k, n) in itertools::iproduct!(families, 0..6, 2..5) {
        let count = |elements: String| output(&format!("count {family} -k {k} {elements}"));
        let [bare, one, many] = [format!("{n}"), format!("[{n}]"), format!("-n {n}")].map(count);
        assert!(
            if one == many { bare == one } else { bare.starts_with("error") },
            "{family} {k} {n}: {bare}"
        );
    }
}

#[test]
fn a_list_may_start_with_a_minus() {
    check(&[
        ("rank permutations -1,0,1 --item -1,1,0", "1"),
        ("count combinations -1␣0␣1 -k 2", "3"),
        ("count words -k2 -.5;-1/2 -1e3", "9"),
        ("unrank words -,+ -k 2 -r 1", "[-, +]"),
        ("count permutations -- -x -k", "2"),
    ]);
}

#[test]
fn other_scripts_commas_separate_unless_they_are_elements() {
    for elements in ["甲、乙、丙", "甲、 乙、 丙、", "甲；乙､丙", "甲، 乙؛ 丙", "“甲”、“乙”、“丙”"]
    {
        check(&[(&format!("rank permutations {elements} --item 丙、甲、乙"), "4")]);
    }
    check(&[
        ("unrank permutations 、 。 -r 1", "[。, 、]"),
        ("unrank permutations 'a、b' '、' -r 1", "[、, a、b]"),
    ]);
}

#[test]
fn encodings_of_one_text_are_one_element() {
    check(&[
        (
            "count permutations é e\u{301}",
            "error: the elements do not suit the family: the element \"é\" is repeated",
        ),
        ("count multiset-permutations é e\u{301} a", "3"),
        ("next permutations e\u{301} a --item é a", "[a, e\u{301}]"),
        ("rank permutations \u{202a}a b\u{200e} \u{2060} --item b a", "1"),
        ("count permutations 2 ² e é E", "120"),
    ]);
}

#[test]
fn numbers_are_read_as_people_write_them() {
    let unrank = |rank: &str| output(&format!("unrank words 0 1 2 3 4 5 6 7 8 9 -k 7 --rank {rank}"));
    let plain =
        ["1234567", "␣1234567", "1234567\r", "\u{feff}1234567\r\n", "+1234567", "01234567", "１２３４５６７"];
    let grouped =
        [",", "␣", "\u{a0}", "\u{202f}", "'", "’", "_", "."].map(|mark| ["1", "234", "567"].join(mark));
    for rank in plain.into_iter().chain(grouped.iter().map(String::as_str)).chain(["12,34,567"]) {
        assert_eq!(unrank(rank), "[1, 2, 3, 4, 5, 6, 7]\n", "{rank:?}");
    }
    for rank in
        ["", "1.000", "1,5", "0,500", "1,2,3", "1234,567", "1,000.5", ",100", "1,", "1␣2", "1e3", "10²"]
    {
        assert!(unrank(rank).starts_with("error: invalid value"), "{rank:?}");
    }
    check(&[("count combinations -n 1,000 -k ␣2", "499500")]);
}

#[test]
fn any_last_argument_may_end_in_a_carriage_return() {
    for ending in ["-r 1 -k 2", "-k 2 -r 1 --order colex", "-k 2 -r 2 --one-based"] {
        check(&[(&format!("unrank combinations a b c {ending}\r"), "{a, c}")]);
    }
}
