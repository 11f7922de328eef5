//! Small pieces of English and of layout.

use crate::escape;

/// A number with its noun: `1 axiom`, `2 axioms`.
pub(crate) fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// Two columns, the second aligned unless the first is very wide.
pub(super) fn columns(rows: Vec<(String, String)>) -> String {
    let widths = rows.iter().map(|(first, _)| first.chars().count());
    let width = widths.filter(|&width| width <= 48).max().unwrap_or(0);
    let line = |(first, second): &(String, String)| {
        format!("  {}\n", escape::line(&format!("{first:width$}  {second}")))
    };
    rows.iter().map(line).collect()
}
