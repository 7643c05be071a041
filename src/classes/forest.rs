//! Builds the trees that hang from the cycles of a function, from the leaves up and without recursion.

use super::{CayleyTree, check_depth};
use crate::{Label, Result};

/// The trees of a function. Their roots are the labels on its cycles.
pub struct Forest {
    /// The smallest label of the tree below each label.
    pub smallest: Vec<Label>,
    children: Vec<Vec<CayleyTree>>,
    /// How many of the labels that map to each label are not yet its children.
    missing: Vec<usize>,
}

impl Forest {
    /// Every image must be a label.
    pub fn grow(images: &[usize]) -> Result<Self> {
        let n = images.len();
        let mut forest =
            Self { smallest: (0..n).collect(), children: vec![Vec::new(); n], missing: vec![0; n] };
        images.iter().for_each(|&image| forest.missing[image] += 1);
        let mut depths = vec![1; n];
        let mut complete: Vec<Label> = (0..n).filter(|&label| forest.missing[label] == 0).collect();
        while let Some(label) = complete.pop() {
            let parent = images[label];
            depths[parent] = depths[parent].max(depths[label] + 1);
            check_depth(depths[parent])?;
            forest.smallest[parent] = forest.smallest[parent].min(forest.smallest[label]);
            let tree = forest.take(label);
            forest.children[parent].push(tree);
            forest.missing[parent] -= 1;
            if forest.missing[parent] == 0 {
                complete.push(parent);
            }
        }
        Ok(forest)
    }

    /// A root still misses the root before it on its cycle.
    pub fn is_root(&self, label: Label) -> bool {
        self.missing[label] > 0
    }

    pub fn take(&mut self, root: Label) -> CayleyTree {
        let mut children = std::mem::take(&mut self.children[root]);
        children.sort_unstable_by_key(|child| self.smallest[child.root]);
        CayleyTree { root, children }
    }
}
