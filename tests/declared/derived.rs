//! `#[derive(Enumerable)]` and the standard types.

use crate::laws::check_like;
use species::prelude::*;
use species::{Error, all};
use std::marker::PhantomData;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};

fn flat<T: Enumerable>() -> Vec<T> {
    all::<T>().of_sizes::<u32>(..).unwrap().iter().collect()
}

fn refusal<T: Enumerable>(value: T) -> String {
    let Err(Error::NotAMember { reason, .. }) = all::<T>().of_sizes::<BigUint>(..=4).unwrap().rank(&value)
    else {
        panic!("it ranks")
    };
    reason
}

#[test]
fn a_type_without_a_heap_is_in_the_order_of_ord() {
    #[derive(Clone, Debug, PartialEq, PartialOrd, Enumerable)]
    struct Flat {
        side: Either<bool, ()>,
        #[species(range = -1..1)]
        offsets: [Option<i8>; 2],
        outcome: (Result<bool, PhantomData<str>>,),
    }
    let values = flat::<Flat>();
    assert!(values.len() == 3 * 9 * 3 && values.is_sorted_by(|a, b| a < b));
    assert!(flat::<i8>().into_iter().eq(i8::MIN..=i8::MAX));
    let twelve = flat::<(bool, (), (), bool, (), (), (), (), (), (), (), bool)>();
    assert!(twelve.len() == 8 && twelve.is_sorted());
}

#[test]
fn counts_at_the_edges() {
    #[derive(Clone, Debug, PartialEq, Enumerable)]
    struct Wide(u64, u64);
    #[derive(Clone, Debug, Enumerable)]
    struct Endless(Box<Endless>);
    #[derive(Clone, Debug, Enumerable)]
    enum Never {}
    #[derive(Clone, Debug, Enumerable)]
    enum Six {
        A = 9,
        B = 7,
        C = 5,
        D = 3,
        E = 1,
        F = 0,
    }
    let wide = all::<Wide>().of_size::<BigUint>(0).unwrap();
    assert_eq!(
        (wide.count(), wide.iter().next_back()),
        (BigUint::ONE << 128, Some(Wide(u64::MAX, u64::MAX)))
    );
    assert!(matches!(all::<Wide>().of_size::<u128>(0), Err(Error::CountTooLarge { .. })));
    assert_eq!(all::<char>().of_size::<u32>(0).unwrap().count(), 1_112_064);
    assert_eq!(
        (
            flat::<Endless>().len(),
            flat::<Never>().len(),
            flat::<Vec<Never>>().len(),
            flat::<[Never; 0]>().len()
        ),
        (0, 0, 1, 1)
    );
    assert_eq!(all::<Six>().of_size::<u32>(0).unwrap().rank(&Six::E), Ok(4));
    assert_eq!(
        all::<[bool; 2000]>().of_size::<BigUint>(0).unwrap().rank(&[true; 2000]),
        Ok((BigUint::ONE << 2000) - 1_u8)
    );
}

#[test]
fn generic_over_types_and_constants() {
    #[derive(Clone, Debug, PartialEq, Enumerable)]
    enum C<T, const N: usize, Marker = f32> {
        Leaf(T, #[species(range = 0..N)] usize, PhantomData<Marker>),
        Node(#[species(len = N - 1..=N)] Vec<Self>),
    }
    let block =
        "#![unlabelled] C = Leaf(B * Pick<0..2> * P) + Node(Seq<Atom * C, 1..=2>); B = false() + true();";
    let family = all::<C<bool, 2>>().of_sizes::<u64>(..=3).unwrap();
    let mut reference = crate::reference::Reference::new(&format!("{block} P = PhantomData();"));
    let expected = (0..=3).flat_map(|size| reference.class("C", size)).map(|value| value.written(0));
    assert!(family.iter().map(|value| format!("{value:?}").replace("<f32>", "")).eq(expected));

    #[derive(Clone, Debug, Enumerable)]
    struct Digit<const N: u8>(#[species(range = 0..N)] u8);
    #[derive(Clone, Debug, Enumerable)]
    struct Item<I: Iterator<Item: Clone + std::fmt::Debug>>(Option<I::Item>);
    assert_eq!(
        [flat::<Digit<0>>().len(), flat::<Digit<3>>().len(), flat::<Item<std::iter::Empty<bool>>>().len()],
        [0, 3, 3]
    );
}

#[test]
fn strings_are_sequences_of_characters() {
    #[derive(Clone, Debug, PartialEq, Enumerable)]
    struct Word(#[species(range = 'y'..='z', len = 1..3)] String);
    let words: Vec<String> = flat::<Word>().into_iter().map(|word| word.0).collect();
    assert_eq!(words, ["y", "z", "yy", "yz", "zy", "zz"]);
    let strings = all::<String>().of_size::<u64>(2).unwrap();
    assert_eq!(strings.rank(&"\u{1}\u{e000}".to_owned()), Ok(1_112_064 + 0xD800));
    assert!(strings.range(1_112_063..).unwrap().take(2).eq(["\0\u{10ffff}", "\u{1}\0"]));
}

#[derive(Clone, Debug, Enumerable)]
enum Expr {
    Num(#[species(range = -1..=1)] i8),
    Real(#[species(values = [0.5, f64::NAN, -1.0])] f64),
    #[species(skip)]
    Foreign(#[expect(dead_code, reason = "it is never enumerated")] std::time::Instant),
    Call {
        #[species(values = ["f".to_owned(), "g".to_owned()])]
        name: String,
        #[species(len = ..=2)]
        arguments: Vec<Expr>,
        #[species(skip)]
        span: std::ops::Range<usize>,
    },
}

#[test]
fn values_come_in_written_order_and_skipped_parts_are_left_out() {
    let family = all::<Expr>().of_sizes::<u32>(..=1).unwrap();
    let shown: Vec<String> = family.iter().map(|expr| family.display(&expr).to_string()).collect();
    assert_eq!(
        shown[2..9],
        [
            "Num(1)",
            "Real(0.5)",
            "Real(NaN)",
            "Real(-1.0)",
            r#"Call("f", [])"#,
            r#"Call("g", [])"#,
            r#"Call("f", [Num(-1)])"#
        ]
    );
    assert!(family.iter().map(|expr| family.rank(&expr).unwrap()).eq(0..8 + 16));
    let mut call = Expr::Call { name: "g".to_owned(), arguments: vec![], span: 3..4 };
    assert_eq!(family.rank(&call), Ok(7));
    family.unrank_into(6, &mut call).unwrap();
    assert!(matches!(call, Expr::Call { span, .. } if span == (0..0)));
    let mut foreign = Expr::Foreign(std::time::Instant::now());
    assert_eq!(family.display(&foreign).to_string(), "Expr::Foreign");
    family.unrank_into(0, &mut foreign).unwrap();
    assert!(matches!(foreign, Expr::Num(-1)));
}

#[test]
fn a_value_outside_its_attributes_is_told_where() {
    let call = |name: &str, arguments| Expr::Call { name: name.to_owned(), arguments, span: 0..0 };
    assert_eq!(
        refusal(call("f", vec![Expr::Num(2)])),
        "in the field `0` of `Expr::Num`, 2 is not in the range -1..=1"
    );
    assert_eq!(refusal(call("h", vec![])), "the field `name` of `Expr::Call` holds none of its `values`");
    assert_eq!(
        refusal(call("f", vec![Expr::Num(0); 3])),
        "in the field `arguments` of `Expr::Call`, the length is 3, but its `len` asks for 0 to 2"
    );
    assert_eq!(refusal(Expr::Foreign(std::time::Instant::now())), "the variant `Expr::Foreign` is skipped");
    assert_eq!(refusal(vec![Box::new(true); 3]), "its size is 6, not in 0..=4");
}

#[test]
fn a_repeat_in_values_is_an_error() {
    #[derive(Clone, Debug, Enumerable)]
    struct Twice(#[species(values = [1.0, 2.0, 1.0])] f32);
    let error = all::<Twice>().counts(0).unwrap_err();
    assert_eq!(
        error.to_string(),
        "the class cannot be counted: the `values` of the field `0` of `Twice` repeat 1.0"
    );
}

#[test]
fn a_cache_does_not_outlive_the_value_that_it_was_filled_for() {
    #[derive(Clone, Debug, Enumerable)]
    struct Cached(#[species(skip)] OnceLock<usize>, Vec<bool>, bool);
    let ones = |cached: &Cached| cached.1.iter().filter(|&&bit| bit).count() + usize::from(cached.2);
    all::<Cached>()
        .up_to_size(3)
        .unwrap()
        .for_each_ref(|cached| assert_eq!(*cached.0.get_or_init(|| ones(cached)), ones(cached)));
}

#[test]
fn copies_of_shared_values_stay_as_they_were() {
    #[derive(Clone, Debug, PartialEq, Enumerable)]
    enum C {
        Leaf(bool),
        Node(Arc<C>, Arc<C>),
    }
    // The listing keeps every copy while the walk goes on.
    check_like(
        &all::<C>(),
        "#![unlabelled] C = Leaf(Bool) + Node((Atom * C) * (Atom * C)); Bool = false() + true();",
    );
}

#[test]
fn every_value_that_is_made_is_dropped_once() {
    static ALIVE: AtomicUsize = AtomicUsize::new(0);
    #[derive(Debug)]
    struct Token(Box<u8>);
    impl Default for Token {
        fn default() -> Self {
            ALIVE.fetch_add(1, Relaxed);
            Self(Box::new(1))
        }
    }
    impl Clone for Token {
        fn clone(&self) -> Self {
            Self::default()
        }
    }
    impl Drop for Token {
        fn drop(&mut self) {
            ALIVE.fetch_sub((*self.0).into(), Relaxed);
        }
    }
    #[derive(Clone, Debug, Enumerable)]
    struct Open(#[species(skip)] Token, Vec<Closed>);
    #[derive(Clone, Debug, Enumerable)]
    struct Closed(Option<Box<Open>>);
    impl Drop for Closed {
        fn drop(&mut self) {
            self.0 = None;
        }
    }
    assert!(all::<Open>().up_to_size(6).unwrap().count() > 30);
    assert_eq!(ALIVE.load(Relaxed), 0);
}

#[test]
fn packed_with_every_field_aligned() {
    #[derive(Clone, Copy, Debug, PartialEq, PartialOrd, Enumerable)]
    #[repr(C, packed)]
    struct Bytes<T: Copy>(T, #[species(skip)] u8, [bool; 2]);
    #[derive(Clone, Copy, Debug, PartialEq, PartialOrd, Enumerable)]
    #[repr(C, packed(2))]
    struct Header {
        bytes: Bytes<bool>,
        #[species(range = 0..3)]
        length: u16,
    }
    let (values, family) = (flat::<Header>(), all::<Header>().of_size::<u32>(0).unwrap());
    assert!(values.is_sorted_by(|a, b| a < b));
    assert!(values.iter().map(|value| family.rank(value).unwrap()).eq(0..24));
}

#[test]
fn associated_types_with_arguments() {
    trait Kit: Clone + std::fmt::Debug {
        type Maybe<X: Enumerable>: Clone + std::fmt::Debug;
    }
    impl Kit for () {
        type Maybe<X: Enumerable> = Option<X>;
    }
    #[derive(Clone, Debug, Enumerable)]
    struct Fields<K: Kit, T: Enumerable>(K::Maybe<bool>, Option<K::Maybe<Option<T>>>, <K as Kit>::Maybe<()>);
    assert_eq!(flat::<Fields<(), ()>>().len(), 3 * 4 * 2);
}

#[test]
fn a_type_macro_may_name_self() {
    macro_rules! boxed {
        () => { Box<Self> };
    }
    #[derive(Clone, Debug, Enumerable)]
    enum Tree {
        Leaf,
        Node(boxed!(), Option<boxed!()>),
    }
    assert_eq!(all::<Tree>().counts(3).unwrap(), [1_u8, 1, 2, 4].map(BigUint::from));
}

#[test]
fn locals_that_print_alike_stay_apart() {
    macro_rules! declare {
        ($n:ident) => {
            #[derive(Clone, Debug, Enumerable)]
            struct Two(pick!($n, n, $n), pick!($n, n, n));
        };
    }
    macro_rules! pick {
        ($one:ident, $two:ident, $picked:ident) => {
            [bool; {
                let ($one, $two) = (1, 2);
                let _ = ($one, $two);
                $picked
            }]
        };
    }
    declare!(n);
    assert_eq!(flat::<Two>().len(), 2 * 4);
}
