//! Random values of one size, also far past the sizes that can be ranked.

use super::{All, EngineOf, Enumerable};
use crate::grammar::Kind;
use crate::grammar::link::Linked;
use crate::sampling::{Draft, Entropy, Exact, Method, Picks, Recursive, is_symmetric};
use crate::untyped::Interpreter;
use crate::{BigUint, Error, Result, limits};
use std::fmt;
use std::marker::PhantomData;
use std::sync::{Arc, Mutex, PoisonError};

/// Draws values of `T` of one size. [`All::sampler`], [`All::shape_sampler`] and [`All::weighted_sampler`] make it.
///
/// It is cheap to clone: clones share its tables.
pub struct Sampler<T> {
    source: Arc<Source>,
    class: PhantomData<fn() -> T>,
}

struct Source {
    size: usize,
    method: Method,
    interpreter: Interpreter,
    /// A call takes it and puts it back. Calls on other threads meanwhile make their own.
    idle: Mutex<Draft>,
}

impl<T: Enumerable> All<T> {
    /// Makes a sampler of the values of exactly this size, which may be up to 1,000,000.
    ///
    /// It counts in floating point, so it is uniform only up to rounding: the chance of each of its decisions is within
    /// 10⁻⁹ of the exact one.
    ///
    /// A class that holds an unlabelled `Set`, `PowerSet` or `Cycle` uses exact tables for those, and keeps their limits.
    ///
    /// ```
    /// # use species_runtime as species;
    /// # let rng = &mut <rand::rngs::StdRng as rand::SeedableRng>::seed_from_u64(1);
    /// let words = species::all::<String>().sampler(50_000)?;
    /// assert_eq!(words.sample(rng)?.chars().count(), 50_000);
    /// # Ok::<(), species::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::EmptyFamily`] if no value has this size, and [`Error::Limit`] if it or the tables pass a limit.
    pub fn sampler(&self, size: usize) -> Result<Sampler<T>> {
        Source::new(self.linked(size)?, size, Picks::InFull).map(Sampler::of)
    }

    /// Like [`sampler`](Self::sampler), except that a `Pick`, a number, a `char` or a list of `values` counts as
    /// one way, and its value is drawn uniformly afterwards. So a `u32` field does not crowd out the other variants.
    ///
    /// That does not hold inside an unlabelled `Set`, `PowerSet` or `Cycle`, where every value of a pick counts. One of
    /// Rust's sets or maps counts as a sequence of its entries: its values are drawn by shape, and each key uniformly
    /// among those of its size.
    ///
    /// # Errors
    /// As for [`sampler`](Self::sampler).
    pub fn shape_sampler(&self, size: usize) -> Result<Sampler<T>> {
        Source::new(self.linked(size)?, size, Picks::AsOne).map(Sampler::of)
    }

    /// Like [`sampler`](Self::sampler), except that a value's chance is multiplied by a name's weight for each time that
    /// the value holds that name. Names are as for [`counts_by`](Self::counts_by), and a weight is any finite number from 0 up.
    ///
    /// ```
    /// use species::prelude::*;
    ///
    /// #[derive(Clone, Debug, Enumerable)]
    /// enum Toss { Heads, Tails }
    ///
    /// # let rng = &mut <rand::rngs::StdRng as rand::SeedableRng>::seed_from_u64(1);
    /// let tosses = species::all::<Vec<Toss>>().weighted_sampler(10_000, &[("Heads", 3.0)])?.sample(rng)?;
    /// let heads = tosses.iter().filter(|toss| matches!(toss, Toss::Heads)).count();
    /// assert!((7_300..7_700).contains(&heads)); // three in four
    /// # Ok::<(), species::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`sampler`](Self::sampler), [`Error::InvalidName`] if a name is unknown or ambiguous, and
    /// [`Error::InvalidWeight`] if a weight is out of range or given twice, or if weights of 0 leave no value.
    /// That is also the error for a name that can occur inside an unlabelled set or cycle, or one of Rust's sets or maps.
    pub fn weighted_sampler(&self, size: usize, weights: &[(&str, f64)]) -> Result<Sampler<T>> {
        Source::weighted(self.linked(size)?, size, weights).map(Sampler::of)
    }
}

impl Source {
    fn weighted(linked: Arc<Linked>, size: usize, weights: &[(&str, f64)]) -> Result<Self> {
        let refuse = |reason: String| Err(Error::InvalidWeight { reason });
        let (mut marked, mut statistics) = (Linked::clone(&linked), Vec::new());
        for (index, &(name, weight)) in weights.iter().enumerate() {
            let statistic = linked.statistic(name)?;
            if !(0.0..f64::INFINITY).contains(&weight) {
                return refuse(format!("that of {name:?} is {weight}, and not a finite number from 0 up"));
            }
            if statistics.contains(&statistic) {
                return refuse(format!("{name:?} is given a weight twice"));
            }
            if weight != 1.0 {
                marked.mark(&statistic, index);
            }
            statistics.push(statistic);
        }
        let symmetric = (0..marked.nodes.len()).filter(|&node| is_symmetric(&marked.nodes[node])).collect();
        if let Some(index) = marked.grammar().variable_in(symmetric) {
            let name = weights[index].0;
            return refuse(format!(
                "{name:?} can occur inside an unlabelled set, cycle or map, which takes no weights"
            ));
        }
        if marked.grammar().variable_in(vec![marked.root]).is_none() {
            return Self::new(linked, size, Picks::InFull);
        }
        limits::check("the size", size as u128, limits::SAMPLED_SIZE as u128)?;
        let (root, variables) = (marked.root, Vec::from_iter(weights.iter().map(|named| named.1)));
        let recursive = Recursive::weighted(Arc::new(marked), size, Picks::InFull, &variables)?;
        if !recursive.has(root, size) {
            Self::new(linked, size, Picks::InFull)?;
            return refuse(format!("each value of size {size} holds a name whose weight is 0"));
        }
        let (method, interpreter) = (Method::Recursive(recursive.into()), Interpreter::new(&linked));
        Ok(Self { size, method, interpreter, idle: Mutex::default() })
    }

    fn new(linked: Arc<Linked>, size: usize, picks: Picks) -> Result<Self> {
        limits::check("the size", size as u128, limits::SAMPLED_SIZE as u128)?;
        let (nodes, root, interpreter) = (linked.grammar().nodes, linked.root, Interpreter::new(&linked));
        let has_pick = nodes.iter().any(|node| matches!(node.kind, Kind::Pick(_)));
        // Exact tables for the one size are smaller than those for a set of every size.
        let is_exact = nodes.iter().any(|node| is_symmetric(node) && node.sizes.max >= size)
            && (picks == Picks::InFull || !has_pick);
        let method = if !(nodes[root].sizes.min..=nodes[root].sizes.max).contains(&size) {
            None
        } else if is_exact {
            let exact = Exact::new(linked, &[root], size..=size)?;
            (*exact.count(root, size) != BigUint::ZERO).then_some(Method::Exact(exact))
        } else {
            let recursive = Recursive::new(linked, size, picks)?;
            recursive.has(root, size).then_some(Method::Recursive(recursive.into()))
        };
        Ok(Self { size, method: method.ok_or(Error::EmptyFamily)?, interpreter, idle: Mutex::default() })
    }
}

impl<T: Enumerable> Sampler<T> {
    fn of(source: Source) -> Self {
        Self { source: Arc::new(source), class: PhantomData }
    }

    /// The size of every value that it draws.
    pub fn size(&self) -> usize {
        self.source.size
    }

    /// A random value, in the form that `unrank` gives.
    ///
    /// # Errors
    /// [`Error::Limit`] if the value that was drawn is too deep to drop on a 2 MiB stack.
    pub fn sample<G: rand::Rng + ?Sized>(&self, rng: &mut G) -> Result<T> {
        let Source { size, method, interpreter, idle } = &*self.source;
        let idle = || idle.lock().unwrap_or_else(PoisonError::into_inner);
        let mut draft = std::mem::take(&mut *idle());
        let drawn = method.draw(*size, &mut Entropy::new(&mut |bytes| rng.fill_bytes(bytes)), &mut draft);
        let value = drawn.map(|()| interpreter.build::<EngineOf<T>>(&draft.script));
        *idle() = draft;
        value
    }
}

impl<T> Clone for Sampler<T> {
    fn clone(&self) -> Self {
        Self { source: Arc::clone(&self.source), class: PhantomData }
    }
}

impl<T> fmt::Debug for Sampler<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut sampler = f.debug_struct("Sampler");
        sampler.field("of", &format_args!("{}", std::any::type_name::<T>()));
        sampler.field("size", &self.source.size).finish()
    }
}
