//! Conflict-driven search over the ground atoms of the graph, as a SAT solver does it.
//!
//! Invariant: a decision is taken only when propagation is complete, and going back to a level
//! restores the trail, the graph and the agenda exactly as they were just before the next decision.

mod activity;
mod analyze;
mod atoms;
mod baseline;
mod clauses;
mod cores;
mod decide;
mod pace;
mod trail;

pub(super) use activity::Activity;
pub(super) use atoms::{Atom, Variable};
pub(super) use baseline::Baseline;
pub(crate) use baseline::Subject;
pub(super) use clauses::{ClauseId, Clauses};
pub(super) use pace::Pace;
pub(super) use trail::{Lit, Reason, Trail, Var};

use super::graph::{self, Task};
use super::trace::Event;
use super::{Halt, Progress, Tableau};
use crate::budget::GaveUp;
use crate::kb::KnowledgeBase;

const STEPS_BETWEEN_CLOCK_READINGS: u32 = 256;

/// What was true just before a decision.
#[derive(Clone, Copy)]
pub(super) struct Level {
    decision: Lit,
    lits: usize,
    premises: usize,
    graph: graph::Mark,
    blockers: usize,
    overdue_done: usize,
    assertions_done: usize,
}

impl Tableau {
    /// Extends the graph until it is complete with all the assumptions true, or cannot be.
    pub(super) fn solve(
        &mut self,
        kb: &KnowledgeBase,
        assumptions: &[Lit],
    ) -> Result<bool, GaveUp> {
        self.pace.start();
        let mut steps = 0;
        while !self.is_inconsistent {
            steps += 1;
            if steps % STEPS_BETWEEN_CLOCK_READINGS == 0 {
                self.budget.check()?;
            }
            let mut outcome = self.apply_overdue().and_then(|()| self.propagate());
            if outcome.is_ok() {
                if let Some(&open) = assumptions.iter().find(|&&lit| !self.trail.is_true(lit)) {
                    match (self.trail.value(open), self.trail.assignment(open).guess) {
                        (None, _) => self.open_level(open, false),
                        (Some(_), 0) => return Ok(false),
                        (Some(_), guess) => self.backtrack(guess as usize - 1),
                    }
                    continue;
                }
                match self.advance(kb) {
                    Ok(Progress::None) => return Ok(true),
                    step => outcome = step.map(drop),
                }
            }
            while let Err(halt) = outcome {
                outcome = match halt {
                    Halt::Clash => self.resolve_clash(),
                    Halt::GaveUp(reason) => return Err(*reason),
                };
            }
        }
        Ok(false)
    }

    /// Takes one step towards a complete graph.
    fn advance(&mut self, kb: &KnowledgeBase) -> Result<Progress, Halt> {
        if self.restart_if_due() || self.decide_by_activity() {
            return Ok(Progress::Made);
        }
        while let Some(&clause) = self.assertions.get(self.assertions_done) {
            if self.satisfy(clause)? == Progress::Made {
                return Ok(Progress::Made);
            }
            self.assertions_done += 1;
        }
        if let Some(node) = self.graph.focus {
            if self.visit(kb, node)? == Progress::None {
                self.leave(node);
            }
            return Ok(Progress::Made);
        }
        match self.graph.pop() {
            Some(Task::Visit(node)) => self.graph.focus = Some(node),
            Some(Task::Close(node)) => self.close(node),
            None => return self.ground_rules(kb),
        }
        Ok(Progress::Made)
    }

    /// Guesses that a literal is true.
    pub(super) fn decide(&mut self, lit: Lit) -> Progress {
        self.counters.decisions += 1;
        self.open_level(lit, true);
        Progress::Made
    }

    fn open_level(&mut self, decision: Lit, is_guess: bool) {
        debug_assert_eq!(self.trail.propagated, self.trail.lits.len());
        self.levels.push(Level {
            decision,
            lits: self.trail.lits.len(),
            premises: self.trail.premises.len(),
            graph: self.graph.mark(),
            blockers: self.blockers.len(),
            overdue_done: self.overdue_done,
            assertions_done: self.assertions_done,
        });
        if !is_guess {
            self.assumed.push(self.levels.len());
        }
        self.trail.decide(decision, self.levels.len() as u32, is_guess);
    }

    /// Keeps the first `levels` decisions.
    pub(super) fn backtrack(&mut self, levels: usize) {
        let Some(&level) = self.levels.get(levels) else { return };
        self.levels.truncate(levels);
        self.assumed.truncate(self.assumed.partition_point(|&assumed| assumed <= levels));
        self.trail.truncate(level.lits, level.premises, |lit| self.activity.unassigned(lit));
        self.graph.restore(level.graph, levels == 0);
        self.blockers.truncate(level.blockers);
        self.overdue_done = level.overdue_done;
        self.assertions_done = level.assertions_done;
        self.rules.are_checked &=
            self.baseline.as_ref().is_some_and(|baseline| baseline.is_at(levels));
        self.baseline.take_if(|baseline| !baseline.survives(levels));
        let level = self.choices_made();
        self.record(|| Event::Backjump(level));
    }

    /// Derives a literal from true premises by a rule that holds of all elements.
    #[inline]
    pub(super) fn derive(&mut self, lit: Lit, premises: &[Lit]) -> Result<(), Halt> {
        match self.trail.value(lit) {
            Some(true) => {}
            Some(false) => return Err(self.clash(premises.iter().copied().chain([!lit]))),
            None => self.trail.derive(lit, premises),
        }
        Ok(())
    }

    /// Notes true literals that no element can have together.
    #[cold]
    pub(super) fn clash(&mut self, lits: impl IntoIterator<Item = Lit>) -> Halt {
        self.conflict = (lits.into_iter().collect(), Clauses::UNIVERSAL);
        Halt::Clash
    }

    #[cold]
    pub(super) fn falsified(&mut self, clause: ClauseId) -> Halt {
        let lits = self.clauses.lits(clause).iter().map(|&lit| !lit).collect();
        self.conflict = (lits, self.clauses.scope(clause));
        Halt::Clash
    }

    /// Visits the true literals from which a literal followed, and gives that step's scope.
    #[inline]
    pub(super) fn antecedents(&self, lit: Lit) -> Option<(impl Iterator<Item = Lit>, u32)> {
        let (premises, others, scope): (&[Lit], &[Lit], u32) =
            match self.trail.assignment(lit).reason {
                Reason::Decision => return None,
                Reason::Rule(start, end) => {
                    (&self.trail.premises[start as usize..end as usize], &[], Clauses::UNIVERSAL)
                }
                Reason::Clause(clause) => {
                    (&[], self.clauses.lits(clause), self.clauses.scope(clause))
                }
            };
        let others = others.iter().filter(move |&&other| other != lit).map(|&other| !other);
        Some((premises.iter().copied().chain(others), scope))
    }
}
