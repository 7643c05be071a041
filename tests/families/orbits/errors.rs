//! Groups, copies and items that come from users' input.

use itertools::Itertools;
use rand::{SeedableRng, rngs::StdRng};
use species::prelude::*;
use species::symmetry::{Group, Orbits};
use species::{Error, Result};

#[test]
fn errors_say_what_is_wrong() -> Result<()> {
    let (ring, swap) = (Group::cyclic(4)?, Group::symmetric(2)?);
    let groups = [
        Group::generated(3, &[[0, 1, 2], [0, 1, 1]]),
        Group::generated(3, &[[0, 1, 3]]),
        Group::generated(3, &[[1, 0]]),
        Group::generated(10, &[[1, 0, 2, 3, 4, 5, 6, 7, 8, 9], [1, 2, 3, 4, 5, 6, 7, 8, 9, 0]]),
        Group::symmetric(10),
        Group::symmetric(usize::MAX),
        Group::dihedral(100_000),
        Group::grid(&[usize::MAX; 3]),
        Group::grid(&[2; 8]),
        Group::trivial(2000)?.on_pairs(),
        Group::trivial(2000)?.times(&Group::trivial(2000)?),
    ];
    let orbits = [
        ring.multiset_permutations(&[2, 1]),
        ring.multiset_permutations(&[usize::MAX, 5]),
        ring.placements(&[2, 3]),
        ring.words(3)?.up_to_letters(&swap),
        ring.placements(&[2, 1])?.up_to_letters(&swap),
        ring.compositions(1, ..)?.up_to_letters(&swap),
        Group::dihedral(4)?.compositions(1 << 40, ..),
        Group::symmetric(7)?.words(7)?.up_to_letters(&Group::symmetric(7)?),
    ];
    let (board, ring_of_60) = (Group::grid(&[6, 6])?, Group::cyclic(60)?.words(2)?);
    let families = [
        ring_of_60.ranked::<u32>().err(),
        ring_of_60.ranked::<u64>().err(),
        board.multiset_permutations(&[1; 36])?.ranked::<BigUint>().err(),
    ];
    let errors = groups.map(Result::err).into_iter().chain(orbits.map(Result::err)).chain(families);
    insta::assert_snapshot!(errors.map(Option::unwrap).join("\n"));
    Ok(())
}

#[test]
fn what_is_no_word_is_refused() -> Result<()> {
    let ring = Group::cyclic(3)?;
    type IsMember = fn(&[usize]) -> bool;
    let all: [(Orbits, IsMember); 5] = [
        (ring.words(2)?, |item| item.len() == 3 && item.iter().all(|&letter| letter < 2)),
        (ring.words(0)?, |_| false),
        (ring.multiset_permutations(&[1, 0, 2])?, |item| item.iter().sorted().eq(&[0, 2, 2])),
        (ring.compositions(3, ..=2)?, |item| item.iter().sorted().eq(&[0, 1, 2]) || item == [1; 3]),
        (ring.placements(&[1, 1])?, |item| matches!(item, &[a, b] if a != b && a.max(b) < 3)),
    ];
    for (orbits, is_member) in all {
        let ranked = orbits.ranked::<u64>()?;
        for junk in (0..=4).flat_map(|length| {
            itertools::repeat_n([0, 1, 2, 3, usize::MAX], length).multi_cartesian_product()
        }) {
            let mut stepped = junk.clone();
            let errors = [
                orbits.canonical(&junk).err(),
                orbits.to_canonical(&junk).err(),
                orbits.orbit_len(&junk).err(),
                ranked.rank(&junk).err(),
                ranked.prev(&mut stepped).err(),
            ];
            if is_member(&junk) {
                assert!(errors.iter().all(Option::is_none), "{junk:?}");
            } else {
                assert!(
                    errors.iter().all(|error| matches!(error, Some(Error::NotAMember { .. })))
                        && stepped == junk,
                    "{junk:?}"
                );
            }
        }
    }
    Ok(())
}

#[test]
fn extreme_numbers_give_a_count_or_an_error() -> Result<()> {
    let (numbers, mut rng) = ([0, 1, 2, 1 << 31, usize::MAX - 1, usize::MAX], StdRng::seed_from_u64(1));
    for (n, a, b) in itertools::iproduct!(0..4, numbers, numbers) {
        let group = Group::cyclic(n)?;
        let all = [
            group.words(a),
            group.compositions(a, b..),
            group.compositions(a, ..b),
            group.placements(&[a, b]),
            group.multiset_permutations(&[a, b]),
        ];
        for orbits in all.into_iter().flatten() {
            let Some(first) = orbits.iter().next() else {
                assert_eq!(
                    (orbits.count(), orbits.sample(&mut rng)),
                    (BigUint::ZERO, Err(Error::EmptyFamily))
                );
                continue;
            };
            let drawn = orbits.sample(&mut rng)?;
            assert_eq!((orbits.canonical(&first)?, orbits.canonical(&drawn)?), (first.clone(), drawn));
            assert!(orbits.ranked::<BigUint>().map_or_else(
                |error| matches!(error, Error::Limit { .. }),
                |ranked| ranked.unrank(BigUint::ZERO) == Ok(first)
            ));
        }
    }
    assert_eq!(
        (Group::trivial(0)?.words(0)?.count(), Group::trivial(1)?.words(0)?.count()),
        (1_u8.into(), 0_u8.into())
    );
    Ok(())
}
