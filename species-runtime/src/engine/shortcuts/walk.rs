//! A value that is stepped in place: the safe face of the shortcuts.

use super::handle::Focus;
use super::orderings::{self, Orderings};
use super::recordings::Recordings;
use super::resume::Shortcuts;
use crate::HAS_SHORTCUTS;
use crate::engine::import::Importable;
use crate::engine::labels::Labels;
use crate::engine::stack::{bulk, unchecked_bytes, with_bytes};
use crate::engine::{Construction, Entry, First, Last, Spares, calls};
use crate::tables::Tables;
use std::panic::{RefUnwindSafe, UnwindSafe};

/// So many single steps come before any shortcut, so that short walks allocate nothing for them.
const PLAIN_STEPS: u8 = 16;

/// A structure, and the shortcuts that point into it. Any other change to it drops them.
pub struct Walk<T> {
    /// One value. A move of the walk leaves it in place and, unlike that of a `Box`, claims no sole access to it.
    value: Vec<T>,
    size: usize,
    /// The stack that a clone of it may take.
    clone_bytes: usize,
    plain_steps: u8,
    shortcuts: Option<Box<Shortcuts>>,
}

// SAFETY: they point only into the value that is sent along with them, and own only parts of such values, which
// are `Enumerable` or listed, and so `Send`.
unsafe impl Send for Shortcuts {}
// SAFETY: a shared reference to a walk does not reach them.
unsafe impl Sync for Shortcuts {}
impl UnwindSafe for Shortcuts {}
impl RefUnwindSafe for Shortcuts {}

/// Whether a class has a shortcut for single steps. This keeps code from being compiled where it is never reached.
const fn has_single_steps<K: Importable, L: Labels>() -> bool {
    // So wide a type is the root of a large syntax tree. The search would be a fifth of its debug build, for walks that never get deep.
    let is_too_wide = cfg!(debug_assertions) && !L::LABELLED && size_of::<K::Value>() > 256;
    HAS_SHORTCUTS && !is_too_wide && (K::Engine::NESTS || L::LABELLED && K::HAS_LABELS_LAST)
}

impl<T: Clone> Walk<T> {
    #[inline]
    pub(crate) fn new<C: Construction<Value = T>>(tables: &Tables, size: usize, value: T) -> Self {
        let clone_bytes = unchecked_bytes::<C>(tables.links.widest_type, size);
        Self { value: vec![value], size, clone_bytes, plain_steps: 0, shortcuts: None }
    }

    #[inline]
    pub(crate) fn cloned(&self) -> T {
        if const { !std::mem::needs_drop::<T>() && bulk::<T>() == 0 } {
            return self.get().clone();
        }
        with_bytes(self.clone_bytes, || self.get().clone())
    }
}

impl<T> Walk<T> {
    #[inline]
    pub(crate) fn get(&self) -> &T {
        &self.value[0]
    }

    #[inline]
    fn get_mut(&mut self) -> &mut T {
        self.shortcuts = None;
        &mut self.value[0]
    }

    #[inline]
    pub(crate) fn size(&self) -> usize {
        self.size
    }

    /// False if the value was the first, and is now scrambled.
    #[inline]
    pub(crate) fn step_back<K: Importable<Value = T>, L: Labels>(&mut self, tables: &Tables) -> bool {
        calls::step::<K::Engine, L, Last>(tables, self.size, self.get_mut())
    }

    /// False if the value was the last, and is now scrambled.
    #[inline]
    pub(crate) fn step<K: Importable<Value = T>, L: Labels>(&mut self, tables: &Tables) -> bool {
        if const { K::FLAT_COUNT.is_some() } {
            return calls::step_inline::<K::Engine, L, First>(tables, 0, &mut self.value[0]);
        }
        if const { !has_single_steps::<K, L>() } {
            return calls::step::<K::Engine, L, First>(tables, self.size, self.get_mut());
        }
        let Some(shortcuts) = &mut self.shortcuts else { return self.step_plainly::<K, L>(tables) };
        // SAFETY: every other way to change the value drops the shortcuts, and every loan of it has ended.
        unsafe {
            (if L::LABELLED { shortcuts.relabelling.turn() } else { shortcuts.turn() })
                || shortcuts.step(tables, Spares::during(&Entry::new()))
        }
    }

    #[cold]
    #[inline]
    fn step_plainly<K: Importable<Value = T>, L: Labels>(&mut self, tables: &Tables) -> bool {
        let moved = calls::step::<K::Engine, L, First>(tables, self.size, self.get_mut());
        self.plain_steps = self.plain_steps.saturating_add(1);
        if self.plain_steps >= PLAIN_STEPS {
            let root = calls::root::<K::Engine, L>(self.value.as_mut_ptr());
            self.shortcuts = Some(Box::new(Shortcuts::new(root, self.size, 0)));
        }
        moved
    }

    /// Steps forward and visits, so many times. Gives how many are left if the value is spent, and scrambled, before.
    /// Its size has about `count` structures.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn run<K: Importable<Value = T>, L: Labels>(
        &mut self,
        tables: &Tables,
        count: u64,
        mut steps: u64,
        visit: &mut impl FnMut(&T),
    ) -> u64 {
        let (size, value) = (self.size, self.get_mut());
        if const { !has_single_steps::<K, L>() && !(HAS_SHORTCUTS && (K::HAS_ORDERINGS || K::HAS_NESTED_ATOMS)) }
        {
            return calls::run::<K::Engine, L>(tables, size, value, steps, visit);
        }
        let entry = Entry::new();
        let spares = Spares::during(&entry);
        let root = self.value.as_mut_ptr();
        let shortcuts = &mut Shortcuts::new(calls::root::<K::Engine, L>(root), size, steps.min(count));
        shortcuts.orderings = K::HAS_ORDERINGS.then(Orderings::default);
        shortcuts.recordings = Recordings::new(steps.min(count)).filter(|_| K::HAS_NESTED_ATOMS);
        // SAFETY: the walk is borrowed throughout, and only these shortcuts change its value. Each takes what the
        // search has just found, and none writes while `visit` is lent the value.
        unsafe {
            while steps > 0 && (!L::LABELLED && shortcuts.turn() || shortcuts.step(tables, spares)) {
                let visit = &mut *visit;
                let mut visit = move || visit(&*root);
                visit();
                steps -= 1;
                if steps == 0 {
                    break;
                }
                if const { !L::LABELLED } {
                    // A sweep lends the value without asking the `Arc`s again.
                    if shortcuts.arcs.len() == 0 {
                        steps -= shortcuts.odometer.sweep(steps, &mut visit);
                    }
                } else if const { K::HAS_ORDERINGS }
                    && let Some(labels) =
                        shortcuts.orderings.as_mut().and_then(|orderings| orderings.found.take())
                {
                    steps -= orderings::run(Focus::new(labels, &mut visit), steps);
                } else if const { K::HAS_NESTED_ATOMS }
                    && let Some(recordings) = &mut shortcuts.recordings
                    && let Some(playback) = recordings.found.take()
                {
                    steps -= playback.run(recordings, spares, steps, visit);
                } else if const { K::HAS_LABELS_LAST } {
                    steps -= shortcuts.relabelling.run(steps, &mut visit);
                }
            }
        }
        steps
    }
}

/// A clone starts without shortcuts, since they point into the original.
impl<T: Clone> Clone for Walk<T> {
    fn clone(&self) -> Self {
        Self { value: vec![self.cloned()], plain_steps: 0, shortcuts: None, ..*self }
    }
}
