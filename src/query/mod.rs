//! Certain answers to unions of conjunctive queries.
//!
//! Invariant: a row is given only if the prover entails it, and left out only if the prover, or a
//! checked model, refutes it. Where neither can be had, the whole query gives up.

mod cycles;
mod decide;
mod denial;
mod facts;
mod fold_values;
mod join;
mod pattern;
mod prepared;
mod retrieve;
mod roll_up;
mod special_case;
#[cfg(test)]
mod tests;
mod values;

pub(crate) use prepared::{Cell, Query};
