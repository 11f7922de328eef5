//! Tests that run on top of one model of the ABox.
//!
//! Invariant: a test is a list of assumptions, decided above the ABox's model and above a floor
//! that no needless backjump crosses. It may revise that model, which is then repaired once. If it
//! did not, all that it allocated is freed. Only learnt rules and cache entries outlive it.

use super::{Atom, Lit};
use crate::budget::GaveUp;
use crate::kb::{Id, Individual, KnowledgeBase};
use crate::tableau::graph::NodeId;
use crate::tableau::program::Claim;
use crate::tableau::{Progress, Tableau, abox};

/// What a test is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Subject {
    /// An element of which nothing else is known.
    Anything,
    Individual(Individual),
}

/// The sizes of things when the ABox's model was complete.
#[derive(Clone, Copy)]
pub(in crate::tableau) struct Baseline {
    levels: usize,
    lits: usize,
    vars: usize,
    clauses: usize,
    nodes: usize,
    assertions: usize,
}

impl Baseline {
    pub(super) fn is_at(&self, levels: usize) -> bool {
        levels == self.levels
    }

    pub(super) fn survives(&self, levels: usize) -> bool {
        levels >= self.levels
    }
}

impl Tableau {
    /// Ends any test, and completes the ABox's model. False if there is none.
    pub fn is_consistent(&mut self, kb: &KnowledgeBase) -> Result<bool, GaveUp> {
        self.assumptions.clear();
        self.test_root = None;
        if let Some(&floor) = self.assumed.first() {
            self.backtrack(floor - 1);
        }
        if let Some(baseline) = self.baseline.take()
            && baseline.is_at(self.levels.len())
            && self.trail.lits.len() == baseline.lits
        {
            self.release(baseline);
        }
        if !self.solve(kb, &[])? {
            return Ok(false);
        }
        self.grounded.clear();
        self.baseline = Some(Baseline {
            levels: self.levels.len(),
            lits: self.trail.lits.len(),
            vars: self.variables.len(),
            clauses: self.clauses.len(),
            nodes: self.graph.len(),
            assertions: self.assertions.len(),
        });
        Ok(true)
    }

    /// Whether some model has all these claims true of the subject. The graph then shows one.
    pub fn is_possible(
        &mut self,
        kb: &KnowledgeBase,
        subject: Subject,
        claims: &[Claim],
    ) -> Result<bool, GaveUp> {
        if !self.begin_test(kb)? {
            return Ok(false);
        }
        let node = match subject {
            Subject::Anything => {
                let root = self.graph.add(None, 1);
                let exists = self.relation(Atom::Exists(root));
                self.assumptions.push(exists);
                *self.test_root.insert(root)
            }
            Subject::Individual(individual) => abox::node(individual),
        };
        let lits: Vec<Lit> = claims.iter().map(|&claim| self.lit(node, claim)).collect();
        self.assume(kb, &lits)
    }

    /// Whether the latest test would also succeed with one more claim. It reuses that test's model,
    /// and the claim is withdrawn by the next call.
    pub fn is_also_possible(
        &mut self,
        kb: &KnowledgeBase,
        subject: Subject,
        claim: Claim,
    ) -> Result<bool, GaveUp> {
        let is_extra =
            |level: &&usize| !self.assumptions.contains(&self.levels[**level - 1].decision);
        if let Some(&level) = self.assumed.iter().find(is_extra) {
            self.backtrack(level - 1);
            if !self.assume(kb, &[])? {
                return Ok(false);
            }
        }
        let lit = self.lit(self.node_of(subject), claim);
        self.counters.tests += 1;
        self.solve(kb, &[&self.assumptions[..], &[lit]].concat())
    }

    /// Rebuilds the ABox's model with as many of these claims as come easily, so that one search
    /// settles many questions. For each claim: true if it holds now, false if it never can, and `None`
    /// if only a test of its own can tell.
    pub fn try_for(
        &mut self,
        kb: &KnowledgeBase,
        wishes: &[(Individual, Claim)],
    ) -> Result<Vec<Option<bool>>, GaveUp> {
        self.backtrack(0);
        self.baseline = None;
        for &(individual, claim) in wishes {
            let node = self.graph.representative(abox::node(individual));
            self.wishes.entry(node).or_default().push(claim);
            self.graph.change(node);
        }
        self.is_consistent(kb)?;
        self.wishes.clear();
        let outcome = |&(individual, claim): &(Individual, Claim)| {
            let (node, is_certain) = self.locate(Subject::Individual(individual));
            let is_refuted =
                is_certain && self.true_lit(node, !claim).is_some_and(|lit| self.is_certain(lit));
            if self.true_lit(node, claim).is_some() {
                Some(true)
            } else {
                is_refuted.then_some(false)
            }
        };
        Ok(wishes.iter().map(outcome).collect())
    }

    /// Guesses the next wish at a node. Doing so at its visit keeps the conflicts of a wish nearby.
    pub(in crate::tableau) fn grant_wish(&mut self, node: NodeId) -> Progress {
        let is_open = |&&claim: &&Claim| {
            self.existing_lit(node, claim).is_none_or(|lit| self.trail.value(lit).is_none())
        };
        let Some(&claim) = self.wishes.get(&node).and_then(|claims| claims.iter().find(is_open))
        else {
            return Progress::None;
        };
        let lit = self.lit(node, claim);
        self.decide(lit)
    }

    pub(in crate::tableau) fn node_of(&self, subject: Subject) -> NodeId {
        match subject {
            Subject::Anything => self.test_root.expect("a test of a fresh element is under way"),
            Subject::Individual(individual) => abox::node(individual),
        }
    }

    pub(in crate::tableau) fn begin_test(&mut self, kb: &KnowledgeBase) -> Result<bool, GaveUp> {
        let is_consistent = self.is_consistent(kb)?;
        let floor = self.proposition();
        self.assumptions.push(floor);
        self.counters.tests += 1;
        Ok(is_consistent)
    }

    pub(in crate::tableau) fn assume(
        &mut self,
        kb: &KnowledgeBase,
        lits: &[Lit],
    ) -> Result<bool, GaveUp> {
        self.assumptions.extend(lits);
        self.solve(kb, &self.assumptions.clone())
    }

    fn release(&mut self, baseline: Baseline) {
        for (var, count) in self.grounded.drain(..).rev() {
            self.variables[var].rules_grounded = count;
        }
        for id in (baseline.nodes..self.graph.len()).map(NodeId::new) {
            if let Some(origin) = self.graph[id].origin {
                self.successors.remove(&(origin.restriction.lit, origin.member));
            }
        }
        self.new_nominals.retain(|_, node| node.index() < baseline.nodes);
        self.graph.truncate(baseline.nodes);
        self.assertions.truncate(baseline.assertions);
        self.pace.truncate(baseline.clauses);
        self.overdue.truncate(self.overdue_done);
        self.clauses.truncate(baseline.clauses, baseline.vars);
        self.truncate_variables(baseline.vars);
    }
}
