//! An exhaustive test: finds the smallest expression whose value a wrong simplifier changes.

#[macro_use]
mod output;

use species::prelude::*;

species! {
    #![unlabelled]

    /// Arithmetic in one variable. Each atom is one symbol.
    pub Expression =
        X(Atom) + Number(Atom * Pick<0..=2i64>) + Negate(Atom * Expression)
        + Binary(Atom * Expression * Operator * Expression);

    /// A choice of size 0.
    pub Operator = Add() + Subtract() + Multiply();
}

use Expression::{Binary, Negate, Number, X};

fn value(expression: &Expression, x: i64) -> i64 {
    match expression {
        X => x,
        Number(number) => *number,
        Negate(inner) => -value(inner, x),
        Binary(left, Operator::Add, right) => value(left, x) + value(right, x),
        Binary(left, Operator::Subtract, right) => value(left, x) - value(right, x),
        Binary(left, Operator::Multiply, right) => value(left, x) * value(right, x),
    }
}

fn simplify(expression: &Expression) -> Expression {
    match expression {
        X | Number(_) => expression.clone(),
        Negate(inner) => match simplify(inner) {
            Negate(twice) => *twice,
            inner => Negate(Box::new(inner)),
        },
        Binary(left, operator, right) => match (simplify(left), operator, simplify(right)) {
            (Number(0), Operator::Add, kept) | (kept, Operator::Add | Operator::Subtract, Number(0)) => kept,
            (Number(1), Operator::Multiply, kept) | (kept, Operator::Multiply, Number(1)) => kept,
            // The bug: this holds for a product, but not for a sum or a difference.
            (Negate(left), _, Negate(right)) => Binary(left, operator.clone(), right),
            (left, _, right) => Binary(Box::new(left), operator.clone(), Box::new(right)),
        },
    }
}

/// Runs the example.
pub fn main() -> Result<(), species::Error> {
    println!("expressions by size: {:?}", &Expression::COUNTS[..8]);
    let is_changed =
        |expression: &Expression| (-2..=2).any(|x| value(expression, x) != value(&simplify(expression), x));
    match Expression::up_to_size(9)?.enumerate().find(|(_, expression)| is_changed(expression)) {
        Some((passed, expression)) => {
            println!("{passed} expressions pass, and then");
            println!("  {expression:?}");
            println!("is simplified to");
            println!("  {:?}", simplify(&expression));
        }
        None => println!("the simplifier is right up to size 9"),
    }
    Ok(())
}
