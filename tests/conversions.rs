//! The shipped classes, to and from lists and strings, against brute force over all short lists.

use itertools::Itertools;
use species::classes::*;
use species::prelude::*;
use species::{Error, Result};
use std::collections::HashSet;

/// Every list of this length whose entries are below `end`.
fn lists(length: usize, end: usize) -> impl Iterator<Item = Vec<usize>> {
    itertools::repeat_n(0..end, length).multi_cartesian_product()
}

/// Where the label is after so many steps.
fn iterate(images: &[usize], label: usize, steps: usize) -> usize {
    (0..steps).fold(label, |label, _| images[label])
}

/// Exactly the lists that are `wanted` convert, each to the canonical value that converts back to it.
fn assert_converts<S: Species>(
    from: fn(&[usize]) -> Result<S>,
    to: fn(&S) -> Result<Vec<usize>>,
    wanted: fn(&[usize]) -> bool,
) {
    for n in 0..=5 {
        let mut values = HashSet::new();
        for list in lists(n, n + 1) {
            let is_wanted = !list.contains(&n) && wanted(&list);
            match from(&list) {
                Ok(value) => {
                    assert_eq!((is_wanted, to(&value)), (true, Ok(list)));
                    values.insert(value);
                }
                Err(error) => assert!(!is_wanted && matches!(error, Error::NotAMember { .. }), "{list:?}"),
            }
        }
        assert_eq!(values, S::of_size::<u32>(n).unwrap().iter().collect());
    }
}

#[track_caller]
fn assert_says<T>(result: Result<T>, expected: &str) {
    let message = result.err().expect("it was accepted").to_string();
    assert!(message.contains(expected), "{message}");
}

#[test]
fn functions_convert_both_ways() {
    assert_converts(Mapping::from_one_line, Mapping::one_line, |_| true);
    assert_converts(Derangement::from_one_line, Derangement::one_line, |list| {
        list.iter().all_unique() && (0..list.len()).all(|label| list[label] != label)
    });
    assert_converts(Involution::from_one_line, Involution::one_line, |list| {
        (0..list.len()).all(|label| iterate(list, label, 2) == label)
    });
    assert_converts(CyclicPermutation::from_one_line, CyclicPermutation::one_line, |list| {
        let orbit = (1..=list.len()).map(|steps| iterate(list, 0, steps));
        !list.is_empty() && orbit.sorted().eq(0..list.len())
    });
    assert_converts(CayleyTree::from_parents, CayleyTree::parents, |list| {
        (0..list.len()).map(|label| iterate(list, label, list.len())).unique().count() == 1
    });
}

#[test]
fn a_label_maps_to_the_next_in_its_cycle() {
    assert_eq!(CyclicPermutation(vec![2, 0, 1, 3]).one_line(), Ok(vec![1, 3, 0, 2]));
    let tree = |root, children| CayleyTree { root, children };
    let cycle = vec![tree(3, vec![tree(0, vec![])]), tree(1, vec![]), tree(2, vec![])];
    assert_eq!(Mapping(vec![cycle]).one_line(), Ok(vec![3, 2, 3, 1]));
}

#[test]
fn sums_and_brackets_convert_both_ways() {
    for n in 0..=6 {
        let sums =
            (0..=n).flat_map(|length| lists(length, n + 1)).filter(|list| list.iter().sum::<usize>() == n);
        let (mut compositions, mut partitions) = (HashSet::new(), HashSet::new());
        for parts in sums {
            let both = (Composition::from_parts(&parts), IntegerPartition::from_parts(&parts));
            assert_eq!([both.0.is_err(), both.1.is_err()], [parts.contains(&0); 2]);
            if let (Ok(composition), Ok(partition)) = both {
                assert_eq!(composition.parts(), parts);
                assert_eq!(partition.parts(), parts.into_iter().sorted().collect_vec());
                compositions.insert(composition);
                partitions.insert(partition);
            }
        }
        assert_eq!(compositions, Composition::of_size::<u32>(n).unwrap().iter().collect());
        assert_eq!(partitions, IntegerPartition::of_size::<u32>(n).unwrap().iter().collect());

        let texts = lists(2 * n, 2).map(|bits| bits.into_iter().map(|bit| ["(", ")"][bit]).join(""));
        let read = |text: String| {
            let word = DyckWord::from_brackets(&text).ok();
            assert_eq!(
                word.is_some(),
                (0..n).fold(text.clone(), |text, _| text.replace("()", "")).is_empty()
            );
            word.inspect(|word| assert_eq!(word.brackets(), text))
        };
        let words: HashSet<_> = texts.filter_map(read).collect();
        assert_eq!(words, DyckWord::of_size::<u32>(n).unwrap().iter().collect());
    }
}

#[test]
fn errors_say_what_is_wrong() {
    assert_says(Derangement(vec![vec![0, usize::MAX]]).one_line(), "is out of range: the labels are 0..2");
    assert_says(Derangement(vec![vec![0, 1], vec![1, 2]]).one_line(), "label 1 is repeated");
    assert_says(Involution(vec![vec![0, 1, 2]]).one_line(), "a cycle of length 3");
    assert_says(CyclicPermutation(vec![]).one_line(), "a cycle of length 0");
    assert_says(Mapping(vec![vec![]]).one_line(), "a cycle of length 0");
    assert_says(CayleyTree { root: 1, children: vec![] }.parents(), "label 1 is out of range");
    assert_says(CyclicPermutation::from_one_line(&[0, 1]), "it has 2 cycles, not 1");
    assert_says(CayleyTree::from_parents(&[0, 1]), "it has 2 roots, not 1");
    assert_says(CayleyTree::from_parents(&[0, 2, 1]), "label 1 is its own ancestor");
    assert_says(Composition::from_parts(&[2, 0]), "the part at position 1 is 0");
    assert_says(IntegerPartition::from_parts(&[usize::MAX, 1]), "the sum of the parts");
    assert_says(DyckWord::from_brackets("(é)"), "'é' at position 1 is no round bracket");
    assert_says(DyckWord::from_brackets("())"), "')' at position 2 closes nothing");
    assert_says(DyckWord::from_brackets("()(()"), "'(' at position 2 is never closed");
}

#[test]
fn deep_values_convert_or_are_refused_on_a_small_stack() {
    let work = || {
        let path = |n: usize| (0..n).map(|label| label.saturating_sub(1)).collect_vec();
        let nest = |n: usize| "(".repeat(n) + &")".repeat(n);
        assert_eq!(CayleyTree::from_parents(&path(10_000)).unwrap().parents(), Ok(path(10_000)));
        assert_eq!(Mapping::from_one_line(&path(10_000)).unwrap().one_line(), Ok(path(10_000)));
        assert_eq!(DyckWord::from_brackets(&nest(10_000)).unwrap().brackets(), nest(10_000));
        assert_says(DyckWord::from_brackets(&(nest(10_000) + ")")), "closes nothing");
        for n in [10_001, 200_000] {
            assert_says(CayleyTree::from_parents(&path(n)), "the depth of nesting");
            assert_says(Mapping::from_one_line(&path(n)), "the depth of nesting");
            assert_says(DyckWord::from_brackets(&nest(n)), "the depth of nesting");
        }
        let star = vec![7; 50_000];
        assert_eq!(CayleyTree::from_parents(&star).unwrap().parents(), Ok(star));
    };
    std::thread::Builder::new().stack_size(2 << 20).spawn(work).unwrap().join().unwrap();
}

#[cfg(feature = "serde")]
#[test]
fn every_shipped_class_survives_json() {
    macro_rules! check {
        ($($class:ident)*) => {$(
            for value in $class::of_size::<u32>(4).unwrap() {
                let json = serde_json::to_string(&value).unwrap();
                assert_eq!(serde_json::from_str::<$class>(&json).unwrap(), value);
            }
        )*};
    }
    check!(Permutation Subset SetPartition OrderedSetPartition CyclicPermutation Derangement Involution);
    check!(BinaryTree IncreasingTree CayleyTree Mapping);
    check!(CatalanTree DyckWord Composition IntegerPartition RootedTree);
}
