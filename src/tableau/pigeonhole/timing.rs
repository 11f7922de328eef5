//! When to try counting, and at which nodes.
//!
//! Invariant: the gaps between restarts, and within a run of failed tries, grow without bound.

use rustc_hash::FxHashSet;

use super::hole::Holes;
use crate::tableau::graph::NodeId;

/// The suppositions that an argument may make: at first, and for each unit of the search's effort.
const FIRST_FUEL: u64 = 500;
const FUEL_PER_EFFORT: u64 = 8;
/// After a success, the effort before a try is divided by this.
const HASTE: u64 = 8;
/// How many nodes the effort before the first try may be spread over.
const NODES_AT_FIRST: u64 = 50;

#[derive(Clone, Default)]
pub struct Timing {
    /// The conflicts of this test, the successors that it has split, and its successful tries.
    pub effort: u64,
    /// The nodes that those were about.
    pub nodes: FxHashSet<NodeId>,
    /// The earliest decision that a conflict has involved since the last restart for counting.
    pub(super) earliest: Option<u32>,
    /// The kinds of hole that those nodes have offered, nominals first. They outlast restarts.
    pub(super) kinds: Vec<Holes>,
    /// The suppositions of a recent success, in any test. Tries then come sooner, with more fuel.
    last_cost: Option<u64>,
    /// The effort at the latest try, and how much more must come before the next.
    last_try: u64,
    gap: u64,
    pub(super) next_restart: u64,
    /// After a restart, the number of guesses that it kept. The try comes just before the next.
    pub(super) kept_guesses: Option<usize>,
}

impl Timing {
    pub fn start(&mut self) {
        *self = Self { last_cost: self.last_cost, ..Self::default() };
    }

    pub fn note_level(&mut self, level: Option<u32>) {
        self.earliest = self.earliest.into_iter().chain(level).min();
    }

    pub fn is_waiting(&self) -> bool {
        self.kept_guesses.is_some()
    }

    /// `usual` is the effort before a first try.
    #[inline]
    pub(super) fn is_due(&self, guesses: usize, usual: u64) -> bool {
        if let Some(kept) = self.kept_guesses {
            return guesses > kept;
        }
        let first = if self.last_cost.is_some() { usual.div_ceil(HASTE) } else { usual };
        // Many conflicts at as many nodes are the mark of a large problem, not of a hard one.
        let spread = usual.saturating_mul(self.nodes.len() as u64) / NODES_AT_FIRST;
        self.effort >= first.max(self.last_try + self.gap).max(spread)
    }

    pub(super) fn fuel(&self) -> u64 {
        FIRST_FUEL + FUEL_PER_EFFORT * self.effort + 2 * self.last_cost.unwrap_or(0)
    }

    /// Trying again right after the backjump finds the earliest guess that is to blame. The cost
    /// counts as effort, so a long run of successes brings on a restart, which may end it at once.
    pub(super) fn succeeded(&mut self, cost: u64) {
        self.effort += cost / (HASTE * FUEL_PER_EFFORT);
        (self.last_try, self.gap, self.last_cost) = (self.effort, 0, Some(cost));
    }

    /// Every run of successes ends in one failure, so only a second makes them forgotten.
    pub(super) fn failed(&mut self, usual: u64) {
        self.last_try = self.effort;
        self.last_cost.take_if(|_| self.gap > 0);
        self.gap = match self.last_cost {
            Some(cost) => usual.div_ceil(HASTE).max(cost / (HASTE * FUEL_PER_EFFORT)),
            None => (2 * self.gap).max(usual.div_ceil(2)),
        };
    }
}
