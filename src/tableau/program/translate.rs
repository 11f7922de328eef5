//! From concepts to claims, by way of negation normal form.
//!
//! Invariant: translating adds only symbols and the rules that they own, so a question can be
//! translated at any time without disturbing a model or a cache.

use super::{Claim, Meaning, Program};
use crate::budget::grow_stack;
use crate::datatypes::{Restriction, Values};
use crate::kb::{Concept, ConceptId, DataRange, DataRangeId, DataRole, KnowledgeBase};

/// A concept, or with `false` its negation.
pub(super) type Polar = (ConceptId, bool);

impl Program {
    /// The claim for a concept, or for its negation.
    pub fn claim(&mut self, kb: &KnowledgeBase, concept: ConceptId, positive: bool) -> Claim {
        if let Some(&claim) = self.claims.get(&(concept, positive)) {
            return claim;
        }
        let claim = grow_stack(|| self.translate(kb, concept, positive));
        self.claims.insert((concept, positive), claim);
        claim
    }

    fn translate(&mut self, kb: &KnowledgeBase, concept: ConceptId, positive: bool) -> Claim {
        let signed = |claim: Claim| if positive { claim } else { !claim };
        match kb.concepts[concept] {
            Concept::Top => signed(Claim::TOP),
            Concept::Bottom => signed(Claim::BOTTOM),
            Concept::Name(name) => match self.definitions.of(name) {
                Some(definition) => self.claim(kb, definition, positive),
                None => signed(self.symbol(Meaning::Name(name))),
            },
            Concept::Not(operand) => self.claim(kb, operand, !positive),
            Concept::And(_) | Concept::Or(_) => {
                let is_and = matches!(kb.concepts[concept], Concept::And(_)) == positive;
                let operands = operands(kb, (concept, positive), is_and);
                let claims =
                    operands.into_iter().map(|(c, sign)| self.claim(kb, c, sign)).collect();
                self.junction(claims, is_and)
            }
            Concept::AtLeast(0, ..) | Concept::DataAtLeast(0, ..) => signed(Claim::TOP),
            Concept::Some(role, filler) | Concept::All(role, filler) => {
                let filler = self.claim(kb, filler, positive);
                let is_some = matches!(kb.concepts[concept], Concept::Some(..)) == positive;
                if is_some { self.at_least(1, role, filler) } else { self.all(role, filler) }
            }
            Concept::AtLeast(n, role, filler) => {
                let filler = self.claim(kb, filler, positive);
                if positive {
                    self.at_least(n, role, filler)
                } else {
                    self.all_but(n - 1, role, filler)
                }
            }
            Concept::AtMost(n, role, filler) => {
                let filler = self.claim(kb, filler, !positive);
                if positive {
                    self.all_but(n, role, filler)
                } else {
                    self.at_least(above(n), role, filler)
                }
            }
            Concept::Fills(role, filler) => {
                let nominal = self.symbol(Meaning::Nominal(filler));
                if positive { self.at_least(1, role, nominal) } else { self.all(role, !nominal) }
            }
            Concept::OneOf(ref members) => {
                let nominals =
                    members.iter().map(|&a| signed(self.symbol(Meaning::Nominal(a)))).collect();
                self.junction(nominals, !positive)
            }
            Concept::HasSelf(role) if positive => self.symbol(Meaning::Loop(role)),
            Concept::HasSelf(role) => self.symbol(Meaning::NoLoop(role)),
            Concept::DataAtLeast(n, role, range) => {
                self.more_values(n - 1, role, values(kb, range), positive)
            }
            Concept::DataAtMost(n, role, range) => {
                self.more_values(n, role, values(kb, range), !positive)
            }
        }
    }

    /// That there are more than `count` such values, or with `false` that there are not.
    pub fn more_values(&mut self, count: u32, role: DataRole, values: Values, more: bool) -> Claim {
        self.symbol(Meaning::Data(if more {
            Restriction::AtLeast(above(count), role, values)
        } else {
            Restriction::AtMost(count, role, values)
        }))
    }
}

/// The readers' limit on numbers leaves room for one more.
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

/// The conjuncts (`is_and`) or disjuncts of a concept, through any nesting and negation.
pub(super) fn operands(kb: &KnowledgeBase, whole: Polar, is_and: bool) -> Vec<Polar> {
    let (mut found, mut pending) = (Vec::new(), vec![whole]);
    while let Some((id, positive)) = pending.pop() {
        let concept = &kb.concepts[id];
        if let Concept::Not(operand) = *concept {
            pending.push((operand, !positive));
        } else if let Concept::And(parts) | Concept::Or(parts) = concept
            && (parts.len() == 1 || (matches!(concept, Concept::And(_)) == positive) == is_and)
        {
            pending.extend(parts.iter().rev().map(|&part| (part, positive)));
        } else {
            found.push((id, positive));
        }
    }
    found
}
