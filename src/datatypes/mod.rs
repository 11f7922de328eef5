//! The OWL 2 datatype map: values, value spaces, and counting over them.
//!
//! Invariant: what this layer cannot decide exactly it refuses.
//!
//! A literal becomes a [`value`], and a data range a [`circuit`] over [`facet`]s. The facets in a
//! [`problem`] divide all values into a few cells of known size, and [`counting`] decides how many
//! values to take from each.

mod builtin;
mod calendar;
mod circuit;
mod comparison;
mod counting;
mod dfa;
mod facet;
mod lexical;
mod literals;
mod map;
mod nfa;
mod order;
mod problem;
mod restriction;
mod roles;
#[cfg(test)]
mod tests;
mod theory;
mod value;
mod xml;

pub(crate) use restriction::{Restriction, Taken, Values};
pub(crate) use theory::DataTheory;
