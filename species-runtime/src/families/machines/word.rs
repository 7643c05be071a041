//! The items that an automaton's steps can change.

/// What a step writes to.
pub trait Word {
    fn set(&mut self, position: usize, letter: u32);
    /// Overwrites the last letters, which start at this position.
    fn set_tail(&mut self, position: usize, letters: &[u32]);
}

impl Word for [usize] {
    #[inline(always)]
    fn set(&mut self, position: usize, letter: u32) {
        self[position] = letter as usize;
    }

    #[inline(always)]
    fn set_tail(&mut self, position: usize, letters: &[u32]) {
        self[position..][..letters.len()].iter_mut().zip(letters).for_each(|(old, &new)| *old = new as usize);
    }
}
