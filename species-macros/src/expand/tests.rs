use super::expand;
use proc_macro2::TokenStream;

fn formatted(block: &str) -> String {
    prettyplease::unparse(&syn::parse2(expand(block.parse().unwrap())).unwrap())
}

#[test]
fn a_recursive_enum() {
    insta::assert_snapshot!(formatted("/** Trees. */ pub Tree = Leaf(Atom) + Node(Tree * Tree);"));
}

#[test]
fn a_struct_of_collections() {
    insta::assert_snapshot!(formatted(
        "#![crate = renamed] Deal = { hand: Seq<Atom> * rest: Set<Set<Atom, 1..>> };"
    ));
}

#[test]
fn parameters_in_an_unlabelled_block() {
    insta::assert_snapshot!(formatted(
        "#![unlabelled] Word = Seq<Tagged<Pick<'a'..='z'>>>; Tagged<A> = Atom * (A + Empty);"
    ));
}

#[test]
fn an_import_and_a_number() {
    insta::assert_snapshot!(formatted("use other::Op; let k; Row = Seq<Atom * Op, k>;"));
}

#[test]
fn a_derived_enum() {
    let item = "enum Expr<T> { Leaf(#[species(range = 0..3)] u8, T), Neg { inner: Box<Self>, #[species(skip)] span: u32 } }";
    insta::assert_snapshot!(prettyplease::unparse(
        &syn::parse2(crate::derive::expand(item.parse().unwrap())).unwrap()
    ));
}

/// What an editor sends while someone types: the block cut short, or with any one word missing or doubled.
#[test]
fn half_typed_blocks_expand_to_valid_rust() {
    let block = "# ! [ order ( lex ) ] use a :: { B , C as D } ; let k ; let n = 2 ; # [ derive ( Debug , Ord ) ] pub ( crate ) T = Nil ( ) + N { a : Min < Atom > * b : L < T > } \
                 + ( Set < Atom , k ..= n > * D + Pick < - 1 .. 1i8 > ) ; L < A > = A * Seq < L < A > , .. 2 > * Atom ; \
                 I [ i , j ] = E ( If [ i == 0 && ! ( j < n ) ] ) + M ( Atom * L < I [ min ( i , k ) - 1 , - j ] > * T ) ;";
    let words: Vec<&str> = block.split_whitespace().collect();
    assert!(!formatted(block).contains("compile_error"));
    let (mut tried, mut refused) = (0, 0);
    for index in 0..words.len() {
        let (before, after) = words.split_at(index);
        for text in [before.to_vec(), [before, &after[1..]].concat(), [before, &after[..1], after].concat()] {
            let Some(tokens) = closed(&text) else { continue };
            let output = expand(tokens).to_string();
            // An attribute that passes through is the compiler's to space.
            let is_in_attribute = before.iter().filter(|word| **word == "]").count() < 2;
            assert!(is_in_attribute || syn::parse_file(&output).is_ok(), "{}", text.join(" "));
            (tried, refused) = (tried + 1, refused + usize::from(output.contains("compile_error")));
        }
    }
    assert!(tried > 200 && refused > tried / 2, "{refused} of {tried}");
}

/// Closes the open brackets, as an editor does. `None` if some other bracket is out of place.
fn closed(words: &[&str]) -> Option<TokenStream> {
    let mut closers = Vec::new();
    for word in words {
        match ["(", "[", "{"].iter().position(|opener| opener == word) {
            Some(kind) => closers.push([")", "]", "}"][kind]),
            None => _ = closers.pop_if(|closer| closer == word),
        }
    }
    closers.reverse();
    [words, &closers].concat().join(" ").parse().ok()
}
