//! What a block's `use` and `let` lines and its indices become.

use crate::ast::Import;
use crate::lower::{Formula, Lowered};
use crate::model::{Block, Rule};
use crate::parse::constant;
use crate::record::number;
use crate::report::{assertion, shown_at};
use proc_macro2::TokenStream;
use quote::{format_ident, quote, quote_spanned};
use species_runtime::grammar::formula::Operation;
use syn::ext::IdentExt;

/// The class of an import. If it has none, the error falls on the `use` line.
pub fn class(Import { name, path, .. }: &Import) -> TokenStream {
    quote_spanned!(shown_at(name.span())=> __species::ClassOf<#path>)
}

/// Refuses each import that is known not to suit the block, and declares the numbers' constants.
pub fn items(block: &Block) -> TokenStream {
    let checks = block.imports.iter().map(|import @ Import { name, conditions, .. }| {
        let (class, at) = (class(import), name.span());
        let atoms = if block.labelled {
            let message = format!("`{name}` has a size without labels, so this labelled block cannot use it: add `#![unlabelled]`");
            assertion(at, quote!(!<#class as __species::Importable>::HAS_UNITS), &message)
        } else {
            let message = format!("`{name}` has labels, so this unlabelled block cannot use it: remove `#![unlabelled]`");
            assertion(at, quote!(!<#class as __species::Importable>::HAS_LABELS), &message)
        };
        let message = format!("`{name}` depends on numbers, which `use` cannot give: copy its rule into this block");
        let numbers = assertion(at, quote!(!<#class as __species::Importable>::NEEDS_NUMBERS), &message);
        quote!(#conditions const _: () = { #atoms #numbers };)
    });
    let constants = block.numbers.iter().enumerate().filter_map(|(index, number)| {
        let (name, value) = (constant(index), number.value.as_ref()?);
        Some(if number.is_list {
            // A method takes an array, a slice or a reference to either.
            quote!(const #name: &[__species::usize] = (#value).split_at(0).1;)
        } else {
            quote!(const #name: __species::usize = #value;)
        })
    });
    checks.chain(constants).collect()
}

/// The items of the `Block` impl that tell the linker of them.
pub fn links(block: &Block, lowered: &Lowered) -> TokenStream {
    let arms = lowered.imports.iter().map(|&(node, import)| {
        let (node, conditions, class) =
            (number(node), &block.imports[import].conditions, class(&block.imports[import]));
        quote!(#conditions #node => <#class as __species::Importable>::link(__linker),)
    });
    let import = (!lowered.imports.is_empty()).then(|| {
        quote! {
            fn import(__node: __species::usize, __linker: &mut __species::Linker<'_>) -> __species::Port {
                match __node { #(#arms)* _ => ::core::unreachable!() }
            }
        }
    });
    let values = block.numbers.iter().enumerate().map(|(index, number)| {
        let name = constant(index);
        match number.value {
            Some(_) if number.is_list => quote!(__species::Some(#name)),
            Some(_) => quote!(__species::Some(&[#name])),
            None => quote!(__species::None),
        }
    });
    let numbers =
        (!block.numbers.is_empty()).then(|| quote!(const NUMBERS: __species::Numbers = &[#(#values),*];));
    let indexed = lowered.indexed.iter().map(|(nodes, names)| {
        let [start, end] = [nodes.start, nodes.end].map(number);
        quote!((#start, #end, #names))
    });
    let formulas = lowered.formulas.iter().map(|formula| {
        let (node, name) = (number(formula.node), block.rules[formula.rule].header.name.unraw().to_string());
        let operations = formula.operations.iter().map(operation);
        quote!((#node, #name, &[#(__species::Operation::#operations),*]))
    });
    let indices = (!lowered.indexed.is_empty() || !lowered.formulas.is_empty()).then(|| {
        quote! {
            const INDEXED: __species::Indexed = &[#(#indexed),*];
            const FORMULAS: __species::Formulas = &[#(#formulas),*];
        }
    });
    quote!(#numbers #indices #import)
}

/// An operation is written as it is printed.
fn operation(operation: &Operation) -> TokenStream {
    format!("{operation:?}").parse().expect("a variant with at most one number is Rust")
}

/// For each number, and then each node: whether the node needs a value for it at run time.
pub fn needs(block: &Block, lowered: &Lowered) -> Vec<Vec<bool>> {
    let holders = |index: usize| {
        let reads = |formula: &&Formula| formula.operations.iter().any(|step| step.variable() == Some(index));
        let formulas = lowered.formulas.iter().filter(reads);
        lowered.holders(formulas.map(|formula| formula.node).filter(|_| block.numbers[index].value.is_none()))
    };
    (0..block.numbers.len()).map(holders).collect()
}

/// `with`, if the class needs these numbers or has indices. It also hides the functions of `Species` that have none to give.
pub fn with(block: &Block, rule: &Rule, needed: &[usize]) -> Option<TokenStream> {
    let (name, conditions) = (&rule.header.name, &rule.header.attributes.conditions);
    let lets = needed.iter().map(|&index| {
        let name = &block.numbers[index].name;
        let is_hidden = rule.header.indices.iter().any(|own| own.unraw() == name.unraw());
        (number(index), if is_hidden { format_ident!("let_{}", name) } else { name.clone() })
    });
    let own = (block.numbers.len()..).map(number).zip(rule.header.indices.iter().cloned());
    let (indexes, mut parameters): (Vec<_>, Vec<_>) = lets.chain(own).unzip();
    parameters.first()?;
    let listed = parameters.iter().map(|parameter| format!("`{parameter}`")).collect::<Vec<_>>().join(", ");
    let docs = format!("The structures of `{name}`, given {listed}.");
    // The user's lints are not asked about names that the user did not write here.
    parameters.iter_mut().for_each(|parameter| parameter.set_span(shown_at(parameter.span())));
    let is_list = |place: usize| needed.get(place).is_some_and(|&index| block.numbers[index].is_list);
    let (types, values): (Vec<_>, Vec<_>) = (parameters.iter().enumerate())
        .map(|(place, name)| match is_list(place) {
            true => (quote!(&[__species::usize]), quote!(#name)),
            false => (quote!(__species::usize), quote!(&[#name])),
        })
        .unzip();
    Some(quote! {
        #conditions
        impl #name {
            #[doc = #docs]
            #[must_use]
            pub fn with(#(#parameters: #types),*) -> __species::All<Self> {
                __species::with_numbers(&[#((#indexes, #values)),*])
            }

            #[doc(hidden)]
            pub fn of_size<__R: __species::Rank>(__size: __species::usize) -> __species::Result<__species::Class<Self, __R>>
            where
                for<'__a> Self: __species::NeedsNoNumbers,
            {
                __species::with_numbers(&[]).of_size(__size)
            }

            #[doc(hidden)]
            pub fn up_to_size(__size: __species::usize) -> __species::Result<__species::UpToSize<Self>>
            where
                for<'__a> Self: __species::NeedsNoNumbers,
            {
                __species::with_numbers(&[]).up_to_size(__size)
            }
        }
    })
}
