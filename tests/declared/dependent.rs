//! Picks as indices, arithmetic in ranges, lists and `Size`.

use crate::laws::{check_like, check_random_ranks};
use crate::reference::unrolled;
use species::classes::{Alkane, FreeTree, RootedTree, SearchTree};
use species::prelude::*;
use species::{All, Error};

/// Declares a block, and checks its `C[k]` against brute force.
macro_rules! check_indexed {
    ($($block:tt)*) => {{
        species! { $($block)* }
        for k in [0, 1, 3] {
            check_like(&C::with(k), &unrolled(stringify!($($block)*), &[k as i64]));
        }
    }};
}

#[test]
fn a_pick_means_what_each_of_its_values_does() {
    check_indexed! {
        #![unlabelled]
        let w[] = [1, 0, 2];
        #[order(boustrophedon)]
        C[k] = End() + Two { before: P * x: Pick<0..=min(k, 2)> * Atom * y: Pick<x - 1..len(w)> * If[w[x] != y] * after: W<C[x + y - 1]> }
            + Row { Atom * n: Pick<1..3> * row: Size<Set<Size<C[n], 1..=k + 1>, ..=n>, n..> }
            + Bare { Atom * Atom * odd: Pick<0..4> * If[odd % 2 == 1] };
        W<X> = Stop(X) + Go { Atom * times: Pick<0..2> * more: Seq<W<X>, times> };
        P = Nil() + Some { Atom * a: Pick<0..2> * b: Pick<0..=a> };
    }
    check_indexed! {
        C[k] = Leaf(If[k <= 1] * Atom) + Last { root: Atom * x: Pick<0..k> * rest: Min<C[x]> }
            + Two { left: C[k - 1] * split: Pick<1..k> * root: Atom * right: Cycle<Size<C[split], ..=2>, ..=k - split> };
    }
}

species! {
    #![unlabelled]
    let bases[];
    let coins[] = [1, 2, 5];
    Fold[i, j] = End(If[i == j]) + Free(If[i < j] * Atom * Fold[i + 1, j])
        + Pair { Atom * Atom * partner: Pick<i + 4..j> * If[bases[i] + bases[partner] == 3 || bases[i] + bases[partner] == 5]
                 * inside: Fold[i + 1, partner] * after: Fold[partner + 1, j] };
    Folding = Fold[0, len(bases)];
    Inversions[n, k] = End(If[n == 0 && k == 0]) + More { Atom * digit: Pick<0..min(n, k + 1)> * rest: Inversions[n - 1, k - digit] };
    Leaves[k] = Leaf(If[k == 1] * Atom) + One(Atom * Leaves[k]) + Two { Atom * split: Pick<1..k> * left: Leaves[split] * right: Leaves[k - split] };
    Change[least] = Done() + Coin { kind: Pick<least..len(coins)> * value: Seq<Atom, coins[kind]> * rest: Change[kind] };
    Wide[n] = { x: Pick<0..n> * rest: Pick<0..=x> };
    Past = { place: Pick<0..4> * value: Seq<Atom, coins[place]> };
    Guarded[n] = { x: Pick<0..3> * If[6 / x > 2] * rest: Wide[x + n - 1] };
    Small = Size<Leaves[2], ..=5>;
}

fn count<T: Enumerable>(all: All<T>, size: usize) -> species::Result<BigUint> {
    all.of_size::<BigUint>(size).map(|family| family.count())
}

fn strand(text: &str) -> Vec<usize> {
    text.chars().map(|base| "ACGU".find(base).unwrap()).collect()
}

#[test]
fn published_counts() {
    assert_eq!(FreeTree::of_size::<u32>(24).unwrap().count(), 39_299_897);
    assert_eq!(Alkane::of_size::<u32>(20).unwrap().count(), 366_319);
    assert_eq!(count(Inversions::with(8, 14), 8), Ok(3_836_u32.into()));
    assert_eq!(count(Folding::with(&strand("GGCAUCGAUUAGCCGUAGCUAAUGCGCUUA")), 30), Ok(734_426_u32.into()));
    assert_eq!(count(SearchTree::with(0, 20), 20), Ok(6_564_120_420_u64.into()));
    // The ways to pay 100 with coins of 1, 2 and 5.
    assert_eq!(count(Change::with(0), 100), Ok(541_u32.into()));
}

#[test]
fn large_counts_match_plain_recurrences() {
    let binomial =
        |n: usize, k: usize| (0..k).fold(BigUint::ONE, |ways, taken| ways * (n - taken) / (taken + 1));
    let catalan = |n: usize| binomial(2 * n, n) / (n + 1);
    assert_eq!(count(SearchTree::with(5, 69), 50), Ok(binomial(64, 50) * catalan(50)));
    assert_eq!(count(Leaves::with(12), 90), Ok(binomial(89, 22) * catalan(11)));
    check_random_ranks(&SearchTree::with(5, 69).of_size(50).unwrap(), "search trees");

    let bases = Vec::from_iter((0..60_usize).map(|place| (place * place / 3 + place / 5) % 4));
    let mut ways = vec![vec![1_u128; 61]; 61];
    for (i, j) in (0..60).rev().flat_map(|i| (i + 1..=60).map(move |j| (i, j))) {
        let partners = (i + 4..j).filter(|&partner| [3, 5].contains(&(bases[i] + bases[partner])));
        ways[i][j] = ways[i + 1][j]
            + partners.map(|partner| ways[i + 1][partner] * ways[partner + 1][j]).sum::<u128>();
    }
    assert_eq!(count(Folding::with(&bases), 60), Ok(ways[0][60].into()));
    assert_eq!(count(Wide::with(20_000), 0), Ok((20_000_u32 * 20_001 / 2).into()));
}

#[test]
fn any_number_gives_a_count_or_an_error() {
    let refusal = |count: species::Result<BigUint>| count.unwrap_err().to_string();
    assert_eq!(count(Folding::with(&[]), 0), Ok(BigUint::ONE));
    assert_eq!(count(SearchTree::with(7, 3), 1), Ok(BigUint::ZERO));
    assert_eq!(count(SearchTree::with(usize::MAX - 2, usize::MAX), 2), Ok(2_u8.into()));
    assert_eq!(count(SearchTree::with(0, usize::MAX), 0), Ok(BigUint::ONE));
    assert!(matches!(count(SearchTree::with(0, usize::MAX), 1), Err(Error::Limit { .. })));
    assert!(
        refusal(count(Fold::with(&[0, 3], 0, 9), 9))
            .ends_with("in `Fold[0, 9]` where 4 is picked, the formula of an index or a condition reads a place outside its list")
    );
    assert!(
        refusal(count(species::all::<Past>(), 1))
            .ends_with("in `Past` with [place] = [3], the formula of a range reads a place outside its list")
    );
    // A mistake counts only where the rest of its product has a structure.
    assert_eq!(count(Guarded::with(0), 0), Ok(BigUint::ONE));
    assert!(refusal(count(Guarded::with(2), 0)).ends_with("divides by 0"));
}

#[test]
fn a_size_bounds_its_class() {
    species! {
        #![unlabelled]
        let n = 5;
        Short = Size<Seq<Atom * Pick<0..n - 3>>, n - 9..2 * 2>;
        Odd = Size<Seq<Atom * Atom>, 3>;
        Long = Size<Seq<Atom>, 5_000..99_999_999_999>;
        Stunted = Leaf(Atom) + Node(Atom * Size<Stunted, ..=3>);
    }
    assert_eq!(Short::COUNTS[..5], [1, 2, 4, 8, 0]);
    assert_eq!(species::all::<Short>().of_sizes::<u32>(..).unwrap().count(), 15);
    assert_eq!(species::all::<Odd>().of_sizes::<u32>(..).unwrap().count(), 0);
    assert_eq!([4_999, 5_000].map(|size| Long::of_size::<u32>(size).unwrap().count()), [0, 1]);
    assert_eq!(species::all::<Stunted>().of_sizes::<u32>(..).unwrap().count(), 4);
    assert_eq!(species::all::<Small>().of_sizes::<u32>(..).unwrap().count(), 1 + 3 + 6);
}

#[test]
fn a_refusal_names_the_rule_and_the_field() {
    fn refusal<T: Enumerable>(all: All<T>, size: usize, value: T) -> String {
        let word = all.of_size::<u64>(size).unwrap().rank(&value).unwrap_err();
        assert_eq!(all.of_size::<BigUint>(size).unwrap().rank(&value), Err(word.clone()));
        word.to_string().replace("the value is not a member of the family: ", "")
    }
    let node = |left, key, right| SearchTree::Node { key, left: Box::new(left), right: Box::new(right) };
    let single = |key| node(SearchTree::Leaf, key, SearchTree::Leaf);
    assert_eq!(
        refusal(SearchTree::with(0, 9), 2, node(single(7), 4, SearchTree::Leaf)),
        "in `SearchTree`, 7 is not in the range 0..=3 of its `Pick`, at the field `SearchTree::Node.key`"
    );
    let pair = Fold::Pair { partner: 4, inside: Fold::End.into(), after: Fold::End.into() };
    assert_eq!(
        refusal(Fold::with(&[0; 5], 0, 5), 2, pair),
        "in `Fold`, the condition of an `If` does not hold, at the field `Fold::Pair.partner`"
    );
    assert_eq!(
        refusal(Wide::with(5), 0, Wide { x: 2, rest: 3 }),
        "in `Wide`, 3 is not in the range 0..=2 of its `Pick`, at the field `Wide.rest`"
    );
    let path = RootedTree(vec![RootedTree(vec![RootedTree(Vec::new())])]);
    assert_eq!(
        refusal(species::all(), 4, FreeTree::Centroid { nodes: 4, branches: vec![path] }),
        "a part has the size 3, but its `Size` asks for 0 to 1, at the field `FreeTree::Centroid.branches`"
    );
    assert_eq!(
        refusal(
            species::all(),
            3,
            FreeTree::Bicentroid { nodes: 3, halves: vec![RootedTree(Vec::new()); 3] }
        ),
        "the condition of an `If` does not hold, at the field `FreeTree::Bicentroid.nodes`"
    );
}

#[test]
fn a_value_ranks_only_in_the_classes_that_list_it() {
    species! {
        #![unlabelled]
        Forest[n] = { most: Pick<1..=n> * trees: Set<Size<Tree[most], ..=n>, ..=most + 1> * ring: Size<Cycle<Tree[n]>, ..=most> };
        Tree[n] = { Atom * colour: Pick<0..min(n, 2)> * children: Set<Tree[colour + 1]> };
    }
    let values = Vec::from_iter(Forest::with(4).up_to_size(5).unwrap());
    for n in 0..4 {
        let family = Forest::with(n).of_sizes::<u64>(..=5).unwrap();
        let big = Forest::with(n).of_sizes::<BigUint>(..=5).unwrap();
        let members = std::collections::HashSet::<_>::from_iter(&family);
        for value in &values {
            assert_eq!(
                [family.rank(value).is_ok(), big.rank(value).is_ok()],
                [members.contains(value); 2],
                "{value:?}"
            );
        }
    }
}

#[test]
fn a_dependent_class_serves_other_blocks_and_types() {
    species! {
        #![unlabelled]
        use Option8;
        Ordered = { low: Pick<0..3> * note: Option8 * high: Pick<low..3> };
    }
    type Option8 = Option<bool>;
    #[derive(Clone, Debug, PartialEq, Enumerable)]
    struct Both(Ordered, std::collections::BTreeSet<bool>, FreeTree);
    let family = species::all::<Both>().of_size::<u64>(5).unwrap();
    assert_eq!(family.count(), 6 * 3 * (3 + 2 * 2 + 1));
    assert!(family.iter().map(|both| family.rank(&both).unwrap()).eq(0..family.count()));
    assert_eq!(
        SearchTree::with(0, 2).of_size::<u32>(1).unwrap().unrank(1).unwrap().display().to_string(),
        "Node(1, Leaf, Leaf)"
    );
}

#[test]
fn new_words_yield_and_fragments_keep_their_precedence() {
    macro_rules! declare {
        ($difference:expr) => {
            species! {
                #![unlabelled]
                let len = 1;
                let key = 2;
                Size<A, B> = A * B;
                Uses = Size(Size<Atom, Atom>) + Hidden { key: Pick<0..5> * row: Seq<Atom, key + len> } + Row(Seq<Atom, 2 * $difference>);
            }
        };
    }
    declare!(3 - 1);
    assert_eq!(Uses::COUNTS[..6], [0, 0, 1, 5, 1, 0]);
}
