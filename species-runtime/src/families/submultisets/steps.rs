//! Steps a choice from a multiset in constant amortised time, however few items the copies leave.
//!
//! After the position that moves, the old item or the new one agrees with the family's last item. So only the
//! positions that differ from that one are ever written, and another item branches off at each of them.

use super::supply::Supply;

/// The positions that can move, in rising order.
#[derive(Clone)]
pub struct Movable {
    /// Those below the last item.
    raisable: Vec<usize>,
    /// Those above the least that their prefix allows. Only steps back keep this up.
    lowerable: Vec<usize>,
}

impl Movable {
    pub fn new(supply: &Supply, item: &[usize]) -> Self {
        Self {
            raisable: (0..item.len()).filter(|&position| item[position] < supply.last[position]).collect(),
            lowerable: (0..item.len()).filter(|&position| is_lowerable(supply, item, position)).collect(),
        }
    }

    /// Raises the last position that can be, and follows it with the least members.
    #[inline]
    pub fn raise(&mut self, supply: &Supply, item: &mut [usize]) -> bool {
        let Some(mut start) = self.raisable.pop() else { return false };
        let mut kind = supply.kinds[std::mem::replace(&mut item[start], supply.last[start])];
        while start < item.len() {
            kind += 1;
            let (value, end) = (supply.values[kind], item.len().min(start + supply.copies[kind]));
            let differing = supply.last[start..end].iter().rev().take_while(|&&last| last != value).count();
            if differing == 0 {
                break;
            }
            item[end - differing..end].fill(value);
            self.raisable.extend(end - differing..end);
            start = end;
        }
        true
    }

    /// Lowers the last position that can be, and follows it with the greatest members.
    #[inline]
    pub fn lower(&mut self, supply: &Supply, item: &mut [usize]) -> bool {
        let Some(pivot) = self.lowerable.pop() else { return false };
        let lowered = supply.values[supply.kinds[item[pivot]] - 1];
        while let Some(position) = self.raisable.pop_if(|position| *position >= pivot) {
            item[position] = supply.last[position];
        }
        item[pivot] = lowered;
        self.raisable.push(pivot);
        // The greatest members use up every kind but their first, so only their first two runs can be lowered.
        let second_run =
            item.get(pivot + 1).map(|&value| item.len() - supply.onward[supply.kinds[value] + 1] as usize);
        let starts = [pivot, pivot + 1].into_iter().chain(second_run);
        self.lowerable
            .extend(starts.filter(|&start| start < item.len() && is_lowerable(supply, item, start)));
        true
    }

    /// Runs the last member through the values that are left to it.
    #[inline]
    pub fn sweep(
        &mut self,
        supply: &Supply,
        item: &mut [usize],
        most: u64,
        visit: &mut impl FnMut(&[usize]),
    ) -> u64 {
        let Some(last) = item.len().checked_sub(1) else { return 0 };
        let later = &supply.values[supply.kinds[item[last]] + 1..];
        let steps = most.min(later.len() as u64);
        for &value in &later[..steps as usize] {
            item[last] = value;
            visit(item);
        }
        self.raisable.pop_if(|position| item[*position] == supply.last[*position]);
        steps
    }
}

#[inline]
fn is_lowerable(supply: &Supply, item: &[usize], position: usize) -> bool {
    let least = position.checked_sub(1).map_or(0, |before| {
        let kind = supply.kinds[item[before]];
        let is_used_up =
            position.checked_sub(supply.copies[kind]).is_some_and(|first| item[first] == item[before]);
        kind + usize::from(is_used_up)
    });
    supply.kinds[item[position]] > least
}
