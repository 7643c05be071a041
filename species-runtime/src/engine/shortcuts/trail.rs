//! Shortcuts for a walk that takes one step a call, and whose value may be moved between calls.

use super::spin::Spinner;
use super::{Dials, Notes, has_dials, has_spins};
use crate::engine::import::Importable;
use crate::engine::labels::Labels;
use crate::engine::{Construction, Entry, First, Maker, Spares, calls};
use crate::tables::Tables;
use std::any::Any;
use std::panic::{RefUnwindSafe, UnwindSafe};

/// So many steps in one place come before any shortcut, so that short walks allocate nothing for them.
const PLAIN_STEPS: u8 = 16;

/// What a walk keeps between its steps. A clone starts afresh, since it is for another value.
#[derive(Default)]
pub struct Trail {
    /// Where the value lay at the last step.
    address: usize,
    plain_steps: u8,
    shortcuts: Option<Box<Shortcuts>>,
}

struct Shortcuts {
    dials: Dials,
    spinner: Spinner,
    /// [`Notes`] for the walk's store of labels.
    notes: Box<dyn Any>,
}

// SAFETY: it points only into a value that is sent along with it, and owns only parts of such values.
// Nothing can be reached through a shared reference.
unsafe impl Send for Trail {}
// SAFETY: as above.
unsafe impl Sync for Trail {}
/// A step that panics takes the shortcuts with it.
impl UnwindSafe for Trail {}
impl RefUnwindSafe for Trail {}

impl Clone for Trail {
    fn clone(&self) -> Self {
        Self::default()
    }
}

impl Trail {
    /// Steps a value of this size forward. False if it was the last, and is now scrambled.
    ///
    /// # Safety
    /// Since the trail was made, its steps have all been of this value, and none has given false.
    /// The value lies in an [`Unmoved`](super::Unmoved), and nothing else has changed it.
    #[inline]
    pub(crate) unsafe fn step<K: Importable, L: Labels>(
        &mut self,
        tables: &Tables,
        size: usize,
        value: &mut K::Value,
    ) -> bool {
        if const { !K::Engine::NESTS && !has_spins::<K, L>() } {
            return calls::step::<K::Engine, L, First>(tables, size, value);
        }
        let address = std::ptr::from_mut(value).expose_provenance();
        if let Some(shortcuts) = self.shortcuts.as_mut().filter(|_| address == self.address) {
            // SAFETY: the caller vouches for the value, and what lies in the value itself has not moved.
            if unsafe {
                has_dials::<K::Engine, L>() && shortcuts.dials.turn()
                    || has_spins::<K, L>() && shortcuts.spinner.turn()
            } {
                return true;
            }
        }
        // SAFETY: likewise, and any dials or spin have run to their end.
        unsafe { self.step_ordinarily::<K, L>(tables, size, value, address) }
    }

    /// # Safety
    /// As for `step`. If the value is still at its `address`, any dials or spin have run to their end.
    #[inline(never)]
    unsafe fn step_ordinarily<K: Importable, L: Labels>(
        &mut self,
        tables: &Tables,
        size: usize,
        value: &mut K::Value,
        address: usize,
    ) -> bool {
        if address != self.address {
            *self = Self { address, ..Self::default() };
        }
        if self.plain_steps < PLAIN_STEPS {
            self.plain_steps += 1;
            return calls::step::<K::Engine, L, First>(tables, size, value);
        }
        let mut shortcuts = self
            .shortcuts
            .take()
            .unwrap_or_else(|| Shortcuts::new(size, Box::new(Notes::<L>::new::<K::Engine>(size))));
        let (Shortcuts { dials, spinner, notes }, entry) = (&mut *shortcuts, Entry::new());
        let maker = &mut Maker::<L> {
            notes: notes.downcast_mut(),
            ..Maker::new(tables, Spares::during(&entry), size)
        };
        // SAFETY: the caller vouches for it.
        let moved = unsafe { calls::step_on::<K::Engine, L>(maker, dials, value) };
        if const { has_spins::<K, L>() } && moved {
            spinner.start::<K::Engine, L>(maker, value);
        }
        if let (false, Some(notes)) = (L::SETS_LAST, &mut maker.notes) {
            // Such sets do not outlast their store. Those of a spin are never read again.
            notes.fastest.take_if(|division| !division.has_wrapped);
        }
        self.shortcuts = Some(shortcuts);
        moved
    }
}

impl Shortcuts {
    fn new(size: usize, notes: Box<dyn Any>) -> Box<Self> {
        Box::new(Self { dials: Dials::new(0), spinner: Spinner::new(size), notes })
    }
}
