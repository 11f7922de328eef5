//! Merging two nodes.
//!
//! Invariant: the graph stays a forest with edges to roots, because the node nearer the roots
//! survives and the other's subtree is pruned. A successor hands over only what its parent required
//! of it; the survivor derives the rest itself. A root hands over everything.

use crate::tableau::graph::{Edge, Membership, NodeId, Status};
use crate::tableau::search::{Atom, Lit};
use crate::tableau::trace::Event;
use crate::tableau::{Halt, Progress, Tableau};

impl Tableau {
    pub(super) fn merge(
        &mut self,
        one: NodeId,
        other: NodeId,
        equal: Lit,
    ) -> Result<Progress, Halt> {
        let seniority = |id: NodeId| {
            (!self.graph[id].is_root(), self.graph[id].depth, !self.graph[id].is_awake(), id)
        };
        let (into, from) =
            if seniority(one) < seniority(other) { (one, other) } else { (other, one) };
        self.counters.merges += 1;
        self.record(|| Event::Merge(from, into));
        self.separate(from)?;
        if self.graph[into].parent() == self.graph[from].parent() {
            self.separate(into)?;
        }
        self.hand_over_memberships(from, into, equal)?;
        self.remove(from, Status::Merged(into, equal));
        match self.graph[from].parent() {
            Some(parent) => self.hand_over_to_parent(from, parent, into, equal)?,
            None => self.hand_over_root(from, into, equal)?,
        }
        Ok(Progress::Made)
    }

    /// The literals that make two nodes different members of one group, if they are.
    pub(super) fn apart(&self, one: NodeId, other: NodeId) -> Option<[Lit; 2]> {
        self.graph[one].memberships.iter().find_map(|mine| {
            let differs =
                |theirs: &&Membership| theirs.group == mine.group && theirs.member != mine.member;
            Some([mine.because, self.graph[other].memberships.iter().find(differs)?.because])
        })
    }

    fn hand_over_memberships(
        &mut self,
        from: NodeId,
        into: NodeId,
        equal: Lit,
    ) -> Result<(), Halt> {
        if let Some([one, other]) = self.apart(from, into) {
            return Err(self.clash([one, other, equal]));
        }
        for membership in self.graph[from].memberships.clone() {
            let because = self.relation(Atom::Member(into, membership.group, membership.member));
            self.derive(because, &[membership.because, equal])?;
            self.graph.edit(into).memberships.push(Membership { because, ..membership });
        }
        Ok(())
    }

    fn hand_over_to_parent(
        &mut self,
        from: NodeId,
        parent: NodeId,
        into: NodeId,
        equal: Lit,
    ) -> Result<(), Halt> {
        self.graph.change(parent);
        for edge in self.graph.edges_between(parent, from).collect::<Vec<Edge>>() {
            self.derive_edge(parent, edge.role, into, &[edge.because, equal])?;
        }
        for claim in self.graph[from].seeds.clone() {
            let lit = self.lit(from, claim);
            self.require(parent, into, claim, [lit, equal])?;
        }
        Ok(())
    }

    fn hand_over_root(&mut self, from: NodeId, into: NodeId, equal: Lit) -> Result<(), Halt> {
        for place in 0..self.graph[from].label.len() {
            let fact = self.graph[from].label[place];
            self.add(into, fact.claim, &[fact.lit, equal])?;
        }
        for edge in self.graph[from].edges.clone() {
            let to = if edge.to == from { into } else { edge.to };
            if self.graph[to].is_active() {
                // The edge may be there already, but those that the child blocks must look again.
                if self.graph[to].parent() == Some(into) {
                    self.graph.change(to).state.is_pinned = true;
                }
                self.derive_edge(into, edge.role, to, &[edge.because, equal])?;
            }
        }
        Ok(())
    }

    /// Takes a node out of the graph, and its descendants with it.
    pub(super) fn remove(&mut self, node: NodeId, status: Status) {
        let mut pending = vec![(node, status)];
        while let Some((node, status)) = pending.pop() {
            self.graph.edit(node).state.status = status;
            self.release_blocked(node);
            let children =
                self.graph.edges(node).filter(|edge| self.graph[edge.to].parent() == Some(node));
            pending.extend(children.map(|edge| (edge.to, Status::Absent)));
        }
    }
}
