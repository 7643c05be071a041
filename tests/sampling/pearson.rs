//! Whether draws fit their chances.

/// Pearson's test. A fair source fails it about once in a million times.
#[track_caller]
pub fn assert_fits(seen: &[usize], shares: &[f64], context: &str) {
    let draws = seen.iter().sum::<usize>() as f64;
    let chi: f64 = seen
        .iter()
        .zip(shares)
        .map(|(&seen, share)| (seen as f64 - draws * share).powi(2) / (draws * share))
        .sum();
    let freedom = (seen.len() - 1).max(1) as f64;
    // Wilson and Hilferty's cube root makes it nearly normal.
    let deviations = ((chi / freedom).cbrt() - 1.0 + 2.0 / (9.0 * freedom)) / (2.0 / (9.0 * freedom)).sqrt();
    assert!(deviations < 4.8, "χ² is {chi:.1} with {freedom} degrees of freedom, for {context}");
}
