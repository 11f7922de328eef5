//! The normaliser and the structure matcher (Brachman and Levesque 2004, chapter 9).
//!
//! Invariant: outside the language for which matching is complete, the engine refuses and says why.
//!
//! | the textbook's step | where |
//! | --- | --- |
//! | 1. expand a definition | [`expand`] |
//! | 2. flatten an AND | [`merge`] |
//! | 3. combine ALL | [`merge`] |
//! | 4. combine EXISTS | [`merge`] |
//! | 5. remove a vacuous concept | [`expand`] |
//! | 6. remove a duplicate | [`merge`] |
//! | match the structures | [`matcher`] |
//!
//! The textbook rewrites until no step applies. Here each concept is normalised once, operands
//! first, and the [`forms`] share their parts, so a form that is exponentially long in print stays
//! small. [`classify`] places all forms at once, and the [`abox`] has one for each individual.
//! `snapshots/normaliser_steps.snap` shows each step on an example.

mod abox;
mod classify;
mod engine;
mod evidence;
mod expand;
mod fingerprint;
mod forms;
mod goals;
mod instance;
mod language;
mod layout;
mod matcher;
mod merge;
mod nnf;
mod normalizer;
mod part;
mod print;
mod steps;
mod table;
mod terminology;
#[cfg(test)]
mod tests;

pub(crate) use engine::Structural;
pub(crate) use evidence::{Matching, Pairing, Rewriting, Subject};
pub(crate) use fingerprint::Fingerprint;
pub use normalizer::NormalForm;
pub(crate) use normalizer::Normalizer;
pub(crate) use table::FormTable;
