//! Steps arrangements in dictionary order, drawing on a pool of unused elements.

/// The elements that no position but the last uses.
pub trait Pool {
    /// Adds the element if it is absent, and removes it if not.
    fn toggle(&mut self, value: usize);
    /// The nearest element beyond `value` in the direction of travel.
    fn beyond<const FORWARD: bool>(&mut self, value: usize) -> Option<usize>;
    /// The first element in the direction of travel.
    fn first<const FORWARD: bool>(&self) -> usize;

    #[inline]
    fn step<const FORWARD: bool>(&mut self, item: &mut [usize]) -> bool {
        for pivot in (0..item.len()).rev() {
            if pivot + 1 < item.len() {
                self.toggle(item[pivot]);
            }
            if let Some(value) = self.beyond::<FORWARD>(item[pivot]) {
                item[pivot] = value;
                for position in pivot + 1..item.len() {
                    self.toggle(item[position - 1]);
                    item[position] = self.first::<FORWARD>();
                }
                return true;
            }
        }
        false
    }

    /// Runs the last position through the rest of the pool.
    #[inline]
    fn sweep(&mut self, item: &mut [usize], most: u64, visit: &mut impl FnMut(&[usize])) -> u64 {
        let Some(&(mut value)) = item.last() else { return 0 };
        for steps in 0..most {
            let Some(next) = self.beyond::<true>(value) else { return steps };
            value = next;
            item[item.len() - 1] = value;
            visit(item);
        }
        most
    }
}

/// A pool within `0..64`.
#[derive(Clone)]
pub struct MaskPool(u64);

impl MaskPool {
    pub fn without(used: &[usize], n: usize) -> Self {
        Self(used.iter().fold(u64::MAX.unbounded_shr(64 - n as u32), |mask, value| mask ^ 1 << value))
    }
}

impl Pool for MaskPool {
    #[inline]
    fn toggle(&mut self, value: usize) {
        self.0 ^= 1 << value;
    }

    #[inline]
    fn beyond<const FORWARD: bool>(&mut self, value: usize) -> Option<usize> {
        let beyond = self.0 & if FORWARD { !1 << value } else { (1 << value) - 1 };
        (beyond != 0).then(|| Self(beyond).first::<FORWARD>())
    }

    #[inline]
    fn first<const FORWARD: bool>(&self) -> usize {
        (if FORWARD { self.0.trailing_zeros() } else { self.0.ilog2() }) as usize
    }
}

/// A pool as maximal intervals, so that its memory does not grow with n.
///
/// There are no more intervals than elements, and the last position takes a step for each element between
/// changes to the pool. So the linear searches and insertions here cost constant amortised time.
#[derive(Clone)]
pub struct Intervals {
    /// Starts and ends in turn: a value is in the pool if an odd number of edges are at or below it.
    edges: Vec<usize>,
    /// The result of the latest search, where the next one starts.
    near: usize,
}

impl Intervals {
    pub fn without(used: &[usize], n: usize) -> Self {
        let mut all: Vec<usize> = used.iter().flat_map(|&value| [value, value + 1]).chain([0, n]).collect();
        all.sort_unstable();
        let mut edges = Vec::with_capacity(all.len() + 2);
        edges.extend(all.chunk_by(|a, b| a == b).filter(|equal| equal.len() % 2 == 1).map(|equal| equal[0]));
        Self { edges, near: 0 }
    }

    /// The number of edges at or below `value`.
    #[inline]
    fn seek(&mut self, value: usize) -> usize {
        while self.edges.get(self.near).is_some_and(|&edge| edge <= value) {
            self.near += 1;
        }
        while self.near > 0 && self.edges[self.near - 1] > value {
            self.near -= 1;
        }
        self.near
    }
}

impl Pool for Intervals {
    fn toggle(&mut self, value: usize) {
        for edge in [value, value + 1] {
            let index = self.seek(edge);
            if self.edges[..index].last() == Some(&edge) {
                self.near -= 1;
                self.edges.remove(index - 1);
            } else {
                self.edges.insert(index, edge);
            }
        }
    }

    #[inline]
    fn beyond<const FORWARD: bool>(&mut self, value: usize) -> Option<usize> {
        let neighbour = if FORWARD { value + 1 } else { value.checked_sub(1)? };
        match self.seek(neighbour) {
            index if index % 2 == 1 => Some(neighbour),
            index if FORWARD => self.edges.get(index).copied(),
            index => self.edges[..index].last().map(|end| end - 1),
        }
    }

    #[inline]
    fn first<const FORWARD: bool>(&self) -> usize {
        if FORWARD { self.edges[0] } else { self.edges[self.edges.len() - 1] - 1 }
    }
}
