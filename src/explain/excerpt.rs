//! A few axioms copied into a base of their own, so that asking about them costs only their size.
//!
//! Invariant: the copy entails a copied sentence exactly when the axioms entail the original.

use std::sync::Arc;

use crate::kb::{Axiom, AxiomId, Concept, KnowledgeBase, Span, Translation};

/// The base, in which the axioms keep their order, and the sentences in its terms.
pub(super) fn excerpt<'a>(
    from: &'a KnowledgeBase,
    axioms: &[AxiomId],
    sentences: impl Iterator<Item = &'a Axiom> + Clone,
) -> (KnowledgeBase, Vec<Axiom>) {
    let mut to = KnowledgeBase::default();
    to.unique_names = from.unique_names;
    let nowhere = Span::new(to.sources.add(String::new(), Arc::default()), 0..0);
    let mut copier = Translation::new(from, &mut to);
    for &id in axioms {
        let axiom = copier.axiom(&from.axioms[id]);
        copier.target().add(axiom, nowhere);
    }
    // An individual that no axiom mentions still matters to a rule or key, and where unique names
    // meet a nominal that could bound the domain.
    let mut all = axioms.iter().map(|&id| &from.axioms[id]).chain(sentences.clone());
    let is_nominal = |it| matches!(from.concepts[it], Concept::OneOf(_) | Concept::Fills(..));
    let everyone = all.any(|axiom| matches!(axiom, Axiom::Rule(_) | Axiom::Key(_)))
        || from.unique_names && copier.concepts_seen().any(is_nominal);
    if everyone {
        for individual in from.own_individuals() {
            copier.individual(individual);
        }
    }
    copier.target().seal();
    let sentences = sentences.map(|sentence| copier.axiom(sentence)).collect();
    (to, sentences)
}
