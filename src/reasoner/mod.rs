//! Routes each question to an engine.
#![allow(unused_variables)]

use std::sync::Arc;

use crate::budget::Budget;
use crate::diagnostic::Diagnostic;
use crate::error::Error;
use crate::kb::{Axiom, AxiomId, ConceptId, Individual, KnowledgeBase, Role};
use crate::tableau::Completion;
use crate::taxonomy::{Hierarchy, Types};

/// A decision procedure.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Engine {
    /// The quickest one that is complete for the question.
    #[default]
    Auto,
    /// Normalisation and structure matching.
    Structural,
    /// Deterministic consequences, complete for OWL 2 EL.
    Saturation,
    /// The complete tableau.
    Tableau,
}

/// What a base says of an individual and a concept.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Membership {
    /// It is an instance in every model.
    Yes,
    /// It is an instance in no model.
    No,
    /// The base leaves it open.
    DontKnow,
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Settings {
    pub engine: Engine,
    pub ignore_unsupported: bool,
    pub budget: Budget,
}

/// On an inconsistent base every question but `consistent` and `follows` is `Error::Inconsistent`.
pub(crate) struct Prover {
    kb: Arc<KnowledgeBase>,
}

impl Prover {
    pub fn new(kb: KnowledgeBase, settings: Settings) -> Self {
        Self { kb: Arc::new(kb) }
    }
    /// A fresh prover for some of the axioms, sharing the names and concepts.
    pub fn restricted_to(&self, axioms: Vec<AxiomId>) -> Self {
        todo!()
    }
    pub fn kb(&self) -> &KnowledgeBase {
        &self.kb
    }
    /// For adding the names and concepts of a question, never axioms.
    pub fn kb_mut(&mut self) -> &mut KnowledgeBase {
        Arc::make_mut(&mut self.kb)
    }
    pub fn settings(&self) -> Settings {
        todo!()
    }
    pub fn set_budget(&mut self, budget: Budget) {}
    /// The axioms that the engines use: all but the unsupported ones.
    pub fn axioms(&self) -> &[AxiomId] {
        todo!()
    }
    /// One warning for each unsupported axiom.
    pub fn unsupported(&self) -> Vec<Diagnostic> {
        Vec::new()
    }
    /// The strongest engine that the answers so far needed; never `Auto`.
    pub fn engine_used(&self) -> Engine {
        todo!()
    }
    /// Time spent setting engines up, and named counters.
    pub fn statistics(&self) -> (std::time::Duration, Vec<(&'static str, u64)>) {
        todo!()
    }
    pub fn consistent(&mut self) -> Result<bool, Error> {
        todo!()
    }
    pub fn subsumes(&mut self, specific: ConceptId, general: ConceptId) -> Result<bool, Error> {
        todo!()
    }
    pub fn satisfiable(&mut self, concept: ConceptId) -> Result<bool, Error> {
        todo!()
    }
    pub fn instance(
        &mut self,
        individual: Individual,
        concept: ConceptId,
    ) -> Result<Membership, Error> {
        todo!()
    }
    pub fn entails(&mut self, sentence: &Axiom) -> Result<bool, Error> {
        todo!()
    }
    /// Like `entails`, but true on an inconsistent base.
    pub fn follows(&mut self, sentence: &Axiom) -> Result<bool, Error> {
        todo!()
    }
    pub fn hierarchy(&mut self) -> Result<Arc<Hierarchy>, Error> {
        todo!()
    }
    pub fn types(&mut self) -> Result<Types, Error> {
        todo!()
    }
    /// The named individuals that are certainly instances, for each concept.
    pub fn instances(&mut self, concepts: &[ConceptId]) -> Result<Vec<Vec<Individual>>, Error> {
        todo!()
    }
    /// The pairs of named individuals that are certainly related.
    pub fn related(&mut self, role: Role) -> Result<Vec<(Individual, Individual)>, Error> {
        todo!()
    }
    /// The tableau's model of the base, in which the sentence, if given, is false.
    pub fn countermodel(&mut self, sentence: Option<&Axiom>) -> Result<Option<Completion>, Error> {
        todo!()
    }
    /// The steps of the tableau's run on the same problem, as lines of text.
    pub fn tableau_trace(&mut self, sentence: Option<&Axiom>) -> Result<Vec<String>, Error> {
        todo!()
    }
}
