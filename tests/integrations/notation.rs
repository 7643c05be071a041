use species::classes::*;
use species::families::*;
use species::prelude::*;
use std::collections::HashSet;
use std::fmt;

species! {
    pub Cycles = Set<Cycle<Atom>>;
    pub Mixed = Seq<Atom + Atom + Pick<'a'..='b'> * Atom> * (Empty + Empty) * Seq<Empty, ..3>;
    pub Chain = End() + Link(Atom * Chain);
}

species! {
    #![unlabelled]
    pub Beads = Seq<Atom * Atom> * Seq<Atom> * Atom * Seq<Seq<Atom, 1..> + Atom + Atom * Atom>;
    pub Nest = Atom * Seq<Nest, ..=1>;
    pub Bare = Atom * Atom;
}

impl fmt::Display for Chain {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the chain {}", self.display())
    }
}

#[track_caller]
fn shows(value: &impl Species, expected: &str) {
    assert_eq!(value.display().to_string(), expected);
}

#[test]
fn each_construction_has_its_notation() {
    shows(&SetPartition(vec![vec![0, 2], vec![1]]), "{{0, 2}, {1}}");
    shows(&CyclicPermutation(vec![0, 2, 1]), "(0 2 1)");
    shows(&Cycles(vec![vec![0, 2], vec![1]]), "{(0 2), (1)}");
    shows(&Permutation(vec![]), "[]");
    shows(&Subset { chosen: vec![1], rest: vec![] }, "({1}, {})");
    shows(&Chain::Link(0, Box::new(Chain::End)), "Link(0, End)");
    shows(&IntegerPartition(vec![vec![()], vec![(); 3]]), "{1, 3}");
    shows(&Bare, "••");
    let items = vec![Either::Right(Either::Left(1)), Either::Right(Either::Right(('b', 0)))];
    shows(&Mixed(items, Either::Right(()), vec![(); 2]), "([Atom2(1), Product(('b', 0))], Empty2, [ε, ε])");
}

#[test]
fn display_stays_free_and_widths_work() {
    assert_eq!(Chain::End.to_string(), "the chain End");
    assert_eq!(format!("{:>8}", Permutation(vec![1, 0]).display()), "  [1, 0]");
}

#[test]
fn different_structures_never_look_alike() {
    fn check<S: Species>(size: usize) {
        let all: Vec<S> = S::up_to_size(size).unwrap().collect();
        let texts: HashSet<String> = all.iter().map(|value| value.display().to_string()).collect();
        let pictures: HashSet<String> =
            all.iter().map(|value| value.display().graphviz().to_string()).collect();
        assert!(all.len() >= size);
        assert_eq!((texts.len(), pictures.len()), (all.len(), all.len()), "{}", std::any::type_name::<S>());
    }
    check::<Mixed>(3);
    check::<Mapping>(4);
    check::<IncreasingTree>(5);
    check::<Beads>(6);
    check::<Nest>(6);
    check::<DyckWord>(6);
    check::<CatalanTree>(6);
    check::<RootedTree>(7);
    check::<Composition>(7);
}

#[test]
fn families_say_what_their_numbers_mean() {
    fn shown<F: Family>(family: species::Result<F>, item: &F::Item) -> String {
        family.unwrap().display(item).to_string()
    }
    assert_eq!(shown(Subsets::<u32>::gray(3), &[0, 2]), "{0, 2}");
    assert_eq!(shown(Combinations::<u32>::lex(3, 0), &[]), "{}");
    assert_eq!(shown(Multicombinations::<u32>::lex(3, 3), &[0, 0, 2]), "{0, 0, 2}");
    assert_eq!(shown(Permutations::<u32>::heap(3), &[2, 0, 1]), "[2, 0, 1]");
    assert_eq!(shown(SetPartitions::<u32>::lex(3), &[0, 1, 0]), "{{0, 2}, {1}}");
    assert_eq!(shown(SetPartitions::<u32>::lex(2), &[usize::MAX, 0]), "{{1}, {0}}");
    assert_eq!(shown(Cycles::of_size::<u32>(1), &Cycles(vec![vec![0]])), "{(0)}");
}

#[test]
fn names_replace_labels_and_nothing_else() {
    let value =
        Mixed(vec![Either::Right(Either::Right(('a', 1))), Either::Left(0)], Either::Left(()), vec![]);
    let named = value.display().with_names(&["x", "y", "spare"]).unwrap();
    assert_eq!(named.to_string(), "([Product(('a', y)), Atom(x)], Empty, [])");
    let error = value.display().with_names(&['x']).unwrap_err();
    assert_eq!(error.to_string(), "label 1 has no name: labels start at 0 and the number of names is 1");
}

#[test]
fn the_parts_of_a_sum_are_not_labels() {
    for (parts, expected) in [
        (IntegerPartitions::<u32>::lex(4, .., ..).unwrap().display(&[1, 1, 2]), "{1, 1, 2}"),
        (Compositions::<u32>::weak(9, .., 2).unwrap().display(&[9, 0]), "[9, 0]"),
        (IntegerPartition::from_parts(&[1, 1, 2]).unwrap().display(), "{1, 1, 2}"),
        (Composition::from_parts(&[9, 1]).unwrap().display(), "[9, 1]"),
    ] {
        assert_eq!(parts.clone().with_names(&["a", "b", "c"]).unwrap().to_string(), expected);
        assert!(!parts.graphviz().to_string().contains('#'), "only labels have colours");
    }
}

#[test]
fn names_go_to_elements_and_not_to_multiplicities_block_numbers_or_picks() {
    let named = |notation: species::Notation| notation.with_names(&["a", "b"]).unwrap().to_string();
    assert_eq!(named(MultisetPermutations::<u32>::lex(&[2, 1]).unwrap().display(&[0, 1, 0])), "[a, b, a]");
    assert_eq!(named(MultisetCombinations::<u32>::lex(&[1, 3], 3).unwrap().display(&[1; 3])), "{b, b, b}");
    assert_eq!(named(Tuples::<u32>::lex(&[2, 1]).unwrap().display(&[1, 0])), "[b, a]");
    assert_eq!(named(SetPartitions::<u32>::lex(2).unwrap().display(&[0, 0])), "{{a, b}}");
    assert_eq!(named(Necklace(vec![0, 1, 5]).display()), "(0 1 5)");
}

#[test]
fn the_deepest_structures_fit_a_small_stack() {
    const DEPTH: usize = 10_000;
    let work = || {
        let chain = (0..DEPTH).fold(Chain::End, |rest, _| Chain::Link(7, Box::new(rest)));
        shows(&chain, &format!("{}End{}", "Link(7, ".repeat(DEPTH), ")".repeat(DEPTH)));
        assert_eq!(chain.display().graphviz().to_string().matches("->").count(), 2 * DEPTH);
    };
    std::thread::Builder::new().stack_size(2 << 20).spawn(work).unwrap().join().unwrap();
}
