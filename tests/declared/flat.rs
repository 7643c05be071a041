//! Types with nothing on the heap, whose counts are constants and whose ranks read no tables.

use itertools::{Itertools, iproduct};
use species::prelude::*;
use species::{Class, Either, all, count, fixed};
use std::num::NonZero;

#[derive(Clone, Copy, Debug, PartialEq, Enumerable)]
enum Cell {
    Empty,
    Cross,
    Nought,
}

const CELLS: [Cell; 3] = [Cell::Empty, Cell::Cross, Cell::Nought];
const BOOLS: [bool; 2] = [false, true];

#[derive(Clone, Copy, Debug, PartialEq, Enumerable)]
enum Never {}

#[derive(Clone, Debug, PartialEq, Enumerable)]
struct Piece<const FILES: u8> {
    cell: Option<Cell>,
    #[species(range = 1..FILES)]
    file: u8,
    #[species(skip)]
    note: String,
    #[species(values = ["pawn".to_owned(), "king".to_owned()])]
    name: String,
}

#[derive(Clone, Debug, PartialEq, Enumerable)]
enum Turn {
    Impossible(bool, Never),
    Pass,
    #[species(skip)]
    Comment(Vec<u8>),
    Step(#[species(range = -2..=1)] NonZero<i8>, Cell),
    Resign,
    Shift(#[species(range = 0..3)] NonZero<u8>),
    Blocked(Never),
}

species! {
    #![unlabelled]
    Suit = Red() + Black(Pick<0..2>);
    Card = Suit * Pick<'a'..='b'>;
    Hand = Seq<Atom * Card, ..=2>;
}

/// Every call on every kind of family agrees with the list.
fn check<T: Enumerable + PartialEq>(listed: impl IntoIterator<Item = T>) {
    fn check_family<T: Enumerable + PartialEq>(family: impl Family<Item = T>, listed: &[T]) {
        assert_eq!(family.iter().collect_vec(), listed);
        assert!(family.iter().rev().eq(listed.iter().rev().cloned()));
        let (mut lent, mut refilled) = (Vec::new(), listed.last().cloned());
        family.iter().for_each_ref(|value| lent.push(value.clone()));
        assert_eq!(lent, listed);
        for (index, value) in listed.iter().enumerate() {
            let (rank, refilled) = (family.rank(value).unwrap(), refilled.as_mut().unwrap());
            family.unrank_into(rank.clone(), refilled).unwrap();
            assert_eq!((&family.unrank(rank.clone()).unwrap(), &*refilled), (value, value));
            assert_eq!(rank.into(), BigUint::from(index));
        }
        assert!(family.unrank(family.count()).is_err());
    }
    let listed = listed.into_iter().collect_vec();
    assert_eq!(count::<T>(), listed.len() as u128);
    check_family(fixed::<T, u32, 0>(), &listed);
    check_family(fixed::<T, u128, 1>(), &[]);
    check_family(all::<T>().of_sizes::<BigUint>(..).unwrap(), &listed);
    assert!(all::<T>().up_to_size(3).unwrap().eq(listed.iter().cloned()));
    assert!(listed.iter().all(|value| fixed::<T, u32, 1>().rank(value).is_err()));
}

#[test]
fn flat_types_list_in_dictionary_order() {
    let options = || [None].into_iter().chain(CELLS.map(Some));
    check(iproduct!(options(), 1..4, ["pawn", "king"]).map(|(cell, file, name)| Piece::<4> {
        cell,
        file,
        note: String::new(),
        name: name.to_owned(),
    }));
    check::<Piece<1>>([]);
    check::<Never>([]);
    check::<[Box<bool>; 0]>([[]]);

    let steps =
        iproduct!([-2, -1, 1], CELLS).map(|(step, cell)| Turn::Step(NonZero::new(step).unwrap(), cell));
    let shifts = [1, 2].map(|shift| Turn::Shift(NonZero::new(shift).unwrap()));
    check([Turn::Pass].into_iter().chain(steps).chain([Turn::Resign]).chain(shifts));

    let halves = || CELLS.map(Either::Left).into_iter().chain(CELLS.map(Either::Right));
    check(iproduct!(halves(), BOOLS, BOOLS).map(|(half, start, end)| (half, start..end)));
    check::<[Cell; 3]>(
        std::iter::repeat_n(CELLS, 3).multi_cartesian_product().map(|all| all.try_into().unwrap()),
    );
    check::<[bool; 9]>(
        std::iter::repeat_n(BOOLS, 9).multi_cartesian_product().map(|all| all.try_into().unwrap()),
    );

    let cards = iproduct!([Suit::Red, Suit::Black(0), Suit::Black(1)], ['a', 'b'])
        .map(|(suit, letter)| Card(suit, letter));
    check(iproduct!(BOOLS, cards));
}

#[test]
fn an_empty_factor_empties_a_product_of_any_count() {
    #[derive(Clone, Debug, PartialEq, Enumerable)]
    enum Wide<const END: u8> {
        First(#[species(range = 0..END)] u8, u64, (u64, u64, Option<u128>)),
        Last((u128, u128), #[species(range = 0..END)] u8),
        Only(bool),
    }
    check::<(Never, u64, u64)>([]);
    check::<((u64, u64), Never)>([]);
    check::<Option<(u128, Never, [u64; 3])>>([None]);
    check(BOOLS.map(Wide::<0>::Only));
    for value in [Wide::First(7, 1, (2, 3, Some(4))), Wide::Last((1, 2), 7)] {
        let refusal = fixed::<Wide<0>, u32, 0>().rank(&value).unwrap_err();
        assert!(refusal.to_string().ends_with("7 is not in the empty range"), "{refusal}");
        assert_eq!(all::<Wide<0>>().of_size::<u32>(0).unwrap().rank(&value), Err(refusal));
    }
}

#[test]
fn many_variants_of_unequal_counts() {
    macro_rules! wide {
        ($($name:ident $count:literal)*) => {
            #[derive(Clone, Debug, PartialEq, Enumerable)]
            enum Wide { $($name(#[species(range = 0..COUNTS[$count])] u8)),* }
            check([$((0..COUNTS[$count]).map(Wide::$name).collect_vec()),*].concat());
        };
    }
    const COUNTS: [u8; 4] = [0, 1, 2, 7];
    wide!(A 0 B 3 C 1 D 0 E 0 F 2 G 3 H 1 I 1 J 2 K 0 L 3 M 2 N 1 O 3 P 2 Q 1 R 3 S 0);
}

#[test]
fn ranks_are_numbers_in_a_base_up_to_the_end_of_each_word() {
    fn check<const LEN: usize>() {
        let (family, total) = (fixed::<[Cell; LEN], u128, 0>(), 3_u128.pow(LEN as u32));
        assert_eq!(all::<[Cell; LEN]>().counts(0).unwrap(), [count::<[Cell; LEN]>().into()]);
        for rank in [0, 1, total / 7, total / 3 - 1, total / 3, total - 2, total - 1] {
            let board = family.unrank(rank).unwrap();
            assert_eq!(board.iter().fold(0, |number, &cell| 3 * number + cell as u128), rank);
            assert_eq!(family.rank(&board), Ok(rank));
        }
    }
    [check::<16>, check::<40>, check::<41>, check::<80>].iter().for_each(|check| check());

    static PAIRS: Class<(u64, Option<u32>), u128> = fixed::<_, _, 0>();
    assert_eq!(PAIRS.rank(&(u64::MAX, Some(u32::MAX))), Ok((((1 << 32) + 1) << 64) - 1));
    // One more than `u128` can count, so the tables serve it.
    assert_eq!(
        all::<(u64, u64)>().of_size::<BigUint>(0).unwrap().rank(&(1, 2)),
        Ok(((1_u128 << 64) + 2).into())
    );
}

#[test]
fn a_finite_class_has_a_constant_count_over_all_its_sizes() {
    assert_eq!([0_u8; count::<Hand>() as usize].len(), 1 + 6 + 36);
}

#[test]
fn a_fixed_family_names_the_field_that_is_out_of_range() {
    let piece =
        |file, name: &str| Piece::<4> { cell: None, file, note: String::new(), name: name.to_owned() };
    let refusal = |piece| fixed::<Piece<4>, u32, 0>().rank(&piece).unwrap_err().to_string();
    assert!(refusal(piece(4, "king")).contains("the field `file` of `Piece`"));
    assert!(refusal(piece(1, "rook")).contains("the field `name` of `Piece`"));
    assert!(
        fixed::<Turn, u32, 0>().rank(&Turn::Comment(Vec::new())).unwrap_err().to_string().contains("Comment")
    );
}
