//! The main loop: propagate, take one step, and learn from each clash.
//!
//! Invariant: assumptions are decided before any guess that could contradict them is kept.

use crate::budget::GaveUp;
use crate::kb::KnowledgeBase;
use crate::tableau::event::{Event, Statistic};
use crate::tableau::graph::Task;
use crate::tableau::sat::{Conflict, Halt, Lit};
use crate::tableau::state::{Progress, Tableau};

const STEPS_BETWEEN_CLOCK_READINGS: u32 = 256;

impl Tableau {
    /// Extends the graph until it is complete with all the assumptions true, or cannot be.
    pub(super) fn solve(&mut self, kb: &KnowledgeBase, assumed: &[Lit]) -> Result<bool, GaveUp> {
        self.sat.schedule.start();
        self.test.timing.start();
        let mut steps = 0;
        while !self.sat.is_inconsistent {
            steps += 1;
            if steps % STEPS_BETWEEN_CLOCK_READINGS == 0 {
                self.budget.check()?;
            }
            let mut outcome = self.sat.repropagate().and_then(|()| self.propagate());
            if outcome.is_ok() {
                let trail = &self.sat.trail;
                if let Some(&open) = assumed.iter().find(|&&lit| !trail.is_true(lit)) {
                    match (trail.value(open), trail.assignment(open).guess) {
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
                    Halt::Clash(conflict) => self.resolve_clash(*conflict),
                    Halt::GaveUp(reason) => return Err(*reason),
                };
            }
        }
        Ok(false)
    }

    /// Takes one step towards a complete graph.
    fn advance(&mut self, kb: &KnowledgeBase) -> Result<Progress, Halt> {
        if self.count_if_due()? == Progress::Made {
            return Ok(Progress::Made);
        } else if let Some(untouched) = self.sat.schedule.restart(self.budget.thresholds) {
            self.backtrack(untouched.max(self.sat.assumed.last().copied().unwrap_or(0)));
            return Ok(Progress::Made);
        } else if !self.test.timing.is_waiting() && self.decide_by_activity() {
            return Ok(Progress::Made);
        }
        while let Some(&clause) = self.sat.assertions.clauses.get(self.sat.assertions.done) {
            if self.satisfy(clause)? == Progress::Made {
                return Ok(Progress::Made);
            }
            self.sat.assertions.done += 1;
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

    fn resolve_clash(&mut self, mut conflict: Conflict) -> Result<(), Halt> {
        debug_assert!(conflict.lits.iter().all(|&lit| self.sat.trail.is_true(lit)));
        self.count(Statistic::Conflicts);
        self.record(|| Event::Clash(conflict.lits.clone()));
        let involved = conflict.lits.iter().flat_map(|lit| self.atoms.vars[lit.id()].atom.nodes());
        self.test.timing.nodes.extend(involved);
        self.test.timing.effort += 1;
        let owner = self.learn_cores(&mut conflict);
        let Some(lemma) = self.sat.analyze(&conflict, self.budget.thresholds) else {
            self.sat.is_inconsistent = true;
            return Ok(());
        };
        self.test.timing.note_level(lemma.earliest());
        self.backtrack(lemma.backjump);
        self.sat.learn(&lemma, self.budget.thresholds)?;
        match owner.filter(|&owner| self.sat.trail.is_true(owner)) {
            Some(owner) => self.ground(owner),
            None => Ok(()),
        }
    }
}
