//! Well-known classes, declared with [`species!`](crate::species) from atoms.
//!
//! All are in the default order. Each comment gives the counts from size 0. Many convert to and from the
//! usual lists and strings, and with the feature `serde` all can be serialised.
//!
//! ```
//! use species::classes::CayleyTree;
//! use species::prelude::*;
//!
//! assert_eq!(CayleyTree::COUNTS[5], 625);
//! let tree = CayleyTree::of_size::<u64>(3)?.unrank(0)?;
//! assert_eq!((tree.root, tree.children.len()), (0, 2));
//! # Ok::<(), species::Error>(())
//! ```

mod brackets;
mod forest;
mod free_trees;
mod functions;
mod sums;

#[cfg(feature = "serde")]
use serde::{Deserialize, Serialize};
use species_runtime::{limits, refusals};

/// Refuses a depth at which dropping a tree could overflow the stack. No class ranks a deeper one.
fn check_depth(depth: usize) -> crate::Result<()> {
    refusals::check_limit("the depth of nesting", depth as u128, limits::SIZE)
}

crate::species! {
    #![crate = crate]
    #![__ready_made]

    let k;

    /// The labels in a row, in any order: 1, 1, 2, 6, 24, …
    #[cfg_attr(feature = "serde", derive(Serialize, Deserialize))]
    pub Permutation = Seq<Atom>;

    /// A subset of the labels and its complement: 1, 2, 4, 8, 16, …
    #[cfg_attr(feature = "serde", derive(Serialize, Deserialize))]
    pub Subset = {
        /// The members.
        chosen: Set<Atom> *
        /// The other labels.
        rest: Set<Atom>
    };

    /// The labels in non-empty blocks: 1, 1, 2, 5, 15, …
    #[cfg_attr(feature = "serde", derive(Serialize, Deserialize))]
    pub SetPartition = Set<Set<Atom, 1..>>;

    /// The labels in a sequence of non-empty blocks: 1, 1, 3, 13, 75, …
    #[cfg_attr(feature = "serde", derive(Serialize, Deserialize))]
    pub OrderedSetPartition = Seq<Set<Atom, 1..>>;

    /// The labels in one directed cycle: 0, 1, 1, 2, 6, …
    #[cfg_attr(feature = "serde", derive(Serialize, Deserialize))]
    pub CyclicPermutation = Cycle<Atom>;

    /// A permutation that leaves no label in its place, held as its cycles: 1, 0, 1, 2, 9, …
    #[cfg_attr(feature = "serde", derive(Serialize, Deserialize))]
    pub Derangement = Set<Cycle<Atom, 2..>>;

    /// A permutation that only swaps pairs of labels, held as its cycles: 1, 1, 2, 4, 10, …
    #[cfg_attr(feature = "serde", derive(Serialize, Deserialize))]
    pub Involution = Set<Cycle<Atom, 1..=2>>;

    /// A permutation with exactly k cycles, held as those cycles. `with(2)` counts 0, 0, 1, 3, 11, …
    #[cfg_attr(feature = "serde", derive(Serialize, Deserialize))]
    pub PermutationWithCycles = Set<Cycle<Atom>, k>;

    /// The labels in groups of k each. `with(2)` counts 1, 0, 1, 0, 3, …
    #[cfg_attr(feature = "serde", derive(Serialize, Deserialize))]
    pub EqualGroups = Set<Set<Atom, k>>;

    /// A binary tree whose leaves carry the labels: 0, 1, 2, 12, 120, …
    #[cfg_attr(feature = "serde", derive(Serialize, Deserialize))]
    pub BinaryTree =
        /// A leaf and its label.
        Leaf(Atom) +
        /// The left and the right subtree.
        Node(BinaryTree * BinaryTree);

    /// A binary tree whose labels increase away from the root: 1, 1, 2, 6, 24, …
    #[cfg_attr(feature = "serde", derive(Serialize, Deserialize))]
    pub IncreasingTree =
        /// The tree with no node.
        Nil() +
        /// The left subtree, the smallest label, and the right subtree.
        Node(IncreasingTree * Min<Atom> * IncreasingTree);

    /// A rooted tree whose children have no order: 0, 1, 2, 9, 64, …
    #[cfg_attr(feature = "serde", derive(Serialize, Deserialize))]
    pub CayleyTree = {
        /// The label of the root.
        root: Atom *
        /// The subtrees, by their smallest labels.
        children: Set<CayleyTree>
    };

    /// A tree with no root and no order, held as if its smallest label were the root: 0, 1, 1, 3, 16, …
    #[cfg_attr(feature = "serde", derive(Serialize, Deserialize))]
    pub UnrootedTree = {
        /// The smallest label.
        root: Min<Atom> *
        /// The subtrees at its neighbours, by their smallest labels.
        children: Set<CayleyTree>
    };

    /// A rooted binary tree with labelled leaves, whose children have no order: 0, 1, 1, 3, 15, …
    #[cfg_attr(feature = "serde", derive(Serialize, Deserialize))]
    pub Phylogeny =
        /// A leaf and its label.
        Leaf(Atom) +
        /// The two subtrees, by their smallest labels.
        Node(Set<Phylogeny, 2>);

    /// A function from the labels to themselves: 1, 1, 4, 27, 256, …
    ///
    /// Each root maps to the next root of its cycle, and every other label to its parent.
    #[cfg_attr(feature = "serde", derive(Serialize, Deserialize))]
    pub Mapping = Set<Cycle<CayleyTree>>;
}

crate::species! {
    #![crate = crate]
    #![__ready_made]
    #![unlabelled]

    let k;

    /// The shape of a binary tree, by its number of inner nodes: 1, 1, 2, 5, 14, …
    #[cfg_attr(feature = "serde", derive(Serialize, Deserialize))]
    pub CatalanTree =
        /// A leaf.
        Leaf() +
        /// The left and the right subtree.
        Node(Atom * CatalanTree * CatalanTree);

    /// Balanced brackets, by their number of pairs: 1, 1, 2, 5, 14, …
    ///
    /// It holds what is inside each outermost pair.
    #[cfg_attr(feature = "serde", derive(Serialize, Deserialize))]
    pub DyckWord = Seq<Atom * DyckWord>;

    /// The size as an ordered sum, where a part is as large as its vector is long: 1, 1, 2, 4, 8, …
    #[cfg_attr(feature = "serde", derive(Serialize, Deserialize))]
    pub Composition = Seq<Seq<Atom, 1..>>;

    /// The size as a sum of non-decreasing parts, each as large as its vector is long: 1, 1, 2, 3, 5, …
    #[cfg_attr(feature = "serde", derive(Serialize, Deserialize))]
    pub IntegerPartition = Set<Seq<Atom, 1..>>;

    /// Beads of the colours `0..k` on a ring that may be turned, but not flipped. `with(2)` counts 0, 2, 3, 4, 6, …
    #[cfg_attr(feature = "serde", derive(Serialize, Deserialize))]
    pub Necklace = Cycle<Atom * Pick<0..k>>;

    /// A rooted tree whose children have no order, by its number of nodes: 0, 1, 1, 2, 4, 9, …
    ///
    /// It holds the subtrees of the root.
    #[cfg_attr(feature = "serde", derive(Serialize, Deserialize))]
    pub RootedTree = Atom * Set<RootedTree>;

    /// A tree with no root and no labels, by its number of nodes: 0, 1, 1, 1, 2, 3, 6, 11, …
    ///
    /// It is held by its *centroid*: the node whose removal leaves no part with over half of all nodes. A tree has one
    /// such node, or two that are neighbours.
    #[cfg_attr(feature = "serde", derive(Serialize, Deserialize))]
    pub FreeTree =
        /// A tree with one centroid.
        Centroid {
            /// The number of its nodes.
            nodes: Pick<1..> *
            /// The subtrees at the centroid's neighbours.
            branches: Size<Atom * Set<Size<RootedTree, ..=(nodes - 1) / 2>>, nodes>
        } +
        /// A tree with two.
        Bicentroid {
            /// The number of its nodes, which is even.
            nodes: Pick<2..> * If[nodes % 2 == 0] *
            /// The two trees that are left without the edge between the centroids.
            halves: Set<Size<RootedTree, nodes / 2>, 2>
        };

    /// An alkyl group, by its number of carbons: 0, 1, 1, 2, 4, 8, 17, …
    ///
    /// It holds the groups that are bonded to its first carbon.
    #[cfg_attr(feature = "serde", derive(Serialize, Deserialize))]
    pub Alkyl = Atom * Set<Alkyl, ..=3>;

    /// A structural isomer of an alkane, by its number of carbons: 0, 1, 1, 1, 2, 3, 5, 9, …
    ///
    /// It is a [`FreeTree`] in which no node has over four neighbours.
    #[cfg_attr(feature = "serde", derive(Serialize, Deserialize))]
    pub Alkane =
        /// An alkane with one centroid.
        Centroid {
            /// The number of its carbons.
            carbons: Pick<1..> *
            /// The groups that are bonded to the centroid.
            branches: Size<Atom * Set<Size<Alkyl, ..=(carbons - 1) / 2>, ..=4>, carbons>
        } +
        /// An alkane with two.
        Bicentroid {
            /// The number of its carbons, which is even.
            carbons: Pick<2..> * If[carbons % 2 == 0] *
            /// The two groups that are bonded to each other.
            halves: Set<Size<Alkyl, carbons / 2>, 2>
        };

    /// A binary search tree with different keys from `low..high`, by its number of keys. `with(0, 3)` counts 1, 3, 6, 5.
    #[cfg_attr(feature = "serde", derive(Serialize, Deserialize))]
    pub SearchTree[low, high] =
        /// The tree with no key.
        Leaf() +
        /// A key and its subtrees.
        Node {
            Atom *
            /// The key at the root.
            key: Pick<low..high> *
            /// The lesser keys.
            left: SearchTree[low, key] *
            /// The greater keys.
            right: SearchTree[key + 1, high]
        };

    /// The shape of a binary tree of at most this height, by its number of inner nodes. `with(2)` counts 1, 1, 2, 1.
    #[cfg_attr(feature = "serde", derive(Serialize, Deserialize))]
    pub BoundedTree[height] =
        /// A leaf, whose height is 0.
        Leaf() +
        /// The left and the right subtree.
        Node(Atom * BoundedTree[height - 1] * BoundedTree[height - 1]);

    /// A lambda term with so many variables in scope, by its number of abstractions and applications.
    /// `with(1)` counts 1, 3, 13, 76, …
    #[cfg_attr(feature = "serde", derive(Serialize, Deserialize))]
    pub LambdaTerm[scope] =
        /// A variable, by its de Bruijn index from 0.
        Var(Pick<0..scope>) +
        /// An abstraction.
        Lam(Atom * LambdaTerm[scope + 1]) +
        /// A function and its argument.
        App(Atom * LambdaTerm[scope] * LambdaTerm[scope]);

    /// A lambda term with no free variable: 0, 1, 3, 14, 82, …
    #[cfg_attr(feature = "serde", derive(Serialize, Deserialize))]
    pub ClosedTerm = LambdaTerm[0];
}
