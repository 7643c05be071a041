//! Rewrites a sorted list a run at a time.

/// Makes each position i of `run` hold `offset + i * stride`, where the run starts at `start`.
///
/// The offsets that were there are sorted, so those that are right already lie together, and are not read.
#[inline]
pub fn overwrite(run: &mut [usize], start: usize, offset: usize, stride: usize) {
    let mut places = run.iter_mut().enumerate();
    let write = |(index, place): (usize, &mut usize)| {
        let part = offset + (start + index) * stride;
        std::mem::replace(place, part) != part
    };
    if !places.all(write) {
        places.rev().all(write);
    }
}
