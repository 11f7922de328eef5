//! Covers: sets of holes, one of which an element takes in every model.
//!
//! Invariant: no more distinct elements take a hole than its capacity, wherever it was found. An
//! empty cover says that the element cannot exist.

use super::flow::Pigeon;
use super::hole::{Hole, Holes};
use crate::budget::GaveUp;
use crate::kb::Role;
use crate::tableau::graph::{Fact, NodeId};
use crate::tableau::program::{ConceptLit, Nnf};
use crate::tableau::sat::Halt;
use crate::tableau::search::Lookahead;
use crate::tableau::state::Tableau;

/// How many disjunctions deep a cover is looked for.
const MAX_NESTING: usize = 8;

/// How much of a node's lists has been looked at.
#[derive(Clone, Copy, Default)]
struct Seen {
    nominals: usize,
    existentials: usize,
    choices: usize,
}

impl Tableau {
    /// Whether a neighbour with these roles and concepts survives one choice at a time.
    pub(in crate::tableau) fn may_have_neighbour(
        &mut self,
        look: &mut Lookahead,
        node: NodeId,
        description: (&[Role], &[ConceptLit]),
    ) -> Result<bool, GaveUp> {
        Ok(self.cover_neighbour(look, node, description, Holes::None)?.is_none())
    }

    pub(super) fn cover_neighbour(
        &mut self,
        look: &mut Lookahead,
        node: NodeId,
        description: (&[Role], &[ConceptLit]),
        holes: Holes,
    ) -> Result<Option<Vec<Hole>>, GaveUp> {
        let cover = |this: &mut Self, look: &mut Lookahead, neighbour| {
            this.cover(look, neighbour, Seen::default(), holes)
        };
        Ok(self.suppose_neighbour(look, node, description, cover)?.unwrap_or(Some(Vec::new())))
    }

    /// What an element of the graph needs, if that is limited. Its own names do not count.
    pub(super) fn as_pigeon(
        &mut self,
        look: &mut Lookahead,
        node: NodeId,
        holes: Holes,
    ) -> Result<Option<Pigeon<Hole>>, GaveUp> {
        if let Holes::Bounds(role) = holes {
            for fact in self.graph[node].existentials.clone() {
                let demand = self.lower_bound(fact.concept).0.into();
                if demand > 1
                    && let Some(holes) = self.cover_existential(look, node, fact, role)?
                {
                    return Ok(Some(Pigeon { demand, per_hole: 1, holes }));
                }
            }
        }
        let seen = Seen { nominals: self.graph[node].nominals.len(), ..Seen::default() };
        let cover = self.suppose(look, &[], |this, look| this.cover(look, node, seen, holes))?;
        Ok(cover.unwrap_or(Some(Vec::new())).map(|holes| Pigeon { demand: 1, per_hole: 1, holes }))
    }

    /// Looks at what the node has gained since `seen`. Without a cover, it adds no premises.
    fn cover(
        &mut self,
        look: &mut Lookahead,
        node: NodeId,
        seen: Seen,
        holes: Holes,
    ) -> Result<Option<Vec<Hole>>, Halt> {
        if let Some(&fact) = self.graph[node].nominals.get(seen.nominals) {
            return Ok(self.hole_as_nominal(look, node, fact, holes)?.map(|hole| vec![hole]));
        }
        let this = &self.graph[node];
        let (existentials, choices) = (this.existentials.len(), this.choices.len());
        let now = Seen { nominals: seen.nominals, existentials, choices };
        if let Holes::Bounds(role) = holes {
            if let Some(hole) = self.bound_counting(look, node, role, None)? {
                return Ok(Some(vec![hole]));
            }
            for place in seen.existentials..existentials {
                let fact = self.graph[node].existentials[place];
                if let Some(cover) = self.cover_existential(look, node, fact, role)? {
                    return Ok(Some(cover));
                }
            }
        }
        if self.nesting(look) > MAX_NESTING {
            return Ok(None);
        }
        'clauses: for place in seen.choices..choices {
            let lits = self.sat.clauses.lits(self.graph[node].choices[place]).to_vec();
            if lits.iter().any(|&lit| self.sat.trail.is_true(lit)) {
                continue;
            }
            let (premises, mut cover) = (look.premises.len(), Vec::new());
            for lit in lits {
                match self.suppose(look, &[lit], |this, look| this.cover(look, node, now, holes))? {
                    Some(Some(holes)) => cover.extend(holes),
                    Some(None) => {
                        look.premises.truncate(premises);
                        continue 'clauses;
                    }
                    None => {}
                }
            }
            cover.sort_unstable();
            cover.dedup();
            return Ok(Some(cover));
        }
        Ok(None)
    }

    /// Distinct successors are distinct roots, so each of them takes a hole of its own.
    fn cover_existential(
        &mut self,
        look: &mut Lookahead,
        node: NodeId,
        fact: Fact,
        counted: Role,
    ) -> Result<Option<Vec<Hole>>, GaveUp> {
        let Nnf::AtLeast(_, role, filler) = *self.program.nnf(fact.concept) else {
            return Ok(None);
        };
        if !self.program.roles.is_sub(role.inverse(), counted) {
            return Ok(None);
        }
        let holes = Holes::BoundsOn(counted, node);
        let cover = self.cover_neighbour(look, node, (&[role], &[filler]), holes)?;
        self.explain(look, cover.is_some().then_some(fact.lit));
        Ok(cover)
    }

    /// The hole that a node takes by having this nominal.
    fn hole_as_nominal(
        &mut self,
        look: &mut Lookahead,
        node: NodeId,
        nominal: Fact,
        holes: Holes,
    ) -> Result<Option<Hole>, Halt> {
        let Some((owner, is_owner)) = self.owner(nominal.concept) else { return Ok(None) };
        let root = self.settle(node)?;
        let hole = match holes {
            Holes::Nominals => Some(Hole { root: owner, bound: None, capacity: 1 }),
            Holes::BoundsOn(role, element) if root == owner && self.graph[element].is_awake() => {
                self.bound_counting(look, element, role, Some(root))?
            }
            Holes::None | Holes::Bounds(_) | Holes::BoundsOn(..) => None,
        };
        self.explain(look, hole.iter().flat_map(|_| [nominal.lit, is_owner]));
        Ok(hole)
    }

    /// The least bound on the role that counts the element, at any root or at the given one.
    fn bound_counting(
        &mut self,
        look: &mut Lookahead,
        element: NodeId,
        role: Role,
        at: Option<NodeId>,
    ) -> Result<Option<Hole>, GaveUp> {
        let mut bounds = Vec::new();
        for edge in self.neighbours(element, role.inverse()) {
            if self.graph[edge.to].depth == 0 && at.is_none_or(|root| root == edge.to) {
                let limits = self.graph[edge.to].limits.iter();
                let all = limits.filter_map(|&fact| Some((self.upper_bound(fact)?, fact, edge)));
                bounds.extend(all.filter(|(bound, ..)| bound.role == role));
            }
        }
        bounds.sort_by_key(|(bound, ..)| bound.count);
        for (bound, fact, edge) in bounds {
            let exempt = self.lit(element, bound.exempt);
            if self.suppose(look, &[exempt], |_, _| Ok(()))?.is_none() {
                self.explain(look, [bound.lit, edge.because]);
                let capacity = bound.count.into();
                return Ok(Some(Hole { root: edge.to, bound: Some(fact.concept), capacity }));
            }
        }
        Ok(None)
    }
}
