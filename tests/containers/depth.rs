//! The deepest values, on a 2 MiB stack.

use species::Error;
use species::prelude::*;
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet, VecDeque};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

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
fn shared_values() {
    #[derive(Clone, Debug, Enumerable)]
    enum Chain {
        End(bool),
        More(Arc<Chain>),
    }
    #[derive(Clone, Debug, Enumerable)]
    struct Wrapped(Result<bool, (Arc<Wrapped>,)>);
    exercise::<Chain>(10_000, 10_000);
    exercise::<Wrapped>(10_000, 8_000);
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

#[derive(Clone, Debug, Enumerable)]
#[species(via = Option<Box<Nat>>)]
struct Nat(u32);

impl From<Option<Box<Nat>>> for Nat {
    fn from(less: Option<Box<Nat>>) -> Self {
        Self(less.map_or(0, |less| less.0 + 1))
    }
}

impl From<&Nat> for Option<Box<Nat>> {
    fn from(number: &Nat) -> Self {
        number.0.checked_sub(1).map(|less| Box::new(Nat(less)))
    }
}

#[test]
fn a_value_far_larger_than_its_memory_is_refused_at_once() {
    fn refusal<T: Enumerable>(value: &T) -> String {
        species::all::<T>().of_size::<u64>(4).unwrap().rank(value).unwrap_err().to_string()
    }
    #[derive(Clone, Debug, Enumerable)]
    struct Pairs(Option<(Arc<Pairs>, Arc<Pairs>)>);
    #[derive(Clone, Debug, Enumerable)]
    struct Slices(Arc<[Slices]>);
    species! {
        #![unlabelled]
        use Nat;
        Declared = Atom * Nat;
    }
    let pairs = (0..60).fold(Arc::new(Pairs(None)), |half, _| Arc::new(Pairs(Some((half.clone(), half)))));
    let slices = (0..60).fold(Slices([].into()), |half, _| Slices([half.clone(), half].into()));
    let huge = || Nat(u32::MAX);
    for refusal in [refusal(&*pairs), refusal(&slices), refusal(&huge()), refusal(&Declared(huge()))] {
        assert!(refusal.ends_with("its size is at least 1004, not 4"), "{refusal}");
    }
    assert!(refusal(&Nat(1003)).ends_with("its size is 1003, not 4"));
}

#[test]
fn small_mirrors_stay_on_the_stack_of_their_thread() {
    const STACK: usize = 2 << 20;
    static ON_SEGMENTS: AtomicUsize = AtomicUsize::new(0);
    fn note_stack() {
        ON_SEGMENTS.fetch_add((stacker::remaining_stack() > Some(STACK)).into(), Relaxed);
    }
    type Mirror = (Vec<Tree>, BTreeSet<Tree>);
    #[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Enumerable)]
    #[species(via = Mirror)]
    struct Tree(Mirror);
    impl From<Mirror> for Tree {
        fn from(mirror: Mirror) -> Self {
            Self(mirror)
        }
    }
    impl From<&Tree> for Mirror {
        fn from(tree: &Tree) -> Self {
            note_stack();
            tree.0.clone()
        }
    }
    impl Drop for Tree {
        fn drop(&mut self) {
            note_stack();
        }
    }
    let work = || {
        let family = species::all::<Tree>().of_size::<u64>(5).unwrap();
        // A walk measures its first value, which it takes for any.
        let (mut lent, mut forward, mut back) = (family.iter(), family.iter(), family.iter().rev());
        drop((lent.next(), forward.next(), back.next()));
        ON_SEGMENTS.store(0, Relaxed);
        lent.for_each_ref(|_| {});
        forward.chain(back).for_each(drop);
        assert_eq!(ON_SEGMENTS.load(Relaxed), 0);
    };
    std::thread::Builder::new().stack_size(STACK).spawn(work).unwrap().join().unwrap();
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
