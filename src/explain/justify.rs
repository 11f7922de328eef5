//! Justifications: minimal sets of axioms from which a sentence follows.
//!
//! Invariant: a justification lies within the locality module of its sentence, so the search never
//! looks further. Its axioms come in the order in which an argument would use them.

use rustc_hash::FxHashSet;

use super::goal::Goal;
use super::locality::Extent;
use super::module::{Occurrences, star, symbols};
use crate::budget::GaveUp;
use crate::error::Error;
use crate::kb::{Axiom, AxiomId, ConceptId, KnowledgeBase, Part};
use crate::reasoner::Prover;

/// A justification within some axioms; `None` if the sentence does not follow from them.
pub(crate) fn justification_among(
    prover: &Prover,
    axioms: &[AxiomId],
    sentence: &Axiom,
) -> Result<Option<Vec<AxiomId>>, Error> {
    let justifier = || Justifier { occurrences: Occurrences::new(prover.kb(), axioms) };
    let follows = Goal::new(prover, Some(sentence)).follows_from(axioms)?;
    follows.then(|| justifier().justify(prover, Some(sentence))).transpose()
}

/// Indexes a base once, for any number of justifications.
pub(crate) struct Justifier {
    occurrences: Occurrences,
}

impl Justifier {
    pub fn new(prover: &Prover) -> Self {
        Self { occurrences: Occurrences::new(prover.kb(), &prover.premises()) }
    }

    /// One justification of a sentence that follows or, with `None`, of the base's inconsistency.
    pub fn justify(
        &self,
        prover: &Prover,
        sentence: Option<&Axiom>,
    ) -> Result<Vec<AxiomId>, Error> {
        let goal = Goal::new(prover, sentence);
        let module = self.occurrences.module(goal.kb, &goal.seed(), Extent::Empty);
        let reason = "no axioms were found from which the answer follows";
        let needed = goal.justification(module)?.ok_or(GaveUp::Unsupported(reason.into()))?;
        Ok(as_argument(goal.kb, needed, sentence))
    }

    /// All the axioms that some justification could hold, the nearest to the sentence first.
    pub(super) fn module(&self, goal: &Goal<'_>) -> Vec<AxiomId> {
        let seed = goal.seed();
        star(goal.kb, self.occurrences.module(goal.kb, &seed, Extent::Empty).collect(), &seed)
    }
}

/// Starts from what the sentence assumes, and lets each axiom follow those that make it apply.
pub(super) fn as_argument(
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
    // The subsumer's own definition is what draws the conclusion.
    if let Some(&(Axiom::Inclusion(_, general) | Axiom::Instance(_, general))) = sentence {
        argument.sort_by_key(
            |&id| matches!(kb.axioms[id], Axiom::Equivalence(c, d) if c == general || d == general),
        );
    }
    argument
}
