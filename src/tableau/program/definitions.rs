//! Lazy unfolding: the names that can be read as abbreviations.
//!
//! Invariant: an abbreviation has one definition, takes part in no cycle of abbreviations, and
//! stands on the left of no other axiom. Replacing it by its definition, under either sign, then
//! keeps the meaning and needs no general inclusion.

use rustc_hash::{FxHashMap, FxHashSet};

use super::nnf::operands;
use crate::budget::grow_stack;
use crate::graph::components;
use crate::kb::{Axiom, AxiomId, Concept, ConceptId, ConceptName, Id, KnowledgeBase, Part};

#[derive(Clone, Default)]
pub struct Definitions {
    by_name: FxHashMap<ConceptName, ConceptId>,
    axioms: FxHashSet<AxiomId>,
    /// Each abbreviation after those that it uses.
    pub in_order: Vec<(ConceptName, ConceptId)>,
}

impl Definitions {
    /// With `prefer_names`, a definition that rules can recognise stays a pair of inclusions, so
    /// that labels show where the name holds.
    pub fn new(kb: &KnowledgeBase, axioms: &[AxiomId], prefer_names: bool) -> Self {
        let candidates = sole_definitions(kb, axioms);
        let mut definitions = Self::default();
        if candidates.is_empty() {
            return definitions;
        }
        let successors = |vertex: usize| {
            let mut parts = Vec::new();
            kb.concepts[ConceptId::new(vertex)].parts(|part| {
                if let Part::Concept(operand) = part {
                    parts.push(operand.index());
                } else if let Part::Name(name) = part {
                    parts.extend(candidates.get(&name).map(|(_, definition)| definition.index()));
                }
            });
            parts.into_iter()
        };
        let mut recognisable = FxHashMap::default();
        components(kb.concepts.len(), successors, |component| {
            if let &[vertex] = component
                && let Some(name) = kb.concepts.as_name(ConceptId::new(vertex))
                && let Some(&(axiom, definition)) = candidates.get(&name)
                && definition.index() != vertex
                && !(prefer_names && definitions.is_recognisable(kb, definition, &mut recognisable))
            {
                definitions.by_name.insert(name, definition);
                definitions.axioms.insert(axiom);
                definitions.in_order.push((name, definition));
            }
        });
        definitions
    }

    pub fn of(&self, name: ConceptName) -> Option<ConceptId> {
        self.by_name.get(&name).copied()
    }

    pub fn includes(&self, axiom: AxiomId) -> bool {
        self.axioms.contains(&axiom)
    }

    /// Whether the concept has an exact trigger.
    fn is_recognisable(
        &self,
        kb: &KnowledgeBase,
        concept: ConceptId,
        known: &mut FxHashMap<ConceptId, bool>,
    ) -> bool {
        if let Some(&answer) = known.get(&concept) {
            return answer;
        }
        let answer = grow_stack(|| match kb.concepts[concept] {
            Concept::Top | Concept::Bottom | Concept::Fills(..) | Concept::OneOf(_) => true,
            Concept::Name(name) => self.of(name).is_none(),
            Concept::And(ref parts) | Concept::Or(ref parts) => {
                parts.iter().all(|&part| self.is_recognisable(kb, part, known))
            }
            Concept::Some(_, filler) | Concept::AtLeast(1, _, filler) => {
                self.is_recognisable(kb, filler, known)
            }
            Concept::Not(_)
            | Concept::All(..)
            | Concept::AtLeast(..)
            | Concept::AtMost(..)
            | Concept::HasSelf(_)
            | Concept::DataAtLeast(..)
            | Concept::DataAtMost(..) => false,
        });
        known.insert(concept, answer);
        answer
    }
}

/// The names with one definition that no other axiom would want as its trigger.
fn sole_definitions(
    kb: &KnowledgeBase,
    axioms: &[AxiomId],
) -> FxHashMap<ConceptName, (AxiomId, ConceptId)> {
    let mut definitions = FxHashMap::default();
    let mut constrained = vec![false; kb.names.concepts.len()];
    let mut constrain = |left: ConceptId| {
        if let Some(name) = kb.concepts.as_name(left) {
            constrained[name.index()] = true;
            return;
        }
        for (conjunct, positive) in operands(kb, (left, true), true) {
            if let Some(name) = kb.concepts.as_name(conjunct) {
                constrained[name.index()] |= positive;
            }
        }
    };
    for &id in axioms {
        let axiom = &kb.axioms[id];
        if let Axiom::Equivalence(left, right) = *axiom {
            let mut sides = [(left, right), (right, left)].into_iter();
            if let Some((named, name, definition)) =
                sides.find_map(|(one, other)| Some((one, kb.concepts.as_name(one)?, other)))
                && definitions.insert(name, (id, definition)).is_some()
            {
                constrain(named);
            }
        } else if let Axiom::Inclusion(left, right) = *axiom
            && right != ConceptId::TOP
        {
            constrain(left);
        } else if let Axiom::Disjoint(members) = axiom {
            members.iter().copied().for_each(&mut constrain);
        }
    }
    definitions.retain(|name, _| !constrained[name.index()]);
    definitions
}
