//! Strings whose characters are written in place.

use super::word::Word;

/// An automaton of a pattern has only characters for letters.
#[inline]
pub(super) fn character(letter: u32) -> char {
    char::from_u32(letter).unwrap_or(char::REPLACEMENT_CHARACTER)
}

/// Fills a string with so many ASCII letters, which spares each the checks of a `push`.
pub(super) struct AsciiWriter<'a>(std::slice::IterMut<'a, u8>);

impl<'a> AsciiWriter<'a> {
    #[inline(always)]
    pub fn new(string: &'a mut String, length: usize) -> Self {
        // SAFETY: it only ever holds ASCII bytes.
        let bytes = unsafe { string.as_mut_vec() };
        bytes.clear();
        bytes.resize(length, 0);
        Self(bytes.iter_mut())
    }

    #[inline(always)]
    pub fn push(&mut self, letter: u8) {
        self.0.next().into_iter().for_each(|place| *place = letter & 0x7f);
    }
}

#[derive(Clone)]
pub struct Text {
    string: String,
    /// By position, the byte that its character starts at.
    offsets: Vec<u32>,
    /// The fastest byte, and one that takes its next letter whenever that has been through all of its own.
    queues: [Queue; 2],
}

/// The letters that one byte is to take in turn. While either queue has some left, its byte and the fastest are ASCII.
#[derive(Clone, Default)]
struct Queue {
    offset: usize,
    letters: Vec<u8>,
    next: usize,
}

impl Text {
    pub(super) fn new(string: String) -> Self {
        let offsets = string.char_indices().map(|(offset, _)| offset as u32).collect();
        Self { string, offsets, queues: Default::default() }
    }

    #[inline]
    pub(super) fn as_str(&self) -> &str {
        &self.string
    }

    /// Queues the ASCII letters after the one at `index` for a position, if its character is ASCII too. The queue at
    /// level 1 needs that at level 0. Gives how many it took.
    #[inline(always)]
    pub(super) fn queue(&mut self, level: usize, position: usize, letters: &[u8], index: u32) -> u32 {
        let (offset, next) = (self.offsets[position] as usize, index as usize + 1);
        let has_faster = self.queues[..level].iter().all(|faster| !faster.letters.is_empty());
        if next > letters.len() || !has_faster || !self.string.as_bytes()[offset].is_ascii() {
            return 0;
        }
        let queue = &mut self.queues[level];
        queue.letters.extend_from_slice(letters);
        (queue.offset, queue.next) = (offset, next);
        (letters.len() - next) as u32
    }

    /// Writes at most so many queued letters in turn, and at least one if it can. Visits each string, and gives how many.
    #[inline(always)]
    pub(super) fn sweep(&mut self, most: u64, mut visit: impl FnMut(&str)) -> u64 {
        let (string, [fast, slow]) = (self.string.as_mut_str(), &mut self.queues);
        let write = |string: &mut str, offset: usize, bytes: &[u8]| {
            // SAFETY: one byte changes. It was ASCII when its queue was filled, only the queues have written since, and
            // it stays so.
            unsafe { string.as_bytes_mut()[offset..][..bytes.len()].copy_from_slice(bytes) };
        };
        if fast.next >= fast.letters.len() {
            let Some(&letter) = slow.letters.get(slow.next) else { return 0 };
            write(string, slow.offset, &[letter & 0x7f]);
            (fast.next, slow.next) = (0, slow.next + 1);
        }
        let (letters, offset) = (&fast.letters[fast.next..], fast.offset);
        let letters = &letters[..most.clamp(1, letters.len() as u64) as usize];
        fast.next += letters.len();
        // Some processors store a byte by reading and writing the word round it, and take twice as long for that.
        let (start, shift) = (offset.saturating_sub(3), 8 * offset.min(3));
        match string.as_bytes()[start..].first_chunk().filter(|_| most > 1) {
            Some(&bytes) => {
                let others = u32::from_le_bytes(bytes) & !(0xff << shift);
                for letter in letters {
                    write(string, start, &(others | u32::from(letter & 0x7f) << shift).to_le_bytes());
                    visit(string);
                }
            }
            None => {
                for letter in letters {
                    write(string, offset, &[letter & 0x7f]);
                    visit(string);
                }
            }
        }
        letters.len() as u64
    }

    #[inline(never)]
    fn replace(&mut self, position: usize, character: char) {
        let start = self.offsets[position] as usize;
        let end = self.offsets.get(position + 1).map_or(self.string.len(), |&end| end as usize);
        if end == self.string.len() {
            self.string.truncate(start);
            return self.string.push(character);
        }
        self.string.replace_range(start..end, character.encode_utf8(&mut [0; 4]));
        let growth = (character.len_utf8() as u32).wrapping_sub((end - start) as u32);
        if growth != 0 {
            self.offsets[position + 1..].iter_mut().for_each(|offset| *offset = offset.wrapping_add(growth));
        }
    }
}

impl Word for Text {
    /// It also empties the queues.
    #[inline(always)]
    fn set(&mut self, position: usize, letter: u32) {
        let offset = self.offsets[position] as usize;
        self.queues.iter_mut().for_each(|queue| queue.letters.clear());
        if letter < 0x80 && self.string.as_bytes()[offset].is_ascii() {
            // SAFETY: one ASCII byte takes the place of another.
            unsafe { self.string.as_bytes_mut()[offset] = letter as u8 };
        } else {
            self.replace(position, character(letter));
        }
    }

    /// The old letters and the new ones are ASCII, and a word with such a tail has nothing queued.
    #[inline(always)]
    fn set_tail(&mut self, _: usize, letters: &[u32]) {
        let start = self.string.len() - letters.len();
        // SAFETY: slicing has checked that a character starts there, and all bytes from there on become ASCII.
        let bytes = unsafe { self.string[start..].as_bytes_mut() };
        bytes.iter_mut().zip(letters).for_each(|(old, &new)| *old = new as u8 & 0x7f);
    }
}
