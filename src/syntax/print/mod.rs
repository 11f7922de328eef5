//! Concepts and axioms as `.dl` text, in any of the three notations.
//!
//! Invariant: what is printed parses back, on the same base, to something with the same meaning.
//! The one exception is an axiom in Manchester's words, which is only for people to read.

mod axiom;
mod concept;
mod infix;
mod name;
mod printer;
mod written;

pub(crate) use name::is_active;
pub(super) use name::{is_prefix, namespace};
pub(super) use printer::Prefixes;
pub(crate) use printer::Printer;
pub(crate) use written::notation_of;
