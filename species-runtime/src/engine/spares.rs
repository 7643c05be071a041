//! Boxes and vectors that a change of shape set free, kept for the next change.
//!
//! Allocation is most of the cost of building a small structure. The lists are threaded through the free
//! blocks themselves, so keeping a block allocates nothing, and that is what needs `unsafe`.

use super::Entry;
use std::alloc::{Layout, dealloc};
use std::cell::Cell;
use std::mem::{ManuallyDrop, MaybeUninit};
use std::ptr::NonNull;

const WORD: usize = size_of::<usize>();
/// Types of up to so many words are kept.
const CLASSES: usize = 32;
/// The most bytes that a thread keeps.
const BUDGET: usize = 32 << 10;

/// Written over the start of a free block.
struct Header {
    next: Option<NonNull<Header>>,
    bytes: usize,
}

/// A stack of blocks from the global allocator, each word-aligned, owned by the list and started by a `Header`.
type List = Cell<Option<NonNull<Header>>>;

/// Free blocks by the size, in words, of the type that they held.
pub struct Spares {
    boxes: [List; CLASSES],
    vectors: [List; CLASSES],
    bytes: Cell<usize>,
}

/// The list for blocks of `T`, if they are kept.
const fn class<T>() -> Option<usize> {
    let words = size_of::<T>() / WORD;
    if crate::HAS_SHORTCUTS && align_of::<T>() == align_of::<Header>() && words > 0 && words <= CLASSES {
        Some(words - 1)
    } else {
        None
    }
}

impl Spares {
    const fn new(bytes: usize) -> Self {
        Self {
            boxes: [const { Cell::new(None) }; CLASSES],
            vectors: [const { Cell::new(None) }; CLASSES],
            bytes: Cell::new(bytes),
        }
    }

    /// This thread's spares, for one call into the engine. While the thread is shutting down, they keep nothing.
    #[inline]
    pub(crate) fn during(_: &Entry) -> &Self {
        thread_local! {
            static SPARES: Spares = const { Spares::new(0) };
        }
        // SAFETY: a thread's locals are dropped one at a time by the thread itself, so not during a call,
        // and an entry lasts for one call.
        SPARES.try_with(std::ptr::from_ref).map_or(Self::none(), |spares| unsafe { &*spares })
    }

    /// They have nothing, and no room to keep anything.
    #[inline]
    pub(crate) fn none() -> &'static Self {
        struct Full(Spares);
        // SAFETY: with empty lists and the budget spent, no method writes to them.
        unsafe impl Sync for Full {}
        static FULL: Full = Full(Spares::new(BUDGET));
        &FULL.0
    }

    #[inline]
    pub(super) fn empty_box<T>(&self) -> Box<MaybeUninit<T>> {
        let Some((block, _)) = self.pop_class(&self.boxes, class::<T>()) else {
            return Box::new_uninit();
        };
        // SAFETY: the blocks of this list have the size and the alignment of `T`, and this one is now ours.
        unsafe { Box::from_raw(block.cast().as_ptr()) }
    }

    /// Takes the value out of a box and keeps the box.
    #[inline]
    pub(super) fn unbox<T>(&self, boxed: Box<T>) -> T {
        let (Some(class), true) = (class::<T>(), self.has_room(size_of::<T>())) else { return *boxed };
        let block = NonNull::from(Box::leak(boxed));
        // SAFETY: the block was a box, so it is ours and holds a `T`, which is read once. `class` checked its alignment.
        unsafe {
            let value = block.read();
            self.push(&self.boxes[class], block.cast(), size_of::<T>());
            value
        }
    }

    /// An empty vector, perhaps with capacity.
    #[inline]
    pub(super) fn vector<T>(&self) -> Vec<T> {
        let Some((block, bytes)) = self.pop_class(&self.vectors, class::<T>()) else {
            return Vec::new();
        };
        // SAFETY: the block was the buffer of a vector whose elements have the size and the alignment of `T`.
        unsafe { Vec::from_raw_parts(block.cast().as_ptr(), 0, bytes / size_of::<T>()) }
    }

    /// Drops a vector's elements and keeps its buffer.
    #[inline]
    pub(super) fn keep<T>(&self, mut vector: Vec<T>) {
        vector.clear();
        let bytes = vector.capacity() * size_of::<T>();
        let (Some(class), true) = (class::<T>(), self.has_room(bytes)) else { return };
        let buffer = ManuallyDrop::new(vector).as_mut_ptr();
        // SAFETY: a vector's pointer is not null. Its buffer has `bytes` bytes and is ours now. `class` checked its alignment.
        unsafe { self.push(&self.vectors[class], NonNull::new_unchecked(buffer).cast(), bytes) }
    }

    #[inline]
    fn has_room(&self, bytes: usize) -> bool {
        bytes >= size_of::<Header>() && bytes <= BUDGET - self.bytes.get()
    }

    /// # Safety
    /// `block` is a word-aligned allocation of `bytes` bytes that nothing else uses, and `has_room(bytes)` holds.
    #[inline]
    unsafe fn push(&self, list: &List, block: NonNull<Header>, bytes: usize) {
        // SAFETY: the block is ours, aligned, and large enough for a header.
        unsafe { block.write(Header { next: list.replace(Some(block)), bytes }) };
        self.bytes.set(self.bytes.get() + bytes);
    }

    #[inline]
    fn pop_class(&self, lists: &[List; CLASSES], class: Option<usize>) -> Option<(NonNull<Header>, usize)> {
        self.pop(&lists[class?])
    }

    #[inline]
    fn pop(&self, list: &List) -> Option<(NonNull<Header>, usize)> {
        let block = list.get()?;
        // SAFETY: `push` wrote a header to every block in a list.
        let Header { next, bytes } = unsafe { block.read() };
        list.set(next);
        self.bytes.set(self.bytes.get() - bytes);
        Some((block, bytes))
    }
}

impl Drop for Spares {
    fn drop(&mut self) {
        for list in self.boxes.iter().chain(&self.vectors) {
            while let Some((block, bytes)) = self.pop(list) {
                // SAFETY: the block was allocated with this size and alignment, and is in no list any more.
                unsafe {
                    dealloc(
                        block.cast().as_ptr(),
                        Layout::from_size_align_unchecked(bytes, align_of::<Header>()),
                    )
                }
            }
        }
    }
}
