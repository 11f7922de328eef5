//! The places of which there are only so many: nominals, and what their upper bounds count.

use crate::kb::Role;
use crate::tableau::graph::NodeId;
use crate::tableau::program::ConceptLit;

/// To take a hole is to be its root or, for each of its bounds in turn, to be counted by that
/// bound at an element that has come so far.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Hole {
    root: NodeId,
    bounds: [Option<ConceptLit>; 3],
    pub capacity: u64,
}

impl Hole {
    pub fn being(root: NodeId) -> Self {
        Self { root, bounds: [None; 3], capacity: 1 }
    }

    /// The hole of those whom `bound` counts at the elements in this one. `None` if it is too far
    /// from the root or too large to matter.
    pub fn behind(mut self, (bound, count): (ConceptLit, u32)) -> Option<Self> {
        *self.bounds.iter_mut().find(|slot| slot.is_none())? = Some(bound);
        self.capacity *= u64::from(count);
        (self.capacity <= u32::MAX.into()).then_some(self)
    }

    /// Whether one element can have several neighbours through which it takes the hole.
    pub fn is_indirect(self) -> bool {
        self.bounds[1].is_some()
    }
}

/// The holes that a cover may consist of.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Holes {
    None,
    /// The nominals that the node may be.
    Nominals,
    /// Upper bounds on this role, at what the node points to, other than the given node.
    Bounds(Role, Option<NodeId>),
    /// Upper bounds on this role by which the node counts the given element.
    BoundsOn(Role, NodeId),
}
