//! The grammar and its count tables as constants, and each class's impls.

use super::imports;
use crate::frames::frames;
use crate::lower::Lowered;
use crate::model::{Block, Rule, Term};
use crate::record::number;
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};
use species_runtime::grammar::depth::droppable_sizes;
use species_runtime::grammar::{Bag, Bounds, Collection, Grammar, Group, Kind, Necklace, Node, Order, Sizes};
use species_runtime::limits;
use syn::ext::IdentExt;

pub fn classes(block: &Block, lowered: &Lowered) -> TokenStream {
    let classes: Vec<(&Rule, usize)> = (lowered.records.iter())
        .filter_map(|record| match &record.term {
            Term::Class { rule, arguments, .. } if arguments.is_empty() => {
                Some((&block.rules[*rule], record.node))
            }
            _ => None,
        })
        .collect();
    let (open, needs, frames) = (lowered.open(), imports::needs(block, lowered), frames(lowered));
    let closed: Vec<usize> = classes.iter().map(|class| class.1).filter(|&node| !open[node]).collect();
    let mut counted = lowered.nodes.clone();
    counted.iter_mut().filter(|node| node.sizes == Sizes::NONE).for_each(|node| node.kind = Kind::NOTHING);
    let constants = species_runtime::constants(Grammar { nodes: &counted, ..lowered.grammar() }, &closed);
    let holds_formula = lowered.holds_formula();
    let droppable = droppable_sizes(lowered.grammar(), &frames, &closed, limits::SIZE);
    let holders = |is_sought: &dyn Fn(&Node) -> bool| {
        lowered.holders((0..lowered.nodes.len()).filter(|&node| is_sought(&lowered.nodes[node])))
    };
    let holds_atom = holders(&|node| {
        matches!(node, Node { kind: Kind::Unit(1..) | Kind::Atoms(..), sizes: Sizes { max: 1.., .. }, .. })
    });
    let holds_ordering =
        holders(&|node| matches!(node.kind, Kind::Atoms(Group::Seq | Group::Cycle, _) | Kind::Import(_)));
    let holds_nested_atoms = holders(&|node| match node.kind {
        Kind::Collection(Collection { item, .. }) => matches!(lowered.nodes[item].kind, Kind::Atoms(..)),
        ref kind => matches!(kind, Kind::Import(_)),
    });
    let holds_labels_last = holders(&|node| {
        matches!(node.kind, Kind::Product(.., Order { labels_first: false, .. }) | Kind::Import(_))
    });

    let impls = classes.iter().map(|&(rule, node)| {
        let precounted = closed.iter().position(|&class| class == node);
        let needed: Vec<usize> = (0..needs.len()).filter(|&number| needs[number][node]).collect();
        let with = imports::with(block, rule, &needed);
        let class = Class {
            rule,
            node,
            has_atoms: holds_atom[node] && lowered.nodes[node].sizes.max > 0,
            shortcuts: block
                .labelled
                .then(|| [holds_ordering[node], holds_nested_atoms[node], holds_labels_last[node]]),
            needs_numbers: with.is_some(),
            precounted: precounted.map(|index| {
                // The engine reads even an empty range from the linked tables.
                let served =
                    if holds_formula[node] { 0 } else { constants.served[index].min(droppable[index] + 1) };
                (&constants.counts[index][..], served)
            }),
        };
        let impls = class.impls(block);
        quote!(#impls #with)
    });
    let (named, names): (Vec<_>, Vec<_>) = (lowered.records.iter())
        .filter_map(|record| {
            Some((number(record.node), block.rules[record.term.rule()?].header.name.unraw().to_string()))
        })
        .unzip();
    let flat_counts = lowered.flat_counts();
    let (nodes, frames) =
        (lowered.nodes.iter().zip(&flat_counts).map(node), frames.iter().copied().map(number));
    let rows =
        constants.rows.iter().map(|row| row.map(Literal::u32_unsuffixed)).map(|row| quote!([#(#row),*]));
    let entries = row(&constants.entries);
    let (labelled, links) = (block.labelled, imports::links(block, lowered));
    let scalars = (!lowered.signed.is_empty()).then(|| {
        let each = lowered.signed.iter().map(|&(node, first)| {
            let (node, first) = (number(node), Literal::u128_unsuffixed(first));
            quote!((#node, __species::grammar::Scalar { kind: __species::grammar::ScalarKind::Signed, first: #first }))
        });
        quote!(const SCALARS: &'static [(__species::usize, __species::grammar::Scalar)] = &[#(#each),*];)
    });
    let variants = lowered.records.iter().filter_map(|record| {
        let rule = Some(&block.rules[record.term.rule()?]).filter(|rule| rule.is_enum)?;
        let (node, names) =
            (number(record.node), rule.variants.iter().map(|variant| variant.name.unraw().to_string()));
        Some(quote!((#node, &[#((#names, 1)),*])))
    });
    quote! {
        const __NODES: &[__species::grammar::Node] = {
            use __species::grammar::*;
            &[#(#nodes),*]
        };
        struct __Block;
        impl __species::Block for __Block {
            const NODES: &'static [__species::grammar::Node] = __NODES;
            const FRAMES: &'static [__species::usize] = &[#(#frames),*];
            const IS_DECLARED: __species::bool = true;
            const MODULE: &'static __species::str = __species::module_path!();
            const VARIANTS: __species::Variants = &[#(#variants),*];
            const LABELLED: __species::bool = #labelled;
            fn name(__node: __species::usize) -> __species::Option<&'static __species::str> {
                match __node { #(#named => __species::Some(#names),)* _ => __species::None }
            }
            #scalars
            #links
        }
        static __TABLES: __species::Tables = __species::Tables::constant(#entries, &[#(#rows),*]);
        #(#impls)*
    }
}

/// A rule without parameters.
struct Class<'a> {
    rule: &'a Rule,
    node: usize,
    /// Of its own block, whatever its imports have.
    has_atoms: bool,
    /// If it is labelled: whether it may hold orderings of atoms, collections of blocks, and products whose labels come last.
    shortcuts: Option<[bool; 3]>,
    needs_numbers: bool,
    /// Unless it needs linking: its counts, and how many sizes the block's tables serve.
    precounted: Option<(&'a [u128], usize)>,
}

impl Class<'_> {
    fn impls(&self, block: &Block) -> TokenStream {
        let labelled = block.labelled;
        // A user's module may have no prelude, and then this attribute is not found.
        let unlisted = block.is_ready_made.then(|| quote!(#[diagnostic::do_not_recommend]));
        let Self { has_atoms, needs_numbers, .. } = self;
        let (name, conditions, node) =
            (&self.rule.header.name, &self.rule.header.attributes.conditions, number(self.node));
        let [small, large, atoms] = if labelled {
            ["Masks", "Lists", "HAS_LABELS"]
        } else {
            ["Unlabelled", "Unlabelled", "HAS_UNITS"]
        }
        .map(|word| format_ident!("{word}"));
        let shortcuts = self.shortcuts.map(|[orderings, blocks, labels_last]| {
            quote! {
                const HAS_ORDERINGS: __species::bool = #orderings;
                const HAS_NESTED_ATOMS: __species::bool = #blocks;
                const HAS_LABELS_LAST: __species::bool = #labels_last;
            }
        });
        let (counts, precounted) = (self.precounted)
            .map(|(counts, served)| {
                let (counts, served) = (row(counts), number(served));
                let precounted = quote! {
                    const PRECOUNTED: __species::Precounted =
                        __species::Precounted { counts: <Self as __species::Species>::COUNTS, tables: &__TABLES, node: #node, served: #served };
                };
                (quote!(const COUNTS: &'static [__species::u128] = #counts;), precounted)
            })
            .unwrap_or_default();
        quote! {
            #conditions
            impl __species::Species for #name { #counts }
            #conditions
            #unlisted
            impl __species::Enumerable for #name { type __SpeciesClass = Self; }
            #conditions
            impl __species::Importable for #name {
                type Value = Self;
                type Engine = __species::Record<Self>;
                type Small = __species::#small;
                type Large = __species::#large;
                const SIZES: __species::grammar::Sizes = __NODES[#node].sizes;
                const FLAT_COUNT: __species::Option<__species::u128> = __NODES[#node].flat_count;
                const #atoms: __species::bool = #has_atoms;
                const NEEDS_NUMBERS: __species::bool = #needs_numbers;
                #shortcuts
                #precounted
                #[inline]
                fn home() -> __species::Option<__species::TypeId> { __species::Some(__species::TypeId::of::<__Block>()) }
                fn link(__linker: &mut __species::Linker<'_>) -> __species::Port { __linker.enter::<__Block>(#node) }
            }
        }
    }
}

/// After a mistake, these keep the classes' uses from raising more errors.
pub fn stand_ins(block: &Block, lowered: &Lowered) -> TokenStream {
    let needs = imports::needs(block, lowered);
    let stand_in = |record: &crate::lower::RecordType| {
        let rule = &block.rules[record.term.rule()?];
        let (name, conditions) = (&rule.header.name, &rule.header.attributes.conditions);
        let needed: Vec<usize> = (0..needs.len()).filter(|&number| needs[number][record.node]).collect();
        let with = imports::with(block, rule, &needed);
        (rule.header.parameters.is_empty() && !rule.variants.is_empty()).then(|| {
            quote! {
                #conditions
                impl __species::Species for #name { const COUNTS: &'static [__species::u128] = &[0; 129]; }
                #conditions
                impl __species::Enumerable for #name { type __SpeciesClass = __species::StandIn<Self>; }
                #with
            }
        })
    };
    lowered.records.iter().filter_map(stand_in).collect()
}

fn row(counts: &[u128]) -> TokenStream {
    let counts = counts.iter().map(|&count| Literal::u128_unsuffixed(count));
    quote!(&[#(#counts),*])
}

fn node((Node { kind, sizes: Sizes { min, max }, .. }, flat_count): (&Node, &Option<u128>)) -> TokenStream {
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
        Kind::Map(_) | Kind::Variable(_) => unreachable!("only a linked grammar has these"),
        Kind::Use(rule) => {
            let rule = number(rule);
            quote!(Use(#rule))
        }
        Kind::Dependent(tail) => {
            let tail = number(tail);
            quote!(Dependent(#tail))
        }
        Kind::Size(item, sizes) => {
            let (item, sizes) = (number(item), bounds(sizes));
            quote!(Size(#item, #sizes))
        }
        Kind::Condition => quote!(Condition),
        Kind::Import(_) => quote!(Import(Imported::UNKNOWN)),
        Kind::Necklace(Necklace { item, bounds: limits }) => {
            let (item, bounds) = (number(item), bounds(limits));
            quote!(Necklace(Necklace { item: #item, bounds: #bounds }))
        }
        Kind::Bag(Bag { distinct, item, bounds: limits, index, .. }) => {
            let (item, bounds, index) = (number(item), bounds(limits), number(index));
            quote!(Bag(Bag { distinct: #distinct, item: #item, bounds: #bounds, index: #index, list: __species::None }))
        }
    };
    let (min, max) = (number(*min), number(*max));
    let flat_count =
        flat_count.map(Literal::u128_unsuffixed).map_or(quote!(None), |count| quote!(Some(#count)));
    quote!(Node { kind: Kind::#kind, sizes: Sizes { min: #min, max: #max }, flat_count: __species::#flat_count })
}

fn bounds(Bounds { min, max }: Bounds) -> TokenStream {
    let (min, max) = (number(min), max.map(number).map_or(quote!(None), |max| quote!(Some(#max))));
    quote!(Bounds { min: #min, max: __species::#max })
}
