//! Large numbers, decided by arithmetic instead of by merging (Ohlbach and Koehler 1999).
//!
//! A kind of successor says which lower bounds it serves and which upper bounds it is exempt from.
//! A plan gives each kind a number, and becomes one weighted successor for each kind that it uses.
//! A kind that cannot exist fails like any successor, and the next plan does without it.
//!
//! Invariant: a plan stands in for the successors of the bounds in `Node::planned`, whose own are
//! never made. It takes no help from the parent or from nominals. Where it would need that, or one
//! of its successors is merged, the node goes back to successors that are told apart one by one.

use super::counting::UpperBound;
use crate::integer::{self, Constraint, Solution};
use crate::tableau::graph::{Fact, NodeId, Origin, Status};
use crate::tableau::program::{Claim, Meaning};
use crate::tableau::search::Lit;
use crate::tableau::{Halt, Progress, Tableau};

/// Up to this bound, trying merges is quicker than arithmetic.
const SMALL: u32 = 3;
/// There is a kind for each subset of the lower bounds and qualified upper bounds.
const MAX_BITS: usize = 11;

/// Bounds that count the same successors. A kind has a bit for each, the lower ones first.
struct Problem {
    lower: Vec<Fact>,
    /// Each with the bits of the lower bounds under its role, and its own bit if it is qualified.
    upper: Vec<(UpperBound, u32, u32)>,
}

impl Tableau {
    /// Makes or mends the node's plan, if it needs one.
    pub(super) fn plan(&mut self, node: NodeId) -> Result<Progress, Halt> {
        let (this, state) = (&self.graph[node], self.graph[node].state);
        let is_large =
            |&limit: &Fact| self.upper_bound(limit).is_some_and(|bound| bound.count > SMALL);
        if state.counts_one_by_one || !this.limits.iter().any(is_large) {
            return Ok(Progress::None);
        }
        let is_merged = |id: NodeId| matches!(self.graph[id].state.status, Status::Merged(..));
        if this.edges.iter().any(|edge| self.is_planned(node, edge.to) && is_merged(edge.to)) {
            return self.abandon_plan(node);
        }
        let bounds = (this.existentials.len() + this.limits.len()) as u32;
        if state.planned_for == bounds {
            return Ok(Progress::None);
        }
        let Some(problem) = self.problem(node) else { return self.abandon_plan(node) };
        if problem.lower.is_empty() {
            return Ok(Progress::None);
        }
        let mut impossible = Vec::new();
        match self.solve_counts(node, &problem, true, &mut impossible) {
            Solution::Found(counts) => self.carry_out(node, &problem, &counts, bounds),
            Solution::None
                if self.solve_counts(node, &problem, false, &mut impossible) == Solution::None =>
            {
                let bounds = problem
                    .lower
                    .iter()
                    .map(|fact| fact.lit)
                    .chain(problem.upper.iter().map(|upper| upper.0.lit));
                Err(self.clash(bounds.chain(impossible.into_iter().map(|(_, lit)| lit))))
            }
            Solution::None | Solution::TooHard => self.abandon_plan(node),
        }
    }

    /// Whether `neighbour` is a successor that a plan of `node` made.
    pub(super) fn is_planned(&self, node: NodeId, neighbour: NodeId) -> bool {
        self.graph[neighbour].origin.is_some_and(|origin| {
            origin.parent == node
                && matches!(self.program.meaning(origin.restriction.claim), Meaning::Successor(..))
        })
    }

    pub(super) fn abandon_plan(&mut self, node: NodeId) -> Result<Progress, Halt> {
        self.graph.edit(node).state.counts_one_by_one = true;
        self.remove_planned(node);
        for restriction in self.graph[node].planned.clone() {
            self.add_successor(Origin { parent: node, restriction, member: 0 })?;
        }
        Ok(Progress::Made)
    }

    fn remove_planned(&mut self, node: NodeId) {
        let planned: Vec<NodeId> = self
            .graph
            .edges(node)
            .map(|edge| edge.to)
            .filter(|&to| self.is_planned(node, to))
            .collect();
        planned.into_iter().for_each(|successor| self.remove(successor, Status::Absent));
    }

    /// The large upper bounds that are overfull, and all bounds tied to them. `None` if too many.
    fn problem(&self, node: NodeId) -> Option<Problem> {
        let this = &self.graph[node];
        let unmade = &this.existentials[this.state.existentials_done as usize..];
        let bounds: Vec<UpperBound> =
            this.limits.iter().filter_map(|&limit| self.upper_bound(limit)).collect();
        let is_under = |fact: &Fact, bound: &UpperBound| {
            self.lower_bound(fact.claim)
                .1
                .iter()
                .any(|&role| self.program.roles.is_sub(role, bound.role))
        };
        let mut lower = this.planned.clone();
        let is_overfull = |bound: &UpperBound| {
            let under = unmade.iter().filter(|fact| is_under(fact, bound));
            bound.count > SMALL
                && under.map(|fact| u64::from(self.lower_bound(fact.claim).0)).sum::<u64>()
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
            if lower.len() + tied.iter().filter(|bound| bound.exempt != Claim::BOTTOM).count()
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
                let own = if bound.exempt == Claim::BOTTOM { None } else { spare_bits.next() };
                (bound, under.map(|place| 1 << place).sum(), own.unwrap_or(0))
            };
            return Some(Problem { upper: tied.into_iter().map(with_bits).collect(), lower });
        }
    }

    /// Finds numbers for kinds that are not known to be impossible, adding those that are to
    /// `impossible`. With `makes_room`, the node's other neighbours take up their share first.
    fn solve_counts(
        &mut self,
        node: NodeId,
        problem: &Problem,
        makes_room: bool,
        impossible: &mut Vec<(u32, Lit)>,
    ) -> Solution<u32> {
        let bits = problem.lower.len() + problem.upper.iter().filter(|upper| upper.2 != 0).count();
        let is_sensible = |&kind: &u32| {
            problem.upper.iter().all(|&(_, under, own)| kind & own == 0 || kind & under != 0)
        };
        let mut kinds: Vec<u32> = (1..1 << bits).filter(is_sensible).collect();
        loop {
            kinds.retain(|&kind| impossible.iter().all(|&(smaller, _)| kind & smaller != smaller));
            let mut constraints = Vec::new();
            for (place, fact) in problem.lower.iter().enumerate() {
                let count = self.lower_bound(fact.claim).0;
                constraints.push(Constraint::at_least(
                    count.into(),
                    kinds.iter().map(|kind| kind >> place & 1 == 1),
                ));
            }
            for &(bound, under, own) in &problem.upper {
                let room =
                    i64::from(bound.count) - if makes_room { self.taken(node, bound) } else { 0 };
                constraints.push(Constraint::at_most(
                    room,
                    kinds.iter().map(|kind| kind & under != 0 && kind & own == 0),
                ));
            }
            // Small kinds are likelier to exist, and rule out more when they do not.
            let costs: Vec<i64> =
                kinds.iter().map(|kind| i64::from(kind.count_ones().pow(2))).collect();
            let counts = match integer::solve(&costs, constraints) {
                Solution::Found(counts) => counts,
                Solution::None => return Solution::None,
                Solution::TooHard => return Solution::TooHard,
            };
            let counts: Vec<(u32, u64)> =
                counts.into_iter().map(|(column, count)| (kinds[column], count)).collect();
            let known = impossible.len();
            for &(kind, _) in &counts {
                let lit = self.kind(node, problem, kind).lit;
                impossible.extend(self.trail.is_false(lit).then_some((kind, !lit)));
            }
            if impossible.len() == known {
                return Solution::Found(counts);
            }
        }
    }

    /// How much of a bound the neighbours outside the plan may use.
    fn taken(&self, node: NodeId, bound: UpperBound) -> i64 {
        let neighbours = self.neighbours(node, bound.role).into_iter().map(|edge| edge.to);
        let counted = neighbours
            .filter(|&to| !self.is_planned(node, to) && self.true_lit(to, bound.exempt).is_none());
        counted.map(|to| self.weight(node, to) as i64).sum()
    }

    /// The claim that the node has a successor of this kind.
    fn kind(&mut self, node: NodeId, problem: &Problem, kind: u32) -> Fact {
        let (mut roles, mut claims) = (Vec::new(), Vec::new());
        for place in (0..problem.lower.len()).filter(|place| kind >> place & 1 == 1) {
            let (_, along, fillers) = self.lower_bound(problem.lower[place].claim);
            roles.extend(along);
            claims.extend(fillers);
        }
        claims.extend(
            problem.upper.iter().filter(|upper| kind & upper.2 != 0).map(|upper| upper.0.exempt),
        );
        roles.sort_unstable();
        roles.dedup();
        claims.sort_unstable();
        let claim = self.program.symbol(Meaning::Successor(roles.into(), claims.into()));
        Fact { claim, lit: self.lit(node, claim) }
    }

    fn carry_out(
        &mut self,
        node: NodeId,
        problem: &Problem,
        counts: &[(u32, u64)],
        bounds: u32,
    ) -> Result<Progress, Halt> {
        let mut kinds: Vec<(Fact, u64)> = Vec::new();
        for &(kind, count) in counts {
            let fact = self.kind(node, problem, kind);
            if !self.trail.is_true(fact.lit) {
                return Ok(self.decide(fact.lit));
            }
            match kinds.iter_mut().find(|(same, _)| same.lit == fact.lit) {
                Some((_, total)) => *total += count,
                None => kinds.push((fact, count)),
            }
        }
        self.remove_planned(node);
        let this = self.graph.edit(node);
        this.state.planned_for = bounds;
        this.planned.extend_from_slice(&problem.lower[this.planned.len()..]);
        for (restriction, count) in kinds {
            // Numbering them by `bounds` keeps the successors of successive plans apart.
            let weight = u32::try_from(count).unwrap_or(u32::MAX);
            self.add_weighted_successor(
                Origin { parent: node, restriction, member: bounds },
                weight,
            )?;
        }
        Ok(Progress::Made)
    }
}
