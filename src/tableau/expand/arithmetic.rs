//! The algebraic method: large numbers decided by integer programming (Ohlbach and Koehler 1999).
//!
//! A partition of the successors says which lower bounds they serve and which upper bounds they are
//! exempt from. A solution gives each partition a size, and each that is not empty gets one weighted
//! successor, its proxy. If a proxy clashes, the next solution leaves its partition empty.
//!
//! Invariant: proxies replace the successors of the bounds in `Node::proxied`. A solution counts on
//! neither the parent nor a nominal. Where it would have to, or a proxy is merged, the node goes
//! back to ordinary successors and merging.

use super::counting::UpperBound;
use crate::integer::{self, Constraint, Solution};
use crate::tableau::graph::{Fact, NodeId, Origin, Status};
use crate::tableau::program::{ConceptLit, Nnf};
use crate::tableau::sat::{Halt, Lit};
use crate::tableau::state::{Progress, Tableau};

/// There is a partition for each subset of the lower bounds and qualified upper bounds.
const MAX_BITS: usize = 11;

/// Bounds that count the same successors. A partition has a bit for each, the lower ones first.
struct Inequations {
    lower: Vec<Fact>,
    /// Each with the bits of the lower bounds under its role, and its own bit if it is qualified.
    upper: Vec<(UpperBound, u32, u32)>,
}

impl Tableau {
    /// Solves the node's large bounds, unless its proxies are up to date.
    pub(super) fn solve_bounds(&mut self, node: NodeId) -> Result<Progress, Halt> {
        let (this, state) = (&self.graph[node], self.graph[node].state);
        let is_large = |&limit: &Fact| {
            self.upper_bound(limit)
                .is_some_and(|bound| bound.count > self.budget.thresholds.merged_bound)
        };
        if state.counts_one_by_one || !this.limits.iter().any(is_large) {
            return Ok(Progress::None);
        }
        let is_merged = |id: NodeId| matches!(self.graph[id].state.status, Status::Merged(..));
        if this.edges.iter().any(|edge| self.is_proxy(node, edge.to) && is_merged(edge.to)) {
            return self.abandon_proxies(node);
        }
        let bounds = (this.existentials.len() + this.limits.len()) as u32;
        if state.solved_for == bounds {
            return Ok(Progress::None);
        }
        let Some(system) = self.system(node) else { return self.abandon_proxies(node) };
        if system.lower.is_empty() {
            return Ok(Progress::None);
        }
        let mut impossible = Vec::new();
        match self.solve_counts(node, &system, true, &mut impossible) {
            Solution::Found(counts) => self.add_proxies(node, &system, &counts, bounds),
            Solution::None
                if self.solve_counts(node, &system, false, &mut impossible) == Solution::None =>
            {
                let bounds = system
                    .lower
                    .iter()
                    .map(|fact| fact.lit)
                    .chain(system.upper.iter().map(|upper| upper.0.lit));
                Err(Halt::clash(bounds.chain(impossible.into_iter().map(|(_, lit)| lit))))
            }
            Solution::None | Solution::TooHard => self.abandon_proxies(node),
        }
    }

    /// Whether `neighbour` is a proxy of `node`.
    pub(super) fn is_proxy(&self, node: NodeId, neighbour: NodeId) -> bool {
        self.graph[neighbour].origin.is_some_and(|origin| {
            origin.parent == node
                && matches!(self.program.nnf(origin.restriction.concept), Nnf::Successor(..))
        })
    }

    pub(super) fn abandon_proxies(&mut self, node: NodeId) -> Result<Progress, Halt> {
        self.graph.edit(node).state.counts_one_by_one = true;
        self.remove_proxies(node);
        for restriction in self.graph[node].proxied.clone() {
            self.add_successor(Origin { parent: node, restriction, member: 0 })?;
        }
        Ok(Progress::Made)
    }

    fn remove_proxies(&mut self, node: NodeId) {
        let proxied: Vec<NodeId> = self
            .graph
            .edges(node)
            .map(|edge| edge.to)
            .filter(|&to| self.is_proxy(node, to))
            .collect();
        proxied.into_iter().for_each(|successor| self.remove(successor, Status::Absent));
    }

    /// The large upper bounds that are overfull, and all bounds tied to them. `None` if too many.
    fn system(&self, node: NodeId) -> Option<Inequations> {
        let this = &self.graph[node];
        let unmade = &this.existentials[this.state.existentials_done as usize..];
        let bounds: Vec<UpperBound> =
            this.limits.iter().filter_map(|&limit| self.upper_bound(limit)).collect();
        let is_under = |fact: &Fact, bound: &UpperBound| {
            self.lower_bound(fact.concept)
                .1
                .iter()
                .any(|&role| self.program.roles.is_sub(role, bound.role))
        };
        let mut lower = this.proxied.clone();
        let is_overfull = |bound: &UpperBound| {
            let under = unmade.iter().filter(|fact| is_under(fact, bound));
            bound.count > self.budget.thresholds.merged_bound
                && under.map(|fact| u64::from(self.lower_bound(fact.concept).0)).sum::<u64>()
                    > bound.count.into()
        };
        loop {
            let is_tied = |bound: &&UpperBound| {
                is_overfull(bound) || lower.iter().any(|fact| is_under(fact, bound))
            };
            let tied: Vec<&UpperBound> = bounds.iter().filter(is_tied).collect();
            let is_new = |fact: &&Fact| {
                lower.iter().all(|old| old.lit != fact.lit)
                    && tied.iter().any(|bound| is_under(fact, bound))
            };
            if lower.len() + tied.iter().filter(|bound| bound.exempt != ConceptLit::BOTTOM).count()
                > MAX_BITS
            {
                return None;
            } else if let Some(&fact) = unmade.iter().find(is_new) {
                lower.push(fact);
                continue;
            }
            let mut spare_bits = (lower.len()..).map(|place| 1 << place);
            let with_bits = |&bound: &UpperBound| {
                let under = (0..lower.len()).filter(|&place| is_under(&lower[place], &bound));
                let own = if bound.exempt == ConceptLit::BOTTOM { None } else { spare_bits.next() };
                (bound, under.map(|place| 1 << place).sum(), own.unwrap_or(0))
            };
            return Some(Inequations { upper: tied.into_iter().map(with_bits).collect(), lower });
        }
    }

    /// Finds numbers for partitions that are not known to be impossible, adding those that are to
    /// `impossible`. With `makes_room`, the node's other neighbours take up their share first.
    fn solve_counts(
        &mut self,
        node: NodeId,
        system: &Inequations,
        makes_room: bool,
        impossible: &mut Vec<(u32, Lit)>,
    ) -> Solution<u32> {
        let bits = system.lower.len() + system.upper.iter().filter(|upper| upper.2 != 0).count();
        let is_sensible = |&partition: &u32| {
            system
                .upper
                .iter()
                .all(|&(_, under, own)| partition & own == 0 || partition & under != 0)
        };
        let mut partitions: Vec<u32> = (1..1 << bits).filter(is_sensible).collect();
        loop {
            partitions.retain(|&partition| {
                impossible.iter().all(|&(smaller, _)| partition & smaller != smaller)
            });
            let mut constraints = Vec::new();
            for (place, fact) in system.lower.iter().enumerate() {
                let count = self.lower_bound(fact.concept).0;
                constraints.push(Constraint::at_least(
                    count.into(),
                    partitions.iter().map(|partition| partition >> place & 1 == 1),
                ));
            }
            for &(bound, under, own) in &system.upper {
                let room =
                    i64::from(bound.count) - if makes_room { self.taken(node, bound) } else { 0 };
                constraints.push(Constraint::at_most(
                    room,
                    partitions
                        .iter()
                        .map(|partition| partition & under != 0 && partition & own == 0),
                ));
            }
            // Small partitions are likelier to exist, and rule out more when they do not.
            let costs: Vec<i64> = partitions
                .iter()
                .map(|partition| i64::from(partition.count_ones().pow(2)))
                .collect();
            let counts = match integer::solve(&costs, constraints) {
                Solution::Found(counts) => counts,
                Solution::None => return Solution::None,
                Solution::TooHard => return Solution::TooHard,
            };
            let counts: Vec<(u32, u64)> =
                counts.into_iter().map(|(column, count)| (partitions[column], count)).collect();
            let known = impossible.len();
            for &(partition, _) in &counts {
                let lit = self.partition(node, system, partition).lit;
                impossible.extend(self.sat.trail.is_false(lit).then_some((partition, !lit)));
            }
            if impossible.len() == known {
                return Solution::Found(counts);
            }
        }
    }

    /// How much of a bound the neighbours that are no proxies may use.
    fn taken(&self, node: NodeId, bound: UpperBound) -> i64 {
        let neighbours = self.neighbours(node, bound.role).into_iter().map(|edge| edge.to);
        let counted = neighbours
            .filter(|&to| !self.is_proxy(node, to) && self.true_lit(to, bound.exempt).is_none());
        counted.map(|to| self.weight(node, to) as i64).sum()
    }

    /// The concept that the node has a successor of this partition.
    fn partition(&mut self, node: NodeId, system: &Inequations, partition: u32) -> Fact {
        let (mut roles, mut concepts) = (Vec::new(), Vec::new());
        for place in (0..system.lower.len()).filter(|place| partition >> place & 1 == 1) {
            let (_, along, fillers) = self.lower_bound(system.lower[place].concept);
            roles.extend(along);
            concepts.extend(fillers);
        }
        concepts.extend(
            system
                .upper
                .iter()
                .filter(|upper| partition & upper.2 != 0)
                .map(|upper| upper.0.exempt),
        );
        roles.sort_unstable();
        roles.dedup();
        concepts.sort_unstable();
        let concept = self.program.symbol(Nnf::Successor(roles.into(), concepts.into()));
        Fact { concept, lit: self.lit(node, concept) }
    }

    fn add_proxies(
        &mut self,
        node: NodeId,
        system: &Inequations,
        counts: &[(u32, u64)],
        bounds: u32,
    ) -> Result<Progress, Halt> {
        let mut partitions: Vec<(Fact, u64)> = Vec::new();
        for &(partition, count) in counts {
            let fact = self.partition(node, system, partition);
            if !self.sat.trail.is_true(fact.lit) {
                return Ok(self.decide(fact.lit));
            }
            match partitions.iter_mut().find(|(same, _)| same.lit == fact.lit) {
                Some((_, total)) => *total += count,
                None => partitions.push((fact, count)),
            }
        }
        self.remove_proxies(node);
        let this = self.graph.edit(node);
        this.state.solved_for = bounds;
        this.proxied.extend_from_slice(&system.lower[this.proxied.len()..]);
        for (restriction, count) in partitions {
            // Numbering them by `bounds` keeps the proxies of successive solutions apart.
            let weight = u32::try_from(count).unwrap_or(u32::MAX);
            self.add_weighted_successor(
                Origin { parent: node, restriction, member: bounds },
                weight,
            )?;
        }
        Ok(Progress::Made)
    }
}
