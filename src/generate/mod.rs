//! Seeded random bases, for benchmarks.
//!
//! The same parameters and seed give the same bytes on every platform, so nothing here
//! uses floating point, hash order or another crate's random numbers.

mod boolean;
mod random;
mod taxonomy;
#[cfg(test)]
mod tests;

pub use boolean::BooleanAbox;
pub use taxonomy::{Logic, Taxonomy};
