//! Rules with indices.

use crate::laws::check_like;
use crate::reference::unrolled;
use species::classes::{BoundedTree, ClosedTerm, LambdaTerm, Phylogeny};
use species::prelude::*;
use species::{All, Error};

#[test]
fn an_index_means_what_its_literal_does() {
    macro_rules! declare {
        ($($rules:tt)*) => {
            species! { #![unlabelled] $($rules)* }
            const BLOCK: &str = concat!("#![unlabelled]", stringify!($($rules)*));
        };
    }
    declare! {
        C[x, y] = End(If[x == 0 && !(y > 1)]) + East((If[x < y || x % 2 == 1] * Atom) * C[x + 1, min(y, 2)])
            + West(Atom * W<C[x - 1, max(2 * y - 1, 0)]> * P) + Ring(Cycle<Atom * Pick<x..=y>, y> * C[x / 2, min(y + 1, 3)]);
        W<X> = Stop(X) + Go(Atom * P * W<X>);
        P = Nil() + More(Atom * Atom * C[0, 1]);
    }
    for (x, y) in [(0, 0), (1, 2), (3, 1)] {
        check_like(&C::with(x, y), &unrolled(BLOCK, &[x as i64, y as i64]));
    }
}

fn counts<T: Enumerable>(all: All<T>, size: usize) -> species::Result<Vec<u128>> {
    Ok(all.counts(size)?.into_iter().map(|count| count.try_into().unwrap()).collect())
}

species! {
    #![unlabelled]
    let h;
    Walk[h] = End(If[h == 0]) + Up(Atom * Walk[h + 1]) + Down(Atom * Walk[h - 1]);
    Corridor[at] = End(If[at == 0]) + Up(If[at < h] * Atom * Corridor[at + 1]) + Down(Atom * Corridor[at - 1]);
    Exactly[k] = Zero(If[k == 0]) + More(Atom * Exactly[k - 1]);
    /// Only another rule pays for its growth.
    Stairs[k] = Nil() + Step(Exactly[k] * Stairs[k + 1]);
    /// Only its leaves do.
    Spread[k] = Leaf(Atom) + Node(Spread[k + 1] * Spread[2 * k]);
    Unpaid[k] = Leaf(Atom) + Skip(Unpaid[k + 1]);
    Divisors[k] = Nil() + Part(If[k != 0 && 6 % k == 0] * Atom * Exactly[6 / k]) + Late(Atom * Atom * Exactly[6 / (k - 1)]);
    Loop[k] = Leaf(Atom) + Again(Loop[k / 2]);
}

#[test]
fn published_counts() {
    assert_eq!(counts(species::all::<ClosedTerm>(), 6).unwrap(), [0, 1, 3, 14, 82, 579, 4_741]);
    assert_eq!(BoundedTree::with(5).of_sizes::<u32>(..).unwrap().count(), 458_330);
    assert_eq!(Phylogeny::COUNTS[5], 105);
    let binomial = |n: u32, k: u32| (0..k).fold(BigUint::ONE, |ways, taken| ways * (n - taken) / (taken + 1));
    assert_eq!(Walk::with(0).of_size::<BigUint>(200).unwrap().count(), binomial(200, 100) / 101_u8);
    // Every other Fibonacci number.
    assert_eq!(counts(Corridor::with(3, 0), 10).unwrap(), [1, 0, 1, 0, 2, 0, 5, 0, 13, 0, 34]);
}

#[test]
fn growth_may_be_paid_for_anywhere() {
    assert_eq!(counts(Stairs::with(1), 10).unwrap(), [1, 1, 0, 1, 0, 0, 1, 0, 0, 0, 1]);
    assert_eq!(counts(Spread::with(1), 6).unwrap(), [0, 1, 1, 2, 5, 14, 42]);
}

#[test]
fn any_index_gives_a_count_or_an_error() {
    let refusal = |counts: species::Result<Vec<u128>>| counts.unwrap_err().to_string();
    assert_eq!(counts(BoundedTree::with(usize::MAX), 5).unwrap(), [1, 1, 2, 5, 14, 42]);
    assert_eq!(counts(BoundedTree::with(0), 2).unwrap(), [1, 0, 0]);
    assert_eq!(counts(LambdaTerm::with(usize::MAX), 0).unwrap(), [usize::MAX as u128]);
    assert!(refusal(counts(LambdaTerm::with(usize::MAX), 1)).ends_with("overflows"));
    assert!(matches!(counts(Unpaid::with(0), 1), Err(Error::Limit { limit: 5_000, .. })));
    assert!(refusal(counts(Loop::with(4), 1)).contains("`Loop` has infinitely many structures of one size"));
    assert!(refusal(Walk::with(0).of_sizes::<u64>(..).map(|_| Vec::new())).contains("needs an upper end"));

    // A formula counts only where a structure of the size can come to it.
    assert_eq!(
        [counts(Divisors::with(0), 7), counts(Divisors::with(1), 1)].map(|counts| counts.unwrap().len()),
        [8, 2]
    );
    assert!(
        refusal(counts(Divisors::with(1), 2))
            .ends_with("in `Divisors[1]`, the formula of an index or a condition divides by 0")
    );
}

#[test]
fn a_value_that_breaks_an_index_is_refused_by_its_rule() {
    fn refusal<T: Enumerable>(all: All<T>, size: usize, value: T) -> String {
        let [word, big] = [
            all.of_size::<u64>(size).unwrap().rank(&value).map(drop),
            all.of_size::<BigUint>(size).unwrap().rank(&value).map(drop),
        ];
        assert_eq!(word, big);
        word.unwrap_err().to_string().replace("the value is not a member of the family: ", "")
    }
    let free = ClosedTerm(LambdaTerm::Lam(LambdaTerm::Var(1).into()));
    assert_eq!(
        refusal(species::all(), 1, free),
        "in `LambdaTerm`, 1 is not in the range 0..=0 of its `Pick`"
    );
    assert_eq!(
        refusal(LambdaTerm::with(0), 0, LambdaTerm::Var(0)),
        "in `LambdaTerm`, 0 is not in the empty range of its `Pick`"
    );
    let chain = |height| {
        (0..height)
            .fold(BoundedTree::Leaf, |tree, _| BoundedTree::Node(tree.into(), BoundedTree::Leaf.into()))
    };
    assert_eq!(
        refusal(BoundedTree::with(2), 3, chain(3)),
        "it holds a `BoundedTree` where the indices allow none"
    );
    assert_eq!(refusal(BoundedTree::with(100), 3, chain(50)), "its size is 50, not 3");
    assert_eq!(
        refusal(Walk::with(1), 1, Walk::Up(Walk::End.into())),
        "it holds a `Walk` where the indices allow none"
    );
    assert_eq!(refusal(Walk::with(1), 0, Walk::End), "in `Walk`, the condition of an `If` does not hold");
}

#[test]
fn a_closed_class_serves_other_blocks_and_types() {
    #[derive(Clone, Debug, PartialEq, Enumerable)]
    struct Pair(ClosedTerm, Option<ClosedTerm>);
    species! {
        #![unlabelled]
        use Pair;
        Pairs[k] = Nil() + More(Pair * Pairs[k - 1]);
    }
    // Closed terms count 0, 1, 3, 14.
    assert_eq!(counts(species::all::<Pair>(), 3).unwrap(), [0, 1, 3 + 1, 14 + 6]);
    let family = Pairs::with(2).of_size::<u64>(3).unwrap();
    assert_eq!(family.count(), 20 + 2 * 4);
    assert!(family.iter().map(|pairs| family.rank(&pairs).unwrap()).eq(0..family.count()));
}

#[test]
fn new_words_yield_and_fragments_keep_their_precedence() {
    macro_rules! declare {
        ($sum:expr) => {
            species! {
                #![unlabelled]
                let min = 2;
                If = Atom * Atom;
                Row[k] = Seq<Atom, k>;
                Uses = If(If * If[min < 3]) + Other(Row[min(min, 5) * $sum]);
            }
        };
    }
    declare!(1 + 1);
    assert_eq!(counts(species::all::<Uses>(), 4).unwrap(), [0, 0, 1, 0, 1]);
}

#[cfg(feature = "check")]
#[test]
fn a_check_meets_only_members_and_shrinks_across_indices() {
    fn is_scoped(term: &LambdaTerm, scope: usize) -> bool {
        match term {
            LambdaTerm::Var(index) => *index < scope,
            LambdaTerm::Lam(body) => is_scoped(body, scope + 1),
            LambdaTerm::App(left, right) => is_scoped(left, scope) && is_scoped(right, scope),
        }
    }
    let report =
        species::all::<ClosedTerm>().checker().cases(1_000).run(|term| is_scoped(&term.0, 0)).unwrap();
    assert!(
        !report.is_exhaustive() && report.complete() == Some(4) && report.unseen().is_empty(),
        "{report}"
    );
    assert!(BoundedTree::with(3).checker().run(|_| true).unwrap().is_exhaustive());
    assert_eq!(Walk::with(500).simplest_first().unwrap().next().unwrap().0, 500);

    species! {
        #![unlabelled]
        Sum[depth] = Number(Pick<0..1000>) + Negated(Atom * Sum[depth - 1]) + Plus(Atom * Sum[depth - 1] * Sum[depth - 1]);
    }
    let fails = |sum: &Sum| format!("{sum:?}").contains("Negated(Negated(Negated(");
    for seed in 0..5 {
        let failure = Sum::with(8).checker().seed(seed).run(|sum| !fails(sum)).unwrap_err();
        assert_eq!(format!("{:?}", failure.value().unwrap()), "Negated(Negated(Negated(Number(0))))");
    }
}
