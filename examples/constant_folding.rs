//! Finds the smallest input on which a constant folder is wrong, on every core. Needs the feature `rayon`.

#[macro_use]
mod output;

use rayon::prelude::*;
use species::prelude::*;

/// An ordinary syntax tree. The derive and the `range` are all that the search adds to it.
#[derive(Clone, Debug, Enumerable)]
enum Expr {
    X,
    Num(#[species(range = 0..=2)] i64),
    Neg(Box<Expr>),
    Bin { op: Op, left: Box<Expr>, right: Box<Expr> },
}

#[derive(Clone, Copy, Debug, Enumerable)]
enum Op {
    Add,
    Sub,
    Mul,
}

use Expr::{Bin, Neg, Num, X};

impl Op {
    fn apply(self, left: i64, right: i64) -> i64 {
        match self {
            Self::Add => left + right,
            Self::Sub => left - right,
            Self::Mul => left * right,
        }
    }
}

fn value(expr: &Expr, x: i64) -> i64 {
    match expr {
        X => x,
        Num(number) => *number,
        Neg(inner) => -value(inner, x),
        Bin { op, left, right } => op.apply(value(left, x), value(right, x)),
    }
}

fn fold(expr: &Expr) -> Expr {
    let bin = |op, left, right| Bin { op, left: Box::new(left), right: Box::new(right) };
    match expr {
        X | Num(_) => expr.clone(),
        Neg(inner) => match fold(inner) {
            Num(number) => Num(-number),
            inner => Neg(Box::new(inner)),
        },
        Bin { op, left, right } => match (fold(left), *op, fold(right)) {
            (Num(a), op, Num(b)) => Num(op.apply(a, b)),
            (Bin { op: first @ (Op::Add | Op::Sub), left, right }, op @ (Op::Add | Op::Sub), Num(b)) => {
                match *right {
                    // The bug: after a subtraction, the second constant must change its sign.
                    Num(a) => bin(first, *left, Num(op.apply(a, b))),
                    right => bin(op, bin(first, *left, right), Num(b)),
                }
            }
            (left, op, right) => bin(op, left, right),
        },
    }
}

/// Runs the example.
pub fn main() -> Result<(), species::Error> {
    let exprs = species::all::<Expr>().of_sizes::<usize>(..=8)?;
    println!("{} expressions have at most 9 nodes", exprs.count());

    // Smaller expressions have lower ranks, so the first failure is a smallest one.
    let is_changed = |expr: &Expr| (-2..=2).any(|x| value(expr, x) != value(&fold(expr), x));
    match exprs.par_iter().map_ref(is_changed).position_first(|changed| changed) {
        Some(rank) => {
            let expr = exprs.unrank(rank)?;
            println!("number {rank}, {},", exprs.display(&expr));
            println!("is folded to {}", exprs.display(&fold(&expr)));
        }
        None => println!("the folder is right on all of them"),
    }
    Ok(())
}
