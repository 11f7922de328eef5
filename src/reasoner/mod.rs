//! Routes each question to the quickest engine that is complete for it.
//!
//! Invariant: all engines give the same answers, so routing only saves time. They see the supported
//! axioms alone. If any axiom is unsupported, an answer is returned only if [`bounds`] shows that it
//! does not depend on it.

mod bounds;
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
mod scope;
mod settings;
mod support;
#[cfg(test)]
mod tests;
mod threads;

pub(crate) use prover::Prover;
pub(crate) use scope::Scope;
pub(crate) use settings::Settings;
pub use settings::{Engine, Membership};
