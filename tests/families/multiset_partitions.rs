//! Partitions of multisets that are too large to list, their blocks, and what is refused.

use crate::laws::assert_consistent;
use species::Error;
use species::families::*;
use species::prelude::*;

#[test]
fn counts_are_the_published_ones_and_those_of_the_special_cases() {
    let [mississippi, abracadabra] = ["mississippi", "abracadabra"].map(|word| Vec::from_iter(word.chars()));
    assert_eq!(MultisetPartitions::<u32>::of(&mississippi, ..).unwrap().count(), 6033);
    assert_eq!(MultisetPartitions::<u32>::of(&abracadabra, 4..=4).unwrap().count(), 2786);

    let sets = MultisetPartitions::<u64>::largest_first(&[1; 10], 4..=4).unwrap();
    assert_eq!(sets.count(), SetPartitions::with_blocks(10, 4).unwrap().count());
    assert_consistent(&sets, 20);
    for (n, blocks) in [(450, 0..=450), (120, 7..=9), (1000, 995..=1000)] {
        let sums = MultisetPartitions::<BigUint>::largest_first(&[n], blocks.clone()).unwrap();
        assert_eq!(sums.count(), IntegerPartitions::lex(n, .., blocks).unwrap().count());
        assert_consistent(&sums, 20);
    }
    assert_consistent(&MultisetPartitions::<u64>::largest_first(&[9, 4, 0, 6], 3..8).unwrap(), 50);
}

#[test]
fn blocks_may_have_any_numbers_and_come_in_any_order() {
    let family = MultisetPartitions::<u64>::largest_first(&[2, 0, 1], ..).unwrap();
    for spelling in [[0, 1, 0], [1, 0, 0], [usize::MAX, 7, 7], [5, 9, 5]] {
        assert_eq!(family.rank(&spelling), Ok(2));
        assert_eq!(family.blocks(&spelling).unwrap(), [vec![0, 2], vec![0]]);
        let (mut later, mut earlier) = (spelling.to_vec(), spelling.to_vec());
        assert!(family.next(&mut later).unwrap() && family.prev(&mut earlier).unwrap());
        assert_eq!([later, earlier], [[0, 1, 2], [0, 0, 1]]);
    }
    assert_eq!(family.item_from_blocks(&[vec![0], vec![2, 0]]).unwrap(), [0, 1, 0]);
    assert_eq!(family.display(&[0, 1, 0]).to_string(), "{{0, 2}, {0}}");

    let letters = family.over(&['a', 'b', 'c']).unwrap();
    assert!(letters.iter().rev().eq((0..4).rev().map(|rank| letters.unrank(rank).unwrap())));
    assert!(letters.iter().map(|blocks| letters.rank::<&char>(&blocks).unwrap()).eq(0..4));
    assert_eq!(letters.iter().nth(2).unwrap(), [vec![&'a', &'c'], vec![&'a']]);
}

#[test]
fn what_is_no_partition_is_explained() {
    let words = MultisetPartitions::<u64>::of(&['a', 'a', 'b'], 2..=2).unwrap();
    let refusals: [(&[&str], &str); 5] = [
        (&["aab"], "its number of blocks is 1, not in 2..=2"),
        (&["aa", "ab"], "the element 'a' occurs too often: its number of copies is 2"),
        (&["a", "b"], "the element 'a' is in no block"),
        (&["aab", ""], "the block at position 1 is empty"),
        (&["aa", "x"], "the element 'x' is unknown"),
    ];
    for (blocks, reason) in refusals {
        let blocks = Vec::from_iter(blocks.iter().map(|block| Vec::from_iter(block.chars())));
        let error = words.rank(&blocks).unwrap_err().to_string();
        assert!(error.ends_with(reason), "{error}");
    }
    assert!(matches!(words.family().rank(&[0, 1]), Err(Error::NotAMember { .. })));
}

#[test]
fn too_many_copies_are_refused_unless_nothing_is_left() {
    for copies in [&[1; 22][..], &[1; 5000], &[100_000], &[300, 300], &[usize::MAX; 3]] {
        assert!(matches!(MultisetPartitions::<BigUint>::largest_first(copies, ..), Err(Error::Limit { .. })));
        assert_eq!(MultisetPartitions::<u32>::largest_first(copies, ..1).unwrap().count(), 0);
    }
    let count = IntegerPartitions::<u128>::lex(420, .., ..).unwrap().count();
    let error = MultisetPartitions::<u64>::largest_first(&[420], ..).unwrap_err();
    assert!(matches!(error, Error::CountTooLarge { count: Some(named), .. } if named == count), "{error}");
}
