//! Routes each question to the quickest engine that is complete for it.
//!
//! Invariant: all engines give the same answers, so routing only saves time. They see the supported
//! axioms alone. If any axiom is unsupported, only the answers that more axioms cannot change are
//! returned.

mod classify;
#[cfg(test)]
mod classify_tests;
mod engines;
mod extension;
mod instances;
mod prover;
mod retrieve;
mod roles;
#[cfg(test)]
mod rule_tests;
mod settings;
mod support;
#[cfg(test)]
mod tests;
mod threads;

pub(crate) use prover::Prover;
pub(crate) use settings::Settings;
pub use settings::{Engine, Membership};
