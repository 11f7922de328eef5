//! The places of which there are only so many: nominals, and what their upper bounds count.

use crate::kb::Role;
use crate::tableau::graph::NodeId;
use crate::tableau::program::ConceptLit;

/// To take a hole is to be the root, or with a `bound` to count towards that bound at the root.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Hole {
    pub root: NodeId,
    pub bound: Option<ConceptLit>,
    pub capacity: u64,
}

/// The holes that a cover may consist of.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Holes {
    None,
    /// The nominals that the node may be.
    Nominals,
    /// Upper bounds on this role, at roots that the node points to.
    Bounds(Role),
    /// Upper bounds on this role that count another element, at the nominals that the node may be.
    BoundsOn(Role, NodeId),
}
