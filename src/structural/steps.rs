//! The record of the normaliser's rewriting steps.
//!
//! Invariant: the normaliser records a step where it takes it, and builds nothing unless asked to.

use super::part::{FormId, Part};
use super::shape::Signed;
use crate::kb::ConceptName;

pub(super) enum Step {
    /// A name, or its complement, gives way to what the base says of it.
    Expand(ConceptName, bool),
    /// A concept turns out to be Thing.
    Vacuous(Signed),
    /// Parts with one key become one part.
    Combine(Vec<Part>, Part),
    Clash([Part; 2]),
    /// Forms and loose parts become one conjunction.
    Flatten(Vec<FormId>, Vec<Part>, FormId),
    Cases(Vec<FormId>, FormId),
}

#[derive(Default)]
pub(super) struct Log(pub Option<Vec<Step>>);

impl Log {
    #[inline]
    pub fn record(&mut self, step: impl FnOnce() -> Step) {
        if let Some(steps) = &mut self.0 {
            steps.push(step());
        }
    }

    pub fn is_on(&self) -> bool {
        self.0.is_some()
    }
}
