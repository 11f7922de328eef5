//! Results as text, tables, JSON and pictures.
//!
//! Invariant: this layer decides nothing, and a name from a file stays text in every format.

pub(crate) mod changes;
pub(crate) mod diagnostics;
pub(crate) mod evidence;
pub(crate) mod findings;
pub(crate) mod model;
pub(crate) mod ontology;
mod outline;
pub(crate) mod picture;
pub(crate) mod rows;
pub(crate) mod sarif;
pub(crate) mod taxonomy;
pub(crate) mod types;

pub(crate) use outline::Outline;

/// A number with its noun: `1 axiom`, `2 axioms`.
pub(crate) fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}
