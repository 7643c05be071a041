//! A set of characters, numbered in their order.

const ASCII: usize = 128;

#[derive(Clone)]
pub(crate) struct LetterSet {
    /// The first letter of each range, and how many letters lie in the ranges before it. Past the last is their number.
    firsts: Vec<u32>,
    before: Vec<u32>,
    /// Its ASCII letters, and by ASCII letter one more than its index, or 0. These spare most lookups a search.
    pub ascii: Vec<u8>,
    ascii_indexes: [u8; ASCII],
}

impl LetterSet {
    /// From half-open ranges, in order.
    #[cfg(feature = "regex")]
    pub fn new(ranges: &[std::ops::Range<u32>]) -> Self {
        let mut before = vec![0];
        ranges.iter().for_each(|range| before.push(before[before.len() - 1] + range.len() as u32));
        let letters = ranges.iter().cloned().flatten().take_while(|&letter| letter < ASCII as u32);
        let (ascii, mut ascii_indexes) = (Vec::from_iter(letters.map(|letter| letter as u8)), [0; ASCII]);
        ascii.iter().zip(1..).for_each(|(&letter, next)| ascii_indexes[usize::from(letter)] = next);
        Self { firsts: ranges.iter().map(|range| range.start).collect(), before, ascii, ascii_indexes }
    }

    #[cfg(feature = "regex")]
    pub fn is_ascii(&self) -> bool {
        self.ascii.len() as u32 == self.before[self.firsts.len()]
    }

    /// How many of its letters come before this one.
    pub fn below(&self, letter: u32) -> u32 {
        let Some(range) = self.firsts.partition_point(|&first| first <= letter).checked_sub(1) else {
            return 0;
        };
        self.before[range].saturating_add(letter - self.firsts[range]).min(self.before[range + 1])
    }

    #[inline(always)]
    pub fn letter(&self, index: u32) -> u32 {
        self.ascii.get(index as usize).map_or_else(|| self.search_letter(index), |&letter| letter.into())
    }

    fn search_letter(&self, index: u32) -> u32 {
        let range = self.before.partition_point(|&before| before <= index) - 1;
        self.firsts[range] + (index - self.before[range])
    }

    #[inline(always)]
    pub fn index(&self, letter: u32) -> Option<u32> {
        self.ascii_indexes
            .get(letter as usize)
            .map_or_else(|| self.search_index(letter), |&next| u32::from(next).checked_sub(1))
    }

    fn search_index(&self, letter: u32) -> Option<u32> {
        let range = self.firsts.partition_point(|&first| first <= letter).checked_sub(1)?;
        self.before[range]
            .checked_add(letter - self.firsts[range])
            .filter(|&index| index < self.before[range + 1])
    }
}
