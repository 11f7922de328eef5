//! When to try counting, and at which nodes.
//!
//! Invariant: the gaps between failed tries and between restarts grow without bound.

use rustc_hash::FxHashSet;

use super::hole::Holes;
use crate::tableau::graph::NodeId;

#[derive(Clone, Default)]
pub struct Timing {
    /// The conflicts of this test, and the successors that it has split.
    pub effort: u64,
    /// The nodes that those were about.
    pub nodes: FxHashSet<NodeId>,
    /// The earliest decision that a conflict has involved since the last restart for counting.
    pub(super) earliest: Option<u32>,
    /// The kinds of hole that those nodes have offered, nominals first. They outlast restarts.
    pub(super) kinds: Vec<Holes>,
    /// The suppositions of a recent success, in any test. Tries then come sooner, with more fuel.
    pub(super) last_cost: Option<u64>,
    pub(super) last_try: u64,
    pub(super) gap: u64,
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
}
