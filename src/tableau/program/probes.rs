//! The concepts and roles whose instances will be read off the graph.
//!
//! Invariant: each has a trigger, made before the search starts.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::nnf::ConceptLit;
use super::store::Program;
use crate::kb::{ConceptId, KnowledgeBase, Role};

#[derive(Clone, Default)]
pub struct Probes {
    /// By trigger: the concept's place among the probes, and a literal that implies the concept.
    pub by_trigger: FxHashMap<ConceptLit, SmallVec<[(usize, ConceptLit); 1]>>,
    pub triggers: Vec<ConceptLit>,
}

impl Probes {
    pub fn new(
        kb: &KnowledgeBase,
        concepts: &[ConceptId],
        roles: &[Role],
        program: &mut Program,
    ) -> Self {
        let mut probes = Self::default();
        for (place, &concept) in concepts.iter().enumerate() {
            let trigger = program.trigger(kb, concept, true);
            let proof =
                if trigger.is_exact { trigger.atom } else { program.translate(kb, concept, true) };
            probes.by_trigger.entry(trigger.atom).or_default().push((place, proof));
            probes.triggers.push(trigger.atom);
        }
        roles.iter().for_each(|&role| program.mark_relatives(kb, role));
        probes
    }
}
