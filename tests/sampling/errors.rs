use rand::{SeedableRng, rngs::StdRng};
use species::classes::{Derangement, IntegerPartition, Permutation, RootedTree};
use species::prelude::*;
use species::{Error, all};

#[derive(Clone, Debug, Enumerable)]
enum List {
    Nil,
    Cons(Box<List>),
}

species! {
    Matching = Set<Set<Atom, 2>>;
    Chain = End() + Link(Atom * Seq<Chain, 1>);
    Crowd = Set<Seq<Atom, 1..>, 900..>;
}

#[test]
fn a_size_with_no_structure_is_an_error() {
    assert_eq!(all::<Derangement>().sampler(1).err(), Some(Error::EmptyFamily));
    assert_eq!(all::<Matching>().shape_sampler(20_001).err(), Some(Error::EmptyFamily));
    assert_eq!(all::<bool>().sampler(1_000_000).err(), Some(Error::EmptyFamily));
    assert_eq!(all::<RootedTree>().sampler(0).err(), Some(Error::EmptyFamily));
}

#[test]
fn a_size_past_a_limit_is_an_error() {
    for size in [1_000_001, usize::MAX] {
        assert!(matches!(all::<Permutation>().sampler(size), Err(Error::Limit { limit: 1_000_000, .. })));
    }
    assert!(matches!(all::<IntegerPartition>().sampler(10_001), Err(Error::Limit { limit: 10_000, .. })));
    assert!(all::<Crowd>().sampler(1_000_000).unwrap_err().to_string().contains("size of the tables"));
}

#[test]
fn a_list_of_half_a_million_boxes_is_an_error() {
    let error = all::<List>().sampler(500_000).unwrap().sample(&mut StdRng::seed_from_u64(0)).unwrap_err();
    assert!(error.to_string().contains("too deep"), "{error}");
}

#[test]
fn the_deepest_value_that_is_returned_can_be_dropped() {
    fn deepest<T: Enumerable>() -> usize {
        let draw = |size| all::<T>().sampler(size).unwrap().sample(&mut StdRng::seed_from_u64(0));
        (0..=40_000).collect::<Vec<_>>().partition_point(|&size| draw(size).is_ok())
    }
    let thread = std::thread::Builder::new().stack_size(2 << 20);
    let sizes = thread.spawn(|| [deepest::<List>(), deepest::<Chain>()]).unwrap().join().unwrap();
    assert!(sizes.iter().all(|size| (10_000..40_000).contains(size)), "{sizes:?}");
}
