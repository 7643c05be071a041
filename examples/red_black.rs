//! Declares the red-black trees, and finds the smallest on which a wrong insertion breaks their rules.

#[macro_use]
mod output;

use species::prelude::*;

species! {
    #![unlabelled]
    let keys = 8;

    /// A tree with keys in `low..high`, and so many black nodes on each way down. It may start with a red node if `red` is 1.
    pub Tree[low, high, blacks, red] =
        Leaf(If[blacks == 0])
        + Red { Atom * If[red == 1] * key: Pick<low..high> * left: Tree[low, key, blacks, 0] * right: Tree[key + 1, high, blacks, 0] }
        + Black { Atom * key: Pick<low..high> * left: Tree[low, key, blacks - 1, 1] * right: Tree[key + 1, high, blacks - 1, 1] };

    /// A whole tree, whose root is black.
    pub RedBlack = { blacks: Pick<0..keys> * root: Tree[0, keys, blacks, 0] };
}

use Tree::{Black, Leaf, Red};

fn red(left: Tree, key: usize, right: Tree) -> Tree {
    Red { key, left: left.into(), right: right.into() }
}

fn black(left: Tree, key: usize, right: Tree) -> Tree {
    Black { key, left: left.into(), right: right.into() }
}

/// Rotates where a black node has a red child with a red child. The case of a right child's left child is forgotten.
fn balanced(left: Tree, key: usize, right: Tree) -> Tree {
    if let Red { key: y, left: a, right: b } = left.clone() {
        match (*a, *b) {
            (Red { key: x, left, right: middle }, b) => {
                return red(black(*left, x, *middle), y, black(b, key, right));
            }
            (a, Red { key: z, left, right: middle }) => {
                return red(black(a, y, *left), z, black(*middle, key, right));
            }
            _ => {}
        }
    }
    if let Red { key: y, left: a, right: b } = right.clone()
        && let Red { key: z, left: middle, right } = *b
    {
        return red(black(left, key, *a), y, black(*middle, z, *right));
    }
    black(left, key, right)
}

fn with_key(tree: Tree, new: usize) -> Tree {
    let (node, key, left, right): (fn(_, _, _) -> _, _, _, _) = match tree {
        Leaf => return red(Leaf, new, Leaf),
        Red { key, left, right } => (red, key, *left, *right),
        Black { key, left, right } => (balanced, key, *left, *right),
    };
    match new.cmp(&key) {
        std::cmp::Ordering::Less => node(with_key(left, new), key, right),
        std::cmp::Ordering::Equal => node(left, key, right),
        std::cmp::Ordering::Greater => node(left, key, with_key(right, new)),
    }
}

fn inserted(RedBlack { blacks, root }: RedBlack, new: usize) -> RedBlack {
    match with_key(root, new) {
        Red { key, left, right } => RedBlack { blacks: blacks + 1, root: Black { key, left, right } },
        root => RedBlack { blacks, root },
    }
}

/// Runs the example.
pub fn main() -> Result<(), species::Error> {
    let trees = species::all::<RedBlack>().of_sizes::<u32>(..)?;
    println!("trees of each size: {:?}", species::all::<RedBlack>().counts(8)?);

    // `rank` takes only the trees of the class, so the declaration is also the test of a result.
    for (passed, (tree, key)) in
        trees.iter().flat_map(|tree| (0..8).map(move |key| (tree.clone(), key))).enumerate()
    {
        let result = inserted(tree.clone(), key);
        if let Err(error) = trees.rank(&result) {
            println!("after {passed} insertions, {key} into {}", tree.root.display());
            println!("gives {}", result.root.display());
            println!("{error}");
            break;
        }
    }
    Ok(())
}
