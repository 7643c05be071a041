//! What every walk must satisfy.

use species::prelude::*;

/// Both ways of lending must go through the items that unranking gives, which takes no step.
pub fn check_walk<T: Enumerable + PartialEq>(
    family: &impl Family<Rank = BigUint, Item = T>,
    start: BigUint,
    steps: usize,
    context: &str,
) {
    let range = family.range(start.clone()..&start + steps).unwrap();
    let (mut one_by_one, mut rank, mut due) = (range.clone(), start, range.clone().next().unwrap());
    range.for_each_ref(|lent| {
        family.unrank_into(rank.clone(), &mut due).unwrap();
        assert_eq!([Some(lent), one_by_one.next_ref()], [Some(&due); 2], "rank {rank}, {context}");
        rank += 1_u8;
    });
    assert_eq!(one_by_one.next_ref(), None, "{context}");
}
