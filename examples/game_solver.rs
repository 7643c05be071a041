//! Solves noughts and crosses with one table entry for each board up to rotation and reflection, and then plays a game.

#[macro_use]
mod output;

use species::Error;
use species::prelude::*;
use species::symmetry::{Group, RankedOrbits};

const EMPTY: usize = 0;
const LINES: [[usize; 3]; 8] =
    [[0, 1, 2], [3, 4, 5], [6, 7, 8], [0, 3, 6], [1, 4, 7], [2, 5, 8], [0, 4, 8], [2, 4, 6]];

/// What is known of a board, for the player to move.
#[derive(Clone, Copy)]
struct Entry {
    /// Above 0 for a win and below 0 for a loss, and the further from 0 the sooner it comes.
    score: i8,
    /// A cell of the *canonical* board, or `None` if the game is over.
    best_move: Option<usize>,
}

struct Solver {
    boards: RankedOrbits<usize>,
    table: Vec<Option<Entry>>,
}

fn empty_cells(board: &[usize]) -> impl Iterator<Item = usize> {
    (0..9).filter(|&cell| board[cell] == EMPTY)
}

/// Crosses are 1 and move first, and noughts are 2.
fn after(board: &[usize], cell: usize) -> Vec<usize> {
    let mut next = board.to_vec();
    next[cell] = 2 - empty_cells(board).count() % 2;
    next
}

impl Solver {
    fn solve(&mut self, board: &[usize]) -> Result<Entry, Error> {
        let rank = self.boards.rank(board)?;
        if let Some(entry) = self.table[rank] {
            return Ok(entry);
        }
        let canonical = self.boards.unrank(rank)?;
        let is_won = |line: &[usize; 3]| {
            canonical[line[0]] != EMPTY && line.iter().all(|&cell| canonical[cell] == canonical[line[0]])
        };
        let mut entry = Entry { score: 0, best_move: None };
        if LINES.iter().any(is_won) {
            entry.score = -1 - empty_cells(board).count() as i8;
        } else {
            for cell in empty_cells(&canonical) {
                let score = -self.solve(&after(&canonical, cell))?.score;
                if entry.best_move.is_none() || score > entry.score {
                    entry = Entry { score, best_move: Some(cell) };
                }
            }
        }
        Ok(*self.table[rank].insert(entry))
    }

    /// The best cell of the board as it is given.
    fn best_move(&mut self, board: &[usize]) -> Result<Option<usize>, Error> {
        let (moved_to, _) = self.boards.orbits().to_canonical(board)?;
        let best = self.solve(board)?.best_move;
        Ok(moved_to.iter().position(|&cell| Some(cell) == best))
    }
}

/// Runs the example.
pub fn main() -> Result<(), Error> {
    let boards = Group::grid(&[3, 3])?.words(3)?.ranked()?;
    let mut solver = Solver { table: vec![None; boards.count()], boards };
    let score = solver.solve(&[EMPTY; 9])?.score;
    let reached = solver.table.iter().flatten().count();
    println!("{reached} of {} boards can come up, and the empty one scores {score}", solver.table.len());

    // A nought beside a cross in the corner loses.
    let mut game = vec![vec![0, 0, 0, 0, 0, 0, 0, 2, 1]];
    while let Some(cell) = solver.best_move(&game[game.len() - 1])? {
        game.push(after(&game[game.len() - 1], cell));
    }
    for row in [0, 3, 6] {
        let cells = |board: &Vec<usize>| {
            String::from_iter(board[row..row + 3].iter().map(|&cell| ['.', 'X', 'O'][cell]))
        };
        println!("{}", Vec::from_iter(game.iter().map(cells)).join("   "));
    }
    Ok(())
}
