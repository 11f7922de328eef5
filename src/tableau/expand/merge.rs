//! Merging two nodes.
//!
//! Invariant: the graph stays a forest with edges to roots, because the node nearer the roots
//! survives and the other's subtree is pruned. A successor hands over only what its parent required
//! of it; the survivor derives the rest itself. A root hands over everything.

use crate::tableau::atoms::GroundAtom;
use crate::tableau::event::{Event, Statistic};
use crate::tableau::graph::{Distinct, Edge, NodeId, Status};
use crate::tableau::sat::{Halt, Lit};
use crate::tableau::state::{Progress, Tableau};

impl Tableau {
    pub(in crate::tableau) fn merge(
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
        debug_assert!(self.sat.trail.is_true(equal) && self.graph[into].is_active());
        self.count(Statistic::Merges);
        self.record(|| Event::Merge(from, into));
        self.separate(from)?;
        if self.graph[into].parent() == self.graph[from].parent() {
            self.separate(into)?;
        }
        self.hand_over_distinct(from, into, equal)?;
        self.remove(from, Status::Merged(into, equal));
        match self.graph[from].parent() {
            Some(parent) => self.hand_over_to_parent(from, parent, into, equal)?,
            None => self.hand_over_root(from, into, equal)?,
        }
        Ok(Progress::Made)
    }

    /// The literals that make two nodes different members of one group, if they are.
    pub(in crate::tableau) fn apart(&self, one: NodeId, other: NodeId) -> Option<[Lit; 2]> {
        self.graph[one].distinct.iter().find_map(|mine| {
            let differs =
                |theirs: &&Distinct| theirs.group == mine.group && theirs.member != mine.member;
            Some([mine.because, self.graph[other].distinct.iter().find(differs)?.because])
        })
    }

    fn hand_over_distinct(&mut self, from: NodeId, into: NodeId, equal: Lit) -> Result<(), Halt> {
        if let Some([one, other]) = self.apart(from, into) {
            return Err(Halt::clash([one, other, equal]));
        }
        for distinct in self.graph[from].distinct.clone() {
            let because = self.relation(GroundAtom::Member(into, distinct.group, distinct.member));
            self.sat.derive(because, &[distinct.because, equal])?;
            self.graph.edit(into).distinct.push(Distinct { because, ..distinct });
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
        for concept in self.graph[from].seeds.clone() {
            let lit = self.lit(from, concept);
            self.require(parent, into, concept, [lit, equal])?;
        }
        Ok(())
    }

    fn hand_over_root(&mut self, from: NodeId, into: NodeId, equal: Lit) -> Result<(), Halt> {
        for place in 0..self.graph[from].label.len() {
            let fact = self.graph[from].label[place];
            self.add(into, fact.concept, &[fact.lit, equal])?;
        }
        for edge in self.graph[from].edges.clone() {
            let to = if edge.to == from { into } else { edge.to };
            if self.graph[to].is_active() {
                // Even if the edge is there already, what the child blocks must be checked again.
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
