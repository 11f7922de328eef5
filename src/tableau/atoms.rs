//! What each Boolean variable says about the graph.
//!
//! Invariant: an atom has one variable, and says the same of its Skolem terms in every branch.
//! Only [`GroundAtom::Holds`] sets off rules; the others name what rules did or may do.

use rustc_hash::FxHashMap;

use super::graph::{Graph, NodeId};
use super::program::Symbol;
use super::sat::Var;
use crate::kb::{Id, IdVec, Role};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum GroundAtom {
    Holds(NodeId, Symbol),
    /// The role is never an inverse.
    Edge(NodeId, Role, NodeId),
    Equal(NodeId, NodeId),
    /// The node is this member of this group of distinct elements.
    Member(NodeId, Var, u32),
    /// The node is part of the problem.
    Exists(NodeId),
    /// A proposition about no node, such as a part of a Boolean assertion.
    Proposition,
}

impl GroundAtom {
    pub fn edge(from: NodeId, role: Role, to: NodeId) -> Self {
        let (from, role, to) =
            if role.is_inverse() { (to, role.inverse(), from) } else { (from, role, to) };
        Self::Edge(from, role, to)
    }

    pub fn nodes(self) -> impl Iterator<Item = NodeId> {
        let nodes = match self {
            Self::Holds(node, _) | Self::Member(node, ..) | Self::Exists(node) => {
                [Some(node), None]
            }
            Self::Edge(one, _, other) | Self::Equal(one, other) => [Some(one), Some(other)],
            Self::Proposition => [None, None],
        };
        nodes.into_iter().flatten()
    }
}

#[derive(Clone, Copy)]
pub(super) struct VarInfo {
    pub atom: GroundAtom,
    /// How many of its symbol's clauses have ground instances, and the first of those.
    pub grounded: u32,
    pub first_clause: u32,
}

#[derive(Clone, Default)]
pub(super) struct Atoms {
    pub vars: IdVec<Var, VarInfo>,
    /// The variables of all atoms but `Holds`, which are in `Node::vars`.
    pub relations: FxHashMap<GroundAtom, Var>,
    /// Variables whose `grounded` has grown since the checkpoint, with its value before.
    pub undo: Vec<(Var, u32)>,
}

impl Atoms {
    pub fn len(&self) -> usize {
        self.vars.len()
    }

    /// Goes back to the checkpoint, when there were `vars` variables.
    pub fn release(&mut self, vars: usize, graph: &mut Graph) {
        for (var, grounded) in self.undo.drain(..).rev() {
            self.vars[var].grounded = grounded;
        }
        for VarInfo { atom, .. } in self.vars.drain(vars..) {
            if let GroundAtom::Holds(node, symbol) = atom {
                if node.index() < graph.len() {
                    graph.permanent(node).vars.remove(&symbol);
                }
            } else {
                self.relations.remove(&atom);
            }
        }
    }
}
