//! Which literal to guess.
//!
//! Invariant: any guess is sound. A clause that is a choice must end with a true literal; beyond
//! that, the order here only decides how soon the search ends.

use super::{Atom, ClauseId, Lit, Reason};
use crate::tableau::program::Meaning;
use crate::tableau::{Halt, Progress, Tableau};

impl Tableau {
    /// Takes a step towards making one literal of the clause true, unless one is.
    pub(in crate::tableau) fn satisfy(&mut self, clause: ClauseId) -> Result<Progress, Halt> {
        let lits = self.clauses.lits(clause);
        if lits.iter().any(|&lit| self.trail.is_true(lit)) {
            return Ok(Progress::None);
        }
        let open = || lits.iter().copied().filter(|&lit| !self.trail.is_false(lit));
        let Some(best) = open().min_by_key(|&lit| self.rank(lit)) else {
            return Err(self.falsified(clause));
        };
        if open().count() == 1 {
            let others = lits.iter().copied().filter(|&lit| lit != best);
            self.trail.follow(best, others, Reason::Clause(clause));
        } else if let Some(obstacle) = self.obstacle(best) {
            self.derive(!best, &[obstacle])?;
        } else {
            self.decide(best);
        }
        Ok(Progress::Made)
    }

    /// Prefers what held before, then what conflicts involved, then what builds the least.
    fn rank(&self, lit: Lit) -> impl Ord + use<> {
        let claim = self.claim_of(lit).map(|(_, claim)| claim).filter(|claim| claim.is_positive());
        let cost = claim.map_or(0, |claim| match self.program.meaning(claim) {
            Meaning::All(..) | Meaning::NoLoop(_) | Meaning::AtMost(..) | Meaning::Data(_) => 1,
            Meaning::Top | Meaning::Name(_) | Meaning::Marker(_) | Meaning::RelatedTo(..) => 2,
            Meaning::And(_) | Meaning::Or(_) | Meaning::Nominal(_) | Meaning::Loop(_) => 3,
            Meaning::AtLeast(..) | Meaning::Successor(..) => 4,
        });
        let activity = std::cmp::Reverse(self.activity.score(lit.id()).to_bits());
        (self.activity.phase(lit) != Some(true), activity, cost, lit)
    }

    /// Looks one step ahead for a true literal that the guess would contradict.
    fn obstacle(&self, lit: Lit) -> Option<Lit> {
        let (node, claim) = self.claim_of(lit).filter(|_| lit.is_positive())?;
        let implied = &self.program.consequences[claim.id()].implied;
        implied.iter().find_map(|&consequence| self.true_lit(node, !consequence))
    }

    /// On a hard problem, guesses the most active variable first, as a SAT solver would.
    pub(super) fn decide_by_activity(&mut self) -> bool {
        while self.pace.is_hard()
            && let Some(var) = self.activity.pop()
        {
            let lit = Lit::positive(var);
            let is_present = self.claim_of(lit).is_none_or(|(node, _)| self.graph[node].is_awake());
            let is_plain = matches!(self.variables[var].atom, Atom::Holds(..) | Atom::Proposition);
            if self.trail.value(lit).is_none() && is_present && is_plain {
                self.decide(Lit::with_sign(var, self.activity.phase(lit) == Some(true)));
                return true;
            }
        }
        false
    }
}
