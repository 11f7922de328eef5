//! The normaliser and the structure matcher (Brachman and Levesque 2004, chapter 9).
//!
//! Invariant: outside the language for which matching is complete, the engine refuses and says why.
//!
//! A concept is read through its [`shape`], [`expand`]ed with the [`terminology`] and [`merge`]d
//! into one of the [`forms`]. The [`matcher`] compares two forms, [`classify`] places all of them
//! at once, and the [`abox`] has one for each individual.

mod abox;
mod classify;
mod engine;
mod evidence;
mod expand;
mod forms;
mod goals;
mod language;
#[cfg(test)]
mod laws;
mod layout;
mod matcher;
mod merge;
mod normalizer;
mod part;
mod print;
mod probe;
mod shape;
mod steps;
mod table;
mod terminology;
#[cfg(test)]
mod tests;

pub(crate) use engine::Structural;
pub(crate) use evidence::{Comparison, Pairing, Rewriting, Subject};
pub use normalizer::NormalForm;
pub(crate) use normalizer::Normalizer;
pub(crate) use table::FormTable;
