//! Which of many tasks are due at each size. In a class whose indices fix its sizes, nearly all have just one.

use std::ops::Range;

/// Tasks are known by their places in a list.
pub(crate) struct Agenda {
    /// By task, the end of its sizes.
    ends: Vec<u32>,
    /// Each task's first size and its place, in order, and how many of those have started.
    starts: Vec<(u32, u32)>,
    started: usize,
    due: Vec<u32>,
    /// No task that is due ends before this size.
    next_end: u32,
}

impl Agenda {
    /// From the sizes of each task.
    pub fn new(sizes: impl Iterator<Item = Range<usize>> + Clone) -> Self {
        let ends = sizes.clone().map(|sizes| sizes.end as u32).collect();
        let filled = sizes.zip(0..).filter(|(sizes, _)| !sizes.is_empty());
        let mut starts = Vec::from_iter(filled.map(|(sizes, task)| (sizes.start as u32, task)));
        starts.sort_unstable();
        Self { ends, starts, started: 0, due: Vec::new(), next_end: 0 }
    }

    pub fn restart(&mut self) {
        self.started = 0;
        self.due.clear();
    }

    /// The tasks that have this size, in the order of their list. Sizes must come in increasing order.
    #[inline]
    pub fn at(&mut self, size: usize) -> &[u32] {
        let size = size as u32;
        if size >= self.next_end || self.starts.get(self.started).is_some_and(|start| start.0 <= size) {
            self.update(size);
        }
        &self.due
    }

    fn update(&mut self, size: u32) {
        let new = self.starts[self.started..].iter().take_while(|start| start.0 <= size);
        self.started += new.clone().count();
        self.due.extend(new.map(|start| start.1));
        self.due.retain(|&task| size < self.ends[task as usize]);
        self.due.sort();
        self.next_end = self.due.iter().map(|&task| self.ends[task as usize]).min().unwrap_or(u32::MAX);
    }
}
