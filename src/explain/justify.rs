//! Justifications: minimal sets of axioms from which a sentence follows.
//!
//! Invariant: the axioms in hand always entail the sentence. They are gathered outwards from it
//! until they do, then contracted by halves (Junker's QuickXplain, 2004).

use rustc_hash::FxHashSet;

use super::excerpt::excerpt;
use super::locality::Extent;
use super::module::{Occurrences, star, symbols};
use crate::budget::GaveUp;
use crate::error::Error;
use crate::kb::{Axiom, AxiomId, ConceptId, KnowledgeBase, Part};
use crate::reasoner::{Engine, Prover, Settings};

/// How many axioms the first attempt takes; each further one takes twice as many.
const FIRST_BATCH: usize = 16;

/// A justification within some axioms; `None` if the sentence does not follow from them.
pub(crate) fn justification_among(
    prover: &Prover,
    axioms: &[AxiomId],
    sentence: &Axiom,
) -> Result<Option<Vec<AxiomId>>, Error> {
    let goal = Goal { kb: prover.kb(), sentence: Some(sentence), settings: prover.settings() };
    let justifier = || Justifier { occurrences: Occurrences::new(prover.kb(), axioms) };
    goal.follows_from(axioms)?.then(|| justifier().justify(prover, Some(sentence))).transpose()
}

/// Indexes a base once, for any number of justifications.
pub(crate) struct Justifier {
    occurrences: Occurrences,
}

impl Justifier {
    pub fn new(prover: &Prover) -> Self {
        Self { occurrences: Occurrences::new(prover.kb(), prover.axioms()) }
    }

    /// One justification of a sentence that follows or, with `None`, of the base's inconsistency.
    pub fn justify(
        &self,
        prover: &Prover,
        sentence: Option<&Axiom>,
    ) -> Result<Vec<AxiomId>, Error> {
        let kb = prover.kb();
        let goal = Goal { kb, sentence, settings: prover.settings() };
        let seed = sentence.map_or_else(Vec::new, |sentence| symbols(kb, sentence));
        let mut module = self.occurrences.module(kb, &seed, Extent::Empty);
        let mut gathered = Vec::new();
        while !goal.follows_from(&gathered)? {
            let before = gathered.len();
            gathered.extend(module.by_ref().take(before.max(FIRST_BATCH)));
            if gathered.len() == before {
                let reason = "no axioms were found from which the answer follows";
                return Err(GaveUp::Unsupported(reason.into()).into());
            }
        }
        let needed = goal.contract(&mut Vec::new(), &star(kb, gathered, &seed))?;
        Ok(as_argument(kb, needed, sentence))
    }
}

struct Goal<'a> {
    kb: &'a KnowledgeBase,
    sentence: Option<&'a Axiom>,
    settings: Settings,
}

impl Goal<'_> {
    fn follows_from(&self, axioms: &[AxiomId]) -> Result<bool, Error> {
        self.settings.budget.check()?;
        let (kb, sentence) = excerpt(self.kb, axioms, self.sentence);
        let mut prover =
            Prover::new(kb, Settings { engine: Engine::Auto, ..self.settings.clone() });
        match sentence {
            Some(sentence) => prover.follows(&sentence),
            None => Ok(!prover.consistent()?),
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

/// Starts from what the sentence assumes, and lets each axiom follow those that make it apply.
fn as_argument(
    kb: &KnowledgeBase,
    mut axioms: Vec<AxiomId>,
    sentence: Option<&Axiom>,
) -> Vec<AxiomId> {
    axioms.sort_unstable();
    let assumed: Vec<Part> = match sentence {
        Some(&(Axiom::Inclusion(c, _) | Axiom::Equivalence(c, _))) => {
            symbols(kb, &Axiom::Inclusion(c, ConceptId::TOP))
        }
        Some(&Axiom::Instance(individual, _)) => vec![Part::Individual(individual)],
        Some(other) => symbols(kb, other),
        None => Vec::new(),
    };
    let occurrences = Occurrences::new(kb, &axioms);
    let mut argument: Vec<_> = occurrences.module(kb, &assumed, Extent::Empty).collect();
    let reached: FxHashSet<_> = argument.iter().copied().collect();
    argument.extend(axioms.into_iter().filter(|id| !reached.contains(id)));
    argument
}
