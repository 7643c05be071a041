//! Planted bugs, which shrinking must bring down to the least value that shows them.

use crate::strategy::runner;
use itertools::Itertools;
use proptest::prelude::*;
use proptest::test_runner::{Config, TestError};
use species::classes::{CayleyTree, IncreasingTree, Permutation, RootedTree, SetPartition};
use species::prelude::*;
use species::strategy::{of_shapes, of_sizes};
use std::fmt::Debug;

/// Of so many seeds, all but one in twenty must find a failure and end at `least`.
#[track_caller]
fn assert_ends_at<T: Debug>(
    seeds: u8,
    strategy: impl Strategy<Value = T>,
    fails: impl Fn(&T) -> bool,
    least: &str,
) {
    let test = |value| if fails(&value) { Err(TestCaseError::fail("found")) } else { Ok(()) };
    let end = |seed| match runner(seed, Config::default()).run(&strategy, test) {
        Err(TestError::Fail(_, value)) => format!("{value:?}"),
        other => format!("{other:?}"),
    };
    let others: Vec<String> = (0..seeds).map(end).filter(|end| end != least).collect();
    println!("{} of {seeds} end at {least}", usize::from(seeds) - others.len());
    assert!(others.len() <= usize::from(seeds) / 20, "{} ended elsewhere: {others:#?}", others.len());
}

species! {
    #![unlabelled]
    Bytes = Seq<Atom * Pick<0..=255u8>>;
    List = Nil() + Cons(Atom * Pick<0..100u8> * List);
    Sum = Digit(Atom * Pick<-9..=9i8>) + Minus(Atom * Sum) + Plus(Sum * Atom * Sum) + Times(Sum * Atom * Sum);
    Beads = Cycle<Atom * Pick<-5..=5i8>>;
    Numbers = PowerSet<Atom * Pick<-50..=50i8>>;
}

#[test]
fn a_seven_among_bytes() {
    assert_ends_at(100, of_sizes(0..100), |Bytes(bytes)| bytes.contains(&7), "Bytes([7])");
    assert_ends_at(20, of_shapes::<Vec<u8>>(0..100), |bytes| bytes.contains(&7), "[7]");
}

#[test]
fn three_bytes_above_240() {
    let fails = |Bytes(bytes): &Bytes| bytes.iter().filter(|&&byte| byte > 240).count() >= 3;
    assert_ends_at(100, of_sizes(0..100), fails, "Bytes([241, 241, 241])");
}

#[test]
fn a_seven_far_down_a_linked_list() {
    fn holds(list: &List) -> bool {
        matches!(list, List::Cons(byte, rest) if *byte == 7 || holds(rest))
    }
    assert_ends_at(5, of_shapes(0..1_500), holds, "Cons(7, Nil)");
}

#[derive(Clone, Debug, PartialEq, Enumerable)]
enum Expr {
    Num(i32),
    Var(#[species(values = ["x", "y", "z"])] &'static str),
    Neg(Box<Expr>),
    Add(Box<Expr>, Box<Expr>),
    Mul(Box<Expr>, Box<Expr>),
}

impl Expr {
    fn any(&self, test: &impl Fn(&Expr) -> bool) -> bool {
        test(self)
            || match self {
                Expr::Neg(inner) => inner.any(test),
                Expr::Add(left, right) | Expr::Mul(left, right) => left.any(test) || right.any(test),
                _ => false,
            }
    }
}

#[test]
fn a_pattern_of_three_nodes_anywhere_in_an_expression() {
    let pattern = |expr: &Expr| matches!(expr, Expr::Mul(a, b) if matches!((&**a, &**b), (Expr::Neg(_), Expr::Add(..))));
    let least = "Mul(Neg(Num(0)), Add(Num(0), Num(0)))";
    assert_ends_at(100, of_shapes(0..60), |expr: &Expr| expr.any(&pattern), least);

    fn holds(sum: &Sum) -> bool {
        match sum {
            Sum::Digit(_) => false,
            Sum::Minus(inner) => {
                matches!(&**inner, Sum::Plus(left, _) if matches!(**left, Sum::Times(..))) || holds(inner)
            }
            Sum::Plus(left, right) | Sum::Times(left, right) => holds(left) || holds(right),
        }
    }
    assert_ends_at(100, of_sizes(0..60), holds, "Minus(Plus(Times(Digit(0), Digit(0)), Digit(0)))");
}

#[test]
fn equal_parts_shrink_together() {
    let is_square = |expr: &Expr| matches!(expr, Expr::Mul(a, b) if a == b && matches!(**a, Expr::Var(_)));
    assert_ends_at(20, of_shapes(0..40), |expr: &Expr| expr.any(&is_square), r#"Mul(Var("x"), Var("x"))"#);
    assert_ends_at(20, of_shapes::<Vec<i8>>(0..60), |all| !all.iter().all_unique(), "[0, 0]");
}

#[test]
fn two_crossing_blocks() {
    let crosses = |a: &Vec<Label>, b: &Vec<Label>| {
        a.iter()
            .array_combinations()
            .any(|[p, r]| b.iter().array_combinations().any(|[q, s]| p < q && q < r && r < s))
    };
    let fails = |SetPartition(blocks): &SetPartition| {
        blocks.iter().permutations(2).any(|pair| crosses(pair[0], pair[1]))
    };
    assert_ends_at(100, of_sizes(0..50), fails, "SetPartition([[0, 2], [1, 3]])");
}

#[derive(Clone, Debug, Enumerable)]
enum Type {
    Void,
    Pointer(Box<Type>),
    Function(Box<Type>, Vec<(u32, Type)>),
}

#[test]
fn a_pointer_inside_a_parameter() {
    fn fails(of: &Type) -> bool {
        match of {
            Type::Void => false,
            Type::Pointer(target) => fails(target),
            Type::Function(result, parameters) => {
                fails(result) || parameters.iter().any(|(_, of)| matches!(of, Type::Pointer(_)) || fails(of))
            }
        }
    }
    assert_ends_at(100, of_shapes(0..=30), fails, "Function(Void, [(0, Pointer(Void))])");
}

#[test]
fn picks_move_towards_zero_or_the_nearest_end() {
    #[derive(Clone, Debug, Enumerable)]
    struct Picks(
        i128,
        #[species(range = -20..-10)] i8,
        #[species(range = 5..500)] u64,
        #[species(range = 'a'..='z')] String,
        i16,
    );
    let fails = |picks: &Picks| picks.0 < -1_000 && picks.3.contains('q') && picks.4.unsigned_abs() > 9;
    assert_ends_at(20, of_shapes(0..20), fails, r#"Picks(-1001, -11, 5, "q", 10)"#);
}

#[test]
fn components_move_and_merge() {
    assert_ends_at(20, of_shapes::<Vec<Vec<u8>>>(0..40), |all| all.concat().len() >= 4, "[[0, 0, 0, 0]]");
    assert_ends_at(20, of_shapes::<Vec<u16>>(0..40), |all| all.iter().unique().count() >= 3, "[0, 1, 2]");
}

#[test]
fn labels_close_up_and_keep_their_order() {
    let has_231 = |Permutation(labels): &Permutation| {
        labels.iter().array_combinations().any(|[a, b, c]| c < a && a < b)
    };
    assert_ends_at(20, of_sizes(0..30), has_231, "Permutation([1, 2, 0])");

    fn forks(tree: &IncreasingTree) -> bool {
        let IncreasingTree::Node(left, _, right) = tree else { return false };
        [left, right].iter().all(|part| ***part != IncreasingTree::Nil) || forks(left) || forks(right)
    }
    assert_ends_at(20, of_sizes(0..30), forks, "Node(Node(Nil, 1, Nil), 0, Node(Nil, 2, Nil))");

    fn falls(tree: &CayleyTree) -> bool {
        tree.children.iter().any(|child| child.root < tree.root || falls(child))
    }
    assert_ends_at(
        20,
        of_sizes(0..30),
        falls,
        "CayleyTree { root: 1, children: [CayleyTree { root: 0, children: [] }] }",
    );
}

#[test]
fn unlabelled_sets_and_cycles_shrink_inside() {
    fn is_wide(tree: &RootedTree) -> bool {
        tree.0.len() >= 3 || tree.0.iter().any(is_wide)
    }
    assert_ends_at(
        20,
        of_sizes(0..30),
        is_wide,
        "RootedTree([RootedTree([]), RootedTree([]), RootedTree([])])",
    );
    assert_ends_at(
        20,
        of_sizes(0..12),
        |Beads(beads)| beads.contains(&-3) && beads.contains(&2),
        "Beads([-3, 2])",
    );
    let fails =
        |Numbers(numbers): &Numbers| numbers.iter().any(|&n| n > 20) && numbers.iter().any(|&n| n < -7);
    assert_ends_at(20, of_shapes(0..12), fails, "Numbers([-8, 21])");
}

#[test]
fn a_range_of_one_size_keeps_it() {
    let fails = |bytes: &Vec<u8>| bytes.contains(&7);
    assert_ends_at(20, of_sizes(6..=6), fails, "[0, 0, 0, 0, 0, 7]");
}

#[test]
fn a_long_value_that_cannot_shorten_still_loses_its_picks_and_leaves_steps() {
    let fails = |(numbers, other): &(Vec<u32>, u32)| numbers.len() >= 300 && *other >= 1_234;
    assert_ends_at(3, (of_shapes(0..600), 0..1_000_000_u32), fails, &format!("({:?}, 1234)", [0; 300]));
}

#[derive(Clone, Debug, Enumerable)]
enum Statement {
    Skip,
    Print(Expr),
    Let(String, Expr),
    If(Expr, Vec<Statement>, Option<Box<Statement>>),
}

#[test]
fn a_part_of_another_type_moves_to_the_simplest_place_that_takes_it() {
    fn fails(statement: &Statement) -> bool {
        let is_wrong =
            |expr: &Expr| matches!(expr, Expr::Neg(inner) if matches!(**inner, Expr::Num(1_000..)));
        match statement {
            Statement::Skip => false,
            Statement::Print(expr) | Statement::Let(_, expr) => expr.any(&is_wrong),
            Statement::If(test, then, other) => {
                test.any(&is_wrong) || then.iter().chain(other.as_deref()).any(fails)
            }
        }
    }
    assert_ends_at(
        20,
        of_shapes::<Vec<Statement>>(0..80),
        |all| all.iter().any(fails),
        "[Print(Neg(Num(1000)))]",
    );
}
