//! Published counts, and laws on families too large for brute force.

use crate::laws::assert_consistent;
use itertools::Itertools;
use rand::{RngExt, SeedableRng, rngs::StdRng};
use species::Result;
use species::families::{Compositions, MultisetPermutations};
use species::prelude::*;
use species::symmetry::{Group, Orbits};

fn deck() -> Result<Group> {
    Group::trivial(13)?.times(&Group::symmetric(4)?)
}

/// The symmetries of the 32 sites of a 2 by 2 by 2 face-centred cubic cell, whose coordinates are half steps.
fn crystal() -> Result<Group> {
    let sites = itertools::iproduct!(0..4, 0..4, 0..4).filter(|(x, y, z)| (x + y + z) % 2 == 0).collect_vec();
    type Site = (usize, usize, usize);
    let moves: [fn(Site) -> Site; 4] = [
        |(x, y, z)| (y, z, x),
        |(x, y, z)| (y, x, z),
        |(x, y, z)| ((4 - x) % 4, y, z),
        |(x, y, z)| ((x + 1) % 4, (y + 1) % 4, z),
    ];
    let images = |moved: fn(Site) -> Site| {
        sites.iter().map(|&site| sites.binary_search(&moved(site)).unwrap()).collect_vec()
    };
    Group::generated(32, &moves.map(images))
}

#[test]
fn published_counts() -> Result<()> {
    assert_eq!(crystal()?.order(), 1536);
    let counts = [
        (deck()?.placements(&[2, 3, 1, 1])?, 2_428_287_420_u64),
        (Group::symmetric(8)?.on_pairs()?.words(2)?, 12_346),
        (Group::dihedral(24)?.words(2)?, 352_698),
        (crystal()?.words(2)?, 2_912_042),
        // The classes of Boolean functions of four inputs, up to negating and permuting them and negating the output.
        (Group::grid(&[2; 4])?.words(2)?.up_to_letters(&Group::symmetric(2)?)?, 222),
    ];
    counts.into_iter().for_each(|(orbits, count)| assert_eq!(orbits.count(), count.into()));
    assert_eq!(deck()?.placements(&[2, 3, 1, 1])?.ranked::<u32>()?.count(), 2_428_287_420);
    Ok(())
}

#[test]
fn the_named_groups_have_their_orders() -> Result<()> {
    let orders = |group: fn(usize) -> Result<Group>| (0..6).map(|n| group(n).unwrap().order()).collect_vec();
    assert_eq!(orders(Group::cyclic), [1, 1, 2, 3, 4, 5]);
    assert_eq!(orders(Group::dihedral), [1, 1, 2, 6, 8, 10]);
    assert_eq!(orders(Group::symmetric), [1, 1, 2, 6, 24, 120]);
    assert_eq!(orders(|n| Group::symmetric(n)?.on_pairs()), [1, 1, 1, 6, 24, 120]);
    assert_eq!(orders(|n| Group::cyclic(n)?.times(&Group::symmetric(3)?)), [1, 6, 12, 18, 24, 30]);
    assert_eq!(orders(|n| Group::grid(&[3, n, 3])), [1, 8, 16, 48, 16, 16]);
    let boxes = Group::grid(&[2, 3])?.iter().sorted().collect_vec();
    assert_eq!(boxes, [[0, 1, 2, 3, 4, 5], [2, 1, 0, 5, 4, 3], [3, 4, 5, 0, 1, 2], [5, 4, 3, 2, 1, 0]]);
    Ok(())
}

#[test]
fn the_lengths_of_the_orbits_sum_to_the_number_of_words() -> Result<()> {
    let words =
        |orbits: Orbits| orbits.iter().map(|item| orbits.orbit_len(&item).unwrap() as u64).sum::<u64>();
    assert_eq!(words(Group::dihedral(14)?.words(2)?), 1 << 14);
    assert_eq!(words(crystal()?.placements(&[2, 1])?), 32 * 31 * 30 / 2);
    assert_eq!(
        words(Group::grid(&[3, 3])?.multiset_permutations(&[3, 2, 2, 2])?),
        MultisetPermutations::<u64>::lex(&[3, 2, 2, 2])?.count()
    );
    assert_eq!(
        words(Group::dihedral(6)?.compositions(21, 1..=6)?),
        Compositions::<u64>::lex(21, 1..=6, 6..=6)?.count()
    );
    Ok(())
}

/// Each way to rank is here: few and many pieces, short and long words, small and big ranks.
#[test]
fn large_families_keep_the_laws() -> Result<()> {
    let (mut rng, swap) = (StdRng::seed_from_u64(1), Group::symmetric(2)?);
    let (board, wide) = (Group::grid(&[8, 8])?, Group::grid(&[2, 9000])?);
    let all = [
        (deck()?, deck()?.placements(&[2, 5])?),
        (board.clone(), board.placements(&[1, 1, 1, 2])?),
        (board.clone(), board.placements(&[5, 5])?.up_to_letters(&swap)?),
        (board.clone(), board.placements(&[14])?),
        (board.clone(), board.placements(&[20])?),
        (board.clone(), board.words(2)?),
        (board.clone(), board.words(3)?),
        (Group::grid(&[7, 12])?, Group::grid(&[7, 12])?.words(5)?),
        (wide.clone(), wide.placements(&[1, 1])?),
    ];
    for (index, (group, orbits)) in all.into_iter().enumerate() {
        let ranked = orbits.ranked::<BigUint>()?;
        assert_consistent(&ranked, 20);
        assert!(orbits.iter().take(50).eq(ranked.iter().take(50)));
        for _ in 0..20 {
            let (item, images) =
                (orbits.sample(&mut rng)?, group.iter().nth(rng.random_range(0..group.order())).unwrap());
            let is_word = item.len() == images.len();
            let moved = if is_word {
                images.iter().map(|&p| item[p]).collect_vec()
            } else {
                item.iter().map(|&p| images[p]).collect()
            };
            assert_eq!(ranked.unrank(ranked.rank(&moved)?)?, item, "family {index}");
        }
    }
    Ok(())
}

#[test]
fn items_have_names_and_a_notation() -> Result<()> {
    let ring = Group::dihedral(4)?;
    let (words, pieces) = (ring.words(2)?.ranked::<u64>()?, ring.placements(&[2, 1])?.ranked::<u64>()?);
    assert_eq!(
        words.over(&['a', 'b'])?.iter().map(String::from_iter).collect_vec(),
        ["aaaa", "aaab", "aabb", "abab", "abbb", "bbbb"]
    );
    assert_eq!(pieces.over(&['N', 'E', 'S', 'W'])?.rank(&['W', 'E', 'N'])?, 1);
    let shown = [words.display(&[0, 1, 1, 1]), pieces.display(&[0, 2, 1]), pieces.display(&[7])]
        .map(|item| item.to_string());
    assert_eq!(shown, ["[0, 1, 1, 1]", "[{0, 2}, {1}]", "[{7}, {}]"]);
    Ok(())
}
