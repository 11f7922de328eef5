//! Blocking and caching, which are one question: can a known subtree stand in for this node?
//!
//! Invariant: a blocked node is dormant, and a copy of its blocker could take its place. That is
//! so when the blocker has the node's seeds and edges, and the node's parent grants the blocker's
//! requests. This is pairwise blocking cut down to what the pair really exchanged, after Horrocks
//! and Sattler (2002), so without inverses it is subset blocking. A change to either node brings
//! the blocked one back onto the agenda.
//!
//! An awake node is never blocked. Where a parent lacks some request, the search may guess it.
//! Labels are finite, so on any long path such a guess is consistent at last, and the path ends.

mod cache;
mod index;

pub(super) use cache::{Cache, EntryId};
pub(super) use index::Index;

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;
use smallvec::SmallVec;

use super::graph::{NodeId, Status};
use super::program::Claim;
use super::search::Lit;
use super::trace::Event;
use super::{Halt, Progress, Tableau};
use crate::kb::Role;

/// How many of the latest subtrees for the same restriction are tried, whatever their seeds.
const MAX_RELATED: usize = 8;
/// Before guessing, the search expands this many nodes alike, to derive what it can.
const EXPANSIONS_BEFORE_GUESSING: usize = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Witness {
    Node(NodeId),
    Cached(EntryId),
}

/// What a witness needs that is not there yet.
#[derive(Default)]
struct Shortfall {
    /// Requests that follow from the parent's label, with their premises.
    derivable: Vec<(Claim, Vec<Lit>)>,
    guesses: Vec<Claim>,
    edges: Vec<Role>,
}

impl Shortfall {
    /// Guessing that a name is false adds nothing to a label, so it is free.
    fn cost(&self) -> usize {
        self.guesses.iter().filter(|claim| claim.is_positive()).count() + self.edges.len()
    }
}

/// A dormant node as its parent sees it.
struct Demand {
    node: NodeId,
    parent: NodeId,
    seeds: SmallVec<[Claim; 16]>,
    roles: SmallVec<[Role; 2]>,
    /// A hash of the seeds and roles, and one of the restriction that made the node.
    key: u64,
    related_key: u64,
}

impl Tableau {
    pub(super) fn block_or_wake(&mut self, node: NodeId) -> Result<Progress, Halt> {
        let demand = self.demand(node);
        if let Some((witness, shortfall)) = self.find_witness(&demand) {
            return self.block(&demand, witness, shortfall);
        }
        self.graph.edit(node).state.blocker = None;
        self.blockers.push(demand.key, node);
        self.blockers.push(demand.related_key, node);
        self.graph.permanent(node).first_key = demand.key;
        self.wake(node).map(|()| Progress::Made)
    }

    pub(super) fn release_blocked(&mut self, blocker: NodeId) {
        for place in 0..self.graph[blocker].blocked.len() {
            let node = self.graph[blocker].blocked[place];
            if self.graph[node].state.blocker == Some(Witness::Node(blocker)) {
                self.graph.change(node);
            }
        }
    }

    fn demand(&self, node: NodeId) -> Demand {
        let origin = self.graph[node].origin.expect("only successors are blocked or cached");
        let mut seeds: SmallVec<[Claim; 16]> = self.graph[node].seeds[..].into();
        seeds.sort_unstable();
        seeds.dedup();
        let roles = self.roles_from_parent(node);
        let key = FxBuildHasher.hash_one((&seeds, &roles));
        let related_key = FxBuildHasher.hash_one(origin.restriction.claim);
        Demand { node, parent: origin.parent, seeds, roles, key, related_key }
    }

    fn roles_from_parent(&self, node: NodeId) -> SmallVec<[Role; 2]> {
        let to_parent =
            self.graph[node].edges.iter().filter(|edge| Some(edge.to) == self.graph[node].parent());
        let mut roles: SmallVec<[Role; 2]> = to_parent.map(|edge| edge.role.inverse()).collect();
        roles.sort_unstable();
        roles
    }

    fn find_witness(&mut self, demand: &Demand) -> Option<(Witness, Shortfall)> {
        let current = self.graph[demand.node].state.blocker;
        let cached = self.cache.index.find(demand.key).map(Witness::Cached);
        let mut candidates: SmallVec<[Witness; 8]> = current.into_iter().chain(cached).collect();
        let mut best: Option<(Witness, Shortfall)> = None;
        // Exact matches in the cache come first: they are the common case, and the cheapest.
        for round in 0..3 {
            let mut alike = 0;
            for witness in std::mem::take(&mut candidates) {
                let witness = self.settled(witness);
                let Some(shortfall) = self.shortfall(demand, witness) else { continue };
                alike += 1;
                let may_guess = match (round, witness) {
                    (0, Witness::Cached(entry)) => self.cache[entry].key == demand.key,
                    (0, Witness::Node(_)) => true,
                    _ => round == 1 && alike >= EXPANSIONS_BEFORE_GUESSING,
                };
                if shortfall.cost() == 0 {
                    return Some((witness, shortfall));
                } else if may_guess
                    && best.as_ref().is_none_or(|(_, best)| shortfall.cost() < best.cost())
                {
                    best = Some((witness, shortfall));
                }
            }
            if round == 0 {
                candidates.extend(self.blockers.find(demand.key).map(Witness::Node));
            } else if round == 1 {
                candidates.extend(
                    self.cache
                        .index
                        .find(demand.related_key)
                        .take(MAX_RELATED)
                        .map(Witness::Cached),
                );
                candidates.extend(
                    self.blockers.find(demand.related_key).take(MAX_RELATED).map(Witness::Node),
                );
            }
        }
        best
    }

    /// A cache entry never changes, so it is a better witness than the node that it describes.
    fn settled(&self, witness: Witness) -> Witness {
        match witness {
            Witness::Node(node) => self.graph[node].state.entry.map_or(witness, Witness::Cached),
            Witness::Cached(_) => witness,
        }
    }

    /// `None` if the witness cannot stand in for the node.
    fn shortfall(&mut self, demand: &Demand, witness: Witness) -> Option<Shortfall> {
        let has = |claim: Claim| match witness {
            Witness::Node(node) => self.true_lit(node, Claim::positive(claim.id())).is_some(),
            Witness::Cached(entry) => self.cache[entry].label.binary_search(&claim.id()).is_ok(),
        };
        if demand.seeds.iter().rev().any(|&seed| has(seed) != seed.is_positive()) {
            return None;
        }
        let roles = match witness {
            Witness::Node(node) if self.can_be_copied_under(node, demand.parent) => {
                self.roles_from_parent(node)
            }
            Witness::Node(_) => return None,
            Witness::Cached(entry) => self.cache[entry].roles.clone(),
        };
        let implies = |roles: &[Role], sup: Role| {
            roles.iter().any(|&sub| self.program.roles.is_sub(sub, sup))
        };
        if !demand.roles.iter().all(|&role| implies(&roles, role)) {
            return None;
        }
        let edges = roles.into_iter().filter(|&role| !implies(&demand.roles, role)).collect();
        let mut shortfall = Shortfall { edges, ..Shortfall::default() };
        let is_refused = |&role: &Role| self.edge_is_false(demand, role);
        if shortfall.edges.clone().iter().any(is_refused) {
            return None;
        }
        self.add_missing_requests(demand.parent, witness, &mut shortfall)?;
        Some(shortfall)
    }

    fn edge_is_false(&self, demand: &Demand, role: Role) -> bool {
        let atom = super::search::Atom::edge(demand.parent, role, demand.node);
        self.relations.get(&atom).is_some_and(|&var| self.trail.is_false(Lit::positive(var)))
    }

    fn can_be_copied_under(&self, node: NodeId, parent: NodeId) -> bool {
        // A copy's edges to a root must stay apart from those to its new parent.
        let points_to_parent = self.graph[parent].is_root()
            && self.graph[node].parent() != Some(parent)
            && self.graph.edges_between(node, parent).next().is_some();
        self.graph[node].state.status == Status::Awake
            && !self.graph[node].state.is_pinned
            && !points_to_parent
    }

    fn add_missing_requests(
        &mut self,
        parent: NodeId,
        witness: Witness,
        shortfall: &mut Shortfall,
    ) -> Option<()> {
        let count = match witness {
            Witness::Node(node) => self.graph[node].requests.len(),
            Witness::Cached(entry) => self.cache[entry].requests.len(),
        };
        for place in 0..count {
            let claim = match witness {
                Witness::Node(node) => self.graph[node].requests[place].claim,
                Witness::Cached(entry) => self.cache[entry].requests[place].0,
            };
            let value = self.existing_lit(parent, claim).and_then(|lit| self.trail.value(lit));
            if value == Some(true) {
                continue;
            }
            let lifted;
            let causes = match witness {
                Witness::Node(node) => {
                    lifted = self.causes(node, self.graph[node].requests[place]);
                    &lifted
                }
                Witness::Cached(entry) => &self.cache[entry].requests[place].1,
            };
            let premises = |causes: &[Claim]| {
                causes.iter().map(|&cause| self.true_lit(parent, cause)).collect()
            };
            match causes.as_deref().and_then(premises) {
                Some(premises) => shortfall.derivable.push((claim, premises)),
                None if value.is_none() => shortfall.guesses.push(claim),
                None => return None,
            }
        }
        Some(())
    }

    /// Blocks the node if nothing is missing, and otherwise takes one step towards that.
    fn block(
        &mut self,
        demand: &Demand,
        witness: Witness,
        shortfall: Shortfall,
    ) -> Result<Progress, Halt> {
        let Demand { node, parent, .. } = *demand;
        if !shortfall.derivable.is_empty() {
            for (claim, premises) in shortfall.derivable {
                self.add(parent, claim, &premises)?;
            }
        } else if let Some(&role) = shortfall.edges.first() {
            let edge = self.edge_lit(parent, role, node);
            if !self.trail.is_true(edge) {
                return Ok(self.decide(edge));
            }
            self.link(parent, role, node, edge)?;
        } else if let Some(&claim) = shortfall.guesses.first() {
            let lit = self.lit(parent, claim);
            self.decide(lit);
        } else {
            if self.graph.edit(node).state.blocker.replace(witness) != Some(witness) {
                self.counters.blocks += 1;
                self.record(|| Event::Block(node, witness));
                if let Witness::Node(blocker) = witness {
                    self.graph.edit(blocker).blocked.push(node);
                }
            }
            return Ok(Progress::None);
        }
        Ok(Progress::Made)
    }
}
