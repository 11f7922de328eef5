//! The record of the normaliser's rewriting steps.
//!
//! Invariant: the normaliser records a step where it takes it, and builds nothing unless asked to.

use super::nnf::Signed;
use super::part::{FormId, Part};
use crate::kb::{ConceptName, Role};

pub(super) enum Step {
    /// A name, or its complement, gives way to what the base says of it.
    Expand(ConceptName, bool),
    /// A concept turns out to be Thing.
    Vacuous(Signed),
    /// The parts of these forms join these other parts.
    Flatten(Vec<FormId>, Vec<Part>),
    /// ALLs on one role become one, with the conjunction of these fillers.
    CombineAll(Role, Vec<FormId>),
    /// Numbers with one key become one number.
    CombineNumbers(Vec<Part>, Part),
    DuplicateForm(FormId),
    DuplicatePart(Part),
    Clash([Part; 2]),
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
}
