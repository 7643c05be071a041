//! From the model to the runtime's grammar, and to the records that tie its nodes to Rust types.

mod lowered;
mod tails;

pub use lowered::{Alternative, Construction, Factor, Formula, Lowered, RecordType};

use crate::ast::{Bound, Collector, EMPTY_RANGE, Pick};
use crate::model::{Block, Product, Rule, Term};
use crate::report::{Location, Report};
use proc_macro2::Ident;
use quote::quote;
use species_runtime::grammar::formula::Operation;
use species_runtime::grammar::{self, Bounds, Group, Kind, Node, Pin};
use species_runtime::limits;
use std::collections::hash_map::{Entry, HashMap};
use tails::Lifted;

/// Arguments can double at every rule that passes them on, so their size needs a limit too.
const ARGUMENT_TERMS: usize = 256;
/// Stands in for a mistake, or for an import while mistakes are sought. It has many structures and none of size 0, so it causes no further one.
pub const STAND_IN: Kind = Kind::Atoms(Group::Seq, Bounds { min: 1, max: None });

pub fn lower(block: &Block, report: &mut Report) -> Lowered {
    let out = Lowered { labelled: block.labelled, ..Lowered::default() };
    let mut lowering = Lowering {
        block,
        out,
        scope: None,
        rule: 0,
        defined: 0,
        nodes: HashMap::new(),
        records: HashMap::new(),
        instances: Vec::new(),
        names: Vec::new(),
        tails: Vec::new(),
        tail_indexes: HashMap::new(),
        overgrown: None,
    };
    let classes = block.rules.iter().enumerate().filter(|(_, rule)| rule.header.parameters.is_empty());
    let (plain, indexed): (Vec<_>, Vec<_>) = classes.partition(|(_, rule)| rule.header.indices.is_empty());
    for (index, rule) in plain {
        lowering.instance(index, &[], (&rule.header.name).into());
    }
    let own = |(rule, own): (usize, &Rule)| {
        (rule, lowering.add_record(class(rule, &[], (&own.header.name).into()), 0, Vec::new()))
    };
    let indexed = Vec::from_iter(indexed.into_iter().map(own));
    lowering.define_all();
    // The linker copies the nodes of a rule with indices as one stretch, so they are shared with no others.
    for (rule, record) in indexed {
        let start = lowering.out.nodes.len();
        lowering.enter(Scope::Rule(rule), block.rules[rule].header.indices.clone());
        lowering.out.records[record].node = start;
        lowering.instances.push(record);
        lowering.define_all();
        lowering.out.indexed.push((start..lowering.out.nodes.len(), String::new()));
    }
    let tails = lowering.define_tails();
    lowering.out.formulas.sort_by_key(|formula| formula.node);
    if let Some(at) = lowering.overgrown {
        let what = format!(
            "the rules with parameters expand too far here: past {} rules, or to a huge argument",
            limits::RULES
        );
        report.add(at, what, "give the arguments rules of their own, and pass those by name");
    }

    let mut out = lowering.out;
    for Alternative { factors, .. } in out.records.iter_mut().flat_map(|record| &mut record.alternatives) {
        while let Some(&Factor { construction: Construction::Dependent(tail), .. }) = factors.last() {
            factors.extend_from_slice(&tails[tail].factors);
        }
    }
    let (mut rows, mut bags) = (out.nodes.len(), 0..);
    for (node, Node { kind, .. }) in out.nodes.iter_mut().enumerate() {
        match kind {
            // Until here a use names its rule's record, since the rule may have had no node.
            Kind::Use(target) => *target = out.records[*target].node,
            Kind::Dependent(tail) => *tail = tails[*tail].node,
            // The linker finds rows for the others.
            Kind::Collection(collection) if out.formulas.iter().all(|formula| formula.node != node) => {
                collection.rest = rows;
                rows += collection.bounds.last_level();
            }
            Kind::Bag(bag) => bag.index = bags.next().unwrap_or_default(),
            _ => {}
        }
    }
    grammar::measure(&mut out.nodes);
    out
}

fn class(rule: usize, arguments: &[Term], at: Location) -> Term {
    Term::Class { rule, arguments: arguments.to_vec(), indices: Vec::new(), is_boxed: false, at }
}

/// What linking will fill a node with.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Opening {
    Import(usize),
    /// Where the 0 of a signed `Pick` lies, by the code of its first value.
    Signed(u128),
    Formulas(Vec<Vec<Operation>>),
}

impl Opening {
    fn formula(operations: Vec<Operation>) -> Self {
        Self::Formulas(vec![operations])
    }
}

/// A stretch of nodes that the linker copies.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Scope {
    Rule(usize),
    Tail(usize),
}

/// The [tail](tails) of a dependent product, with the rule that it was written in and the names of its indices.
#[derive(Clone)]
struct Tail {
    product: Product,
    rule: usize,
    names: Vec<Ident>,
}

struct Lowering<'a> {
    block: &'a Block,
    out: Lowered,
    /// The stretch whose nodes are being made, the names of its indices, and the rule that its formulas are blamed on.
    scope: Option<Scope>,
    names: Vec<Ident>,
    rule: usize,
    nodes: HashMap<(Kind, Option<Opening>), usize>,
    records: HashMap<(Option<Scope>, Term), usize>,
    /// The records of rules, in the order they were first used, and how many of them have their bodies.
    instances: Vec<usize>,
    defined: usize,
    tails: Vec<Tail>,
    /// A rule with parameters may meet its own tail again inside that, so equal ones must be one.
    tail_indexes: HashMap<(usize, Product), usize>,
    overgrown: Option<Location>,
}

impl Lowering<'_> {
    fn node(&mut self, kind: Kind, slot: Option<usize>) -> usize {
        self.open_node(kind, None, slot)
    }

    /// Equal nodes are shared. A rule has its node before its body is known, and passes it as `slot`.
    fn open_node(&mut self, kind: Kind, opening: Option<Opening>, slot: Option<usize>) -> usize {
        let node = match (slot, self.nodes.entry((kind.clone(), opening.clone()))) {
            (Some(slot), _) => slot,
            (None, Entry::Occupied(known)) => return *known.get(),
            (None, Entry::Vacant(new)) => {
                self.out.nodes.push(Node::new(Kind::NOTHING));
                *new.insert(self.out.nodes.len() - 1)
            }
        };
        self.out.nodes[node].kind = kind;
        match opening {
            Some(Opening::Import(import)) => self.out.imports.push((node, import)),
            Some(Opening::Signed(first)) => self.out.signed.push((node, first)),
            Some(Opening::Formulas(all)) => {
                let formula = |operations| Formula { node, rule: self.rule, operations };
                self.out.formulas.extend(all.into_iter().map(formula));
            }
            None => {}
        }
        node
    }

    fn add_record(&mut self, term: Term, node: usize, alternatives: Vec<Alternative>) -> usize {
        self.records.insert((self.scope, term.clone()), self.out.records.len());
        self.out.records.push(RecordType { term, node, alternatives });
        self.out.records.len() - 1
    }

    fn instance(&mut self, rule: usize, arguments: &[Term], at: Location) -> Option<usize> {
        let term = class(rule, arguments, at);
        if let Some(&record) = self.records.get(&(self.scope.filter(|_| !arguments.is_empty()), term.clone()))
        {
            return Some(record);
        }
        if !arguments.is_empty()
            && (self.instances.len() >= limits::RULES || term.all().len() > ARGUMENT_TERMS)
        {
            self.overgrown.get_or_insert(at);
            return None;
        }
        self.out.nodes.push(Node::new(STAND_IN));
        let record = self.add_record(term, self.out.nodes.len() - 1, Vec::new());
        self.instances.push(record);
        Some(record)
    }

    /// Starts a stretch, with its own node.
    fn enter(&mut self, scope: Scope, names: Vec<Ident>) {
        (self.scope, self.names) = (Some(scope), names);
        self.nodes.clear();
        self.out.nodes.push(Node::new(STAND_IN));
    }

    /// Gives each tail a stretch. Those may hold further dependent products.
    fn define_tails(&mut self) -> Vec<Alternative> {
        let mut defined = Vec::new();
        while let Some(Tail { product, rule, names }) = self.tails.get(defined.len()).cloned() {
            let (start, listed) = (self.out.nodes.len(), quote!(#(#names),*).to_string().replace(" ,", ","));
            self.enter(Scope::Tail(defined.len()), names);
            self.rule = rule;
            let mut tail = self.product(&product, Some(start));
            if tail.node != start {
                tail.node = self.union(std::slice::from_ref(&tail), Some(start));
            }
            defined.push(tail);
            self.define_all();
            self.out.indexed.push((start..self.out.nodes.len(), listed));
        }
        defined
    }

    fn define_all(&mut self) {
        while let Some(&record) = self.instances.get(self.defined) {
            self.define(record);
            self.defined += 1;
        }
    }

    fn define(&mut self, record: usize) {
        let RecordType { term: Term::Class { rule, arguments, .. }, node, .. } = &self.out.records[record]
        else {
            return;
        };
        let (variants, arguments, node) = (&self.block.rules[*rule].variants, arguments.clone(), *node);
        self.rule = match self.scope {
            None => *rule,
            Some(Scope::Rule(rule)) => rule,
            Some(Scope::Tail(tail)) => self.tails[tail].rule,
        };
        let mut alternatives = Vec::new();
        for variant in variants {
            let mut product = variant.product.clone();
            product.factors.iter_mut().for_each(|factor| factor.term.substitute(&arguments));
            alternatives.push(self.product(&product, (variants.len() == 1).then_some(node)));
        }
        // A lone factor that is a record has a node already, so it leaves the slot empty.
        let is_alias = |only: &Alternative| {
            matches!(
                only.factors[..],
                [Factor { construction: Construction::Record(_) | Construction::Boxed(_), .. }]
            )
        };
        if alternatives.len() > 1 || alternatives.iter().any(is_alias) {
            self.union(&alternatives, Some(node));
        }
        self.out.records[record].alternatives = alternatives;
    }

    fn union(&mut self, alternatives: &[Alternative], slot: Option<usize>) -> usize {
        self.node(Kind::Union(alternatives.iter().map(|alternative| alternative.node).collect()), slot)
    }

    fn product(&mut self, product: &Product, slot: Option<usize>) -> Alternative {
        let mut factors = Vec::new();
        for (place, factor) in product.factors.iter().enumerate() {
            if let (Term::Pick(pick), Some((picked, name))) = (&factor.term, &factor.picked) {
                let lifted = tails::lift(product, place, *picked, self.block.numbers.len());
                factors.push(self.dependent(pick, name, lifted, slot.filter(|_| place == 0)));
                break;
            }
            let (node, construction) = self.term(&factor.term, slot.filter(|_| product.factors.len() == 1));
            factors.push(Factor { product: node, construction, has_field: factor.has_field });
        }
        let pinned = product.pinned.and_then(|(index, at)| Some((factors.get(index)?.product, at)));
        self.out.pinned.extend(pinned);
        for index in (0..factors.len() - 1).rev() {
            let pin = match product.pinned {
                Some((pinned, _)) if pinned == index => Pin::Left,
                Some((pinned, _)) if pinned > index => Pin::Right,
                _ => Pin::Free,
            };
            let kind = Kind::Product(factors[index].product, factors[index + 1].product, pin, product.order);
            factors[index].product = self.node(kind, slot.filter(|_| index == 0));
        }
        Alternative { node: factors[0].product, factors }
    }

    /// The product of a pick and its tail, as the last factor of the stretch at hand.
    fn dependent(&mut self, pick: &Pick, name: &Ident, lifted: Lifted, slot: Option<usize>) -> Factor {
        let Lifted { tail, conditions, indices, reads_pick } = lifted;
        let names = indices.iter().map(|index| &self.names[index - self.block.numbers.len()]);
        let names = names.chain(reads_pick.then_some(name)).cloned().collect();
        let index = *self.tail_indexes.entry((self.rule, tail.clone())).or_insert_with(|| {
            self.tails.push(Tail { product: tail, rule: self.rule, names });
            self.tails.len() - 1
        });
        let ends = [pick.first, pick.first + pick.last].map(|end| Operation::Literal(end as i128));
        let indices =
            indices.into_iter().map(Operation::Number).chain(reads_pick.then_some(Operation::Picked(0)));
        let formulas = vec![pick.formula.clone().unwrap_or(ends.into()), conditions, indices.collect()];
        let product = self.open_node(Kind::Dependent(index), Some(Opening::Formulas(formulas)), slot);
        Factor { product, construction: Construction::Dependent(index), has_field: true }
    }

    fn term(&mut self, term: &Term, slot: Option<usize>) -> (usize, Construction) {
        let (kind, construction) = match *term {
            Term::Atom => (Kind::Unit(1), Construction::Atom),
            Term::Unit(size) => (Kind::Unit(size), Construction::Unit(size)),
            Term::Pick(ref pick) => {
                let signed = pick.primitive.starts_with('i').then_some(Opening::Signed(pick.first));
                let node = self.open_node(
                    if pick.formula.as_deref() == Some(&EMPTY_RANGE) {
                        Kind::NOTHING
                    } else {
                        Kind::Pick(pick.last)
                    },
                    pick.formula.clone().map(Opening::formula).or(signed),
                    slot,
                );
                return (node, Construction::Pick(node, pick.clone()));
            }
            Term::If(ref condition) => {
                let node = self.open_node(Kind::Condition, Some(Opening::formula(condition.clone())), slot);
                return (node, Construction::Condition(node));
            }
            Term::Import(import) => {
                let node = self.open_node(
                    Kind::Import(grammar::Imported::UNKNOWN),
                    Some(Opening::Import(import)),
                    slot,
                );
                return (node, Construction::Import(node, import));
            }
            Term::Class { rule, ref arguments, ref indices, is_boxed, at } => {
                let Some(record) = self.instance(rule, arguments, at) else {
                    return self.term(&Term::Invalid, slot);
                };
                let own = if is_boxed { Construction::Boxed(record) } else { Construction::Record(record) };
                if !arguments.is_empty() || self.stays(rule, indices) {
                    return (self.out.records[record].node, own);
                }
                let node = self.open_node(Kind::Use(record), Some(Opening::formula(indices.clone())), slot);
                return (node, Construction::Instance(node, Box::new(own)));
            }
            Term::Union(_) | Term::Product(_) => {
                let record = self.anonymous(term);
                return (self.out.records[record].node, Construction::Record(record));
            }
            Term::Collection { collector, ref item, ref bound, boustrophedon, at } => {
                let (node, construction) =
                    self.collection(collector, item, bound.clone(), boustrophedon, slot);
                self.out.collections.push((node, collector, at));
                return (node, construction);
            }
            Term::Size(ref item, Bound { widest, ref formula }) => {
                let (item, inner) = self.term(item, None);
                let node =
                    self.open_node(Kind::Size(item, widest), formula.clone().map(Opening::formula), slot);
                return (node, Construction::Size(node, Box::new(inner)));
            }
            Term::Parameter(_) | Term::Invalid => (STAND_IN, Construction::Unit(0)),
        };
        (self.node(kind, slot), construction)
    }

    /// Whether a use has the rows of the copy at hand.
    fn stays(&self, rule: usize, indices: &[Operation]) -> bool {
        let own = (0..self.block.rules[rule].header.indices.len())
            .map(|index| Operation::Number(self.block.numbers.len() + index));
        self.scope == Some(Scope::Rule(rule)).filter(|_| !indices.is_empty())
            && own.eq(indices.iter().copied())
    }

    fn anonymous(&mut self, term: &Term) -> usize {
        // Lowered even if it is known, so that each place where it is written gets its own mistakes.
        let (node, alternatives) = if let Term::Product(product) = term {
            let alternative = self.product(product, None);
            (alternative.node, vec![alternative])
        } else {
            let alternative = |term| {
                let (node, construction) = self.term(term, None);
                Alternative { node, factors: vec![Factor { product: node, construction, has_field: true }] }
            };
            let alternatives: Vec<_> = term.children().into_iter().map(alternative).collect();
            (self.union(&alternatives, None), alternatives)
        };
        self.records
            .get(&(self.scope, term.clone()))
            .copied()
            .unwrap_or_else(|| self.add_record(term.clone(), node, alternatives))
    }

    fn collection(
        &mut self,
        collector: Collector,
        term: &Term,
        Bound { widest: bounds, formula }: Bound,
        boustrophedon: bool,
        slot: Option<usize>,
    ) -> (usize, Construction) {
        let group = match collector {
            Collector::Seq => Group::Seq,
            Collector::Set | Collector::PowerSet => Group::Set,
            Collector::Cycle => Group::Cycle,
        };
        let (distinct, (item, inner)) = (collector == Collector::PowerSet, self.term(term, None));
        let (kind, construction): (_, fn(_, _) -> _) =
            if matches!(term, Term::Atom | Term::Unit(1)) && !distinct {
                (Kind::Atoms(group, bounds), Construction::Atoms)
            } else if group == Group::Set && !self.out.labelled {
                (Kind::Bag(grammar::Bag { distinct, item, bounds, index: 0, list: None }), Construction::Bag)
            } else if group == Group::Cycle && !self.out.labelled {
                (Kind::Necklace(grammar::Necklace { item, bounds }), Construction::Necklace)
            } else {
                (
                    Kind::Collection(grammar::Collection { group, item, bounds, boustrophedon, rest: 0 }),
                    Construction::Collection,
                )
            };
        // Each copy needs rows of its own for the levels, as a bound with a number does.
        let needs_rows =
            self.scope.is_some() && matches!(kind, Kind::Collection(_)) && bounds.last_level() > 0;
        let literal = |end: usize| Operation::Literal(end as i128);
        let formula = formula.or_else(|| {
            needs_rows.then(|| vec![literal(bounds.min), bounds.max.map_or(Operation::NO_END, literal)])
        });
        let node = self.open_node(kind, formula.map(Opening::formula), slot);
        (node, construction(node, Box::new(inner)))
    }
}
