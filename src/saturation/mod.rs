//! Deterministic consequences of the whole base: the consequence-based calculi for EL (Kazakov,
//! Krötzsch and Simančík 2014) and Horn-SHIQ (Kazakov 2009).
//!
//! Invariant: what is derived always follows, and what is not derived is denied only with a model
//! at hand (see `verdicts`). Everything else is left to the tableau.
//!
//! `translate` turns axioms into `rules`. Each `context` stands for one typical element; `evaluate`
//! applies the rules to one of them, `fixpoint` does so until none changes, and `answers` reads
//! the result.

mod agenda;
mod answers;
mod context;
mod evaluate;
mod fixpoint;
mod label;
mod rules;
#[cfg(test)]
mod tests;
mod translate;
mod verdicts;

use std::sync::Mutex;

use crate::budget::{Budget, GaveUp};
use crate::datatypes::DataTheory;
use crate::kb::{AxiomId, ConceptId, ConceptName, Individual, KnowledgeBase};
use crate::taxonomy::Subsumptions;
use answers::Inquiry;
use context::{ContextId, Doubts, Key};
use evaluate::Base;
use fixpoint::Fixpoint;
use rules::Atom;
use translate::Index;

/// The steps that one question may spend on work that can blow up.
const FUEL_AT_LEAST: usize = 2_000;
const FUEL_PER_RULE: usize = 20;
/// How much more it may spend where there is no tableau to take over.
const EFFORT_ALONE: usize = 100;

/// `None`, or a false in `finished`, leaves the rest to the tableau. All but `consistent` may assume
/// a consistent base. Work is done on demand, and `kb` may have grown by questions between calls.
pub(crate) struct Saturation {
    index: Index,
    data: Mutex<DataTheory>,
    budget: Budget,
    effort: usize,
    /// What earlier questions have saturated. A question that adds rules discards it.
    kept: Option<Kept>,
    /// The steps left for saturating the individuals again under an assumption.
    assumption_fuel: usize,
}

struct Kept {
    fixpoint: Fixpoint,
    rules: usize,
    /// The steps that the individuals took, once they are saturated.
    individual_steps: Option<usize>,
}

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
    /// `is_alone` says that no other engine will take what this one leaves.
    pub fn new(
        kb: &KnowledgeBase,
        axioms: &[AxiomId],
        is_alone: bool,
        budget: &Budget,
    ) -> Result<Self, GaveUp> {
        let (index, data) = (Index::new(kb, axioms, budget)?, DataTheory::new(kb, axioms).into());
        let effort = if is_alone { EFFORT_ALONE } else { 1 };
        let assumption_fuel = effort * fuel(&index);
        Ok(Self { index, data, budget: budget.clone(), effort, kept: None, assumption_fuel })
    }

    pub fn set_budget(&mut self, budget: &Budget) {
        self.budget = budget.clone();
    }

    pub fn consistent(&mut self, kb: &KnowledgeBase) -> Result<Option<bool>, GaveUp> {
        let mut inquiry = self.inquiry(kb, true)?;
        let mut models = inquiry.saturate_individuals()?;
        if inquiry.clashes(ContextId::TOP) {
            return Ok(Some(false));
        }
        if models.is_empty() {
            models = inquiry.models(&[ContextId::TOP], None)?;
        }
        Ok(models.iter().all(|&model| inquiry.is_finished(model)).then_some(true))
    }

    pub fn subsumes(
        &mut self,
        kb: &KnowledgeBase,
        specific: ConceptId,
        general: ConceptId,
    ) -> Result<Option<bool>, GaveUp> {
        if !self.index.covers(kb, specific) || !self.index.covers(kb, general) {
            return Ok(None);
        }
        let subject = self.index.extend(kb, |translator| translator.positive(specific, false));
        self.has_concept(kb, subject, general)
    }

    pub fn is_instance(
        &mut self,
        kb: &KnowledgeBase,
        individual: Individual,
        concept: ConceptId,
    ) -> Result<Option<bool>, GaveUp> {
        let Some(nominal) = self.subject(kb, individual, concept) else { return Ok(None) };
        self.has_concept(kb, nominal, concept)
    }

    pub fn is_excluded(
        &mut self,
        kb: &KnowledgeBase,
        individual: Individual,
        concept: ConceptId,
    ) -> Result<Option<bool>, GaveUp> {
        let Some(nominal) = self.subject(kb, individual, concept) else { return Ok(None) };
        let assumed = self.index.extend(kb, |translator| translator.positive(concept, false));
        self.follows(kb, Key::of(nominal, assumed), Atom::BOTTOM)
    }

    pub fn classify(&mut self, kb: &KnowledgeBase) -> Result<Classified, GaveUp> {
        let mut atoms: Vec<Atom> =
            self.index.extend(kb, |it| kb.own_concepts().map(|name| it.name(name)).collect());
        atoms.push(Atom::TOP);
        let mut inquiry = self.inquiry(kb, false)?;
        let ids = inquiry.saturate(atoms.iter().copied().map(Key::Plain))?;
        let mut finished = inquiry.have_all_names(&ids)?;
        let mut above = inquiry.nearest_names(&ids);
        let hinges = |&place: &usize| inquiry.doubts(ids[place]).hinge_on(Doubts::NOMINAL);
        for place in (0..ids.len()).filter(hinges).collect::<Vec<_>>() {
            self.assuming(kb, Key::Plain(atoms[place]), |inquiry, id| {
                above[place] = (!inquiry.clashes(id)).then(|| inquiry.all_names(id));
                finished[place] = inquiry.clashes(id) || inquiry.have_all_names(&[id])?[0];
                Ok(())
            })?;
            // In EL this never fails. Elsewhere one failure means that the tableau is needed anyway.
            if !finished[place] {
                break;
            }
        }
        let above_top = above.pop().flatten().unwrap_or_default();
        let top_finished = finished.pop() == Some(true);
        Ok(Classified { known: Subsumptions { above, above_top }, finished, top_finished })
    }

    pub fn realize(&mut self, kb: &KnowledgeBase) -> Result<Realized, GaveUp> {
        let nominals: Vec<Atom> =
            self.index.extend(kb, |it| kb.own_individuals().map(|one| it.nominal(one)).collect());
        let mut inquiry = self.inquiry(kb, true)?;
        let ids = inquiry.saturate(nominals.into_iter().map(Key::Plain))?;
        let finished = inquiry.have_all_names(&ids)?;
        Ok(Realized { known: ids.iter().map(|&id| inquiry.all_names(id)).collect(), finished })
    }

    /// The nominal for a question about an individual, unless the concept is out of reach.
    fn subject(&mut self, kb: &KnowledgeBase, who: Individual, concept: ConceptId) -> Option<Atom> {
        self.index.covers(kb, concept).then(|| self.index.extend(kb, |it| it.nominal(who)))
    }

    /// Looks for the concept's atom if it has one, and otherwise for a clash with its negation.
    fn has_concept(
        &mut self,
        kb: &KnowledgeBase,
        subject: Atom,
        concept: ConceptId,
    ) -> Result<Option<bool>, GaveUp> {
        let (key, goal) = self.index.extend(kb, |translator| {
            if translator.is_detectable(concept) {
                (Key::Plain(subject), translator.detect_under(Atom::TOP, concept))
            } else {
                (Key::of(subject, translator.positive(concept, true)), Atom::BOTTOM)
            }
        });
        self.follows(kb, key, goal)
    }

    fn follows(
        &mut self,
        kb: &KnowledgeBase,
        key: Key,
        goal: Atom,
    ) -> Result<Option<bool>, GaveUp> {
        let about_individual = self.index.rules.is_nominal(key.core()[0]);
        let mut inquiry = self.inquiry(kb, about_individual)?;
        let id = inquiry.saturate([key.clone()])?[0];
        let answer = inquiry.follows(id, goal)?;
        if answer.is_some() || !inquiry.doubts(id).hinge_on(Doubts::NOMINAL) {
            return Ok(answer);
        }
        self.assumption_fuel += self.effort * FUEL_AT_LEAST;
        Ok(self.assuming(kb, key, |inquiry, id| inquiry.follows(id, goal))?.flatten())
    }

    /// What is kept, with the individuals saturated if they are wanted or could be reached.
    fn inquiry<'a>(
        &'a mut self,
        kb: &'a KnowledgeBase,
        individuals: bool,
    ) -> Result<Inquiry<'a>, GaveUp> {
        let (rules, fuel) = (&self.index.rules, self.effort * fuel(&self.index));
        let base = Base { kb, rules, data: &self.data };
        self.kept.take_if(|kept| kept.rules != rules.size);
        let kept = self.kept.get_or_insert_with(|| Kept {
            fixpoint: Fixpoint::new(base, fuel),
            rules: rules.size,
            individual_steps: None,
        });
        kept.fixpoint.fuel = fuel;
        let mut inquiry =
            Inquiry { base, fixpoint: &mut kept.fixpoint, budget: self.budget.clone() };
        if kept.individual_steps.is_none() && (individuals || rules.entangled) {
            let before = inquiry.fixpoint.steps;
            inquiry.saturate_individuals()?;
            kept.individual_steps = Some(inquiry.fixpoint.steps - before);
        }
        Ok(inquiry)
    }

    /// Saturates afresh on the assumption that the key's element exists, so that what it says of
    /// individuals counts. `None` if that would cost too much.
    fn assuming<T>(
        &mut self,
        kb: &KnowledgeBase,
        key: Key,
        read: impl FnOnce(&mut Inquiry, ContextId) -> Result<T, GaveUp>,
    ) -> Result<Option<T>, GaveUp> {
        let cost = self.kept.as_ref().and_then(|kept| kept.individual_steps).unwrap_or(0);
        if self.assumption_fuel <= cost {
            return Ok(None);
        }
        let base = Base { kb, rules: &self.index.rules, data: &self.data };
        let mut fixpoint = Fixpoint::new(base, self.assumption_fuel);
        let id = fixpoint.add_real(base, key);
        let mut inquiry = Inquiry { base, fixpoint: &mut fixpoint, budget: self.budget.clone() };
        inquiry.saturate_individuals()?;
        let result = read(&mut inquiry, id)?;
        self.assumption_fuel = self.assumption_fuel.saturating_sub(fixpoint.steps);
        Ok(Some(result))
    }
}

fn fuel(index: &Index) -> usize {
    FUEL_AT_LEAST + FUEL_PER_RULE * index.rules.size
}
