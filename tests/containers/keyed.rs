//! Sets and maps.

use crate::law::check_walk;
use crate::{listed, texts};
use rand::{SeedableRng, rngs::StdRng};
use species::Error;
use species::prelude::*;
use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet, VecDeque};
use std::hash::{BuildHasher, RandomState};

#[derive(Clone, Debug, PartialEq, Enumerable)]
pub enum Json {
    Null,
    Flag(bool),
    Text(String),
    List(Vec<Json>),
    Object(HashMap<String, Json>),
}

/// Its keys hold maps and sets too.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Enumerable)]
enum Nested {
    Leaf(#[species(values = ["z", "a"])] &'static str),
    Pair(Box<Nested>, VecDeque<bool>),
    Set(BTreeSet<Nested>),
    Map(#[species(len = 1..=3)] BTreeMap<Nested, Option<Nested>>),
}

fn counts<T: Enumerable>(size: usize) -> Vec<u64> {
    species::all::<T>().counts(size).unwrap().iter().map(|count| count.try_into().unwrap()).collect()
}

#[test]
fn counts_are_binomials() {
    assert_eq!(counts::<BTreeMap<Option<bool>, bool>>(4), [1, 6, 12, 8, 0]);
    assert_eq!(species::all::<HashSet<u8>>().of_size::<u32>(3).unwrap().count(), 2_763_520);
    assert_eq!(listed::<BTreeMap<Option<bool>, bool>>(..).len(), 27);

    // With values of one size, a map is a set of keys and then a word.
    let (size, all) = (300, species::all::<BTreeMap<u32, u8>>());
    let sets = species::all::<BTreeSet<u32>>().of_size::<BigUint>(size).unwrap().count();
    assert_eq!(all.of_size::<BigUint>(size).unwrap().count(), &sets << (8 * size));
    assert_eq!(all.counts(size).unwrap()[size], sets << (8 * size));
}

/// A map is the product, over all keys, of nothing or that key and a value.
#[test]
fn large_counts_are_those_of_the_product_formula() {
    const TOP: usize = 45;
    type Map = BTreeMap<Vec<bool>, Vec<Option<bool>>>;
    let times = |a: &[BigUint], b: &[BigUint]| -> Vec<BigUint> {
        (0..=TOP).map(|size| (0..=size).map(|left| &a[left] * &b[size - left]).sum()).collect()
    };
    let one = || Vec::from_iter((0..=TOP).map(|size| BigUint::from(size == 0)));
    let mut expected = one();
    for key in 1..=TOP {
        let entry = Vec::from_iter((0..=TOP).map(|size| {
            size.checked_sub(key).map_or(BigUint::ZERO, |rest| BigUint::from(3_u8).pow(rest as u32))
        }));
        let (mut factor, mut power, mut ways, keys) = (one(), one(), BigUint::from(1_u8), 1_u64 << (key - 1));
        for taken in 1..=keys.min((TOP / key) as u64) {
            (power, ways) = (times(&power, &entry), ways * (keys - taken + 1) / taken);
            factor.iter_mut().zip(&power).for_each(|(sum, term)| *sum += term * &ways);
        }
        expected = times(&expected, &factor);
    }
    assert_eq!(species::all::<Map>().counts(TOP).unwrap(), expected);
    assert_eq!(species::all::<Map>().of_size::<BigUint>(TOP).unwrap().count(), expected[TOP]);
}

#[test]
fn the_order_is_by_entries_then_keys_then_values() {
    assert_eq!(
        texts::<BTreeMap<bool, Vec<()>>>(3..=3),
        "{false: [(), ()]} {true: [(), ()]} {false: [], true: [()]} {false: [()], true: []}"
    );
    assert_eq!(texts::<BTreeSet<Vec<()>>>(5..=5), "{[()], [(), ()]} {[], [(), (), ()]} {[(), (), (), ()]}");
}

#[test]
fn the_container_and_the_keys_own_order_change_no_rank() {
    #[derive(Clone, Debug, PartialEq, Eq, Enumerable)]
    struct Backwards(Vec<bool>);
    impl Ord for Backwards {
        fn cmp(&self, other: &Self) -> std::cmp::Ordering {
            Reverse(&self.0).cmp(&Reverse(&other.0))
        }
    }
    impl PartialOrd for Backwards {
        fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
            Some(self.cmp(other))
        }
    }
    let sorted = listed::<BTreeMap<Vec<bool>, Option<bool>>>(..=5);
    let hashed = listed::<HashMap<Vec<bool>, Option<bool>>>(..=5);
    let backwards = listed::<BTreeMap<Backwards, Option<bool>>>(..=5);
    assert!(hashed.into_iter().map(BTreeMap::from_iter).eq(sorted.iter().cloned()));
    let plain =
        |map: BTreeMap<Backwards, _>| BTreeMap::from_iter(map.into_iter().map(|(key, value)| (key.0, value)));
    assert!(backwards.into_iter().map(plain).eq(sorted));
}

/// Steps sort keys by their structure, where ranking sorts them by their ranks.
#[test]
fn steps_agree_with_ranks_whatever_the_keys_hold() {
    species! {
        #![unlabelled]
        #[order(boustrophedon)]
        Woven = Seq<Atom * bool> * Seq<Seq<Atom>, ..=2> + Ring(Cycle<Seq<Atom, 1..>>) + Heap(Set<Atom * Seq<Atom> * bool>);
    }
    fn check<T: Enumerable + PartialEq>(size: usize) {
        let family = species::all::<T>().of_size::<BigUint>(size).unwrap();
        let mut rng = StdRng::seed_from_u64(1);
        let starts = (0..12).map(|_| family.rank(&family.sample(&mut rng).unwrap()).unwrap());
        for start in starts.chain([BigUint::ZERO, family.count()]) {
            let start = start.min(family.count() - 40_u8);
            check_walk(&family, start.clone(), 40, &format!("{family:?}"));
            let earlier = family.range(start.clone()..&start + 40_u8).unwrap().rev().zip((0..40_u8).rev());
            earlier.for_each(|(value, steps)| assert_eq!(family.rank(&value), Ok(&start + steps)));
        }
    }
    assert_eq!(listed::<Nested>(..=3).len() as u64, counts::<Nested>(3).iter().sum());
    [7, 14].into_iter().for_each(check::<Nested>);
    [7, 16].into_iter().for_each(check::<HashMap<Woven, bool>>);
    [9, 40].into_iter().for_each(check::<Json>);
    check::<HashSet<[Option<Box<i8>>; 2]>>(9);
}

#[test]
fn a_value_is_shown_compared_and_hashed_in_the_order_of_its_keys() {
    type Names = HashMap<String, HashSet<u8>>;
    species! {
        #![unlabelled]
        use Names;
        Holder = Names * bool;
    }
    let names =
        || Names::from([("bb".into(), [9, 2].into()), ("c".into(), [].into()), ("a".into(), [0].into())]);
    let family = species::all::<Names>().of_size::<BigUint>(10).unwrap();
    assert_eq!(family.display(&names()).to_string(), r#"{"a": {0}, "c": {}, "bb": {2, 9}}"#);
    assert_eq!(family.display(&names()).graphviz().to_string().matches('↦').count(), 3);
    let hasher = RandomState::new();
    assert!(
        (0..20).all(|_| hasher.hash_one(Holder(names(), true)) == hasher.hash_one(Holder(names(), true)))
    );
    assert_eq!(Holder(names(), true), Holder(names(), true));
}

#[test]
fn what_is_no_member_is_refused_with_its_reason() {
    #[derive(Clone, Debug, Enumerable)]
    struct Few(#[species(len = ..=1, range = 0..2, key(range = 5..7))] BTreeMap<u8, u8>);
    #[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Enumerable)]
    struct Spanned(bool, #[species(skip)] u8);
    fn reason<T: Enumerable>(size: usize, value: T) -> String {
        species::all::<T>().of_size::<u64>(size).unwrap().rank(&value).unwrap_err().to_string()
    }
    assert!(
        reason(1, Few([(5, 0), (6, 0)].into())).contains("the length is 2, but its `len` asks for 0 to 1")
    );
    assert!(reason(1, Few([(4, 0)].into())).contains("`Few`, 4 is not in the range 5..=6"));
    assert!(reason(1, Few([(5, 2)].into())).contains("`Few`, 2 is not in the range 0..=1"));
    assert!(reason(1, BTreeMap::from([(1_u8, ()), (2, ())])).contains("its size is 2, not 1"));
    assert!(reason(2, BTreeSet::from([Spanned(true, 0), Spanned(true, 1)])).contains("two keys of the same"));
    assert!(reason(0, BTreeMap::from([(true, true)])).contains("its size is 1, not 0"));
}

#[test]
fn tables_past_the_limits_are_refused() {
    let all = species::all::<Json>();
    assert!(matches!(all.of_size::<BigUint>(900), Err(Error::Limit { .. })));
    assert!(matches!(all.up_to_size(10_000), Err(Error::Limit { .. })));
    assert!(matches!(all.counts(100_000), Err(Error::Limit { .. })));
    assert!(matches!(all.of_size::<u128>(30), Err(Error::CountTooLarge { .. })));
}
