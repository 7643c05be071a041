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
