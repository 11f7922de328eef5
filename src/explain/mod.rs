//! The evidence for an answer: the axioms behind a yes, and a model behind a no.
//!
//! Invariant: evidence is found by asking a prover, never by looking inside an engine, and it is
//! checked before it is given out.

mod countermodel;
mod excerpt;
mod justify;
mod locality;
mod module;

pub(crate) use countermodel::{Countermodel, countermodel};
pub(crate) use justify::{Justifier, justification_among};
