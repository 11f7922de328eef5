//! The completion graph: a forest with edges to its roots, and the agenda of nodes to visit.
//!
//! Invariant: every change goes through [`Graph::edit`], so [`Graph::restore`] undoes it. A node
//! whose label, edges or seeds changed is on the agenda until a visit finds nothing to do.

mod node;

pub(super) use node::{Edge, Fact, Membership, Node, NodeId, Origin, Request, Status, Universal};

use std::ops::Index;

use crate::kb::IdVec;
use node::Snapshot;

#[derive(Clone, Copy, Debug)]
pub(super) enum Task {
    Visit(NodeId),
    /// Everything that was queued since the node was opened has been visited.
    Close(NodeId),
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Mark {
    snapshots: usize,
    tasks: usize,
    top: Option<u32>,
    focus: Option<NodeId>,
}

#[derive(Clone, Default)]
pub(super) struct Graph {
    nodes: IdVec<NodeId, Node>,
    snapshots: Vec<(NodeId, Snapshot)>,
    /// Changes with every mark and restoration; 0 while nothing can be undone.
    epoch: u64,
    epochs: u64,
    /// A stack, which makes the search depth-first. It is linked, so popping destroys nothing.
    tasks: Vec<(Task, Option<u32>)>,
    top: Option<u32>,
    /// The node being visited.
    pub focus: Option<NodeId>,
}

impl Graph {
    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    pub fn nodes(&self) -> impl Iterator<Item = (NodeId, &Node)> {
        self.nodes.entries()
    }

    pub fn add(&mut self, origin: Option<Origin>, depth: u32) -> NodeId {
        self.nodes.push(Node { origin, depth, ..Node::default() })
    }

    pub fn truncate(&mut self, nodes: usize) {
        self.nodes.truncate(nodes);
    }

    #[inline]
    pub fn edit(&mut self, id: NodeId) -> &mut Node {
        let node = &mut self.nodes[id];
        if node.saved_in != self.epoch && self.epoch != 0 {
            node.saved_in = self.epoch;
            self.snapshots.push((id, node.snapshot()));
        }
        node
    }

    /// For changes to `vars`, which are never undone.
    #[inline]
    pub fn permanent(&mut self, id: NodeId) -> &mut Node {
        &mut self.nodes[id]
    }

    /// Edits a node that must then be visited.
    #[inline]
    pub fn change(&mut self, id: NodeId) -> &mut Node {
        let state = &mut self.edit(id).state;
        state.entry = None;
        if !std::mem::replace(&mut state.is_queued, true) {
            self.push(Task::Visit(id));
        }
        &mut self.nodes[id]
    }

    pub fn push(&mut self, task: Task) {
        self.tasks.push((task, self.top));
        self.top = Some(self.tasks.len() as u32 - 1);
    }

    pub fn pop(&mut self) -> Option<Task> {
        let (task, below) = self.tasks[self.top? as usize];
        self.top = below;
        Some(task)
    }

    pub fn mark(&mut self) -> Mark {
        self.start_epoch();
        Mark {
            snapshots: self.snapshots.len(),
            tasks: self.tasks.len(),
            top: self.top,
            focus: self.focus,
        }
    }

    /// `for_good` says that no earlier mark remains.
    pub fn restore(&mut self, mark: Mark, for_good: bool) {
        for (id, snapshot) in self.snapshots.drain(mark.snapshots..).rev() {
            self.nodes[id].restore(&snapshot);
        }
        self.tasks.truncate(mark.tasks);
        (self.top, self.focus) = (mark.top, mark.focus);
        if for_good { self.epoch = 0 } else { self.start_epoch() }
    }

    fn start_epoch(&mut self) {
        self.epochs += 1;
        self.epoch = self.epochs;
    }

    /// The node that this one has been merged into, or itself.
    pub fn representative(&self, mut id: NodeId) -> NodeId {
        while let Status::Merged(into, _) = self[id].state.status {
            id = into;
        }
        id
    }

    /// The edges from a node to nodes that are still there.
    pub fn edges(&self, id: NodeId) -> impl Iterator<Item = &Edge> {
        self[id].edges.iter().filter(|edge| self[edge.to].is_active())
    }

    /// The edges from one node to another, found in the shorter of their lists.
    pub fn edges_between(&self, from: NodeId, to: NodeId) -> impl Iterator<Item = Edge> {
        let forward = self[from].edges.len() <= self[to].edges.len();
        let (near, far) = if forward { (from, to) } else { (to, from) };
        let edges = self[near].edges.iter().filter(move |edge| edge.to == far);
        edges.map(
            move |&edge| {
                if forward { edge } else { Edge { role: edge.role.inverse(), to, ..edge } }
            },
        )
    }
}

impl Index<NodeId> for Graph {
    type Output = Node;

    #[inline]
    fn index(&self, id: NodeId) -> &Node {
        &self.nodes[id]
    }
}
