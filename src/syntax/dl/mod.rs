//! The `.dl` language: text to tokens, tokens to a tree for each statement, the tree to axioms.

mod axiom;
mod concept;
mod data;
mod data_names;
mod document;
mod doubts;
mod formula;
mod hints;
mod lexer;
mod operand;
mod parser;
mod question;
mod shortcut;
#[cfg(test)]
mod tests;
mod tree;

pub(super) use document::{Document, detect, read_axioms, read_expectations};
pub(super) use lexer::is_plain_name;
pub(crate) use question::{parse_concept, parse_individual, parse_pattern, parse_sentence};
pub(super) use tree::keywords;
