//! Solves every position of the 8-puzzle, with ranks as a perfect hash: one byte a position, and no keys.

#[macro_use]
mod output;

use species::prelude::*;
use std::collections::VecDeque;

species! {
    /// The tile on each square, row by row. Tile 0 is the gap.
    pub Board = Seq<Atom>;
}

const SIDE: usize = 3;
const SQUARES: usize = SIDE * SIDE;
const POSITIONS: usize = Board::COUNTS[SQUARES] as usize;

/// It is made at compile time, so any function can rank with no set-up.
static BOARDS: species::Class<Board, usize> = species::fixed::<Board, _, SQUARES>();

/// The least number of moves to the goal, by rank.
type Distances = [u8; POSITIONS];
const UNREACHED: u8 = u8::MAX;

/// Runs the example.
pub fn main() -> Result<(), species::Error> {
    let goal = BOARDS.rank(&Board(vec![1, 2, 3, 4, 5, 6, 7, 8, 0]))?;
    let mut distances: Distances = [UNREACHED; POSITIONS];
    search(goal, &mut distances)?;

    let reached = || distances.iter().filter(|&&distance| distance != UNREACHED);
    let greatest = reached().max().copied().unwrap_or(0);
    println!("{} of {POSITIONS} positions can be solved, in at most {greatest} moves", reached().count());
    for rank in (0..POSITIONS).filter(|&rank| distances[rank] == greatest) {
        println!("{} takes {greatest}", BOARDS.unrank(rank)?.display());
    }
    Ok(())
}

/// Breadth first, from the goal.
fn search(goal: usize, distances: &mut Distances) -> species::Result<()> {
    let (mut board, mut queue) = (BOARDS.unrank(goal)?, VecDeque::from([goal]));
    distances[goal] = 0;
    while let Some(rank) = queue.pop_front() {
        BOARDS.unrank_into(rank, &mut board)?;
        let gap = board.0.iter().position(|&tile| tile == 0).expect("every board has a gap");
        for square in (0..SQUARES).filter(|&square| are_neighbours(gap, square)) {
            board.0.swap(gap, square);
            let next = BOARDS.rank(&board)?;
            board.0.swap(gap, square);
            if distances[next] == UNREACHED {
                distances[next] = distances[rank] + 1;
                queue.push_back(next);
            }
        }
    }
    Ok(())
}

fn are_neighbours(a: usize, b: usize) -> bool {
    (a / SIDE).abs_diff(b / SIDE) + (a % SIDE).abs_diff(b % SIDE) == 1
}
