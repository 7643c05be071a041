//! Planted faults, on types with no attribute. The benchmarks put other tools to them too.

use arbitrary::Arbitrary;
use species::Enumerable;
use std::collections::BTreeMap;

pub struct Fault<T> {
    pub name: &'static str,
    pub is_valid: fn(&T) -> bool,
    pub holds: fn(&T) -> bool,
    /// Whether no failure is simpler.
    pub is_least: fn(&T) -> bool,
}

pub const QUOTE: Fault<String> = Fault {
    name: "`\"` and then a newline",
    is_valid: |_| true,
    holds: |text| !text.contains("\"\n"),
    is_least: |text| text == "\"\n",
};

#[derive(Clone, Debug, PartialEq, Enumerable, Arbitrary)]
pub enum Expr {
    Num(i32),
    Neg(Box<Expr>),
    Abs(Box<Expr>),
    Add(Box<Expr>, Box<Expr>),
    Mul(Box<Expr>, Box<Expr>),
}

impl Expr {
    /// `None` where `abs` overflows.
    fn value(&self) -> Option<i32> {
        Some(match self {
            Self::Num(number) => *number,
            Self::Neg(inner) => inner.value()?.saturating_neg(),
            Self::Abs(inner) if **inner == Self::Num(i32::MIN) => return None,
            Self::Abs(inner) => inner.value()?.saturating_abs(),
            Self::Add(left, right) => left.value()?.saturating_add(right.value()?),
            Self::Mul(left, right) => left.value()?.saturating_mul(right.value()?),
        })
    }

    /// The `Neg`s in a row from here, and the longest row of them anywhere.
    fn chains(&self) -> (usize, usize) {
        match self {
            Self::Num(_) => (0, 0),
            Self::Neg(inner) => {
                let (here, longest) = inner.chains();
                (here + 1, longest.max(here + 1))
            }
            Self::Abs(inner) => (0, inner.chains().1),
            Self::Add(left, right) | Self::Mul(left, right) => (0, left.chains().1.max(right.chains().1)),
        }
    }
}

pub const ABS: Fault<Expr> = Fault {
    name: "`i32::MIN` under `abs`",
    is_valid: |_| true,
    holds: |expr| expr.value().is_some(),
    is_least: |expr| *expr == Expr::Abs(Box::new(Expr::Num(i32::MIN))),
};

pub const CHAIN: Fault<Expr> = Fault {
    name: "one variant 10 deep",
    is_valid: |_| true,
    holds: |expr| expr.chains().1 < 10,
    is_least: |expr| *expr == (0..10).fold(Expr::Num(0), |inner, _| Expr::Neg(Box::new(inner))),
};

pub const EQUAL: Fault<Vec<u64>> = Fault {
    name: "two equal `u64` above a million",
    is_valid: |_| true,
    holds: |list| (0..list.len()).all(|at| list[at] <= 1_000_000 || !list[..at].contains(&list[at])),
    is_least: |list| list[..] == [1_000_001; 2],
};

pub const NAN: Fault<Vec<f64>> = Fault {
    name: "a NaN",
    is_valid: |_| true,
    holds: |list| !list.iter().any(|number| number.is_nan()),
    is_least: |list| matches!(list[..], [only] if only.to_bits() == f64::NAN.to_bits()),
};

pub const MAP: Fault<BTreeMap<u32, u64>> = Fault {
    name: "three entries with equal values",
    is_valid: |_| true,
    holds: |map| map.values().all(|value| map.values().filter(|other| *other == value).count() < 3),
    is_least: |map| *map == BTreeMap::from([(0, 0), (1, 0), (2, 0)]),
};

#[derive(Clone, Debug, PartialEq, Enumerable, Arbitrary)]
pub enum Operation {
    Pop,
    Clear,
    Push(u32),
}

pub const QUEUE: Fault<Vec<Operation>> = Fault {
    name: "a queue's 20th element",
    is_valid: |_| true,
    holds: |operations| {
        let apply = |len: usize, operation: &Operation| match operation {
            Operation::Pop => Some(len.saturating_sub(1)),
            Operation::Clear => Some(0),
            Operation::Push(_) => Some(len + 1).filter(|&len| len < 20),
        };
        operations.iter().try_fold(0, apply).is_some()
    },
    is_least: |operations| *operations == vec![Operation::Push(0); 20],
};

#[derive(Clone, Debug, PartialEq, Enumerable, Arbitrary)]
pub enum Tree {
    Leaf,
    Node(Box<Tree>, u32, Box<Tree>),
}

impl Tree {
    fn keys(&self) -> Vec<u32> {
        match self {
            Self::Leaf => Vec::new(),
            Self::Node(left, key, right) => [left.keys(), vec![*key], right.keys()].concat(),
        }
    }

    /// The fault: the successor of a key with two children is taken to be its right child.
    fn without(&self, gone: u32) -> Self {
        let Self::Node(left, key, right) = self else { return Self::Leaf };
        match (&**left, &**right) {
            _ if gone < *key => Self::Node(Box::new(left.without(gone)), *key, right.clone()),
            _ if gone > *key => Self::Node(left.clone(), *key, Box::new(right.without(gone))),
            (Self::Leaf, only) | (only, Self::Leaf) => only.clone(),
            (_, Self::Node(_, next, rest)) => Self::Node(left.clone(), *next, rest.clone()),
        }
    }
}

pub const DELETION: Fault<(Tree, u32)> = Fault {
    name: "deletion from a search tree",
    is_valid: |(tree, _)| tree.keys().is_sorted_by(|a, b| a < b),
    holds: |(tree, gone)| {
        tree.without(*gone).keys().into_iter().eq(tree.keys().into_iter().filter(|key| key != gone))
    },
    is_least: |(tree, gone)| tree.keys() == [0, 1, 2, 3] && *gone == 1,
};
