//! Constructors for symbols, which simplify and share.
//!
//! Invariant: equal meanings have one symbol, which gets its rules when it is made. Where a symbol
//! and its dual both exist, each implies that the other is false.

use super::{Claim, Consequences, Meaning, Program, Rule};
use crate::datatypes::Restriction;
use crate::kb::{Id, Role};

/// An operand with more parts than this keeps its own symbol, so that sharing survives.
const MAX_SPLICED: usize = 8;

impl Program {
    pub fn symbol(&mut self, meaning: Meaning) -> Claim {
        let symbol = self.meanings.intern(meaning);
        let claim = Claim::positive(symbol);
        if symbol.index() == self.consequences.len() {
            self.consequences.push(Consequences::default());
            self.give_rules(claim);
            self.link_to_dual(claim);
        }
        claim
    }

    pub fn marker(&mut self) -> Claim {
        self.symbol(Meaning::Marker(self.meanings.len()))
    }

    pub fn and(&mut self, operands: Vec<Claim>) -> Claim {
        self.junction(operands, true)
    }

    pub fn or(&mut self, operands: Vec<Claim>) -> Claim {
        self.junction(operands, false)
    }

    pub fn junction(&mut self, operands: Vec<Claim>, is_and: bool) -> Claim {
        let neutral = if is_and { Claim::TOP } else { Claim::BOTTOM };
        let mut flat = Vec::with_capacity(operands.len());
        for operand in operands {
            let parts = match (self.meaning(operand), is_and) {
                (Meaning::And(parts), true) | (Meaning::Or(parts), false) => Some(parts),
                _ => None,
            };
            match parts.filter(|parts| parts.len() <= MAX_SPLICED) {
                Some(parts) => flat.extend_from_slice(parts),
                None => flat.push(operand),
            }
        }
        let Some(flat) = tidy(flat, neutral) else { return !neutral };
        let has_complement = |&operand: &Claim| {
            self.complement(operand).is_some_and(|other| flat.binary_search(&other).is_ok())
        };
        match *flat {
            [] => neutral,
            [only] => only,
            _ if flat.iter().any(has_complement) => !neutral,
            _ if is_and => self.symbol(Meaning::And(flat.into())),
            _ => self.symbol(Meaning::Or(flat.into())),
        }
    }

    pub fn at_least(&mut self, count: u32, role: Role, filler: Claim) -> Claim {
        match (count, filler) {
            (0, _) => Claim::TOP,
            (_, Claim::BOTTOM) => Claim::BOTTOM,
            _ => self.symbol(Meaning::AtLeast(count, role, filler)),
        }
    }

    /// All neighbours along the role have the claim `exempt`, but for at most `count` of them.
    pub fn all_but(&mut self, count: u32, role: Role, exempt: Claim) -> Claim {
        match (count, exempt) {
            (_, Claim::TOP) => Claim::TOP,
            (0, _) => self.symbol(Meaning::All(role, exempt)),
            _ => self.symbol(Meaning::AtMost(count, role, exempt)),
        }
    }

    pub fn all(&mut self, role: Role, filler: Claim) -> Claim {
        self.all_but(0, role, filler)
    }

    /// The negation normal form of a claim's negation, if it has been made.
    pub fn complement(&self, claim: Claim) -> Option<Claim> {
        if claim.is_positive() { self.consequences[claim.id()].complement } else { Some(!claim) }
    }

    fn give_rules(&mut self, claim: Claim) {
        if let Meaning::And(operands) = self.meaning(claim) {
            for operand in operands.clone() {
                // Guarding a disjunction by the conjunction itself keeps learnt clauses short:
                // they name one guard, not one for each disjunction that they used.
                if matches!(self.meaning(operand), Meaning::Or(_)) {
                    self.guard(claim, operand);
                } else {
                    self.imply(claim, operand);
                }
            }
        } else {
            self.guard(claim, claim);
        }
    }

    fn guard(&mut self, guard: Claim, disjunction: Claim) {
        if let Meaning::Or(operands) = self.meaning(disjunction) {
            let is_choice = operands.iter().filter(|operand| operand.is_positive()).count() > 1;
            let claims = [!guard].into_iter().chain(operands.iter().copied()).collect();
            self.consequences[guard.id()].rules.push(Rule { claims, is_choice });
        }
    }

    fn link_to_dual(&mut self, claim: Claim) {
        use Meaning::{Marker, Name, Nominal, RelatedTo, Top};
        if matches!(self.meaning(claim), Top | Name(_) | Nominal(_) | Marker(_) | RelatedTo(..)) {
            self.consequences[claim.id()].complement = Some(!claim);
        } else if let Some(dual) = self.dual(claim).and_then(|dual| self.meanings.find(&dual)) {
            let dual = Claim::positive(dual);
            for (one, other) in [(claim, dual), (dual, claim)] {
                self.consequences[one.id()].complement = Some(other);
                self.imply(one, !other);
            }
        }
    }

    fn dual(&self, claim: Claim) -> Option<Meaning> {
        let negate = |operands: &[Claim]| {
            let negated = operands.iter().map(|&operand| self.complement(operand));
            let mut negated: Box<[Claim]> = negated.collect::<Option<_>>()?;
            negated.sort_unstable();
            Some(negated)
        };
        Some(match *self.meaning(claim) {
            Meaning::And(ref operands) => Meaning::Or(negate(operands)?),
            Meaning::Or(ref operands) => Meaning::And(negate(operands)?),
            Meaning::AtLeast(1, role, filler) => Meaning::All(role, self.complement(filler)?),
            Meaning::AtLeast(n, role, filler) => {
                Meaning::AtMost(n - 1, role, self.complement(filler)?)
            }
            Meaning::All(role, filler) => Meaning::AtLeast(1, role, self.complement(filler)?),
            Meaning::AtMost(n, role, exempt) => {
                Meaning::AtLeast(n.checked_add(1)?, role, self.complement(exempt)?)
            }
            Meaning::Loop(role) => Meaning::NoLoop(role),
            Meaning::NoLoop(role) => Meaning::Loop(role),
            Meaning::Data(Restriction::AtLeast(n, role, values)) => {
                Meaning::Data(Restriction::AtMost(n.checked_sub(1)?, role, values))
            }
            Meaning::Data(Restriction::AtMost(n, role, values)) => {
                Meaning::Data(Restriction::AtLeast(n.checked_add(1)?, role, values))
            }
            Meaning::Top
            | Meaning::Name(_)
            | Meaning::Nominal(_)
            | Meaning::Marker(_)
            | Meaning::RelatedTo(..)
            | Meaning::Successor(..) => return None,
        })
    }
}

/// Sorts the operands of a junction and drops the neutral one. `None` if they decide it alone.
pub(super) fn tidy(mut operands: Vec<Claim>, neutral: Claim) -> Option<Vec<Claim>> {
    operands.retain(|&operand| operand != neutral);
    operands.sort_unstable();
    operands.dedup();
    let decided = operands.first() == Some(&!neutral) || operands.windows(2).any(|w| w[0] == !w[1]);
    (!decided).then_some(operands)
}
