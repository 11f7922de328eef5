//! Whether some axioms entail a sentence, and a minimal part of them that does.
//!
//! Invariant: the axioms in hand always entail the sentence. They are gathered outwards from it
//! until they do, then contracted by halves (Junker's QuickXplain, 2004).

use super::excerpt::excerpt;
use super::module::{star, symbols};
use crate::budget::GaveUp;
use crate::error::Error;
use crate::kb::{Axiom, AxiomId, KnowledgeBase, Part};
use crate::reasoner::{Engine, Prover, Settings};

/// How many axioms the first attempt takes; each further one takes twice as many.
const FIRST_BATCH: usize = 16;

/// A sentence or, with `None`, the inconsistency of the base.
pub(super) struct Goal<'a> {
    pub kb: &'a KnowledgeBase,
    pub sentence: Option<&'a Axiom>,
    settings: Settings,
}

impl<'a> Goal<'a> {
    pub fn new(prover: &'a Prover, sentence: Option<&'a Axiom>) -> Self {
        Self { kb: prover.kb(), sentence, settings: prover.settings() }
    }

    /// The names that a module for the sentence starts from.
    pub fn seed(&self) -> Vec<Part> {
        self.sentence.map_or_else(Vec::new, |sentence| symbols(self.kb, sentence))
    }

    /// A justification among the candidates, of which earlier ones are preferred; `None` if all of
    /// them together do not entail the sentence.
    pub fn justification(
        &self,
        mut candidates: impl Iterator<Item = AxiomId>,
    ) -> Result<Option<Vec<AxiomId>>, Error> {
        let mut gathered = Vec::new();
        while !self.follows_from(&gathered)? {
            let before = gathered.len();
            gathered.extend(candidates.by_ref().take(before.max(FIRST_BATCH)));
            if gathered.len() == before {
                return Ok(None);
            }
        }
        self.contract(&mut Vec::new(), &star(self.kb, gathered, &self.seed())).map(Some)
    }

    pub fn follows_from(&self, axioms: &[AxiomId]) -> Result<bool, Error> {
        self.settings.budget.check()?;
        let (kb, sentences) = excerpt(self.kb, axioms, self.sentence.into_iter());
        let mut prover =
            Prover::new(kb, Settings { engine: Engine::Auto, ..self.settings.clone() });
        let follows = match sentences.first() {
            Some(sentence) => prover.follows(sentence),
            None => prover.consistent().map(|is_consistent| !is_consistent),
        };
        match follows {
            // Axioms that may or may not entail it are no justification.
            Err(Error::GaveUp(GaveUp::Unsupported(_))) if prover.heeds_unsupported() => Ok(false),
            follows => follows,
        }
    }

    /// A minimal part of `candidates` that entails the goal together with `kept`, which alone does
    /// not. Earlier candidates are preferred.
    fn contract(
        &self,
        kept: &mut Vec<AxiomId>,
        candidates: &[AxiomId],
    ) -> Result<Vec<AxiomId>, Error> {
        if candidates.len() <= 1 {
            return Ok(candidates.to_vec());
        }
        let (near, far) = candidates.split_at(candidates.len() / 2);
        let from_far = self.contract_beside(kept, near, far)?;
        let mut needed = self.contract_beside(kept, &from_far, near)?;
        needed.extend(from_far);
        Ok(needed)
    }

    fn contract_beside(
        &self,
        kept: &mut Vec<AxiomId>,
        added: &[AxiomId],
        candidates: &[AxiomId],
    ) -> Result<Vec<AxiomId>, Error> {
        let before = kept.len();
        kept.extend(added);
        let enough = !added.is_empty() && self.follows_from(kept)?;
        let needed = if enough { Vec::new() } else { self.contract(kept, candidates)? };
        kept.truncate(before);
        Ok(needed)
    }
}
