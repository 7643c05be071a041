use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use species::families::Combinations;
use species::prelude::*;

species! {
    #[derive(Serialize, Deserialize)]
    pub Tree<A> = Leaf(A) + Node { #[serde(rename = "l")] left: Tree<A> * right: Tree<A> };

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
        rank(0, "[[1,18446744073709551615]]", 1),
        rank(0, "[[1],[2]]", 1),
        rank(0, "[[1,2],[]]", 1),
        rank(1, "[[0,2]]", 1),
        rank(0, "[[1,2]]", 0),
    ] {
        assert!(matches!(refused, Err(species::Error::NotAMember { .. })), "{refused:?}");
    }
}
