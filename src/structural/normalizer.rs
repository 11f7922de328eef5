//! Normal forms for any base and any concept.
//!
//! Invariant: a form is equivalent to its concept and reads back as itself. It is called canonical
//! only where the structural engine would answer.

use std::fmt;

use super::engine::Structural;
use super::part::FormId;
use super::print::{Spell, Writer, too_long};
use crate::budget::{Budget, GaveUp};
use crate::kb::{AxiomId, ConceptId, KnowledgeBase};
use crate::syntax::limits::NESTING;

/// The most characters in a printed form.
pub(super) const MAX_LENGTH: usize = 8_000_000;

/// A concept's normal form; `Display` gives its text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NormalForm {
    text: String,
    canonical: bool,
}

impl NormalForm {
    /// Whether equivalent concepts are sure to have this same form.
    pub fn is_canonical(&self) -> bool {
        self.canonical
    }
}

impl fmt::Display for NormalForm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

/// Normal forms over any base, canonical where the matcher is complete.
pub(crate) struct Normalizer {
    pub(super) engine: Structural,
}

impl Normalizer {
    pub fn new(kb: &KnowledgeBase, axioms: &[AxiomId], budget: &Budget) -> Result<Self, GaveUp> {
        budget.check().map(|()| Self { engine: Structural::for_forms(kb, axioms, budget) })
    }

    pub fn set_budget(&mut self, budget: &Budget) {
        self.engine.set_budget(budget);
    }

    /// `spell` turns a name's text into a token. A form too long to print is `GaveUp::Limit`.
    pub fn normal_form(
        &mut self,
        kb: &KnowledgeBase,
        concept: ConceptId,
        spell: Spell,
    ) -> Result<NormalForm, GaveUp> {
        self.engine.merger.budget.check()?;
        let canonical = self.engine.admit(kb, &[concept]).is_ok();
        let form = self.engine.form(kb, concept)?;
        Writer::new(kb, &self.engine.merger.forms, spell, Some(MAX_LENGTH)).finish(form, canonical)
    }
}

impl Writer<'_> {
    pub(super) fn finish(&mut self, form: FormId, canonical: bool) -> Result<NormalForm, GaveUp> {
        let root = self.form(form)?;
        if self.layout.nesting(root) >= NESTING {
            return Err(too_long(&format!("nests {NESTING} deep")));
        }
        Ok(NormalForm { text: self.layout.wrapped(root), canonical })
    }
}
