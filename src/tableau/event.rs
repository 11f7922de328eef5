//! What a run reports about itself: the steps of a trace, and counts.

use super::graph::{Blocker, NodeId};
use super::sat::Lit;
use crate::kb::Role;

/// A trace stops after this many events.
pub(super) const MAX_EVENTS: usize = 100_000;

#[derive(Clone)]
pub(super) enum Event {
    /// A literal became true, by the rule with this name.
    Fact(Lit, &'static str),
    /// A literal was guessed, which opened this level.
    Choice(Lit, usize),
    Edge(NodeId, Role, NodeId),
    Merge(NodeId, NodeId),
    Block(NodeId, Blocker),
    Clash(Vec<Lit>),
    Backjump(usize),
}

/// What `--stats` counts, in the order of `STATISTICS`.
pub(super) enum Statistic {
    Tests,
    Nodes,
    Decisions,
    Conflicts,
    Cores,
    Merges,
    Blocks,
    NewNominals,
    Pigeonholes,
}

pub(super) const STATISTICS: [&str; 9] = [
    "tests",
    "nodes",
    "decisions",
    "conflicts",
    "cores",
    "merges",
    "blocks",
    "new nominals",
    "pigeonholes",
];
