mod cycles;
mod large;
mod random;

use super::*;
use crate::grammar::{Bag, Bounds, Collection, Grammar, Group, Kind, Necklace, Node, Order, Pin, measure};
use crate::numbers::Number;
use crate::{BigUint, Result};

/// Also numbers the bags, and gives the collections their rows.
fn measured(kinds: impl IntoIterator<Item = Kind>) -> Vec<Node> {
    let mut nodes: Vec<_> = kinds.into_iter().map(Node::new).collect();
    let (mut rows, mut bags) = (nodes.len(), 0..);
    for Node { kind, .. } in &mut nodes {
        match kind {
            Kind::Collection(collection) => {
                (collection.rest, rows) = (rows, rows + collection.bounds.last_level())
            }
            Kind::Bag(bag) => bag.index = bags.next().unwrap(),
            _ => {}
        }
    }
    measure(&mut nodes);
    nodes
}

fn union<const N: usize>(alternatives: [usize; N]) -> Kind {
    Kind::Union(alternatives.to_vec().into())
}

fn atoms(group: Group, min: usize, max: Option<usize>) -> Kind {
    Kind::Atoms(group, Bounds { min, max })
}

fn collection(group: Group, item: usize, min: usize, max: Option<usize>) -> Kind {
    Kind::Collection(Collection { group, item, bounds: Bounds { min, max }, boustrophedon: false, rest: 0 })
}

fn bag(distinct: bool, item: usize, min: usize, max: Option<usize>) -> Kind {
    Kind::Bag(Bag { distinct, item, bounds: Bounds { min, max }, index: 0, list: None })
}

fn product(left: usize, right: usize) -> Kind {
    Kind::Product(left, right, Pin::Free, Order::default())
}

fn cycle(item: usize, min: usize, max: Option<usize>) -> Kind {
    Kind::Necklace(Necklace { item, bounds: Bounds { min, max } })
}

/// The counts of node 0 up to this size, once every kind of number has agreed on them.
fn agreed_counts(grammar: Grammar<'_>, top: usize) -> Vec<BigUint> {
    let (counts, constants) = (counts(grammar, 0, top).unwrap(), constants(grammar, &[0]));
    for sizes in [0..=top, top..=top] {
        let (tables, sum) =
            Tables::build::<BigUint>(grammar, 0, sizes.clone(), |_| Ok(()), &|_| false).unwrap();
        assert_eq!(sum, counts[sizes.clone()].iter().sum(), "{grammar:?}");
        for (size, count) in sizes.clone().zip(&counts[sizes]) {
            assert_eq!(*BigUint::count(&tables, 0, size), *count, "{size} of {grammar:?}");
            assert_eq!(
                *u128::count(&tables, 0, size),
                count.to_u128().unwrap_or(u128::MAX),
                "{size} of {grammar:?}"
            );
            if *count != BigUint::ZERO {
                let (rough, exact) = (*tables.approx.row(0).get(size).unwrap(), Approx::of(count));
                assert!(
                    rough.a_little_less() < exact && exact.a_little_less() < rough,
                    "{size} of {grammar:?}"
                );
            }
        }
    }
    assert!(constants.counts[0].iter().zip(&counts).all(|(&word, big)| *big == word.into()), "{grammar:?}");
    counts
}

fn count(nodes: &[Node], size: usize) -> BigUint {
    agreed_counts(Grammar { labelled: false, nodes }, size).swap_remove(size)
}

fn factorial(number: usize) -> BigUint {
    (1..=number).product()
}
