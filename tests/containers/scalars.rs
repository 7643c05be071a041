//! Numbers, and the containers that are ordered as another type.

use crate::{listed, texts};
use species::prelude::*;
use std::borrow::Cow;
use std::cmp::Ordering;
use std::collections::VecDeque;
use std::num::NonZero;
use std::ops::{Range, RangeInclusive};
use std::sync::Arc;

#[test]
fn floats_are_in_the_order_of_total_cmp() {
    let (singles, doubles) =
        (species::all::<f32>().of_size::<u64>(0).unwrap(), species::all::<f64>().of_size::<u128>(0).unwrap());
    assert_eq!((singles.count(), doubles.count()), (1 << 32, 1 << 64));
    let landmarks =
        [-f32::NAN, f32::NEG_INFINITY, -1.5, -0.0, 0.0, f32::MIN_POSITIVE, f32::MAX, f32::INFINITY, f32::NAN];
    for value in landmarks {
        let rank = singles.rank(&value).unwrap();
        let near = Vec::from_iter(singles.range(rank - 1..rank + 2).unwrap());
        assert!(near.is_sorted_by(|a, b| a.total_cmp(b).is_lt()) && near[1].to_bits() == value.to_bits());
        assert_ne!(singles.display(&near[1]).to_string(), singles.display(&near[2]).to_string());
    }
    assert!(landmarks.map(|value| doubles.rank(&value.into()).unwrap()).is_sorted_by(|a, b| a < b));

    #[derive(Clone, Debug, Enumerable)]
    struct Tiny(#[species(range = -1e-45..=1e-45)] f32);
    assert_eq!(texts::<Tiny>(..), "Tiny(-1e-45) Tiny(-0.0) Tiny(0.0) Tiny(1e-45)");
}

#[test]
fn pointer_sized_integers_have_32_bits_everywhere() {
    let (unsigned, signed) = (
        species::all::<usize>().of_size::<u64>(0).unwrap(),
        species::all::<isize>().of_size::<u64>(0).unwrap(),
    );
    assert_eq!((unsigned.count(), unsigned.iter().last()), (1 << 32, Some(u32::MAX as usize)));
    assert_eq!(
        (signed.count(), signed.unrank(0), signed.rank(&0)),
        (1 << 32, Ok(i32::MIN as isize), Ok(1 << 31))
    );
    assert_eq!(unsigned.rank(&usize::MAX).is_ok(), usize::BITS == 32);
    assert_eq!(species::all::<NonZero<usize>>().of_size::<u64>(0).unwrap().count(), u32::MAX.into());
}

#[test]
fn non_zero_integers_and_orderings() {
    assert!(listed::<NonZero<i8>>(..).into_iter().eq((i8::MIN..=i8::MAX).filter_map(NonZero::new)));
    assert!(listed::<NonZero<u8>>(..).into_iter().eq((0..=u8::MAX).filter_map(NonZero::new)));
    let widest = species::all::<NonZero<i128>>().of_size::<u128>(0).unwrap();
    assert_eq!((widest.count(), widest.iter().last()), (u128::MAX, Some(NonZero::<i128>::MAX)));
    assert_eq!(listed::<Ordering>(..), [Ordering::Less, Ordering::Equal, Ordering::Greater]);

    #[derive(Clone, Debug, Enumerable)]
    struct Near(#[species(range = -1..2)] NonZero<i32>, #[species(range = 0..=1)] NonZero<u64>);
    assert_eq!(texts::<Near>(..), "Near(-1, 1) Near(1, 1)");
}

#[test]
fn a_range_is_the_pair_of_its_ends() {
    #[derive(Clone, Debug, Enumerable)]
    struct Span(#[species(range = 1..3)] Range<usize>);
    assert_eq!(texts::<Span>(..), "Span(1..1) Span(1..2) Span(2..1) Span(2..2)");
    let pairs = listed::<(Vec<bool>, Vec<bool>)>(..=3);
    assert!(listed::<RangeInclusive<Vec<bool>>>(..=3).into_iter().map(RangeInclusive::into_inner).eq(pairs));
}

#[test]
fn other_sequences_are_ordered_as_vectors_and_strings() {
    type Item = Option<Box<bool>>;
    let vectors = texts::<Vec<Item>>(..=4);
    let others =
        [texts::<VecDeque<Item>>, texts::<Box<[Item]>>, texts::<Arc<[Item]>>, texts::<Cow<'static, [Item]>>];
    others.iter().for_each(|texts| assert_eq!(texts(..=4), vectors));

    #[derive(Clone, Debug, Enumerable)]
    enum Text<'a> {
        Boxed(#[species(range = 'a'..='b', len = 2)] Box<str>),
        Shared(#[species(each(values = ['é']))] Arc<str>),
        Lent(#[species(range = 'x'..='x')] Cow<'a, str>),
    }
    assert_eq!(
        texts::<Text<'static>>(2..=2),
        r#"Boxed("aa") Boxed("ab") Boxed("ba") Boxed("bb") Shared("éé") Lent("xx")"#
    );
    assert_eq!(
        species::all::<Text<'static>>().of_size::<u64>(2).unwrap().rank(&Text::Lent("xx".into())),
        Ok(5)
    );

    let mut wrapped = VecDeque::from([true, false]);
    wrapped.rotate_left(1);
    assert_eq!(species::all::<VecDeque<bool>>().of_size::<u64>(2).unwrap().rank(&wrapped), Ok(1));
}

#[test]
fn the_two_zeros_are_different_ends_of_a_range() {
    #[derive(Clone, Debug, Enumerable)]
    enum Near {
        Below(#[species(range = -1e-45..0.0)] f32),
        Negative(#[species(range = -1e-45..-0.0)] f32),
        From(#[species(range = 0.0..1e-45)] f32),
    }
    assert_eq!(crate::texts::<Near>(..), "Below(-1e-45) Below(-0.0) Negative(-1e-45) From(0.0)");
}
