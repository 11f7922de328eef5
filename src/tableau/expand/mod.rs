//! The expansion rules.
//!
//! Invariant: deterministic rules on labels and edges run in [`propagate`]; all that guesses, makes
//! nodes or merges them runs in a visit, one step at a time, on complete labels. A visit that makes
//! no step has found every rule satisfied at its node.

mod arithmetic;
mod counting;
mod edges;
mod merge;
mod propagate;
mod successors;

use super::graph::{Fact, NodeId, Status, Task};
use super::program::{Claim, Meaning};
use super::search::Lit;
use super::{Halt, Progress, Tableau, abox};
use crate::datatypes::Restriction;
use crate::kb::KnowledgeBase;

impl Tableau {
    pub(super) fn visit(&mut self, kb: &KnowledgeBase, node: NodeId) -> Result<Progress, Halt> {
        match self.graph[node].state.status {
            Status::Absent | Status::Merged(..) => return Ok(Progress::None),
            Status::Dormant => return self.block_or_wake(node),
            Status::Awake => self.open(node),
        }
        if self.merge_with_nominal(node)? == Progress::Made
            || self.grant_wish(node) == Progress::Made
            || self.choose(node)? == Progress::Made
        {
            return Ok(Progress::Made);
        }
        self.check_data(kb, node)?;
        if self.plan(node)? == Progress::Made || self.generate(node)? == Progress::Made {
            return Ok(Progress::Made);
        }
        self.enforce_limits(node)
    }

    /// Ends a visit. The node may have changed, so those that it blocks must look again.
    pub(super) fn leave(&mut self, node: NodeId) {
        self.graph.focus = None;
        self.graph.edit(node).state.is_queued = false;
        self.rules.are_checked &= self.graph[node].depth > 0;
        self.release_blocked(node);
    }

    pub(super) fn open(&mut self, node: NodeId) {
        if !self.graph[node].is_root() && !self.graph[node].state.is_open {
            self.graph.edit(node).state.is_open = true;
            self.graph.push(Task::Close(node));
        }
    }

    /// The rule for nominals: there is one element for each.
    fn merge_with_nominal(&mut self, node: NodeId) -> Result<Progress, Halt> {
        while let Some(&fact) =
            self.graph[node].nominals.get(self.graph[node].state.nominals_done as usize)
        {
            self.graph.edit(node).state.nominals_done += 1;
            if let Some((owner, is_owner)) = self.owner(fact.claim)
                && owner != node
            {
                let equal = self.equality(node, owner);
                self.derive(equal, &[fact.lit, is_owner])?;
                return self.merge(node, owner, equal);
            }
        }
        Ok(Progress::None)
    }

    /// The root that a nominal denotes now, and the literal that says so. `None` for other claims.
    fn owner(&mut self, claim: Claim) -> Option<(NodeId, Lit)> {
        let &Meaning::Nominal(individual) = self.program.meaning(claim) else { return None };
        let owner = self.graph.representative(abox::node(individual));
        claim.is_positive().then(|| (owner, self.lit(owner, claim)))
    }

    /// The ⊔-rule.
    fn choose(&mut self, node: NodeId) -> Result<Progress, Halt> {
        while let Some(&clause) =
            self.graph[node].choices.get(self.graph[node].state.choices_done as usize)
        {
            if self.satisfy(clause)? == Progress::Made {
                return Ok(Progress::Made);
            }
            self.graph.edit(node).state.choices_done += 1;
        }
        Ok(Progress::None)
    }

    /// Data values have no structure, so each node's restrictions are decided on their own.
    fn check_data(&mut self, kb: &KnowledgeBase, node: NodeId) -> Result<(), Halt> {
        let count = self.graph[node].data.len() as u32;
        if self.graph[node].state.data_done == count {
            return Ok(());
        }
        self.graph.edit(node).state.data_done = count;
        let restrictions = self.data_restrictions(node);
        let Some(places) = self.data.clash(kb, &restrictions)? else { return Ok(()) };
        let lits: Vec<_> =
            places.into_iter().map(|place| self.graph[node].data[place].lit).collect();
        Err(self.clash(lits))
    }

    pub(super) fn data_restrictions(&self, node: NodeId) -> Vec<Restriction> {
        let restriction = |fact: &Fact| match *self.program.meaning(fact.claim) {
            Meaning::Data(restriction) => Some(restriction),
            _ => None,
        };
        self.graph[node].data.iter().filter_map(restriction).collect()
    }
}
