//! Items as the user's own elements, and partitions as blocks.

use species::families::*;
use species::prelude::*;

#[track_caller]
pub fn assert_says<T: std::fmt::Debug>(result: species::Result<T>, expected: &str) {
    let message = result.unwrap_err().to_string();
    assert!(message.contains(expected), "{message}");
}

const FRUIT: [&str; 3] = ["fig", "lime", "pear"];

#[test]
fn errors_name_the_element() {
    let orderings = Permutations::<u64>::lex(3).unwrap();
    assert_says(orderings.over(&["fig", "lime", "fig"]), r#"the element "fig" is repeated"#);
    assert_says(orderings.over(&FRUIT[..2]), "the number of elements is 2, not 3");
    let over = orderings.over(&FRUIT).unwrap();
    assert_says(over.rank(&["pear", "fig", "pear"]), r#"the element "pear" is repeated"#);
    assert_says(over.rank(&["pear", "fig", "plum"]), r#"the element "plum" is unknown"#);
    assert_says(over.rank(&["pear", "fig"]), "its length is 2, not 3");
    assert_says(over.view(&[0, 1, 3]), "the element 3 is not in 0..3");

    let subsets = Subsets::<u64>::lex(3).unwrap().over(&FRUIT).unwrap();
    assert_says(subsets.rank(&["pear", "lime", "pear"]), r#"the element "pear" is repeated"#);
    let anagrams = MultisetPermutations::<u64>::lex(&[2, 1]).unwrap().over(&['A', 'B']).unwrap();
    assert_says(anagrams.rank(&['B', 'A', 'B']), "the element 'B' occurs too often");
    let none = Combinations::<u64>::lex(3, 5).unwrap().over(&FRUIT).unwrap();
    assert_says(none.rank(&["fig"]), "the family is empty");
}

#[test]
fn a_view_can_be_ranked() {
    let family = Multicombinations::<u64>::lex(3, 2).unwrap();
    let owned = FRUIT.map(String::from);
    let over = family.over(&owned).unwrap();
    assert_eq!(over.view(&[1, 2]).unwrap(), ["lime", "pear"]);
    for (rank, item) in (0..).zip(family.iter()) {
        assert_eq!(over.rank(&over.view(&item).unwrap()), Ok(rank));
    }
}

#[test]
fn each_position_of_a_tuple_has_its_own_column() {
    let family = Tuples::<u64>::lex(&[2, 3]).unwrap();
    let over = family.over(&[&["one", "two"], &FRUIT]).unwrap();
    assert_eq!(over.view(&[1, 0]).unwrap(), [&"two", &"fig"]);
    assert_eq!(over.rank(&["two", "pear"]), Ok(5));
    assert_says(over.rank(&["fig", "fig"]), r#"the element "fig" is unknown"#);
    assert_says(over.rank(&["one", "fig", "fig"]), "its length is 3, not 2");
    assert_says(family.over(&[&FRUIT]), "the number of columns is 1, not 2");
    assert_says(family.over(&[&FRUIT, &FRUIT]), "the number of elements is 3, not 2");
}

#[test]
fn partitions_convert_to_and_from_blocks() {
    let family = SetPartitions::<u64>::lex(5).unwrap();
    assert_eq!(family.blocks(&[0, 1, 0, 2, 1]).unwrap(), [vec![0, 2], vec![1, 4], vec![3]]);
    for item in family.iter() {
        let mut blocks = family.blocks(&item).unwrap();
        blocks.reverse();
        blocks.iter_mut().for_each(|block| block.reverse());
        assert_eq!(family.item_from_blocks(&blocks), Ok(item));
    }
    assert_says(family.blocks(&[0, 2, 1, 0, 0]), "position 1 names block 2");
    assert_says(family.item_from_blocks(&[vec![0, 1, 2, 3, 4], vec![]]), "the block at position 1 is empty");
    assert_says(family.item_from_blocks(&[[0, 1, 2, 3, 5]]), "the element 5 is not in 0..5");
    let none = SetPartitions::<u64>::with_blocks(usize::MAX, 0).unwrap();
    assert_says(none.item_from_blocks(&[[0]]), "the family is empty");
}

#[test]
fn partitions_are_seen_as_blocks_of_elements() {
    let over = SetPartitions::<u64>::with_blocks(3, 2).unwrap().over(&FRUIT).unwrap();
    assert_eq!(over.view(&[0, 1, 0]).unwrap(), [vec![&"fig", &"pear"], vec![&"lime"]]);
    assert_eq!(over.rank(&[vec!["lime"], vec!["pear", "fig"]]), Ok(1));
    assert_says(over.rank(&[["fig", "lime"], ["pear", "fig"]]), r#"the element "fig" is repeated"#);
    assert_says(over.rank(&[["fig"], ["pear"]]), r#"the element "lime" is in no block"#);
    assert_says(over.rank(&[["fig"], ["plum"]]), r#"the element "plum" is unknown"#);
    assert_says(over.rank(&[FRUIT]), "its number of blocks is 1, not 2");
}

#[test]
fn elements_that_repeat_make_a_multiset_in_one_call() {
    use itertools::Itertools;
    let letters = "banana".chars().sorted().collect_vec();
    let anagrams = MultisetPermutations::<u32>::of(&letters).unwrap();
    let expected = letters.iter().permutations(6).unique().sorted().collect_vec();
    assert_eq!((anagrams.count(), anagrams.iter().collect_vec()), (60, expected.clone()));
    assert!(anagrams.iter().rev().step_by(7).eq(expected.iter().rev().step_by(7).cloned()));
    assert_eq!(
        (anagrams.iter().nth(9), anagrams.iter().last()),
        (expected.get(9).cloned(), expected.last().cloned())
    );
    assert_eq!((anagrams.unrank(34), anagrams.rank(&expected[34])), (Ok(expected[34].clone()), Ok(34)));

    for k in 0..=7 {
        let choices = MultisetCombinations::<u32>::of(&letters, k).unwrap();
        assert!(choices.into_iter().eq(letters.iter().combinations(k).unique().sorted()));
    }
    let pairs = MultisetCombinations::<u32>::of(&['b', 'a', 'n', 'a'], 2).unwrap();
    assert!(pairs.iter().map(String::from_iter).eq(["ba", "bn", "aa", "an"]));
    assert_eq!(pairs.rank(&['n', 'a']), Ok(3));
    assert_says(pairs.rank(&['n', 'n']), "the element 'n' occurs too often");
    assert_says(pairs.rank(&['a', 'x']), "the element 'x' is unknown");
    assert_eq!(MultisetPermutations::<u32>::of::<char>(&[]).unwrap().iter().count(), 1);
}
