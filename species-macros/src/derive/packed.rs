//! A `repr(packed)` struct. The engine borrows each field, so packing must have left them all aligned.

use super::Field;
use super::bounds::mentions;
use super::checks::checked;
use crate::report::assertion;
use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use syn::spanned::Spanned;
use syn::{DeriveInput, Generics};

pub fn is_packed(input: &DeriveInput) -> bool {
    let mut layouts = input.attrs.iter().filter(|attribute| attribute.path().is_ident("repr"));
    matches!(input.data, syn::Data::Struct(_))
        && layouts.any(|layout| mentions(layout.meta.to_token_stream(), &|word| word == "packed"))
}

/// Refuses the first field that may be unaligned.
pub fn check(input: &DeriveInput, generics: &Generics, fields: &[Field<'_>]) -> TokenStream {
    let assertions = fields.iter().map(|Field { rust_type, title, .. }| {
        assertion(
            rust_type.span(),
            quote!(__species::align_of::<#rust_type>() <= __species::align_of::<Self>()),
            &format!(
                "`repr(packed)` leaves {title} unaligned, so it cannot be borrowed: derive `Enumerable` on a struct that is not packed, and convert"
            ),
        )
    });
    checked(input, generics, &format_ident!("__ALIGNED"), assertions.collect())
}

/// A tuple that borrows each field of `value`. A pattern would add the compiler's refusals to that of [`check`].
pub fn borrowed(fields: &[Field<'_>], value: &TokenStream, is_mutable: bool) -> TokenStream {
    let (members, borrow) = (
        fields.iter().map(|field| &field.member),
        if is_mutable { quote!(&mut *&raw mut) } else { quote!(&*&raw const) },
    );
    // SAFETY: the fields lie apart in a borrowed value, and this compiles only if `__ALIGNED` holds.
    quote!(({ let () = Self::__ALIGNED; (#(unsafe { #borrow (*#value).#members },)*) }))
}
