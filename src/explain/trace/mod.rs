//! A trace that a student can follow: the textbook's tableau, run on the axioms as written.
//!
//! The engine in `tableau` rewrites the axioms and learns clauses, so its own steps are hard to
//! follow. This small tableau only explains an answer that the engine has given.
//!
//! Invariant: its steps are shown only if they reach the engine's answer. Otherwise the trace says
//! so, and shows the engine's own steps.

mod attempt;
mod branch;
mod choices;
mod problem;
mod search;
mod step;
mod terminology;
mod text;

#[cfg(test)]
pub(crate) use attempt::textbook_trace;
pub(crate) use attempt::trace;
