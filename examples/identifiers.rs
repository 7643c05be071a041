//! Turns order numbers into identifiers of a fixed format, and back.

#[macro_use]
mod output;

use species::families::Strings;
use species::prelude::*;

/// It shares no factor with the count, so multiplying by it permutes the ranks. That spreads identifiers out, and hides nothing.
const STRIDE: u64 = 1_000_003;

/// Runs the example.
pub fn main() -> Result<(), species::Error> {
    // No I or O, which read as digits, and never 000.
    let identifiers = Strings::<u64>::matching_all(&["[A-HJ-NP-Z]{2}-[0-9]{3}"], &[".*000"], ..)?;
    let count = identifiers.count();
    let inverse = (1..count).find(|inverse| inverse * STRIDE % count == 1).expect("the two are coprime");
    println!("{count} identifiers, from {} to {}", identifiers.unrank(0)?, identifiers.unrank(count - 1)?);

    for order in [1, 2, 3, 250_000] {
        let identifier = identifiers.unrank(order * STRIDE % count)?;
        let back = identifiers.rank(&identifier)? * inverse % count;
        println!("order {order} is {identifier}, which reads back as {back}");
    }
    for mistyped in ["AO-123", "AB-000", "AB123"] {
        if let Err(error) = identifiers.rank(mistyped) {
            println!("{mistyped}: {error}");
        }
    }
    Ok(())
}
