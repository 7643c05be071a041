use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::Value;
use species::families::Combinations;
use species::prelude::*;

species! {
    #[derive(Serialize, Deserialize)]
    pub Tree<A> = Leaf(A) + Node { #[serde(rename = "l")] left: Tree<A> * right: Tree<A> };

    #[derive(Serialize, Deserialize)]
    pub Plain = Leaf(Atom) + Node(Plain * Plain);

    #[derive(Serialize, Deserialize)]
    pub Everything = Nil()
        + Trees(Tree<Set<Atom, 1..>>)
        + Choice(Seq<Atom + Cycle<Atom, 2..> + Atom * Atom> * (Empty + Pick<'a'..='b'>))
        + Wide(Atom * Pick<340282366920938463463374607431768211454..=340282366920938463463374607431768211455_u128>);

    #[derive(Serialize, Deserialize)]
    pub Team = { captain: Min<Atom> * pairs: Set<Set<Atom, 2>> * shirt: Pick<1..=3> };
}

species! {
    #![unlabelled]

    #[derive(Serialize, Deserialize)]
    pub Dot = Atom;

    #[derive(Serialize, Deserialize)]
    pub Shapes = Dot * PowerSet<Seq<Atom, 1..>>
        * Seq<Bit * Bit * Bit * Bit * Bit * Bit * Bit * Bit * Bit * Bit * Bit * Bit * Bit * Atom, ..=1>;

    #[derive(Serialize, Deserialize)]
    pub Bit = Pick<0..1>;
}

fn round_trip<T: Serialize + DeserializeOwned>(value: &T) -> T {
    serde_json::from_str(&serde_json::to_string(value).unwrap()).unwrap()
}

#[test]
fn every_kind_of_type_comes_back_as_it_was() {
    fn check<S: Species + Serialize + DeserializeOwned>(size: usize) {
        let all: Vec<S> = S::up_to_size(size).unwrap().collect();
        assert!(all.len() > size);
        assert_eq!(round_trip(&all), all);
    }
    check::<Everything>(4);
    check::<Team>(5);
    check::<Shapes>(7);
}

#[test]
fn the_stored_forms_are_as_documented() {
    let tree = Tree::Node { left: Box::new(Tree::Leaf(1)), right: Box::new(Tree::Leaf(0)) };
    assert_eq!(serde_json::to_string(&tree).unwrap(), r#"{"Node":{"l":{"Leaf":1},"right":{"Leaf":0}}}"#);
    let choice = Everything::Choice(vec![Either::Right(Either::Left(vec![0, 1]))], Either::Left(()));
    let json = r#"{"Choice":[[{"Right":{"Left":[0,1]}}],{"Left":null}]}"#;
    assert_eq!(serde_json::to_string(&choice).unwrap(), json);
    assert_eq!(serde_json::to_string(&((BigUint::from(5_u8) << 64) + 7_u8)).unwrap(), "[7,0,5]");
}

#[test]
fn a_big_rank_finds_its_item_again() {
    let family = Combinations::<BigUint>::lex(1000, 500).unwrap();
    let item: Vec<usize> = (0..1000).step_by(2).collect();
    assert_eq!(family.unrank(round_trip(&family.rank(&item).unwrap())).unwrap(), item);
}

#[test]
fn rank_refuses_what_is_no_member() {
    let teams = Team::of_size::<u32>(3).unwrap();
    let rank = |captain: usize, pairs: &str, shirt: usize| {
        let json = format!(r#"{{"captain":{captain},"pairs":{pairs},"shirt":{shirt}}}"#);
        teams.rank(&serde_json::from_str(&json).unwrap())
    };
    assert_eq!(rank(0, "[[2,1]]", 3), Ok(2));
    for refused in [
        rank(0, "[]", 1),
        rank(0, "[[1,1]]", 1),
        rank(0, &format!("[[1,{}]]", usize::MAX), 1),
        rank(0, "[[1],[2]]", 1),
        rank(0, "[[1,2],[]]", 1),
        rank(1, "[[0,2]]", 1),
        rank(0, "[[1,2]]", 0),
    ] {
        assert!(matches!(refused, Err(species::Error::NotAMember { .. })), "{refused:?}");
    }
}

#[test]
fn json_reads_127_levels_which_is_a_tree_of_size_64() {
    let nested = |levels| serde_json::from_str::<Value>(&("[".repeat(levels) + &"]".repeat(levels)));
    assert!(nested(127).is_ok() && nested(128).is_err());

    // The first tree is a comb, and none is deeper.
    let comb = |size| Plain::of_size::<BigUint>(size).unwrap().unrank(BigUint::ZERO).unwrap();
    assert_eq!(round_trip(&comb(64)), comb(64));
    let written = serde_json::to_string(&comb(65)).unwrap();
    let error = serde_json::from_str::<Plain>(&written).unwrap_err();
    assert!(error.to_string().starts_with("recursion limit exceeded"), "{error}");
}

#[test]
fn a_rank_past_64_bits_survives_text_but_no_value() {
    let through_value = |rank: u128| serde_json::from_value::<u128>(serde_json::to_value(rank)?);
    assert_eq!(through_value(u64::MAX.into()).unwrap(), u64::MAX.into());

    let rank = u128::from(u64::MAX) + 2;
    assert_eq!(round_trip(&rank), rank);
    assert!(serde_json::to_value(rank).is_err());
    assert!(std::panic::catch_unwind(|| serde_json::json!(rank)).is_err());
    assert_eq!(serde_json::from_str::<Value>(&rank.to_string()).unwrap(), Value::from(2_f64.powi(64)));

    let big = BigUint::from(rank);
    assert_eq!(serde_json::from_value::<BigUint>(serde_json::to_value(&big).unwrap()).unwrap(), big);
}

#[test]
fn no_u128_is_read_where_serde_buffers_its_input() {
    #[derive(Deserialize)]
    struct Saved<R> {
        rank: R,
    }
    #[derive(Deserialize)]
    struct Flattened<R> {
        #[serde(flatten)]
        saved: Saved<R>,
    }
    #[derive(Deserialize)]
    #[serde(untagged)]
    enum Untagged<R> {
        Saved(Saved<R>),
    }
    fn read<R: DeserializeOwned>() -> [Option<R>; 2] {
        let json = r#"{"rank":57}"#;
        [
            serde_json::from_str(json).ok().map(|Flattened { saved }| saved.rank),
            serde_json::from_str(json).ok().map(|Untagged::Saved(saved)| saved.rank),
        ]
    }
    assert_eq!(read::<u64>(), [Some(57); 2]);
    assert_eq!(read::<u128>(), [None; 2]);
}
