//! The deepest structures, on a 2 MiB stack.

use species::Error;
use species::prelude::*;
use std::hash::{BuildHasher, RandomState};

fn on_small_stack(work: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(2 << 20).spawn(work).unwrap().join().unwrap();
}

/// Takes the last structure through every call, and drops it.
fn exercise<S: Species>(size: usize) {
    on_small_stack(move || {
        let family = S::of_size::<BigUint>(size).unwrap();
        let last = family.count() - 1_u8;
        let mut value = family.unrank(last.clone()).unwrap();
        assert_eq!(family.rank(&value).as_ref(), Ok(&last));
        let (copy, hasher) = (value.clone(), RandomState::new());
        assert!(copy == value && hasher.hash_one(&copy) == hasher.hash_one(&value));
        assert!(format!("{value:?}").len() > size);
        assert!(matches!(S::of_size::<u64>(3).unwrap().rank(&value), Err(Error::NotAMember { .. })));

        let before = family.iter().rev().take(2).last().unwrap();
        assert_eq!(family.prev(&mut value), Ok(last > BigUint::ZERO));
        assert!(value == before);
        assert!(
            family.range(family.rank(&before).unwrap()..).unwrap().take(2).any(|stepped| stepped == copy)
        );
        S::of_size::<u64>(1).unwrap().unrank_into(0, &mut value).unwrap();
    });
}

species! {
    List = Nil() + Cons(Atom * List);
    LeftList = Nil() + Snoc(LeftList * Min<Atom>);
    Path = { label: Min<Atom> * below: Set<Path, ..=1> };
}

species! {
    #![unlabelled]
    Even = Zero() + Next(Atom * Odd);
    Odd = Atom * (Empty + Atom + Even);
    Nest = Atom * Set<Nest, ..=1>;
    Layered = Atom * Seq<Seq<Seq<Layered, 1>, 1>, ..=1>;
}

#[test]
fn a_list() {
    exercise::<List>(10_000);
}

#[test]
fn a_left_recursive_list() {
    exercise::<LeftList>(10_000);
}

#[test]
fn nested_vectors() {
    exercise::<Path>(10_000);
}

#[test]
fn mutual_recursion() {
    exercise::<Odd>(10_000);
}

#[test]
fn nested_multisets() {
    exercise::<Nest>(2_000);
}

#[test]
fn a_class_too_deep_to_drop_has_a_lower_limit_that_holds() {
    let Err(Error::Limit { limit, .. }) = Layered::of_size::<u64>(10_000) else {
        panic!("its drop would overflow")
    };
    assert!(limit > 4_000, "{limit}");
    exercise::<Layered>(limit as usize);
}

species! {
    #![unlabelled]
    Chain = Nil() + Cons(Atom * Chain);
}

fn exercise_a_chain() {
    let chains = Chain::of_size::<u64>(10_000).unwrap();
    let mut chain = chains.unrank(0).unwrap();
    let mut copy = chain.clone();
    assert!(chains.rank(&chain) == Ok(0) && copy == chain && format!("{chain:?}").len() > 10_000);
    // These take the values apart, where a drop would need a stack of its own.
    let empty = Chain::of_size::<u64>(0).unwrap();
    assert_eq!([&mut chain, &mut copy].map(|value| empty.unrank_into(0, value)), [Ok(()), Ok(())]);
}

#[test]
fn a_stack_that_is_gone_is_forgotten() {
    on_small_stack(|| {
        stacker::grow(8 << 20, || {
            species::classes::BinaryTree::of_size::<u64>(5).unwrap().unrank(7).unwrap()
        });
        stacker::grow(2 << 20, exercise_a_chain);
    });
}

#[test]
fn a_visitor_may_change_stacks() {
    on_small_stack(|| {
        let visit = |_: &Chain| stacker::grow(256 << 10, exercise_a_chain);
        Chain::up_to_size(2).unwrap().for_each_ref(visit);
        species::classes::Subset::of_size::<u64>(2).unwrap().iter().for_each_ref(|_| visit(&Chain::Nil));
    });
}

#[test]
fn a_tiny_stack_serves_small_structures_itself_and_deep_ones_by_growing() {
    struct Where(Vec<usize>);

    impl std::hash::Hasher for Where {
        fn write(&mut self, _: &[u8]) {
            self.0.extend(stacker::remaining_stack());
        }

        fn finish(&self) -> u64 {
            0
        }
    }

    stacker::grow(120 << 10, || {
        let (tree, mut seen) =
            (species::classes::BinaryTree::of_size::<u64>(6).unwrap().unrank(0), Where(Vec::new()));
        std::hash::Hash::hash(&tree.unwrap(), &mut seen);
        assert!(seen.0.len() > 10 && seen.0.iter().all(|&left| left < 128 << 10), "{:?}", seen.0);
        exercise_a_chain();
    });
}

#[test]
fn a_recursive_rule_may_implement_drop() {
    use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
    static DROPPED: AtomicUsize = AtomicUsize::new(0);
    species! {
        Counted = Nil() + Cons(Atom * Counted);
    }
    impl Drop for Counted {
        fn drop(&mut self) {
            DROPPED.fetch_add(1, Relaxed);
        }
    }
    let mut list = Counted::of_size::<u64>(5).unwrap().unrank(0).unwrap();
    Counted::of_size::<u64>(2).unwrap().unrank_into(0, &mut list).unwrap();
    assert_eq!(DROPPED.load(Relaxed), 4, "three cells and the old end");
    exercise::<Counted>(10_000);
}

/// At the largest size that the class is given. The type's own `Clone` and `Debug` have no guard, so they are not called.
fn exercise_derived<T: Enumerable>(least_limit: u128) {
    on_small_stack(move || {
        let all = species::all::<T>();
        let size = match all.of_size::<u64>(10_000) {
            Err(Error::Limit { limit, .. }) if limit >= least_limit => limit as usize,
            family => family.map(|family| family.size()).unwrap(),
        };
        let family = all.of_size::<u64>(size).unwrap();
        let mut walk = family.iter();
        while let Some(value) = walk.next_ref() {
            assert!(family.rank(value).is_ok() && all.size_of(value) == Ok(size));
            assert!(!family.display(value).to_string().is_empty());
        }
        let mut value = family.unrank(family.count() - 1).unwrap();
        family.unrank_into(0, &mut value).unwrap();
        all.of_size::<u64>(1).unwrap().unrank_into(0, &mut value).unwrap();
    });
}

#[test]
fn derived_chains() {
    #[derive(Clone, Debug, Enumerable)]
    enum Boxes {
        End(bool),
        More(Box<Boxes>),
    }
    #[derive(Clone, Debug, Enumerable)]
    struct Vectors(#[species(len = ..=1)] Vec<Vectors>);
    #[derive(Clone, Debug, Enumerable)]
    struct Shared(Option<std::sync::Arc<Shared>>);
    #[derive(Clone, Debug, Enumerable)]
    struct Layers([(Option<Box<[Layers; 1]>>, ()); 1]);
    #[derive(Clone, Debug, Enumerable)]
    struct Dropping(Option<Box<Dropping>>);
    impl Drop for Dropping {
        fn drop(&mut self) {
            std::hint::black_box(self);
        }
    }
    exercise_derived::<Boxes>(10_000);
    exercise_derived::<Vectors>(10_000);
    exercise_derived::<Shared>(9_500);
    exercise_derived::<Layers>(4_000);
    exercise_derived::<Dropping>(10_000);
}

#[test]
#[allow(clippy::large_enum_variant, reason = "that is what is tested")]
fn wide_values() {
    #[derive(Clone, Debug, Enumerable)]
    struct Page(#[species(range = 0..1)] [u64; 8000]);
    #[derive(Clone, Debug, Enumerable)]
    enum Chain {
        End(bool),
        Link(Box<Chain>, #[species(range = 0..1)] [u64; 8000]),
    }
    #[derive(Clone, Debug, Enumerable)]
    struct Vectors(#[species(len = ..=1)] Vec<Vectors>, Option<(Page, ())>);
    #[derive(Clone, Debug, Enumerable)]
    struct Shared(Option<std::sync::Arc<Shared>>, Page, bool);
    #[derive(Clone, Debug, Enumerable)]
    struct Narrow(Option<Box<Narrow>>, Option<Box<[Page; 8]>>);
    species! {
        #![unlabelled]
        use Page;
        Declared = End(bool) + Link(Atom * Page * Declared);
        Pages = Cycle<Atom * Page * bool> + Set<Atom * Page * bool>;
    }
    fn exercise<T: Enumerable>(size: usize) {
        on_small_stack(move || {
            let all = species::all::<T>();
            let family = all.of_size::<u64>(size).unwrap();
            assert!(family.iter().take(2).map(|value| family.rank(&value).unwrap()).eq(0..2));
            let mut value = family.iter().rev().take(2).last().unwrap();
            assert_eq!(family.next(&mut value), Ok(true));
            all.of_size::<u64>(1).unwrap().unrank_into(0, &mut value).unwrap();
            assert_eq!(all.up_to_size(1).unwrap().last().map(|last| all.size_of(&last)), Some(Ok(1)));
        });
    }
    exercise::<Chain>(40);
    exercise::<Vectors>(30);
    exercise::<Shared>(40);
    exercise::<Narrow>(12);
    exercise::<Declared>(40);
    exercise::<Pages>(3);
}
