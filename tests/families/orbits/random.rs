//! Random groups and sets of words, against a brute force that applies every element to every word.

use crate::laws::assert_lists;
use itertools::Itertools;
use rand::{RngExt, SeedableRng, rngs::StdRng, seq::SliceRandom};
use species::Error;
use species::prelude::*;
use species::symmetry::{Group, Orbits};
use std::collections::{BTreeMap, BTreeSet};

type Word = Vec<usize>;

/// Each moves only some of the positions, so that groups of all sizes come up.
fn generators(n: usize, rng: &mut StdRng) -> Vec<Word> {
    let generator = |rng: &mut StdRng| {
        let (mut moved, mut images) = ((0..n).collect_vec(), (0..n).collect_vec());
        moved.shuffle(rng);
        let length = rng.random_range(2..=n.max(2));
        for cycle in moved[..rng.random_range(0..=2 * n).min(n)].chunks_exact(length) {
            cycle.iter().circular_tuple_windows().for_each(|(&from, &to)| images[from] = to);
        }
        images
    };
    (0..rng.random_range(0..=2)).map(|_| generator(rng)).collect()
}

fn closure(n: usize, generators: &[Word]) -> BTreeSet<Word> {
    let (mut all, mut new) = (BTreeSet::new(), vec![(0..n).collect_vec()]);
    while let Some(element) = new.pop() {
        if all.insert(element.clone()) {
            new.extend(
                generators.iter().map(|generator| element.iter().map(|&image| generator[image]).collect()),
            );
        }
    }
    all
}

fn moved(word: &[usize], positions: &[usize], letters: &[usize]) -> Word {
    let mut image = word.to_vec();
    word.iter().zip(positions).for_each(|(&letter, &to)| image[to] = *letters.get(letter).unwrap_or(&letter));
    image
}

struct Case {
    orbits: Orbits,
    on_positions: BTreeSet<Word>,
    on_letters: BTreeSet<Word>,
    /// In placements, the number of kinds.
    kinds: Option<usize>,
    /// The words of each orbit, canonical one first, in order.
    expected: Vec<Vec<Word>>,
}

impl Case {
    /// `None` if the group on the letters is rightly refused.
    fn random(rng: &mut StdRng) -> Option<Self> {
        let (n, letters) = (rng.random_range(0..=6), rng.random_range(1..=4_usize));
        let (of_positions, of_letters) = (generators(n, rng), generators(letters, rng));
        let group = Group::generated(n, &of_positions).unwrap();
        let (on_positions, on_letters) = (closure(n, &of_positions), closure(letters, &of_letters));
        assert_eq!(
            (group.iter().collect::<BTreeSet<_>>(), group.order()),
            (on_positions.clone(), on_positions.len())
        );

        let all = |letters: usize| itertools::repeat_n(0..letters, n).multi_cartesian_product();
        let copies = |word: &Word| {
            (0..letters).map(|v| word.iter().filter(|&&letter| letter == v).count()).collect_vec()
        };
        let kind = rng.random_range(0..4);
        // Half of the words are spread evenly, so that a group on the letters often keeps them.
        let (is_even, bound) = (rng.random(), letters + usize::from(kind == 3));
        let some = (0..n).map(|p| if is_even { p % bound } else { rng.random_range(0..bound) }).collect_vec();
        let (orbits, words) = match kind {
            0 => (group.words(letters), all(letters).collect_vec()),
            1 => {
                let (sum, least) = (some.iter().sum(), rng.random_range(0..3) / 2);
                let is_kept =
                    |word: &Word| word.iter().sum::<usize>() == sum && word.iter().all(|&part| part >= least);
                (group.compositions(sum, least..letters), all(letters).filter(is_kept).collect())
            }
            2 => (
                group.multiset_permutations(&copies(&some)),
                all(bound).filter(|word| copies(word) == copies(&some)).collect(),
            ),
            _ => (
                group.placements(&copies(&some)),
                all(bound).filter(|word| copies(word) == copies(&some)).collect(),
            ),
        };
        let orbits = orbits.unwrap().up_to_letters(&Group::generated(letters, &of_letters).unwrap());
        let (mut left, identity) = (BTreeSet::from_iter(words), (0..n).collect_vec());
        if !left
            .iter()
            .cartesian_product(&of_letters)
            .all(|(word, letters)| left.contains(&moved(word, &identity, letters)))
        {
            assert!(matches!(orbits, Err(Error::InvalidSymmetry { .. })), "{of_letters:?} on {left:?}");
            return None;
        }

        let reading =
            (0..n).sorted_by_key(|&p| on_positions.iter().map(|images| images[p]).min()).collect_vec();
        let as_read = |word: &Word| reading.iter().map(|&p| word[p]).collect_vec();
        let mut expected = Vec::new();
        while let Some(word) = left.pop_first() {
            let images = on_positions
                .iter()
                .cartesian_product(&on_letters)
                .map(|(positions, letters)| moved(&word, positions, letters));
            let orbit = images.unique().sorted_by_cached_key(as_read).collect_vec();
            orbit.iter().for_each(|word| _ = left.remove(word));
            expected.push(orbit);
        }
        expected.sort_by_key(|orbit| as_read(&orbit[0]));
        Some(Self {
            orbits: orbits.unwrap(),
            on_positions,
            on_letters,
            kinds: (kind == 3).then_some(letters),
            expected,
        })
    }

    fn item(&self, word: &Word) -> Word {
        let of_kind = |kind| word.iter().positions(move |&letter| letter == kind);
        self.kinds.map_or_else(|| word.clone(), |kinds| (0..kinds).flat_map(of_kind).collect())
    }

    fn listing(&self) -> Vec<Word> {
        self.expected.iter().map(|orbit| self.item(&orbit[0])).collect()
    }
}

fn cases(seed: u64, count: usize) -> impl Iterator<Item = Case> {
    let mut rng = StdRng::seed_from_u64(seed);
    (0..count).filter_map(move |_| Case::random(&mut rng))
}

#[test]
fn every_call_agrees_with_brute_force() {
    for case in cases(1, 500) {
        let (orbits, listing) = (&case.orbits, case.listing());
        assert_eq!((orbits.count(), orbits.iter().collect_vec()), (listing.len().into(), listing.clone()));
        let ranked = orbits.ranked::<u32>().unwrap();
        assert_lists(&ranked, &listing);
        assert!(orbits.ranked::<BigUint>().unwrap().iter().rev().eq(listing.iter().rev().cloned()));
        for (rank, orbit) in case.expected.iter().enumerate() {
            for word in orbit.iter().rev().step_by(orbit.len() / 3 + 1) {
                let mut item = case.item(word);
                assert_eq!(ranked.rank(&item), Ok(rank as u32));
                assert_eq!(
                    (orbits.canonical(&item), orbits.orbit_len(&item)),
                    (Ok(listing[rank].clone()), Ok(orbit.len()))
                );
                let (positions, letters) = orbits.to_canonical(&item).unwrap();
                assert!(case.on_positions.contains(&positions) && case.on_letters.contains(&letters));
                assert_eq!(moved(word, &positions, &letters), orbit[0]);
                assert_eq!(ranked.next(&mut item), Ok(rank + 1 < listing.len()));
                assert_eq!(&item, listing.get(rank + 1).unwrap_or(&case.item(word)));
            }
        }
    }
}

#[test]
fn every_orbit_is_drawn_as_often() {
    const DRAWS: usize = 60;
    let (mut rng, mut chi_squared, mut freedom) = (StdRng::seed_from_u64(2), 0.0, 0.0);
    for case in cases(3, 600).filter(|case| (2..=12).contains(&case.expected.len())) {
        let mut seen = BTreeMap::from_iter(case.listing().into_iter().map(|item| (item, 0.0)));
        for _ in 0..DRAWS * seen.len() {
            *seen.get_mut(&case.orbits.sample(&mut rng).unwrap()).unwrap() += 1.0;
        }
        let own: f64 = seen.values().map(|times| (times - DRAWS as f64).powi(2) / DRAWS as f64).sum();
        // With at most 11 degrees of freedom, one in 100,000 passes this.
        assert!(own < 43.2, "{seen:?}");
        (chi_squared, freedom) = (chi_squared + own, freedom + seen.len() as f64 - 1.0);
    }
    assert!(
        freedom > 400.0 && (chi_squared - freedom).abs() < 4.0 * (2.0 * freedom).sqrt(),
        "{chi_squared} at {freedom}"
    );
}
