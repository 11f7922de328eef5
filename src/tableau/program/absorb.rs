//! Absorption: general inclusions as rules that sleep until their triggers appear.
//!
//! Invariant: a disjunct leaves an inclusion only for an exact trigger of its negation. An inexact
//! trigger only delays the rule.

use super::translate::{Polar, operands};
use super::triggers::distinct_atoms;
use super::{Claim, Meaning, Program};
use crate::kb::{ConceptId, DataRole, KnowledgeBase, Names};

/// Above this many concepts, pairwise rules give way to a binary code.
const MAX_PAIRWISE: usize = 12;

impl Program {
    pub(super) fn include(&mut self, kb: &KnowledgeBase, specific: ConceptId, general: ConceptId) {
        if let Some(name) = self.atomic(kb, (specific, true)) {
            let general = self.claim(kb, general, true);
            return self.imply(name, general);
        }
        for case in operands(kb, (specific, true), false) {
            let mut disjuncts = operands(kb, (case.0, !case.1), false);
            disjuncts.extend(operands(kb, (general, true), false));
            self.absorb(kb, disjuncts, Claim::BOTTOM);
        }
    }

    pub(super) fn make_disjoint(&mut self, kb: &KnowledgeBase, members: &[ConceptId]) {
        let disjuncts = |member: ConceptId| operands(kb, (member, false), false);
        if members.len() <= MAX_PAIRWISE {
            for (place, &one) in members.iter().enumerate() {
                for &other in &members[..place] {
                    self.absorb(kb, [disjuncts(one), disjuncts(other)].concat(), Claim::BOTTOM);
                }
            }
            return;
        }
        // Each member implies its own number in binary, so any two disagree on some bit.
        let bits: Vec<Claim> = (0..=members.len().ilog2()).map(|_| self.marker()).collect();
        for (number, &member) in members.iter().enumerate() {
            let digit = |(place, bit): (usize, &Claim)| {
                Claim::with_sign(bit.id(), number >> place & 1 == 1)
            };
            let code = self.and(bits.iter().enumerate().map(digit).collect());
            self.absorb(kb, disjuncts(member), code);
        }
    }

    pub(super) fn add_data_domain(&mut self, kb: &KnowledgeBase, role: DataRole, claim: Claim) {
        if &kb.names.data_roles[role] == Names::TOP_DATA_ROLE {
            self.imply(Claim::TOP, claim);
        } else {
            self.data_domains.push((role, claim));
        }
    }

    /// Makes the disjunction of `disjuncts` and `otherwise` hold of every element.
    fn absorb(&mut self, kb: &KnowledgeBase, mut disjuncts: Vec<Polar>, otherwise: Claim) {
        let mut premises = Vec::new();
        disjuncts.retain(|&(concept, positive)| {
            let name = self.atomic(kb, (concept, !positive));
            premises.extend(name);
            name.is_none() && (concept, positive) != (ConceptId::TOP, false)
        });
        let choices = disjuncts.len() + usize::from(otherwise != Claim::BOTTOM);
        if premises.is_empty() && choices == 1 && otherwise == Claim::BOTTOM {
            let only = self.claim(kb, disjuncts[0].0, disjuncts[0].1);
            if let Meaning::All(role, filler) = *self.meaning(only) {
                return self.add_range(role, filler);
            }
        }
        if premises.is_empty() || choices > 1 {
            disjuncts.retain(|&(concept, positive)| {
                let trigger = self.trigger(kb, concept, !positive);
                premises.push(trigger.atom);
                !trigger.is_exact
            });
        }
        let claims = disjuncts.into_iter().map(|(concept, sign)| self.claim(kb, concept, sign));
        let claims = claims.chain([otherwise]).collect();
        let conclusion = self.or(claims);
        self.imply_jointly(&distinct_atoms(premises), conclusion);
    }

    /// The symbol of a concept that is a name, unnegated and no abbreviation.
    fn atomic(&mut self, kb: &KnowledgeBase, (concept, positive): Polar) -> Option<Claim> {
        let name = kb.concepts.as_name(concept)?;
        (positive && self.definitions.of(name).is_none()).then(|| self.symbol(Meaning::Name(name)))
    }
}
