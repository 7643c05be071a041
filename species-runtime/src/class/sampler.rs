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

/// Draws values of `T` of one size. [`All::sampler`] and [`All::shape_sampler`] make it.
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
    /// A sampler of the values of exactly this size, up to 1,000,000. It is uniform up to rounding: it counts in
    /// floating point, and each of its decisions has its probability to within 10⁻⁹.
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
    /// Inside an unlabelled `Set`, `PowerSet` or `Cycle`, values count in full. One of Rust's sets or maps counts as
    /// a sequence of its entries: its values are drawn by shape, and each key uniformly among those of its size.
    ///
    /// # Errors
    /// As for [`sampler`](Self::sampler).
    pub fn shape_sampler(&self, size: usize) -> Result<Sampler<T>> {
        Source::new(self.linked(size)?, size, Picks::AsOne).map(Sampler::of)
    }
}

impl Source {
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
