//! What the axioms say of each name in so many words, without any reasoning.

use crate::kb::{Axiom, AxiomId, Concept, ConceptId, ConceptName, IdVec, KnowledgeBase};

pub(super) struct Stated {
    /// The conjuncts of the concepts that a name is said to be included in, each with its axiom.
    pub parents: IdVec<ConceptName, Vec<(ConceptId, AxiomId)>>,
}

impl Stated {
    pub fn new(kb: &KnowledgeBase) -> Self {
        let mut parents = IdVec::from(vec![Vec::new(); kb.own_concepts().len()]);
        for (id, axiom) in kb.axioms.entries() {
            if let Axiom::Inclusion(specific, general) = *axiom
                && let Some(name) = kb.concepts.as_name(specific)
            {
                parents[name].extend(conjuncts(kb, general).map(|parent| (parent, id)));
            }
        }
        Self { parents }
    }

    pub fn named_parents(
        &self,
        kb: &KnowledgeBase,
        name: ConceptName,
    ) -> impl Iterator<Item = (ConceptName, AxiomId)> {
        self.parents[name]
            .iter()
            .filter_map(|&(parent, id)| Some((kb.concepts.as_name(parent)?, id)))
    }
}

pub(super) fn conjuncts(kb: &KnowledgeBase, of: ConceptId) -> impl Iterator<Item = ConceptId> {
    let mut pending = vec![of];
    std::iter::from_fn(move || {
        loop {
            let concept = pending.pop()?;
            let Concept::And(operands) = &kb.concepts[concept] else { return Some(concept) };
            pending.extend(operands.iter().rev());
        }
    })
}

/// The names that an axiom defines or includes in something, each with that something.
pub(super) fn descriptions(
    kb: &KnowledgeBase,
    axiom: &Axiom,
) -> impl Iterator<Item = (ConceptName, ConceptId)> {
    let sides = if let Axiom::Inclusion(specific, general) = *axiom {
        [Some((specific, general)), None]
    } else if let Axiom::Equivalence(left, right) = *axiom {
        [Some((left, right)), Some((right, left))]
    } else {
        [None, None]
    };
    sides.into_iter().flatten().filter_map(|(name, by)| Some((kb.concepts.as_name(name)?, by)))
}
