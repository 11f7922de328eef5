//! From the base's concepts to literals in negation normal form.
//!
//! Invariant: translating adds only symbols and the clauses that they own, so a question can be
//! translated at any time without disturbing a model or a cache.

use super::nnf::{ConceptLit, Nnf, operands};
use super::store::Program;
use crate::budget::grow_stack;
use crate::datatypes::{Restriction, Values};
use crate::kb::{Concept, ConceptId, DataRange, DataRangeId, DataRole, KnowledgeBase};

impl Program {
    /// The literal for a concept, or for its negation.
    pub fn translate(
        &mut self,
        kb: &KnowledgeBase,
        concept: ConceptId,
        positive: bool,
    ) -> ConceptLit {
        if let Some(&known) = self.translated.get(&(concept, positive)) {
            return known;
        }
        let made = grow_stack(|| self.build_nnf(kb, concept, positive));
        self.translated.insert((concept, positive), made);
        made
    }

    fn build_nnf(&mut self, kb: &KnowledgeBase, concept: ConceptId, positive: bool) -> ConceptLit {
        let signed = |concept: ConceptLit| if positive { concept } else { !concept };
        match kb.concepts[concept] {
            Concept::Top => signed(ConceptLit::TOP),
            Concept::Bottom => signed(ConceptLit::BOTTOM),
            Concept::Name(name) => match self.definitions.of(name) {
                Some(definition) if self.definitions.is_recognised(name) => {
                    let trigger = self.trigger(kb, definition, true).atom;
                    if !positive {
                        return !trigger;
                    }
                    let (required, unfolded) =
                        (self.marker(), self.translate(kb, definition, true));
                    self.imply(required, trigger);
                    self.imply(required, unfolded);
                    required
                }
                Some(definition) => self.translate(kb, definition, positive),
                None => signed(self.symbol(Nnf::Name(name))),
            },
            Concept::Not(operand) => self.translate(kb, operand, !positive),
            Concept::And(_) | Concept::Or(_) => {
                let is_and = matches!(kb.concepts[concept], Concept::And(_)) == positive;
                let operands = operands(kb, (concept, positive), is_and);
                let concepts =
                    operands.into_iter().map(|(c, sign)| self.translate(kb, c, sign)).collect();
                self.junction(concepts, is_and)
            }
            Concept::AtLeast(0, ..) | Concept::DataAtLeast(0, ..) => signed(ConceptLit::TOP),
            Concept::Some(role, filler) | Concept::All(role, filler) => {
                let filler = self.translate(kb, filler, positive);
                let is_some = matches!(kb.concepts[concept], Concept::Some(..)) == positive;
                if is_some { self.at_least(1, role, filler) } else { self.all(role, filler) }
            }
            Concept::AtLeast(n, role, filler) => {
                let filler = self.translate(kb, filler, positive);
                if positive {
                    self.at_least(n, role, filler)
                } else {
                    self.all_but(n - 1, role, filler)
                }
            }
            Concept::AtMost(n, role, filler) => {
                let filler = self.translate(kb, filler, !positive);
                if positive {
                    self.all_but(n, role, filler)
                } else {
                    self.at_least(above(n), role, filler)
                }
            }
            Concept::Fills(role, filler) => {
                let nominal = self.symbol(Nnf::Nominal(filler));
                if positive { self.at_least(1, role, nominal) } else { self.all(role, !nominal) }
            }
            Concept::OneOf(ref members) => {
                let nominals =
                    members.iter().map(|&a| signed(self.symbol(Nnf::Nominal(a)))).collect();
                self.junction(nominals, !positive)
            }
            Concept::HasSelf(role) if positive => self.symbol(Nnf::Loop(role)),
            Concept::HasSelf(role) => self.symbol(Nnf::NoLoop(role)),
            Concept::DataAtLeast(n, role, range) => {
                self.more_values(n - 1, role, values(kb, range), positive)
            }
            Concept::DataAtMost(n, role, range) => {
                self.more_values(n, role, values(kb, range), !positive)
            }
        }
    }

    /// That there are more than `count` such values, or with `false` that there are not.
    pub fn more_values(
        &mut self,
        count: u32,
        role: DataRole,
        values: Values,
        more: bool,
    ) -> ConceptLit {
        self.symbol(Nnf::Data(if more {
            Restriction::AtLeast(above(count), role, values)
        } else {
            Restriction::AtMost(count, role, values)
        }))
    }
}

/// The readers refuse numbers so large that this would saturate.
fn above(count: u32) -> u32 {
    count.saturating_add(1)
}

pub(super) fn values(kb: &KnowledgeBase, range: DataRangeId) -> Values {
    match kb.data.ranges[range] {
        DataRange::Any => Values::Any,
        DataRange::Not(operand) => Values::NotIn(operand),
        DataRange::OneOf(ref literals) if literals.len() == 1 => Values::Just(literals[0]),
        DataRange::Datatype(_)
        | DataRange::Restricted(..)
        | DataRange::OneOf(_)
        | DataRange::And(_)
        | DataRange::Or(_) => Values::In(range),
    }
}
