//! Unit propagation and the deterministic rules on labels.
//!
//! Invariant: when `propagate` succeeds, every true claim is in its node's label, and has been
//! applied if the node is awake. A symbol's rules become ground clauses at a node the first time
//! that it is applied there, and stay.

use smallvec::SmallVec;

use crate::datatypes::Restriction;
use crate::kb::Id;
use crate::tableau::graph::{Fact, NodeId, Status};
use crate::tableau::program::{Claim, Meaning};
use crate::tableau::search::{Atom, ClauseId, Clauses, Lit};
use crate::tableau::{Halt, Tableau};

impl Tableau {
    pub(in crate::tableau) fn propagate(&mut self) -> Result<(), Halt> {
        while let Some(&lit) = self.trail.lits.get(self.trail.propagated) {
            self.trail.propagated += 1;
            if self.trace.is_some() {
                self.record_fact(lit);
            }
            self.propagate_clauses(lit)?;
            match self.variables[lit.id()].atom {
                Atom::Holds(node, symbol) => {
                    self.add_fact(
                        node,
                        Fact { claim: Claim::with_sign(symbol, lit.is_positive()), lit },
                    )?;
                }
                Atom::Exists(node) => self.wake(node)?,
                Atom::Edge(..) | Atom::Equal(..) | Atom::Member(..) | Atom::Proposition => {}
            }
        }
        Ok(())
    }

    #[inline]
    fn propagate_clauses(&mut self, lit: Lit) -> Result<(), Halt> {
        self.clauses.propagate(!lit, &mut self.trail).map_err(|clause| self.falsified(clause))
    }

    #[inline]
    fn add_fact(&mut self, node: NodeId, fact: Fact) -> Result<(), Halt> {
        match self.graph[node].state.status {
            Status::Awake if fact.claim.is_positive() => {
                self.graph.change(node).label.push(fact);
                return self.apply(node, fact);
            }
            // Assertions go on speaking of an individual after it has been merged away.
            Status::Merged(into, equal) if self.graph[node].is_root() => {
                self.add(into, fact.claim, &[fact.lit, equal])?;
            }
            Status::Absent | Status::Dormant | Status::Awake | Status::Merged(..) => {}
        }
        self.graph.edit(node).label.push(fact);
        Ok(())
    }

    /// Derives a claim at a node.
    #[inline]
    pub(in crate::tableau) fn add(
        &mut self,
        node: NodeId,
        claim: Claim,
        premises: &[Lit],
    ) -> Result<(), Halt> {
        let lit = self.lit(node, claim);
        self.derive(lit, premises)
    }

    /// Starts to apply the rules at a node.
    pub(in crate::tableau) fn wake(&mut self, node: NodeId) -> Result<(), Halt> {
        self.counters.nodes += 1;
        self.graph.change(node).state.status = Status::Awake;
        self.open(node);
        self.add(node, Claim::TOP, &[])?;
        for place in 0..self.graph[node].label.len() {
            let fact = self.graph[node].label[place];
            // A clause grounded in an earlier waking may have become unit without a visit.
            self.propagate_clauses(fact.lit)?;
            if fact.claim.is_positive() {
                self.apply(node, fact)?;
            }
        }
        Ok(())
    }

    fn apply(&mut self, node: NodeId, fact: Fact) -> Result<(), Halt> {
        let Fact { claim, lit } = fact;
        match *self.program.meaning(claim) {
            Meaning::Top
            | Meaning::Name(_)
            | Meaning::Marker(_)
            | Meaning::RelatedTo(..)
            | Meaning::And(_)
            | Meaning::Or(_)
            | Meaning::Successor(..) => {}
            Meaning::Nominal(_) => self.graph.edit(node).nominals.push(fact),
            Meaning::AtLeast(count, role, filler) => {
                self.add_existential(node, fact, count, role, filler)?
            }

            Meaning::All(role, filler) => {
                let step = self.program.step(claim, role, filler);
                self.add_universal(node, role, step, lit)?;
            }
            Meaning::AtMost(..) | Meaning::NoLoop(_) => self.graph.edit(node).limits.push(fact),
            Meaning::Loop(role) => self.link(node, role, node, lit)?,
            Meaning::Data(restriction) => self.add_data(node, fact, restriction)?,
        }
        let mut place = 0;
        while let Some(&implied) = self.program.consequences[claim.id()].implied.get(place) {
            self.add(node, implied, &[lit])?;
            place += 1;
        }
        if self.program.consequences[claim.id()].rules.is_empty() {
            return Ok(());
        }
        self.ground(lit)?;
        let first = self.variables[lit.id()].first_clause as usize;
        let rules = self.program.consequences[claim.id()].rules.iter().enumerate();
        let choices =
            rules.filter(|(_, rule)| rule.is_choice).map(|(place, _)| ClauseId::new(first + place));
        self.graph.edit(node).choices.extend(choices);
        Ok(())
    }

    fn add_data(&mut self, node: NodeId, fact: Fact, restriction: Restriction) -> Result<(), Halt> {
        self.graph.edit(node).data.push(fact);
        if let Restriction::AtLeast(_, role, _) = restriction {
            for place in 0..self.program.data_domains.len() {
                let (sup, domain) = self.program.data_domains[place];
                if self.data.is_sub_role(role, sup) {
                    self.add(node, domain, &[fact.lit])?;
                }
            }
        }
        Ok(())
    }

    /// Makes ground clauses of the rules that a true literal owns, if they are still missing.
    pub(in crate::tableau) fn ground(&mut self, owner: Lit) -> Result<(), Halt> {
        let Some((node, claim)) = self.claim_of(owner) else { return Ok(()) };
        let (first, total) =
            (self.clauses.len(), self.program.consequences[claim.id()].rules.len());
        let variable = &mut self.variables[owner.id()];
        let done = std::mem::replace(&mut variable.rules_grounded, total as u32);
        if done as usize == total {
            return Ok(());
        } else if done == 0 {
            variable.first_clause = first as u32;
        }
        self.grounded.push((owner.id(), done));
        let mut lits = SmallVec::<[Lit; 16]>::new();
        for place in done as usize..total {
            let claims = self.program.consequences[claim.id()].rules[place].claims.clone();
            lits.clear();
            lits.extend(claims.iter().map(|&claim| self.lit(node, claim)));
            self.clauses.add(&lits, Clauses::UNIVERSAL, &self.trail);
        }
        (first..self.clauses.len()).try_for_each(|clause| self.apply_clause(ClauseId::new(clause)))
    }
}
