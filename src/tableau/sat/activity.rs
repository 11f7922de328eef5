//! Which variables recent conflicts involved (VSIDS, as in MiniSat), and their last values.
//!
//! Invariant: this only steers the search. The heap holds variables that a conflict has touched,
//! the most active on top, and may miss any of them.

use super::trail::{Lit, Var};
use crate::kb::IdVec;

const DECAY: f32 = 0.95;
const RESCALE_ABOVE: f32 = 1e30;

#[derive(Clone, Copy, Default)]
struct Record {
    score: f32,
    /// The place in the heap, from 1; 0 if it is not there.
    place: u32,
    phase: Option<bool>,
}

#[derive(Clone)]
pub struct Activity {
    records: IdVec<Var, Record>,
    heap: Vec<Var>,
    increment: f32,
    /// Set during lookahead, whose values say nothing about a model.
    pub keeps_phases: bool,
}

impl Default for Activity {
    fn default() -> Self {
        Self { records: IdVec::default(), heap: Vec::new(), increment: 1.0, keeps_phases: false }
    }
}

impl Activity {
    pub fn resize(&mut self, vars: usize) {
        self.records.resize(vars, Record::default());
    }

    pub fn clear_heap(&mut self) {
        self.heap.drain(..).for_each(|var| self.records[var].place = 0);
    }

    pub fn score(&self, var: Var) -> f32 {
        self.records[var].score
    }

    /// The value that the literal last had.
    pub fn phase(&self, lit: Lit) -> Option<bool> {
        self.records[lit.id()].phase.map(|phase| phase == lit.is_positive())
    }

    #[inline]
    pub fn unassigned(&mut self, lit: Lit) {
        let record = &mut self.records[lit.id()];
        if !self.keeps_phases {
            record.phase = Some(lit.is_positive());
        }
        if record.score > 0.0 && record.place == 0 {
            self.raise(lit.id());
        }
    }

    pub fn bump(&mut self, var: Var) {
        self.records[var].score += self.increment;
        self.raise(var);
    }

    pub fn decay(&mut self) {
        self.increment /= DECAY;
        if self.increment > RESCALE_ABOVE {
            self.increment /= RESCALE_ABOVE;
            self.records.iter_mut().for_each(|record| record.score /= RESCALE_ABOVE);
        }
    }

    pub fn pop(&mut self) -> Option<Var> {
        let last = self.heap.pop()?;
        let top = self.heap.first().copied().unwrap_or(last);
        if top != last {
            let mut at = 0;
            loop {
                let children = 2 * at + 1..(2 * at + 3).min(self.heap.len());
                let by_score = |&a: &usize, &b: &usize| {
                    self.score(self.heap[a]).total_cmp(&self.score(self.heap[b]))
                };
                match children.max_by(by_score) {
                    Some(child) if self.score(self.heap[child]) > self.score(last) => {
                        self.put(self.heap[child], at);
                        at = child;
                    }
                    _ => break,
                }
            }
            self.put(last, at);
        }
        self.records[top].place = 0;
        Some(top)
    }

    fn raise(&mut self, var: Var) {
        let mut at = (self.records[var].place as usize).checked_sub(1).unwrap_or_else(|| {
            self.heap.push(var);
            self.heap.len() - 1
        });
        while at > 0 && self.score(self.heap[(at - 1) / 2]) < self.score(var) {
            self.put(self.heap[(at - 1) / 2], at);
            at = (at - 1) / 2;
        }
        self.put(var, at);
    }

    fn put(&mut self, var: Var, at: usize) {
        self.heap[at] = var;
        self.records[var].place = at as u32 + 1;
    }
}
