//! Binary trees in the default order, written out plainly: a Pascal triangle, the quadratic recurrence,
//! and a scan over the left size from 0.

use species::BigUint;

/// What a user would write by hand, with a derived `Clone`.
#[derive(Clone, Debug)]
pub enum Tree {
    Leaf(#[expect(dead_code, reason = "only cloned and printed")] usize),
    Node(
        #[expect(dead_code, reason = "as above")] Box<Tree>,
        #[expect(dead_code, reason = "as above")] Box<Tree>,
    ),
}

pub struct Textbook {
    pascal: Vec<Vec<BigUint>>,
    counts: Vec<BigUint>,
}

impl Textbook {
    pub fn new(size: usize) -> Self {
        let mut pascal = vec![vec![BigUint::ONE]];
        let mut counts = vec![BigUint::ZERO, BigUint::ONE];
        for n in 1..=size {
            let inner = pascal[n - 1].windows(2).map(|pair| &pair[0] + &pair[1]);
            pascal.push([BigUint::ONE].into_iter().chain(inner).chain([BigUint::ONE]).collect());
        }
        for n in 2..=size {
            counts.push((1..n).map(|j| &pascal[n][j] * &counts[j] * &counts[n - j]).sum());
        }
        Self { pascal, counts }
    }

    pub fn unrank(&self, labels: &[usize], mut rank: BigUint) -> Tree {
        let n = labels.len();
        if n == 1 {
            return Tree::Leaf(labels[0]);
        }
        let mut j = 0;
        loop {
            let block = &self.pascal[n][j] * &self.counts[j] * &self.counts[n - j];
            if rank < block {
                break;
            }
            rank -= block;
            j += 1;
        }
        let (pair, mut subset) = (&rank / &self.pascal[n][j], &rank % &self.pascal[n][j]);
        let (alpha, beta) = (&pair / &self.counts[n - j], &pair % &self.counts[n - j]);
        let (mut left, mut right) = (Vec::new(), Vec::new());
        for (place, &label) in labels.iter().enumerate() {
            let holding = (j - left.len()).checked_sub(1).map(|others| &self.pascal[n - place - 1][others]);
            match holding {
                Some(holding) if subset < *holding => left.push(label),
                _ => {
                    subset -= holding.unwrap_or(&BigUint::ZERO);
                    right.push(label);
                }
            }
        }
        Tree::Node(Box::new(self.unrank(&left, alpha)), Box::new(self.unrank(&right, beta)))
    }
}
