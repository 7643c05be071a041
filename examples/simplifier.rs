//! Finds the simplest expression whose value a wrong simplifier changes. Needs the feature `check`.

#[macro_use]
mod output;

use species::prelude::*;

/// Arithmetic in one variable.
#[derive(Clone, Debug, Enumerable)]
enum Expression {
    X,
    Number(i64),
    Negate(Box<Expression>),
    Binary(Box<Expression>, Operator, Box<Expression>),
}

#[derive(Clone, Copy, Debug, Enumerable)]
enum Operator {
    Add,
    Subtract,
    Multiply,
}

use Expression::{Binary, Negate, Number, X};

fn value(expression: &Expression, x: i64) -> i64 {
    match expression {
        X => x,
        Number(number) => *number,
        Negate(inner) => value(inner, x).wrapping_neg(),
        Binary(left, Operator::Add, right) => value(left, x).wrapping_add(value(right, x)),
        Binary(left, Operator::Subtract, right) => value(left, x).wrapping_sub(value(right, x)),
        Binary(left, Operator::Multiply, right) => value(left, x).wrapping_mul(value(right, x)),
    }
}

fn simplify(expression: &Expression) -> Expression {
    match expression {
        X | Number(_) => expression.clone(),
        Negate(inner) => match simplify(inner) {
            Negate(twice) => *twice,
            inner => Negate(Box::new(inner)),
        },
        Binary(left, operator, right) => match (simplify(left), *operator, simplify(right)) {
            (Number(0), Operator::Add, kept) | (kept, Operator::Add | Operator::Subtract, Number(0)) => kept,
            (Number(1), Operator::Multiply, kept) | (kept, Operator::Multiply, Number(1)) => kept,
            // The bug: this holds for a product, but not for a sum or a difference.
            (Negate(left), _, Negate(right)) => Binary(left, *operator, right),
            (left, _, right) => Binary(Box::new(left), *operator, Box::new(right)),
        },
    }
}

/// Runs the example. In a test, `species::check(property)` does all this, and panics with the failure.
pub fn main() -> Result<(), species::Error> {
    let checker = species::all::<(Expression, i64)>().checker().cases(10_000).seed(0);
    let keeps_the_value =
        |(expression, x): &(Expression, i64)| value(expression, *x) == value(&simplify(expression), *x);
    if let Some((expression, x)) =
        checker.run(keeps_the_value).as_ref().err().and_then(species::Failure::value)
    {
        println!("at x = {x}, {expression:?} is not {:?}", simplify(expression));
    }

    let is_no_longer = |(expression, _): &(Expression, i64)| {
        format!("{:?}", simplify(expression)).len() <= format!("{expression:?}").len()
    };
    match checker.run(is_no_longer) {
        Ok(report) => println!("simplifying lengthens nothing: {report}"),
        Err(failure) => println!("{failure}"),
    }
    Ok(())
}
