//! The deepest values, on a 2 MiB stack.

use species::Error;
use species::prelude::*;
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet, VecDeque};
use std::sync::Arc;

/// At `size`, or at the largest size that the class is given, if that is at least `least`.
fn exercise<T: Enumerable>(size: usize, least: u128) {
    let work = move || {
        let all = species::all::<T>();
        let family = match all.of_size::<u64>(size) {
            Err(Error::Limit { limit, .. }) if limit >= least => all.of_size(limit as usize),
            family => family,
        };
        let family = family.unwrap();
        for (value, rank) in family.iter().zip(0..) {
            assert_eq!((family.rank(&value), all.size_of(&value)), (Ok(rank), Ok(family.size())));
            assert!(!family.display(&value).to_string().is_empty());
        }
        let mut value = family.iter().rev().last().unwrap();
        assert_eq!(family.next(&mut value), Ok(true));
        all.of_size::<u64>(1).unwrap().unrank_into(0, &mut value).unwrap();
    };
    std::thread::Builder::new().stack_size(2 << 20).spawn(work).unwrap().join().unwrap();
}

macro_rules! chains {
    ($($test:ident: $(#[$derive:meta])? $held:ty, $size:expr, $least:expr;)*) => {$(
        #[test]
        fn $test() {
            #[derive(Clone, Debug, Enumerable)]
            $(#[$derive])?
            enum Chain {
                End(bool),
                More(#[species(len = 1)] $held),
            }
            exercise::<Chain>($size, $least);
        }
    )*};
}

chains! {
    sorted_maps: BTreeMap<(), Chain>, 10_000, 2_300;
    hashed_maps: HashMap<(), Chain>, 10_000, 2_500;
    deques: VecDeque<Chain>, 10_000, 5_000;
    boxed_slices: Box<[Chain]>, 10_000, 10_000;
    shared_slices: Arc<[Chain]>, 10_000, 5_000;
    sorted_sets: #[derive(PartialEq, Eq, PartialOrd, Ord)] BTreeSet<Chain>, 1_500, 1_500;
}

#[test]
fn hashed_sets() {
    #[derive(Clone, Debug, PartialEq, Eq, Hash, Enumerable)]
    enum List {
        End(bool),
        More(Box<List>),
    }
    #[derive(Clone, Debug, Enumerable)]
    struct Keys(#[species(len = 1)] HashSet<List>);
    exercise::<Keys>(1_500, 1_500);
}

#[test]
fn mirrors() {
    #[derive(Clone, Debug, Enumerable)]
    #[species(via = Result<bool, Box<Chain>>)]
    struct Chain(Result<bool, Box<Chain>>);
    impl From<Result<bool, Box<Chain>>> for Chain {
        fn from(link: Result<bool, Box<Chain>>) -> Self {
            Self(link)
        }
    }
    impl From<&Chain> for Result<bool, Box<Chain>> {
        fn from(chain: &Chain) -> Self {
            chain.0.clone()
        }
    }
    exercise::<Chain>(1_200, 1_200);
}
