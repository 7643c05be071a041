//! A part of the multiset as one word, with a field for the copies of each value.
//!
//! The first value has the highest field, so words compare in dictionary order. Above each field lies a spare bit, which
//! catches a borrow.

/// The copies of each value in a block, or in what is left for the later blocks.
pub type Part = u64;

#[derive(Clone, Copy, Default)]
pub struct Field {
    pub value: usize,
    shift: u32,
    /// Its bits, from the lowest on.
    mask: u64,
    /// Where the elements of its value end, in an item.
    pub end: usize,
}

impl Field {
    #[inline]
    pub fn of(&self, part: Part) -> usize {
        (part >> self.shift & self.mask) as usize
    }

    /// One copy of its value.
    #[inline]
    pub fn unit(&self) -> Part {
        1 << self.shift
    }
}

pub struct Fields {
    /// Those of the values that have copies, in order.
    pub all: Vec<Field>,
    by_bit: [Field; 64],
    spare_bits: u64,
    /// The multiset itself, and its number of elements.
    pub whole: Part,
    pub length: usize,
}

impl Fields {
    /// The multiset must have fewer than 2^32 different parts, and its fields then fit.
    pub fn new(copies: &[usize]) -> Self {
        let length = copies.iter().sum();
        let mut fields =
            Self { all: Vec::new(), by_bit: [Field::default(); 64], spare_bits: 0, whole: 0, length };
        let (mut shift, mut end) = (0, length);
        for (value, &copies) in copies.iter().enumerate().rev().filter(|value| *value.1 > 0) {
            let bits = copies.ilog2() + 1;
            let field = Field { value, shift, mask: (1 << bits) - 1, end };
            fields.by_bit[shift as usize..(shift + bits) as usize].fill(field);
            fields.all.push(field);
            fields.whole |= (copies as u64) << shift;
            fields.spare_bits |= 1 << (shift + bits);
            (shift, end) = (shift + bits + 1, end - copies);
        }
        fields.all.reverse();
        fields
    }

    /// The field of each element, in order.
    pub fn elements(&self) -> impl Iterator<Item = &Field> {
        self.all.iter().flat_map(|field| std::iter::repeat_n(field, field.of(self.whole)))
    }

    /// The field of the first value of a part that is not empty.
    #[inline]
    pub fn first(&self, part: Part) -> &Field {
        &self.by_bit[(part | 1).ilog2() as usize]
    }

    /// The field of its last value.
    #[inline]
    pub fn last(&self, part: Part) -> &Field {
        &self.by_bit[part.trailing_zeros() as usize % 64]
    }

    /// Its number of elements.
    #[inline]
    pub fn size(&self, part: Part) -> usize {
        self.all.iter().map(|field| field.of(part)).sum()
    }

    /// How many parts of `whole` come before this one in dictionary order.
    #[inline]
    pub fn index(&self, part: Part, whole: Part) -> usize {
        self.all.iter().fold(0, |index, field| index * (field.of(whole) + 1) + field.of(part))
    }

    /// The inverse of [`index`](Self::index).
    pub fn part_at(&self, mut index: usize, whole: Part) -> Part {
        let copies = |field: &Field| {
            let copies;
            (index, copies) = num_integer::div_rem(index, field.of(whole) + 1);
            copies as u64 * field.unit()
        };
        self.all.iter().rev().map(copies).sum()
    }

    /// The parts of `whole` from this one on, in dictionary order.
    pub fn parts_from(&self, first: Part, whole: Part) -> impl Iterator<Item = Part> {
        std::iter::successors(Some(first), move |&part| {
            let unit = (part != whole).then(|| self.last(whole - part).unit())?;
            Some((part & !(unit - 1)) + unit)
        })
    }

    /// The greatest part of `whole` that does not come after `bound`.
    #[inline]
    pub fn greatest_part(&self, whole: Part, bound: Part) -> Part {
        // From the first value of which the bound has too many, the part takes all there is.
        let borrowed = !((whole | self.spare_bits) - bound) & self.spare_bits;
        let later = u64::MAX.checked_shr(borrowed.leading_zeros()).unwrap_or(0);
        bound & !later | whole & later
    }
}
