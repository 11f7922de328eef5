//! Deterministic consequences of the whole base.
#![allow(unused_variables)]

use crate::budget::{Budget, GaveUp};
use crate::kb::{AxiomId, ConceptId, ConceptName, Individual, KnowledgeBase};
use crate::taxonomy::Subsumptions;

/// What is derived always follows. `None`, or a false in `finished`, leaves the rest to the
/// tableau. All but `consistent` may assume a consistent base. Work is done on demand, and `kb`
/// may have grown by questions between calls.
pub(crate) struct Saturation {}

pub(crate) struct Classified {
    pub known: Subsumptions,
    /// For each name of the base, whether the closure of `known` has all its subsumers.
    pub finished: Vec<bool>,
    pub top_finished: bool,
}

pub(crate) struct Realized {
    /// For each of the base's individuals, names that it is known to be an instance of.
    pub known: Vec<Vec<ConceptName>>,
    pub finished: Vec<bool>,
}

impl Saturation {
    pub fn new(kb: &KnowledgeBase, axioms: &[AxiomId], budget: Budget) -> Result<Self, GaveUp> {
        Ok(Self {})
    }
    pub fn set_budget(&mut self, budget: Budget) {}
    pub fn consistent(&mut self, kb: &KnowledgeBase) -> Result<Option<bool>, GaveUp> {
        Ok(None)
    }
    pub fn subsumes(
        &mut self,
        kb: &KnowledgeBase,
        specific: ConceptId,
        general: ConceptId,
    ) -> Result<Option<bool>, GaveUp> {
        Ok(None)
    }
    pub fn is_instance(
        &mut self,
        kb: &KnowledgeBase,
        individual: Individual,
        concept: ConceptId,
    ) -> Result<Option<bool>, GaveUp> {
        Ok(None)
    }
    pub fn is_excluded(
        &mut self,
        kb: &KnowledgeBase,
        individual: Individual,
        concept: ConceptId,
    ) -> Result<Option<bool>, GaveUp> {
        Ok(None)
    }
    pub fn classify(&mut self, kb: &KnowledgeBase) -> Result<Classified, GaveUp> {
        let size = kb.own_concepts().len();
        Ok(Classified {
            known: Subsumptions { above: vec![Some(Vec::new()); size], above_top: Vec::new() },
            finished: vec![false; size],
            top_finished: false,
        })
    }
    pub fn realize(&mut self, kb: &KnowledgeBase) -> Result<Realized, GaveUp> {
        let size = kb.own_individuals().len();
        Ok(Realized { known: vec![Vec::new(); size], finished: vec![false; size] })
    }
}
