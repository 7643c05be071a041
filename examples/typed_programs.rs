//! Lists the well-typed, well-scoped programs of a tiny language, and finds the smallest that an optimiser gets wrong.

#[macro_use]
mod output;

use species::prelude::*;

species! {
    #![unlabelled]
    /// With so many integers and booleans in scope. A variable counts those of its type from the innermost.
    pub Int[ints, bools] =
        Number(Atom * Pick<0..2u32>)
        + Variable(Atom * Pick<0..ints>)
        + Add(Atom * Int[ints, bools] * Int[ints, bools])
        + Choose(Atom * Bool[ints, bools] * Int[ints, bools] * Int[ints, bools])
        + Let(Atom * Int[ints, bools] * Int[ints + 1, bools])
        + LetBool(Atom * Bool[ints, bools] * Int[ints, bools + 1]);

    /// The same for a boolean.
    pub Bool[ints, bools] =
        Constant(Atom * bool)
        + Variable(Atom * Pick<0..bools>)
        + Less(Atom * Int[ints, bools] * Int[ints, bools]);
}

/// The values in scope, from the innermost.
#[derive(Clone, Copy, Default)]
struct Scope<'a> {
    ints: &'a [u32],
    bools: &'a [bool],
}

impl Scope<'_> {
    fn int(self, int: &Int) -> u32 {
        match int {
            Int::Number(number) => *number,
            Int::Variable(index) => self.ints[*index],
            Int::Add(left, right) => self.int(left) + self.int(right),
            Int::Choose(condition, then, otherwise) => {
                self.int(if self.bool(condition) { then } else { otherwise })
            }
            Int::Let(value, body) => {
                Scope { ints: &[&[self.int(value)], self.ints].concat(), ..self }.int(body)
            }
            Int::LetBool(value, body) => {
                Scope { bools: &[&[self.bool(value)], self.bools].concat(), ..self }.int(body)
            }
        }
    }

    fn bool(self, bool: &Bool) -> bool {
        match bool {
            Bool::Constant(constant) => *constant,
            Bool::Variable(index) => self.bools[*index],
            Bool::Less(left, right) => self.int(left) < self.int(right),
        }
    }
}

/// Puts the `known` value of the innermost variable in its place. It forgets that a further `let` hides that variable.
fn propagated(int: &Int, known: Option<u32>) -> Int {
    let inner = |int: &Int, known| Box::new(propagated(int, known));
    match (int, known) {
        (Int::Variable(0), Some(number)) => Int::Number(number),
        (Int::Add(left, right), _) => Int::Add(inner(left, known), inner(right, known)),
        (Int::Let(value, body), _) => {
            let own = if let Int::Number(number) = **value { Some(number) } else { known };
            Int::Let(inner(value, known), inner(body, own))
        }
        _ => int.clone(),
    }
}

/// Runs the example.
pub fn main() -> Result<(), species::Error> {
    let (programs, run) = (Int::with(0, 0), |program: &Int| Scope::default().int(program));
    println!("programs of each size: {:?}", programs.counts(8)?);
    for program in programs.of_size::<u32>(3)?.iter().step_by(3) {
        println!("{} = {}", program.display(), run(&program));
    }
    for (passed, program) in programs.up_to_size(9)?.enumerate() {
        let optimised = propagated(&program, None);
        if run(&optimised) != run(&program) {
            println!("after {passed} programs, {} = {}", program.display(), run(&program));
            println!("becomes {} = {}", optimised.display(), run(&optimised));
            break;
        }
    }
    Ok(())
}
