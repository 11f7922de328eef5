//! The `.dl` language: `grammars/dl.pest` parses each statement, its pairs become a tree, and the
//! tree becomes axioms.

mod axiom;
mod concept;
mod data;
mod data_names;
mod document;
mod formula;
pub(super) mod grammar;
mod guesses;
mod phrase;
mod prepare;
mod question;
mod statements;
mod suspicious;
mod syntax_error;
#[cfg(test)]
mod tests;
pub(super) mod tree;

pub(super) use document::{Document, detect, read_axioms, read_expectations};
pub(crate) use question::{parse_concept, parse_individual, parse_pattern, parse_sentence};
