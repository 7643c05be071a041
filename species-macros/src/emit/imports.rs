//! What a block's `use` and `let` lines become.

use crate::ast::Import;
use crate::lower::Lowered;
use crate::model::{Block, Rule};
use crate::parse::constant;
use crate::report::{assertion, shown_at};
use crate::shape::number;
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use species_runtime::grammar::link::{Amount, Variable};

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
    let constants = block.numbers.iter().enumerate().map(|(index, number)| {
        let (name, value) = (constant(index), number.value.clone().unwrap_or(quote!(0)));
        quote!(const #name: __species::usize = #value;)
    });
    checks.chain(constants).collect()
}

/// The items of the `Block` impl that tell the linker of them.
pub fn links(block: &Block, lowered: &Lowered) -> TokenStream {
    let arms = lowered.imports.iter().map(|&(node, import)| {
        let (node, conditions, class) =
            (number(node), &block.imports[import].conditions, class(&block.imports[import]));
        quote!(#conditions #node => __species::link::<#class>(__linker),)
    });
    let import = (!lowered.imports.is_empty()).then(|| crate::shape::import_function(arms));
    let values = block.numbers.iter().enumerate().map(|(index, number)| {
        let name = constant(index);
        if number.value.is_some() { quote!(__species::Some(#name)) } else { quote!(__species::None) }
    });
    let variables = lowered.variables.iter().map(variable);
    let numbers = (!block.numbers.is_empty()).then(|| {
        quote! {
            const NUMBERS: &'static [__species::Option<__species::usize>] = &[#(#values),*];
            const VARIABLES: &'static [__species::Variable] = &[#(#variables),*];
        }
    });
    quote!(#numbers #import)
}

fn variable(&Variable { node, start, end, is_inclusive }: &Variable) -> TokenStream {
    let amount = |amount| {
        let (kind, value) = match amount {
            Amount::Literal(value) => (quote!(Literal), number(value)),
            Amount::Number(index) => (quote!(Number), number(index)),
        };
        quote!(__species::Amount::#kind(#value))
    };
    let (node, start, end) =
        (number(node), amount(start), end.map(amount).map_or(quote!(None), |end| quote!(Some(#end))));
    quote!(__species::Variable { node: #node, start: #start, end: __species::#end, is_inclusive: #is_inclusive })
}

/// For each number, and then each node: whether the node needs a value for it at run time.
pub fn needs(block: &Block, lowered: &Lowered) -> Vec<Vec<bool>> {
    let holders = |index: usize| {
        let uses = |range: &&Variable| [Some(range.start), range.end].contains(&Some(Amount::Number(index)));
        let ranges = lowered.variables.iter().filter(|_| block.numbers[index].value.is_none()).filter(uses);
        lowered.holders(ranges.map(|range| range.node))
    };
    (0..block.numbers.len()).map(holders).collect()
}

/// `with`, for a class that needs these numbers. It also hides the functions of `Species` that have none to give.
pub fn with(block: &Block, rule: &Rule, needed: &[usize]) -> TokenStream {
    let (name, conditions) = (&rule.header.name, &rule.header.attributes.conditions);
    let (indexes, mut parameters): (Vec<_>, Vec<_>) =
        needed.iter().map(|&index| (number(index), block.numbers[index].name.clone())).unzip();
    let listed = parameters.iter().map(|parameter| format!("`{parameter}`")).collect::<Vec<_>>().join(", ");
    let docs = format!("The structures of `{name}`, given {listed}.");
    // The user's lints are not asked about names that the user did not write here.
    parameters.iter_mut().for_each(|parameter| parameter.set_span(shown_at(parameter.span())));
    quote! {
        #conditions
        impl #name {
            #[doc = #docs]
            #[must_use]
            pub fn with(#(#parameters: __species::usize),*) -> __species::All<Self> {
                __species::with_numbers(&[#((#indexes, #parameters)),*])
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
    }
}
