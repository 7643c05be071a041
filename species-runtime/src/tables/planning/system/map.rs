//! The series of a map: for each number of entries, a power set of keys times a sequence of values.

use super::{Id, MapRows, ONE, Rule, System, ZERO};
use crate::grammar::{Bag, Bounds, Grammar, Map};

impl System {
    /// Adds the rows of a map to `rows`, and gives the rule of the whole.
    pub(super) fn map(&mut self, map: Map, grammar: Grammar<'_>, rows: &mut Vec<Id>) -> Rule {
        let nodes = grammar.nodes;
        let (key, value, most) = (rows[map.key], rows[map.value], map.most_entries(nodes, self.top));
        let bounds = Bounds { min: most, max: Some(most) };
        let bag = Bag { distinct: true, item: map.key, bounds, index: map.index, list: None };
        let own = MapRows {
            keys: bag,
            fewest: map.bounds.min,
            value: map.value,
            key_sizes: nodes[map.key].sizes,
            value_sizes: nodes[map.value].sizes,
            first: rows.len(),
        };
        // Marking takes a term for each pair of levels. A binomial will do if neither a size nor a variable tells keys apart.
        let has_variable = self.known.contains_key(&(Rule::Variable, 0, 0));
        let differ = own.key_sizes.min < own.key_sizes.max
            || has_variable && grammar.variable_in(vec![map.key]).is_some();
        let marked = differ.then(|| self.bag_by_marking(key, bounds, true));
        let (mut keys, mut values, mut chosen) = (ONE, ONE, ONE);
        for entries in 0..=most {
            if entries > 0 {
                let (level, sizes) = (most - entries, own.key_sizes.times(entries));
                if marked.is_none() {
                    chosen = self.add(Rule::Choices { item: key, count: entries, one_fewer: chosen }, sizes);
                }
                let recurrence = marked.map_or(chosen, |first| first + level);
                keys = self.add(Rule::Bag { bag, level, item: key, recurrence }, sizes);
                values = self.product(value, values);
            }
            let whole = if entries < own.fewest { ZERO } else { self.product(keys, values) };
            rows.extend([whole, keys, values]);
        }
        self.maps.resize(self.maps.len().max(map.index + 1), None);
        self.maps[map.index] = Some(own);
        Rule::Sum(own.lengths().map(|entries| rows[own.row(entries)]).collect())
    }
}
