//! Reads whole numbers as people type and paste them.

use crate::element::is_blank;
use species::BigUint;

/// Reads `1000`, and also `1,000`, `1 000`, `1'000`, `1_000` and `１０００`.
pub fn big(text: &str) -> Result<BigUint, String> {
    let text: String = text.trim_matches(is_blank).chars().map(to_ascii).collect();
    let mark = text.chars().find(|c| ", '.".contains(*c));
    let groups: Vec<&str> = text.split(|c| Some(c) == mark).collect();
    let digits = groups.concat();
    let number = digits.parse().map_err(|_| "write a whole number from 0 up, in digits")?;
    match (mark, &groups[..]) {
        (Some('.'), [_, _]) => Err("the point may mark decimals: write a whole number without it".into()),
        (Some(mark), _) if !are_thousands(&groups) => {
            Err(format!("{mark:?} does not mark thousands here: write one whole number without it"))
        }
        _ => Ok(number),
    }
}

pub fn small(text: &str) -> Result<usize, String> {
    big(text)?.try_into().map_err(|_| format!("the most is {}", usize::MAX))
}

/// Whether the digits are grouped as in `1,000,000`, or as in India's `10,00,000`.
fn are_thousands(groups: &[&str]) -> bool {
    let [first, middle @ .., last] = groups else { return false };
    let fit = |width| (1..=width).contains(&first.len()) && middle.iter().all(|group| group.len() == width);
    !first.starts_with('0') && last.len() == 3 && (fit(3) || fit(2))
}

/// Unicode's compatibility forms would go too far, and read `10²` as 102.
fn to_ascii(c: char) -> char {
    match c {
        '０'..='９' | '，' => char::from((u32::from(c) - 0xfee0) as u8),
        '’' => '\'',
        '\u{a0}' | '\u{2009}' | '\u{202f}' => ' ',
        _ => c,
    }
}
