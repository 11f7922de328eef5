//! Lemmas about all elements, drawn from what happened below one node.
//!
//! Invariant: a derivation is lifted only if it starts from claims at that node and uses nothing
//! else but rules, applied at or below it. Any element could then stand in the node's place. What
//! came from an ancestor, a nominal, an assertion or a guess stops the lifting, and stays in a
//! ground clause. After Goré and Kikkert's CEGAR-Tableaux (2021).

use super::{Atom, Clauses, Lit};
use crate::tableau::Tableau;
use crate::tableau::graph::NodeId;
use crate::tableau::program::Claim;

impl Tableau {
    /// Moves a conflict up to the highest node whose claims alone cause it, learning a rule at each
    /// step. Gives the literal that owns the last such rule.
    pub(super) fn learn_cores(&mut self, conflict: &mut Vec<Lit>, scope: &mut u32) -> Option<Lit> {
        let mut owner = None;
        while let Some(node) = self.node_above(conflict)
            && *scope >= self.graph[node].depth.max(1)
            && let Some(core) = self.lift(conflict, node, usize::MAX)
        {
            let claims = self.claims(&core);
            self.counters.cores += 1;
            owner =
                self.program.learn_core(claims).and_then(|claim| self.existing_lit(node, claim));
            (*conflict, *scope) = (core, Clauses::UNIVERSAL);
        }
        owner
    }

    /// The node to lift a conflict to, unless the conflict clearly rests on a guess below it.
    fn node_above(&self, conflict: &[Lit]) -> Option<NodeId> {
        let nodes = || conflict.iter().filter_map(|&lit| self.claim_of(lit)).map(|(node, _)| node);
        let highest = nodes().min_by_key(|&node| self.graph[node].depth)?;
        if nodes().filter(|&node| node == highest).count() < conflict.len() {
            return Some(highest);
        }
        let decision =
            self.level_of(conflict).checked_sub(1).map(|level| self.levels[level].decision);
        if decision.and_then(|lit| self.claim_of(lit)).is_some_and(|(node, _)| node == highest) {
            return None;
        }
        self.graph[highest].parent()
    }

    /// The literals at `node` from which all of `lits` follow, if that takes few enough steps.
    pub(in crate::tableau) fn lift(
        &mut self,
        lits: &[Lit],
        node: NodeId,
        steps: usize,
    ) -> Option<Vec<Lit>> {
        let depth = self.graph[node].depth;
        let (mut pending, mut met, mut core) = (lits.to_vec(), Vec::new(), Vec::new());
        let is_lifted = loop {
            let Some(lit) = pending.pop() else { break true };
            if std::mem::replace(&mut self.seen[lit.id()], true) {
                continue;
            }
            met.push(lit);
            let is_below = match self.variables[lit.id()].atom {
                Atom::Holds(at, _) if at == node => {
                    core.push(lit);
                    continue;
                }
                Atom::Holds(..) => self.depth(lit) > depth,
                Atom::Edge(..) | Atom::Equal(..) | Atom::Member(..) => self.depth(lit) >= depth,
                Atom::Exists(_) | Atom::Proposition => false,
            };
            match self.antecedents(lit) {
                Some((antecedents, scope))
                    if is_below && scope >= depth.max(1) && met.len() < steps =>
                {
                    pending.extend(antecedents);
                }
                _ => break false,
            }
        };
        met.iter().for_each(|lit| self.seen[lit.id()] = false);
        is_lifted.then_some(core)
    }

    pub(in crate::tableau) fn claims(&self, lits: &[Lit]) -> Vec<Claim> {
        lits.iter().filter_map(|&lit| self.claim_of(lit)).map(|(_, claim)| claim).collect()
    }
}
