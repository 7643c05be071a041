use super::*;
use crate::BigUint;
use crate::grammar::{Grammar, Kind, Node, Order, Pin, measure};
use crate::numbers::Number;
use std::cell::Cell;

thread_local! {
    /// How many blocks this thread has weighed.
    pub(super) static TRIED: Cell<usize> = const { Cell::new(0) };
}

/// The most blocks that unranking a binary tree of this size can try, over all shapes.
fn most_tried(boustrophedon: bool, size: usize) -> usize {
    let product = Kind::Product(0, 0, Pin::Free, Order { boustrophedon, labels_first: false });
    let mut nodes = [Kind::Union(vec![1, 2].into()), Kind::Unit(1), product].map(Node::new);
    measure(&mut nodes);
    let (tables, _) = Tables::build::<BigUint>(
        Grammar { labelled: true, nodes: &nodes },
        0,
        size..=size,
        |_| Ok(()),
        &|_| false,
    )
    .unwrap();
    let split = Split::of_product(&nodes, 2);
    let mut worst = vec![0; size + 1];
    for size in 2..=size {
        let blocks = Blocks::new(&tables, &split, true, size);
        for left in 1..size {
            let start: BigUint = blocks.start(left);
            let end = blocks.scale::<BigUint>().weigh(blocks.turn(left)).plus(&start);
            for mut rank in [start, end - 1_u8] {
                TRIED.set(0);
                assert_eq!(blocks.find(&mut rank), left);
                worst[size] = worst[size].max(TRIED.get() + worst[left] + worst[size - left]);
            }
        }
    }
    worst[size]
}

#[test]
fn an_unrank_tries_at_most_n_log_n_blocks() {
    const SIZE: usize = 128;
    for boustrophedon in [true, false] {
        let tried = most_tried(boustrophedon, SIZE);
        assert!((SIZE..=SIZE * SIZE.ilog2() as usize).contains(&tried), "{tried} blocks");
    }
}

#[test]
fn sums_in_residues_are_the_sums_of_the_blocks() {
    const SIZE: usize = 140;
    // A pair of binary trees needs no factorial in its residues, unless the trees' own product is pinned.
    let pins =
        [(Pin::Free, Pin::Free), (Pin::Left, Pin::Free), (Pin::Right, Pin::Free), (Pin::Left, Pin::Right)];
    for (labelled, (outer, inner)) in pins.map(|pins| (true, pins)).into_iter().chain([(false, pins[0])]) {
        for boustrophedon in [false, true] {
            let trees = |pin| Kind::Product(1, 1, pin, Order { boustrophedon, labels_first: false });
            let kinds = [trees(outer), Kind::Union(vec![2, 3].into()), Kind::Unit(1), trees(inner)];
            let mut nodes = kinds.map(Node::new);
            measure(&mut nodes);
            let grammar = Grammar { labelled, nodes: &nodes };
            let (tables, _) =
                Tables::build::<BigUint>(grammar, 0, SIZE..=SIZE, |_| Ok(()), &|_| false).unwrap();
            let split = Split::of_product(&nodes, 0);
            let blocks = Blocks::new(&tables, &split, labelled, SIZE);
            for turns in [blocks.first..40, 31..100, 77..blocks.last + 1] {
                let weighed = turns.clone().map(|turn| blocks.scale::<BigUint>().weigh(turn)).sum();
                assert_eq!(blocks.sum_in_residues(turns), Some(weighed));
            }
        }
    }
}
