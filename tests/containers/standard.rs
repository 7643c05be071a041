//! The standard types that are ordered as some other one is.

use crate::texts;
use rand::{SeedableRng, rngs::StdRng};
use species::prelude::*;
use std::cmp::Reverse;
use std::collections::LinkedList;
use std::ffi::OsString;
use std::net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr, SocketAddrV6};
use std::num::{Saturating, Wrapping};
use std::ops::Bound;
use std::path::PathBuf;
use std::time::Duration;

/// Checks that `T` has the ranks of `M`, at both ends and at random.
fn ordered_as<T: Enumerable + PartialEq, M: Enumerable>(size: usize, convert: impl Fn(M) -> T) {
    let (own, model) =
        (species::all::<T>().of_sizes::<BigUint>(..=size), species::all::<M>().of_sizes(..=size));
    let (own, model, mut rng) = (own.unwrap(), model.unwrap(), StdRng::seed_from_u64(1));
    assert_eq!(own.count(), model.count());
    assert!(own.iter().take(40).eq(model.iter().take(40).map(&convert)));
    assert!(own.iter().rev().take(40).eq(model.iter().rev().take(40).map(&convert)));
    for value in (0..40).map(|_| model.sample(&mut rng).unwrap()) {
        let (rank, value) = (model.rank(&value).unwrap(), convert(value));
        assert_eq!((own.rank(&value), own.unrank(rank.clone())), (Ok(rank), Ok(value)));
    }
}

#[test]
fn each_has_the_ranks_of_its_model() {
    #[derive(Clone, Debug, Enumerable)]
    struct Time(u64, #[species(range = 0..1_000_000_000)] u32);
    let address =
        |bits: Either<u32, u128>| bits.either(|v4| IpAddr::V4(v4.into()), |v6| IpAddr::V6(v6.into()));
    ordered_as(0, |Time(seconds, nanoseconds)| Duration::new(seconds, nanoseconds));
    ordered_as(0, address);
    ordered_as(0, |socket: Either<(u32, u16), (u128, u16)>| {
        socket.either(
            |(v4, port)| (Ipv4Addr::from(v4), port).into(),
            |(v6, port)| SocketAddr::from((Ipv6Addr::from(v6), port)),
        )
    });
    ordered_as(0, |(a, b, c): (i8, u16, bool)| (Wrapping(a), Saturating(b), Reverse(c)));
    ordered_as(2, |(path, text): (String, String)| (PathBuf::from(path), OsString::from(text)));
    ordered_as(4, |list: Vec<Option<bool>>| LinkedList::from_iter(list));
    assert_eq!(
        texts::<Bound<bool>>(..),
        "Included(false) Included(true) Excluded(false) Excluded(true) Unbounded"
    );
}

#[test]
fn attributes_reach_into_them() {
    #[derive(Clone, Debug, Enumerable)]
    struct Narrow(
        #[species(range = 'a'..='b', len = 1)] PathBuf,
        #[species(range = 7..8)] Wrapping<u8>,
        #[species(len = 1, each(values = [true]))] LinkedList<bool>,
    );
    assert_eq!(texts::<Narrow>(..=2), r#"Narrow("a", 7, [true]) Narrow("b", 7, [true])"#);
}

#[test]
fn a_socket_with_a_scope_is_no_member() {
    let sockets = species::all::<SocketAddrV6>().of_size::<BigUint>(0).unwrap();
    let scoped = SocketAddrV6::new(Ipv6Addr::LOCALHOST, 80, 0, 1);
    assert!(matches!(sockets.rank(&scoped), Err(species::Error::NotAMember { .. })));
}

#[test]
fn the_deepest_linked_lists_can_be_dropped() {
    #[derive(Clone, Debug, Enumerable)]
    struct Chain(#[species(len = ..=1)] LinkedList<Chain>);
    let chains = species::all::<Chain>();
    let Err(species::Error::Limit { limit, .. }) = chains.of_size::<u64>(10_000) else { panic!("no limit") };
    let deepest = move || chains.of_size::<u64>(limit as usize).and_then(|all| all.rank(&all.unrank(0)?));
    assert_eq!(
        std::thread::Builder::new().stack_size(2 << 20).spawn(deepest).unwrap().join().unwrap(),
        Ok(0)
    );
}
