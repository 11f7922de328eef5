//! When to restart, and which learnt clauses to forget.
//!
//! Invariant: the gaps between restarts and the number of clauses kept both grow without bound, so
//! neither can keep the search from ending.

use super::{ClauseId, Clauses};
use crate::kb::Id;
use crate::tableau::Tableau;

/// Below this many conflicts a problem counts as easy, and is expanded in plain depth-first order.
const EASY: u64 = 30;
const RESTART_UNIT: u64 = 100;
const FIRST_REDUCTION: usize = 2000;
const REDUCTION_GROWTH: usize = 200;
/// Clauses over so few levels are kept for good (Audemard and Simon 2009).
const GLUE: usize = 2;

#[derive(Clone, Default)]
pub(in crate::tableau) struct Pace {
    conflicts: u64,
    since_restart: u64,
    restarts: u64,
    /// The earliest decision that a conflict has involved since the last restart.
    earliest: Option<u32>,
    /// Clauses that may be forgotten, each with the number of its levels.
    forgettable: Vec<(usize, ClauseId)>,
    reductions: usize,
}

impl Pace {
    pub fn start(&mut self) {
        (self.conflicts, self.since_restart, self.restarts, self.earliest) = (0, 0, 0, None);
    }

    pub fn is_hard(&self) -> bool {
        self.conflicts > EASY
    }

    /// `levels` are those of the clause's literals, in order.
    pub fn learnt(&mut self, clause: ClauseId, levels: &[u32], clauses: &mut Clauses) {
        self.conflicts += 1;
        self.since_restart += 1;
        let earliest = levels.iter().copied().find(|&level| level > 0);
        self.earliest = self.earliest.into_iter().chain(earliest).min();
        if self.forgettable.len() > FIRST_REDUCTION + REDUCTION_GROWTH * self.reductions {
            self.reductions += 1;
            self.forgettable.sort_unstable_by_key(|&(levels, id)| (levels, std::cmp::Reverse(id)));
            let kept = self.forgettable.len() / 2;
            self.forgettable.drain(kept..).for_each(|(_, clause)| clauses.forget(clause));
        }
        if levels.len() > GLUE {
            self.forgettable.push((levels.len(), clause));
        }
    }

    pub fn truncate(&mut self, clauses: usize) {
        self.forgettable.retain(|(_, clause)| clause.index() < clauses);
    }
}

impl Tableau {
    /// A restart keeps the assumptions, and the part of the model that no conflict has touched.
    pub(super) fn restart_if_due(&mut self) -> bool {
        let pace = &mut self.pace;
        if pace.since_restart < RESTART_UNIT
            || pace.since_restart < RESTART_UNIT * luby(pace.restarts + 1)
        {
            return false;
        }
        (pace.since_restart, pace.restarts) = (0, pace.restarts + 1);
        let untouched = pace.earliest.take().map_or(0, |level| level as usize - 1);
        self.backtrack(untouched.max(self.assumed.last().copied().unwrap_or(0)));
        true
    }
}

/// 1, 1, 2, 1, 1, 2, 4, … (Luby, Sinclair and Zuckerman 1993).
fn luby(mut index: u64) -> u64 {
    while !(index + 1).is_power_of_two() {
        index -= (1 << index.ilog2()) - 1;
    }
    index.div_ceil(2)
}
