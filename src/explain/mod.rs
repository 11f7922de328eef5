//! The evidence for an answer: the axioms behind a yes, and a model behind a no.
//!
//! Invariant: evidence is found by asking a prover, never by looking inside an engine, and it is
//! checked before it is given out.

mod argument;
mod causes;
mod countermodel;
mod excerpt;
mod goal;
mod justify;
mod locality;
mod module;
mod relevance;
mod small_model;
mod trace;

pub(crate) use argument::{conclusions, needs_unique_names};
pub(crate) use causes::{Causes, causes};
pub(crate) use countermodel::{Countermodel, countermodel};
pub(crate) use justify::{Justifier, justification_among};
pub(crate) use relevance::{Missing, Relevance};
#[cfg(test)]
pub(crate) use trace::textbook_trace;
pub(crate) use trace::trace;
