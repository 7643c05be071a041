use crate::laws::{assert_canonical, assert_fits};
use rand::{SeedableRng, rngs::StdRng};
use species::classes::*;
use species::prelude::*;
use species::{Sampler, all};

species! {
    Cycles = Set<Cycle<Atom>>;
}

species! {
    #![unlabelled]
    Hands = Seq<Set<Atom * Pick<0..2>, 1..=2>>;
}

fn samples<T: Enumerable>(size: usize, count: usize) -> Vec<T> {
    let (sampler, mut rng) = (all::<T>().sampler(size).unwrap(), StdRng::seed_from_u64(3));
    (0..count).map(|_| sampler.sample(&mut rng).unwrap()).collect()
}

#[track_caller]
fn assert_near(found: f64, expected: f64, deviation: f64) {
    assert!((found - expected).abs() < 4.5 * deviation, "{found}, where {expected} was expected");
}

#[test]
fn a_share_of_one_in_e_of_a_cayley_trees_nodes_are_leaves() {
    const SIZE: usize = 100_000;
    let tree = samples::<CayleyTree>(SIZE, 1).remove(0);
    let mut nodes = vec![(&tree, 0)];
    for parent in 0..SIZE {
        nodes.extend(nodes[parent].0.children.iter().map(|child| (child, parent)));
    }
    let leaves = nodes.iter().filter(|node| node.0.children.is_empty()).count() as f64;
    let share = (-1.0_f64).exp();
    assert_near(leaves, share * SIZE as f64, (share * (1.0 - 2.0 * share) * SIZE as f64).sqrt());

    // It is canonical: each label is there once, and children come by their smallest labels.
    let mut smallest: Vec<Label> = nodes.iter().map(|node| node.0.root).collect();
    assert!(itertools::sorted(smallest.clone()).eq(0..SIZE));
    for index in (1..SIZE).rev() {
        let parent = nodes[index].1;
        smallest[parent] = smallest[parent].min(smallest[index]);
    }
    assert!(
        (2..SIZE).all(|index| nodes[index - 1].1 != nodes[index].1 || smallest[index - 1] < smallest[index])
    );
}

#[test]
fn a_permutation_has_about_ln_n_cycles() {
    const SIZE: usize = 10_000;
    let mean = samples::<Cycles>(SIZE, 100).iter().map(|cycles| cycles.0.len()).sum::<usize>() as f64 / 100.0;
    let harmonic: f64 = (1..=SIZE).map(|k| 1.0 / k as f64).sum();
    assert_near(mean, harmonic, (harmonic / 100.0).sqrt());
}

#[test]
fn a_quarter_of_a_binary_trees_nodes_have_two_leaves() {
    const SIZE: usize = 30_000;
    let tree = samples::<CatalanTree>(SIZE, 1).remove(0);
    let (mut waiting, mut twigs) = (vec![&tree], 0.0);
    while let Some(node) = waiting.pop() {
        if let CatalanTree::Node(left, right) = node {
            twigs += f64::from(**left == CatalanTree::Leaf && **right == CatalanTree::Leaf);
            waiting.extend([&**left, &**right]);
        }
    }
    assert_near(twigs, SIZE as f64 / 4.0, (SIZE as f64 / 16.0).sqrt());
}

#[test]
fn a_subset_takes_half_the_labels() {
    let Subset { chosen, rest } = samples(20_000, 1).remove(0);
    assert_near(chosen.len() as f64, 10_000.0, 71.0);
    assert_near(chosen.iter().filter(|&&label| label < 4_000).count() as f64, 2_000.0, 32.0);
    assert!(itertools::merge(chosen, rest).eq(0..20_000));
}

/// An increasing tree, read from left to right, is a uniform permutation.
#[test]
fn labels_stay_uniform_where_long_stretches_are_pinned() {
    fn read(tree: &IncreasingTree, labels: &mut Vec<Label>) {
        if let IncreasingTree::Node(left, label, right) = tree {
            read(left, labels);
            labels.push(*label);
            read(right, labels);
        }
    }
    const SIZE: usize = 600;
    let (family, mut seen) = (IncreasingTree::of_size::<BigUint>(SIZE).unwrap(), [0; 100]);
    for (index, tree) in samples::<IncreasingTree>(SIZE, 200).iter().enumerate() {
        let mut labels = Vec::new();
        read(tree, &mut labels);
        labels.iter().enumerate().for_each(|(place, label)| seen[place / 60 * 10 + label / 60] += 1);
        if index < 3 {
            assert_canonical(&family, tree, "an increasing tree");
        }
    }
    assert_fits(&seen, &[0.01; 100], "places and labels");
}

#[test]
fn small_sets_do_not_limit_the_size_of_what_holds_them() {
    let hands = samples::<Hands>(30_000, 1).remove(0);
    assert_eq!(all().size_of(&hands), Ok(30_000));
    assert!(hands.0.iter().all(|hand| hand.is_sorted() && (1..=2).contains(&hand.len())));
}

#[test]
fn a_seed_gives_one_value_on_every_thread() {
    let sampler: Sampler<BinaryTree> = all().sampler(500).unwrap();
    let draw = |sampler: Sampler<_>| move || sampler.sample(&mut StdRng::seed_from_u64(9)).unwrap();
    assert_eq!(std::thread::spawn(draw(sampler.clone())).join().unwrap(), draw(sampler)());
}
