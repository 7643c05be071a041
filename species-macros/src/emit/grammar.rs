//! The grammar and its count tables as constants, and each class's `Species` impl.

use super::number;
use crate::frames::frames;
use crate::lower::Lowered;
use crate::model::{Block, Rule, Term};
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};
use species_runtime::grammar::depth::droppable_sizes;
use species_runtime::grammar::{Bag, Bounds, Collection, Kind, Necklace, Node, Order, Sizes};

pub fn classes(block: &Block, lowered: &Lowered) -> TokenStream {
    let (rules, class_nodes): (Vec<&Rule>, Vec<usize>) = (lowered.shapes.iter())
        .filter_map(|shape| match &shape.term {
            Term::Class { rule, arguments, .. } if arguments.is_empty() => {
                Some((&block.rules[*rule], shape.node))
            }
            _ => None,
        })
        .unzip();
    let constants = species_runtime::constants(lowered.grammar(), &class_nodes);
    let droppable = droppable_sizes(lowered.grammar(), &frames(lowered), &class_nodes);
    let labelled = block.labelled;
    let (small, large) =
        if labelled { (quote!(Masks), quote!(Lists)) } else { (quote!(Unlabelled), quote!(Unlabelled)) };
    let impls = rules.iter().enumerate().map(|(index, rule)| {
        let (name, conditions, counts) =
            (&rule.header.name, &rule.header.attributes.conditions, row(&constants.counts[index]));
        let [node, served, droppable] =
            [class_nodes[index], constants.served[index], droppable[index]].map(number);
        quote! {
            #conditions
            impl __species::Species for #name {
                const COUNTS: &'static [__species::u128] = #counts;
            }
            #conditions
            impl __species::Declared for #name {
                type Small = __species::#small;
                type Large = __species::#large;
                const DECLARATION: __species::Declaration = __species::Declaration {
                    grammar: __species::grammar::Grammar { labelled: #labelled, nodes: __NODES },
                    node: #node,
                    tables: &__TABLES,
                    served: #served,
                    droppable: #droppable,
                };
            }
        }
    });
    let (nodes, rows, row_count) = (
        lowered.nodes.iter().map(node),
        constants.rows.iter().map(|counts| row(counts)),
        number(constants.rows.len()),
    );
    quote! {
        const __NODES: &[__species::grammar::Node] = {
            use __species::grammar::*;
            &[#(#nodes),*]
        };
        struct __Block;
        impl __species::Block for __Block {
            const NODES: &'static [__species::grammar::Node] = __NODES;
        }
        static __ROWS: [__species::Row<__species::u128>; #row_count] = [#(__species::Borrowed(#rows)),*];
        static __TABLES: __species::Tables = __species::Tables::constant(&__ROWS);
        #(#impls)*
    }
}

pub fn stand_ins(block: &Block) -> TokenStream {
    let classes =
        block.rules.iter().filter(|rule| rule.header.parameters.is_empty() && !rule.variants.is_empty());
    let (names, conditions): (Vec<_>, Vec<_>) =
        classes.map(|rule| (&rule.header.name, &rule.header.attributes.conditions)).unzip();
    quote!(#(#conditions __species::stand_in!(#names);)*)
}

fn row(counts: &[u128]) -> TokenStream {
    let counts = counts.iter().map(|&count| Literal::u128_unsuffixed(count));
    quote!(&[#(#counts),*])
}

fn node(Node(kind, Sizes { min, max }): &Node) -> TokenStream {
    let variant = |value: &dyn std::fmt::Debug| format_ident!("{}", format!("{value:?}"));
    let kind = match *kind {
        Kind::Unit(size) => {
            let size = number(size);
            quote!(Unit(#size))
        }
        Kind::Pick(last) => {
            let last = Literal::u128_unsuffixed(last);
            quote!(Pick(#last))
        }
        Kind::Union(ref alternatives) => {
            let alternatives = alternatives.iter().copied().map(number);
            quote!(Union(__species::Borrowed(&[#(#alternatives),*])))
        }
        Kind::Product(left, right, pin, Order { boustrophedon, labels_first }) => {
            let (left, right, pin) = (number(left), number(right), variant(&pin));
            quote!(Product(#left, #right, Pin::#pin, Order { boustrophedon: #boustrophedon, labels_first: #labels_first }))
        }
        Kind::Atoms(group, limits) => {
            let (group, bounds) = (variant(&group), bounds(limits));
            quote!(Atoms(Group::#group, #bounds))
        }
        Kind::Collection(Collection { group, item, bounds: limits, boustrophedon, rest }) => {
            let (group, item, bounds, rest) = (variant(&group), number(item), bounds(limits), number(rest));
            quote!(Collection(Collection { group: Group::#group, item: #item, bounds: #bounds, boustrophedon: #boustrophedon, rest: #rest }))
        }
        Kind::Import { has_units } => quote!(Import { has_units: #has_units }),
        Kind::Necklace(Necklace { item, bounds: limits }) => {
            let (item, bounds) = (number(item), bounds(limits));
            quote!(Necklace(Necklace { item: #item, bounds: #bounds }))
        }
        Kind::Bag(Bag { distinct, item, bounds: limits, index }) => {
            let (item, bounds, index) = (number(item), bounds(limits), number(index));
            quote!(Bag(Bag { distinct: #distinct, item: #item, bounds: #bounds, index: #index }))
        }
    };
    let (min, max) = (number(*min), number(*max));
    quote!(Node(Kind::#kind, Sizes { min: #min, max: #max }))
}

fn bounds(Bounds { min, max }: Bounds) -> TokenStream {
    let (min, max) = (number(min), max.map(number).map_or(quote!(None), |max| quote!(Some(#max))));
    quote!(Bounds { min: #min, max: __species::#max })
}
