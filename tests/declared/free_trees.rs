//! Free trees as lists of edges.

use itertools::Itertools;
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng, rngs::StdRng};
use species::Error;
use species::classes::{Alkane, FreeTree};
use species::prelude::*;
use std::collections::HashSet;

#[test]
fn any_numbering_of_a_tree_gives_the_value_that_is_listed() {
    let mut rng = StdRng::seed_from_u64(1);
    let large = FreeTree::of_size::<BigUint>(90).unwrap();
    let samples = Vec::from_iter((0..20).map(|_| large.sample(&mut rng).unwrap()));
    for tree in FreeTree::up_to_size(12).unwrap().chain(samples) {
        let mut names = Vec::from_iter(0..=tree.edges().len());
        names.shuffle(&mut rng);
        let renamed =
            |(a, b): (usize, usize)| if rng.random() { (names[a], names[b]) } else { (names[b], names[a]) };
        let mut edges = tree.edges().into_iter().map(renamed).collect_vec();
        edges.shuffle(&mut rng);
        assert_eq!(FreeTree::from_edges(&edges), Ok(tree));
    }
}

#[test]
fn the_alkanes_are_the_trees_of_degree_four() {
    let is_alkane = |tree: &FreeTree| {
        tree.edges().into_iter().flat_map(<[_; 2]>::from).counts().values().all(|&bonds| bonds <= 4)
    };
    let trees = HashSet::<_>::from_iter(FreeTree::up_to_size(11).unwrap().filter(is_alkane));
    let alkanes = Alkane::up_to_size(11)
        .unwrap()
        .map(|alkane| FreeTree::from_edges(&alkane.edges()).unwrap())
        .collect_vec();
    assert_eq!((alkanes.len(), HashSet::from_iter(alkanes)), (trees.len(), trees));
}

#[test]
fn edges_that_are_no_tree_are_refused() {
    for edges in [&[(0, 0)][..], &[(0, 1), (1, 0)], &[(0, 1), (1, 2), (2, 0)], &[(0, 2)], &[(usize::MAX, 0)]]
    {
        assert!(matches!(FreeTree::from_edges(edges), Err(Error::NotAMember { .. })), "{edges:?}");
    }
    let path = |nodes: usize| FreeTree::from_edges(&(0..nodes).tuple_windows().collect_vec());
    assert_eq!(path(20_000).unwrap().edges().len(), 19_999);
    assert!(matches!(path(20_010), Err(Error::Limit { .. })));
}
