//! Steps a cycle whose components differ in size, as the prenecklace walk of Fredricksen, Kessler and Maiorana does.
//!
//! That walk raises one component and repeats what lies before it. Here most such choices would lead to no cycle
//! of the right size and length, so each is first checked against the strings of pieces. No rank is needed.

use super::strand::{Letter, Strand};

impl Strand<'_> {
    /// Makes the first cycle of its size, or the last.
    pub fn make_end(&mut self, is_last: bool) {
        self.start(self.cycles.size);
        if is_last {
            return self.finish_greatest();
        }
        self.own.letters.push(Letter { size: 0, has_greater: Some(false) });
        self.raise(0, 1);
        self.finish_least();
    }

    /// Moves on from a cycle whose last component has this size and is spent. If there is no next one, gives the cycle's size.
    pub fn step_forward(&mut self, spent: usize) -> Result<(), usize> {
        self.period = self.components.len();
        self.read(self.period - 1);
        self.own.letters.push(Letter { size: spent, has_greater: Some(false) });
        self.start(self.length());
        self.raise(0, self.period).then(|| self.finish_least()).ok_or(self.cycles.size)
    }

    /// If there is no cycle before this one, gives its size.
    pub fn step_back(&mut self) -> Result<(), usize> {
        self.read(self.components.len());
        self.start(self.length());
        // A component is greater than the one a period before it exactly where the period grows.
        let mut rises = vec![0];
        for index in 1..self.components.len() {
            if !self.components.are_same(index, index - rises[rises.len() - 1] - 1) {
                rises.push(index);
            }
        }
        while let Some(index) = rises.pop() {
            let size = self.own.letters[index].size;
            if self.put_greatest(index, rises.last().map_or(1, |rise| rise + 1), size, true) {
                self.finish_greatest();
                return Ok(());
            }
        }
        Err(self.cycles.size)
    }

    /// Makes the letters into the least piece. No longer piece is possible, so a cycle starts with this one.
    fn raise(&mut self, from: usize, len: usize) -> bool {
        let is_raisable = |strand: &mut Self, index: usize| {
            if index >= strand.period {
                return strand.has_greater(index);
            }
            // Stepping it in place is the test. If it fails, nothing from here on is kept.
            let moved = strand.components.step(index, false);
            strand.own.letters[index].has_greater = Some(moved);
            moved
        };
        let Some((index, size)) = self.least_piece(from, len, is_raisable) else { return false };
        let (is_same_size, is_repeat) = (size == self.size_at(index), index >= self.period);
        self.repeat_to(index + usize::from(is_same_size));
        if !is_same_size {
            self.components.set(index, size, false);
        } else if is_repeat {
            self.components.step(index, false);
        }
        self.put(index, Letter { size, has_greater: None }, index + 1);
        true
    }

    fn put(&mut self, index: usize, letter: Letter, period: usize) {
        self.own.letters.truncate(index);
        self.own.letters.push(letter);
        self.period = period;
    }

    fn repeat_to(&mut self, len: usize) {
        for index in self.own.letters.len()..len {
            self.components.copy(index - self.period, index);
            self.own.letters.push(self.own.letters[index - self.period]);
        }
    }

    fn finish_least(&mut self) {
        loop {
            let (len, is_whole) = self.repeated();
            if is_whole {
                self.repeat_to(len);
                return self.components.truncate(len);
            }
            assert!(self.raise(self.period, len), "only a start that leads to a cycle is chosen");
        }
    }

    fn finish_greatest(&mut self) {
        while let room @ 1.. = self.cycles.size - self.length() {
            assert!(
                self.put_greatest(self.own.letters.len(), self.period, room, false),
                "only a start that leads to a cycle is chosen"
            );
        }
        self.components.truncate(self.own.letters.len());
    }

    /// Puts this letter at `index`, and tells whether a cycle starts so.
    fn tries(&mut self, index: usize, letter: Letter, period: usize) -> bool {
        self.put(index, letter, period);
        let (len, is_whole) = self.repeated();
        is_whole || self.least_piece(index + 1, len, Self::has_greater).is_some()
    }

    /// Puts the greatest component of at most the size `top` at `index` that leads to a cycle. If `is_lowering`, it must be
    /// less than the one that is there. `period` is that of the letters before it.
    ///
    /// Within a size only the last, the one before it, and the repeat of the period can differ in where they lead.
    fn put_greatest(&mut self, index: usize, period: usize, top: usize, is_lowering: bool) -> bool {
        self.period = period;
        let floor = index.checked_sub(period).map(|floor| {
            (floor, Letter { size: self.size_at(floor), has_greater: Some(self.has_greater(floor)) })
        });
        for size in (floor.map_or(1, |floor| floor.1.size)..self.own.variety.len().min(top + 1)).rev() {
            let (floor, is_there) = (floor.filter(|floor| floor.1.size == size), is_lowering && size == top);
            if self.own.variety[size] && floor.is_none_or(|floor| floor.1.has_greater == Some(true)) {
                if !is_there && self.tries(index, Letter { size, has_greater: Some(false) }, index + 1) {
                    self.components.set(index, size, true);
                    return true;
                }
                if self.variety(size) > 1
                    && self.tries(index, Letter { size, has_greater: Some(true) }, index + 1)
                {
                    if !is_there {
                        self.components.set(index, size, true);
                    }
                    if self.components.step(index, true)
                        && floor.is_none_or(|floor| !self.components.are_same(index, floor.0))
                    {
                        return true;
                    }
                }
            }
            if let Some((floor, letter)) = floor
                && self.tries(index, letter, period)
            {
                self.components.copy(floor, index);
                return true;
            }
        }
        false
    }
}
