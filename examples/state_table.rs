//! Indexes an array by a finite struct, to solve the puzzle of the wolf, the goat and the cabbage.

#[macro_use]
mod output;

use species::Class;
use species::prelude::*;
use std::collections::VecDeque;

#[derive(Clone, Copy, Debug, PartialEq, Enumerable)]
enum Bank {
    Near,
    Far,
}

#[derive(Clone, Copy, Debug, Enumerable)]
struct State {
    farmer: Bank,
    /// The wolf, the goat and the cabbage. Each would eat the next.
    cargo: [Bank; 3],
}

/// A type with nothing on the heap has all its values at size 0.
static STATES: Class<State, usize> = species::fixed::<_, _, 0>();

/// The safe states after one crossing, alone or with a passenger.
fn crossings(state: State) -> impl Iterator<Item = State> {
    let farmer = if state.farmer == Bank::Near { Bank::Far } else { Bank::Near };
    let cross = move |passenger: Option<usize>| {
        let mut cargo = state.cargo;
        passenger.into_iter().for_each(|passenger| cargo[passenger] = farmer);
        State { farmer, cargo }
    };
    let passengers = (0..3).filter(move |&passenger| state.cargo[passenger] == state.farmer);
    passengers
        .map(Some)
        .chain([None])
        .map(cross)
        .filter(move |next| next.cargo.windows(2).all(|pair| pair.contains(&farmer)))
}

/// Runs the example.
pub fn main() -> Result<(), species::Error> {
    let start = State { farmer: Bank::Near, cargo: [Bank::Near; 3] };
    let mut distances = [None; species::count::<State>() as usize];
    let mut queue = VecDeque::from([(start, 0)]);
    while let Some((state, distance)) = queue.pop_front() {
        let known = &mut distances[STATES.rank(&state)?];
        if known.is_none() {
            *known = Some(distance);
            queue.extend(crossings(state).map(|next| (next, distance + 1)));
        }
    }
    for (state, distance) in STATES.iter().zip(distances) {
        if let Some(distance) = distance {
            println!("{} takes {distance}", STATES.display(&state));
        }
    }
    Ok(())
}
