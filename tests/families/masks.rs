//! Sets as the bits of a word.

use rand::{SeedableRng, rngs::StdRng};
use species::families::{Combinations, Subsets};
use species::prelude::*;
use species::{Error, symmetry::Group};

fn mask(members: &[usize]) -> u64 {
    members.iter().map(|&member| 2_u64.pow(member as u32)).sum()
}

/// Compares both calls with those on lists, at the first rank, the last and random ones.
macro_rules! assert_masks {
    ($family:expr) => {{
        let (family, mut rng) = ($family.unwrap(), StdRng::seed_from_u64(1));
        let ends = family.iter().take(3).chain(family.iter().rev().take(3));
        for item in ends.chain(family.shuffled(&mut rng).take(200)) {
            let rank: u128 = family.rank(&item).unwrap();
            assert_eq!(
                (family.rank_mask(mask(&item)), family.unrank_mask(rank)),
                (Ok(rank), Ok(mask(&item)))
            );
        }
        assert!(matches!(family.unrank_mask(family.count()), Err(Error::RankOutOfRange { .. })));
    }};
}

#[test]
fn a_mask_has_the_rank_of_its_members() {
    for n in [0, 1, 5, 52, 63, 64] {
        for order in [Subsets::binary, Subsets::gray, Subsets::lex] {
            assert_masks!(order(n));
        }
        for k in [0, 1, n / 2, n, n + 1] {
            assert_masks!(Combinations::lex(n, k));
            assert_masks!(Combinations::colex(n, k));
            assert_masks!(Combinations::revolving_door(n, k));
        }
    }
}

#[test]
fn a_placement_has_a_mask_for_each_kind() {
    let family = Group::grid(&[8, 8]).unwrap().placements(&[2, 0, 1]).unwrap().ranked::<u32>().unwrap();
    for (rank, item) in (0..).zip(&family).step_by(7) {
        let masks = [mask(&item[..2]), 0, mask(&item[2..])];
        assert_eq!(family.unrank_masks(rank).unwrap(), masks);
        // Reversed bits are the board turned round.
        assert_eq!(family.rank_masks(&masks.map(u64::reverse_bits)), Ok(rank));
    }
    for wrong in [&[3, 0][..], &[3, 0, 0], &[7, 0, 8], &[3, 0, 1]] {
        assert!(matches!(family.rank_masks(wrong), Err(Error::NotAMember { .. })), "{wrong:?}");
    }
}

#[test]
fn what_no_mask_can_hold_is_refused() {
    let pairs = Combinations::<u64>::lex(5, 2).unwrap();
    assert!([0, 7, 33].iter().all(|&mask| matches!(pairs.rank_mask(mask), Err(Error::NotAMember { .. }))));
    let wide = Combinations::<u64>::lex(65, 2).unwrap();
    assert!(matches!(
        (wide.rank_mask(3), wide.unrank_mask(0)),
        (Err(Error::Limit { .. }), Err(Error::Limit { .. }))
    ));
    let ring = Group::cyclic(65).unwrap().placements(&[1]).unwrap().ranked::<u64>().unwrap();
    assert!(matches!(
        (ring.rank_masks(&[1]), ring.unrank_masks(0)),
        (Err(Error::Limit { .. }), Err(Error::Limit { .. }))
    ));
    let words = Group::cyclic(3).unwrap().words(2).unwrap().ranked::<u64>().unwrap();
    assert!(matches!(words.unrank_masks(0), Err(Error::InvalidSymmetry { .. })));
}
