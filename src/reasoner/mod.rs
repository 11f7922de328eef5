//! Routes each question to the quickest engine that is complete for it.
//!
//! Invariant: all engines give the same answers, so routing only saves time. They see the supported
//! axioms alone, and an answer that the others could overturn is never given without leave.

mod classify;
mod engines;
mod extension;
mod retrieve;
mod support;
#[cfg(test)]
mod tests;
mod threads;

use std::sync::Arc;
use std::time::Duration;

use crate::budget::{Budget, GaveUp};
use crate::diagnostic::Diagnostic;
use crate::error::Error;
use crate::kb::{Axiom, AxiomId, ConceptId, Individual, KnowledgeBase};
use crate::syntax::Printer;
use crate::tableau::{Completion, Purpose, Subject, Tableau};
use crate::taxonomy::Hierarchy;
use engines::Engines;
use support::Support;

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

#[derive(Clone, Debug, Default)]
pub(crate) struct Settings {
    pub engine: Engine,
    pub ignore_unsupported: bool,
    pub budget: Budget,
}

/// On an inconsistent base every question but `consistent` and `follows` is `Error::Inconsistent`.
pub(crate) struct Prover {
    kb: KnowledgeBase,
    support: Support,
    engines: Engines,
    /// Whether the supported axioms have a model.
    is_consistent: Option<bool>,
    hierarchy: Option<Arc<Hierarchy>>,
}

impl Prover {
    pub fn new(kb: KnowledgeBase, settings: Settings) -> Self {
        let support = Support::new(&kb);
        let engines = Engines::new(support.axioms.clone(), settings);
        Self { kb, support, engines, is_consistent: None, hierarchy: None }
    }

    pub fn kb(&self) -> &KnowledgeBase {
        &self.kb
    }

    /// For adding the names and concepts of a question, never axioms.
    pub fn kb_mut(&mut self) -> &mut KnowledgeBase {
        &mut self.kb
    }

    pub fn settings(&self) -> Settings {
        self.engines.settings.clone()
    }

    pub fn budget(&self) -> &Budget {
        &self.engines.settings.budget
    }

    pub fn set_budget(&mut self, budget: &Budget) {
        self.engines.set_budget(budget);
    }

    /// The axioms that the engines use: all but the unsupported ones.
    pub fn axioms(&self) -> &[AxiomId] {
        &self.support.axioms
    }

    /// One warning for each unsupported axiom.
    pub fn unsupported(&self) -> Vec<Diagnostic> {
        let warn = |(axiom, reason): &(AxiomId, String)| {
            Diagnostic::at(
                &self.kb.sources,
                self.kb.spans[*axiom],
                format!("unsupported axiom: {reason}"),
            )
        };
        self.support.unsupported.iter().map(warn).collect()
    }

    /// The strongest engine that the answers so far needed; never `Auto`.
    pub fn engine_used(&self) -> Engine {
        self.engines.used
    }

    /// Time spent setting engines up, and named counters.
    pub fn statistics(&self) -> (Duration, Vec<(&'static str, u64)>) {
        self.engines.statistics()
    }

    pub fn consistent(&mut self) -> Result<bool, Error> {
        let is_inconsistent = !self.has_model()?;
        Ok(!self.unless_overturnable(is_inconsistent)?)
    }

    pub fn subsumes(&mut self, specific: ConceptId, general: ConceptId) -> Result<bool, Error> {
        self.entails(&Axiom::Inclusion(specific, general))
    }

    pub fn satisfiable(&mut self, concept: ConceptId) -> Result<bool, Error> {
        Ok(!self.subsumes(concept, ConceptId::BOTTOM)?)
    }

    pub fn instance(
        &mut self,
        individual: Individual,
        concept: ConceptId,
    ) -> Result<Membership, Error> {
        self.require_model()?;
        if self.derives(&Axiom::Instance(individual, concept))? {
            return Ok(Membership::Yes);
        }
        let is_excluded = self.is_excluded(individual, concept)?;
        Ok(if self.unless_overturnable(is_excluded)? {
            Membership::No
        } else {
            Membership::DontKnow
        })
    }

    pub fn entails(&mut self, sentence: &Axiom) -> Result<bool, Error> {
        self.require_model()?;
        let follows = self.derives(sentence)?;
        self.unless_overturnable(follows)
    }

    /// Like `entails`, but true on an inconsistent base.
    pub fn follows(&mut self, sentence: &Axiom) -> Result<bool, Error> {
        Ok(!self.has_model()? || self.entails(sentence)?)
    }

    /// The tableau's model of the base, in which the sentence, if given, is false.
    pub fn countermodel(&mut self, sentence: Option<&Axiom>) -> Result<Option<Completion>, Error> {
        let purpose = Purpose { shows_model: true, ..Purpose::default() };
        let (tableau, has_model) = self.run_alone(sentence, purpose)?;
        Ok(has_model.then(|| tableau.completion()))
    }

    /// The steps of the tableau's run on the same problem, as lines of text.
    pub fn tableau_trace(&mut self, sentence: Option<&Axiom>) -> Result<Vec<String>, Error> {
        let purpose = Purpose { is_traced: true, ..Purpose::default() };
        let (mut tableau, has_model) = self.run_alone(sentence, purpose)?;
        let printer = Printer::readable(&self.kb);
        Ok(tableau.take_trace(&self.kb, &|name| printer.name(name), has_model))
    }

    fn run_alone(
        &mut self,
        sentence: Option<&Axiom>,
        purpose: Purpose<'_>,
    ) -> Result<(Tableau, bool), GaveUp> {
        match sentence {
            Some(sentence) => self.admit(sentence)?,
            None => self.engines.set_guests(Vec::new()),
        }
        let mut tableau = self.engines.build_tableau(&self.kb, purpose)?;
        let has_model = match sentence {
            Some(sentence) => tableau.can_falsify(&self.kb, sentence)?,
            None => tableau.is_consistent(&self.kb)?,
        };
        self.engines.count(&tableau);
        Ok((tableau, has_model))
    }

    fn has_model(&mut self) -> Result<bool, GaveUp> {
        let answer = match self.has_model_without_search()? {
            Some(answer) => answer,
            None => {
                self.engines.search(&self.kb, false, |tableau| tableau.is_consistent(&self.kb))?
            }
        };
        Ok(*self.is_consistent.insert(answer))
    }

    fn has_model_without_search(&mut self) -> Result<Option<bool>, GaveUp> {
        if self.is_consistent.is_none() {
            self.engines.set_guests(Vec::new());
            let kb = &self.kb;
            self.is_consistent = self.engines.quickly(
                kb,
                |matcher| matcher.consistent(kb),
                |saturation| saturation.consistent(kb),
            )?;
        }
        Ok(self.is_consistent)
    }

    fn require_model(&mut self) -> Result<(), Error> {
        if self.has_model()? { Ok(()) } else { Err(Error::Inconsistent) }
    }

    /// More axioms can only make more follow. So a yes stands, and a no needs every axiom.
    fn unless_overturnable(&self, follows: bool) -> Result<bool, Error> {
        match &*self.support.unsupported {
            [(axiom, reason), others @ ..] if !follows && !self.settings().ignore_unsupported => {
                let place = self.kb.location(*axiom);
                let more = if others.is_empty() {
                    String::new()
                } else {
                    format!(" (and {} more)", others.len())
                };
                let reason = format!(
                    "the unsupported axiom at {place}{more} could change the answer: {reason}"
                );
                Err(GaveUp::Unsupported(reason).into())
            }
            _ => Ok(follows),
        }
    }

    /// Gets the engines ready for a question, or refuses one that is undecidable on this base.
    fn admit(&mut self, sentence: &Axiom) -> Result<(), GaveUp> {
        self.engines.set_guests(self.kb.guests(sentence));
        self.engines.note_top_role(&self.kb, sentence);
        match self.support.objection_to_question(&self.kb, sentence) {
            Some(reason) => {
                Err(GaveUp::Unsupported(format!("the question is unsupported: {reason}")))
            }
            None => Ok(()),
        }
    }

    /// Whether the sentence follows from the supported axioms, which have a model.
    fn derives(&mut self, sentence: &Axiom) -> Result<bool, GaveUp> {
        if let Axiom::Equivalence(c, d) = *sentence {
            return Ok(
                self.derives(&Axiom::Inclusion(c, d))? && self.derives(&Axiom::Inclusion(d, c))?
            );
        } else if let Some(simpler) = extension::as_concept_axiom(&mut self.kb, sentence) {
            return self.derives(&simpler);
        }
        self.admit(sentence)?;
        let kb = &self.kb;
        let quick = if let Axiom::Inclusion(c, d) = *sentence {
            self.engines.quickly(
                kb,
                |matcher| matcher.subsumes(kb, c, d),
                |saturation| saturation.subsumes(kb, c, d),
            )?
        } else if let Axiom::Instance(a, c) = *sentence {
            self.engines.quickly(
                kb,
                |matcher| matcher.is_instance(kb, a, c),
                |saturation| saturation.is_instance(kb, a, c),
            )?
        } else {
            self.derives_by_extension(sentence)?
        };
        match quick {
            Some(answer) => Ok(answer),
            None => Ok(!self
                .engines
                .search(&self.kb, false, |tableau| tableau.can_falsify(&self.kb, sentence))?),
        }
    }

    fn is_excluded(&mut self, individual: Individual, concept: ConceptId) -> Result<bool, GaveUp> {
        let kb = &self.kb;
        let quick = self.engines.quickly(
            kb,
            |matcher| matcher.is_excluded(kb, individual, concept),
            |saturation| saturation.is_excluded(kb, individual, concept),
        )?;
        if let Some(answer) = quick {
            return Ok(answer);
        }
        self.engines.search(kb, false, |tableau| {
            let claim = tableau.translate(kb, concept, true);
            Ok(!tableau.is_possible(kb, Subject::Individual(individual), &[claim])?)
        })
    }
}
