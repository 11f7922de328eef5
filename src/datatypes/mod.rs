//! The OWL 2 datatype map: values, value spaces, and counting over them.
//!
//! Invariant: what this layer cannot decide exactly it refuses.
//!
//! A literal's text becomes a [`value`], and a data range a circuit over [`facet`]s. The facets in
//! a [`problem`] divide all values into a few cells of known size, and [`counting`] decides how
//! many values to take from each.

mod builtin;
mod calendar;
mod catalog;
mod comparison;
mod counting;
mod facet;
mod lexical;
mod order;
mod pattern;
mod problem;
mod range;
mod roles;
#[cfg(test)]
mod tests;
mod theory;
mod value;
mod words;
mod xml;

pub(crate) use theory::DataTheory;

use crate::kb::{DataRangeId, DataRole, LiteralId};

/// The values that a restriction counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Values {
    Any,
    In(DataRangeId),
    NotIn(DataRangeId),
    Just(LiteralId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Restriction {
    AtLeast(u32, DataRole, Values),
    AtMost(u32, DataRole, Values),
}

/// What an individual takes to meet its restrictions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Taken {
    /// Values that no literal names, of which there are enough for every individual to have its own.
    Plentiful,
    /// Values that no literal names, of which there may not be.
    Scarce,
    Named(LiteralId),
}

impl Restriction {
    /// Whether it demands values or limits them, and its fields.
    fn parts(self) -> (bool, u64, DataRole, Values) {
        match self {
            Self::AtLeast(number, role, values) => (true, number.into(), role, values),
            Self::AtMost(number, role, values) => (false, number.into(), role, values),
        }
    }
}
