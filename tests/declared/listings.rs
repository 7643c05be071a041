//! Whole listings against brute force.

/// One test for each block in each of the orders.
macro_rules! in_orders {
    (@ $name:ident [$($order:ident $words:tt)*] $block:tt) => {
        mod $name {$(in_orders!(@@ $order $words $block);)*}
    };
    (@@ $order:ident $words:tt {$($block:tt)*}) => {
        #[test]
        fn $order() {
            check_block!(#![order $words] $($block)*);
        }
    };
    ($orders:tt $($name:ident $block:tt)*) => {$(in_orders!(@ $name $orders $block);)*};
}

in_orders! {
    [lex(lex) labels_first(labels_first) boustrophedon(boustrophedon) both(boustrophedon, labels_first)]
    binary_trees { C = Leaf(Atom) + Node(C * C); }
    three_factors { C = Seq<Atom> * Set<Atom> * Cycle<Atom>; }
    min_in_the_middle { C = Nil() + Node { left: C * key: Min<Atom> * right: C }; }
    min_on_a_part_that_may_be_empty { C = Atom + C * Min<Set<Atom>> + Min<Seq<Atom, ..3>> * Set<Atom, ..2>; }
    nested_products_and_unions { C = (Atom * Set<Atom, ..=1>) * (Empty + C + C * C); }
}

in_orders! {
    [lex(lex) boustrophedon(boustrophedon)]
    series_parallel { C = Atom + S + P; S = Seq<Atom + P, 2..>; P = Set<Atom + S, 2..>; }
    mappings { C = Set<Cycle<T>>; T = { root: Atom * children: Set<T> }; }
    bounded_collections { C = Set<Set<Atom, 1..>, 2..=3> + Cycle<Seq<Atom, 1..3>, ..4> + Seq<Cycle<Atom, 2..>, 2>; }
    components_of_size_zero { C = Seq<Set<Atom> + Pick<0..2>, 1..=3>; }
    unlabelled_expressions { #![unlabelled] C = Lit(Atom * Pick<0..2>) + Neg(Atom * C) + Bin(C * Op * Atom * C); Op = Add() + Mul(); }
    unlabelled_sequences { #![unlabelled] C = Seq<Atom * Atom + Atom * Pick<'a'..='b'> * Seq<Atom, ..2>> * Set<Atom, ..3>; }
}

in_orders! {
    [lex(lex)]
    left_recursion { C = Nil() + Snoc(C * Atom); }
    orders_by_rule { #[order(boustrophedon)] C = L<Set<Atom> * Atom> * Set<Atom>; #[order(labels_first)] L<A> = Nil() + Cons(A * L<A>); }
    parameters_without_data { #![unlabelled] C = Pair<Atom, Pair<Empty, Seq<Atom>>> + Pair<C, Atom * Atom>; Pair<A, B> = A * B; }
    integer_partitions { #![unlabelled] C = Set<Seq<Atom, 1..>>; }
    distinct_parts { #![unlabelled] C = PowerSet<Seq<Atom, 1..>>; }
    unordered_trees { #![unlabelled] C = Atom * Set<C>; }
    identity_trees { #![unlabelled] C = Atom * PowerSet<C>; }
    hierarchies { #![unlabelled] C = Atom + Set<C, 2..>; }
    multisets_of_words { #![unlabelled] C = Set<Seq<Atom * Pick<0..2>, 1..>, 2..=4>; }
    sets_of_words { #![unlabelled] C = PowerSet<Seq<Atom * Pick<0..3>, 1..=2>, ..=5>; }
    sets_of_letters { #![unlabelled] C = PowerSet<Atom * Pick<'a'..='h'>> + Set<Atom * Pick<'a'..='c'>>; }
    sets_of_multisets { #![unlabelled] C = PowerSet<Set<Atom + Atom + Atom * Atom, 1..>, 1..>; }
    multisets_of_sets { #![unlabelled] C = Set<PowerSet<Atom * Pick<0..4>, 1..>, 3>; }
    necklaces { #![unlabelled] C = Cycle<Atom * Pick<0..3>> + Cycle<Atom * Atom * Pick<0..2>, 2..=3> + Cycle<Atom, 2..>; }
    cyclic_compositions { #![unlabelled] C = Cycle<Seq<Atom, 1..>> + Cycle<Seq<Atom, 1..>, 3> + Cycle<Seq<Atom, 1..=2>, 4..>; }
    mobiles { #![unlabelled] C = Leaf(Atom) + Node(Atom * Cycle<C>); }
    cyclic_hierarchies { #![unlabelled] C = Atom + Cycle<C, 2..>; }
    sets_of_necklaces { #![unlabelled] C = PowerSet<Cycle<Atom * Pick<0..2> + Atom * Atom, ..4>>; }
    a_finite_recursion { #![unlabelled] C = Atom + PowerSet<C, 2>; }
}
