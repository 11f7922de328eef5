//! The normaliser and the structure matcher.
#![allow(unused_variables)]

use crate::budget::{Budget, GaveUp};
use crate::kb::{AxiomId, ConceptId, ConceptName, Individual, KnowledgeBase};
use crate::taxonomy::Subsumptions;

/// Every method gives `GaveUp::Unsupported`, with the reason, where it would not be complete.
/// All but `consistent` assume a consistent base. `kb` may have grown by questions between calls.
pub(crate) struct Structural {}

impl Structural {
    /// Refuses a base outside the language cheaply, at the first axiom that shows it.
    pub fn new(kb: &KnowledgeBase, axioms: &[AxiomId], budget: Budget) -> Result<Self, GaveUp> {
        Err(GaveUp::Unsupported("not built".into()))
    }
    pub fn set_budget(&mut self, budget: Budget) {}
    pub fn consistent(&mut self, kb: &KnowledgeBase) -> Result<bool, GaveUp> {
        todo!()
    }
    pub fn subsumes(
        &mut self,
        kb: &KnowledgeBase,
        specific: ConceptId,
        general: ConceptId,
    ) -> Result<bool, GaveUp> {
        todo!()
    }
    /// Whether it follows that the individual is an instance.
    pub fn is_instance(
        &mut self,
        kb: &KnowledgeBase,
        individual: Individual,
        concept: ConceptId,
    ) -> Result<bool, GaveUp> {
        todo!()
    }
    /// Whether it follows that the individual is not an instance.
    pub fn is_excluded(
        &mut self,
        kb: &KnowledgeBase,
        individual: Individual,
        concept: ConceptId,
    ) -> Result<bool, GaveUp> {
        todo!()
    }
    pub fn classify(&mut self, kb: &KnowledgeBase) -> Result<Subsumptions, GaveUp> {
        todo!()
    }
    /// For each of the base's individuals, names that include its most specific ones.
    pub fn realize(&mut self, kb: &KnowledgeBase) -> Result<Vec<Vec<ConceptName>>, GaveUp> {
        todo!()
    }
}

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

impl std::fmt::Display for NormalForm {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.text)
    }
}

/// Normal forms over any base, canonical where the matcher is complete.
pub(crate) struct Normalizer {}

impl Normalizer {
    pub fn new(kb: &KnowledgeBase, axioms: &[AxiomId], budget: Budget) -> Result<Self, GaveUp> {
        todo!()
    }
    /// `spell` turns a name's text into a token. A form too long to print is `GaveUp::Limit`.
    pub fn normal_form(
        &mut self,
        kb: &KnowledgeBase,
        concept: ConceptId,
        spell: &dyn Fn(&str) -> String,
    ) -> Result<NormalForm, GaveUp> {
        todo!()
    }
    /// A digest of the form, of any length, that is the same on every platform and in every release.
    pub fn digest(&mut self, kb: &KnowledgeBase, concept: ConceptId) -> Result<String, GaveUp> {
        todo!()
    }
}
