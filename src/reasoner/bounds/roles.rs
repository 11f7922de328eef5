//! Replaces axioms about roles that must be simple and are not, and irregular chains.
//!
//! Invariant: for a stronger base, the new axioms imply the old one, except under `Forest`. For the
//! weaker base, the old one implies them if each role for stated edges is read as its whole role.

use super::bound::Bound;
use super::rewrite::Rewriter;
use crate::kb::{Atom, Axiom, Chain, Characteristic, Concept, ConceptId, Formula, Role, Term};

impl Rewriter {
    pub(super) fn functional(&mut self, role: Role) {
        if self.bound == Bound::Weaker {
            let edges = self.direct(role);
            self.added.push(Axiom::Characteristic(Characteristic::Functional, edges));
            self.among_named(&[(role, 0, 1), (role, 0, 2)], true);
        } else {
            let more = self.beyond_a_few(1, role, ConceptId::TOP);
            let more = self.intern(more);
            self.forbid(more);
        }
    }

    /// Irreflexivity or asymmetry, both of which follow if the role has no cycle.
    pub(super) fn acyclic(&mut self, characteristic: Characteristic, role: Role) {
        let is_transitivity = |chain: &Chain| *chain.steps == [chain.head; 2];
        if self.bound == Bound::Weaker {
            let (edges, other) =
                (self.direct(role), usize::from(characteristic == Characteristic::Asymmetric));
            self.added.push(Axiom::Characteristic(characteristic, edges));
            self.among_named(&[(role, 0, other), (role, other, 0)], false);
        } else if self.bound == Bound::Forest
            && self.roles.implying_chains(role).all(is_transitivity)
        {
            // Without nominals a model is a forest on the named individuals. A cycle there lies among
            // them, or takes one edge in both directions, which is all that the tableau checks of an
            // asymmetric role.
            let closure = self.new_role();
            self.added.extend([
                Axiom::RoleInclusion(role, closure),
                Axiom::Characteristic(Characteristic::Transitive, closure),
            ]);
            self.asymmetric_edges.push(closure);
            self.among_named(&[(closure, 0, 0)], false);
        } else {
            let start = self.long_path(role);
            self.forbid(start);
        }
    }

    pub(super) fn disjoint(&mut self, one: Role, other: Role) {
        if self.is_simple(one) && self.is_simple(other) {
            self.added.push(Axiom::DisjointRoles([one, other].into()));
        } else if self.bound == Bound::Weaker {
            let edges = [one, other].map(|role| self.direct(role));
            self.added.push(Axiom::DisjointRoles(edges.into()));
            self.among_named(&[(one, 0, 1), (other, 0, 1)], false);
        } else if self.roles.are_equivalent(one, other.inverse()) {
            self.acyclic(Characteristic::Asymmetric, one);
        } else {
            // The fillers of the two roles get different colours.
            let colour = self.new_role();
            let black = self.path([colour].into_iter());
            let white = self.intern(Concept::Not(black));
            let ways = [[black, white], [white, black]].map(|colours| {
                let each = [(one, colours[0]), (other, colours[1])];
                let both = each.map(|(role, colour)| self.intern(Concept::All(role, colour)));
                self.intern(Concept::And(both.into()))
            });
            let starts = [one, other].map(|role| self.path([role].into_iter()));
            let (both, either) = (Concept::And(starts.into()), Concept::Or(ways.into()));
            let coloured = Axiom::Inclusion(self.intern(both), self.intern(either));
            self.added.push(coloured);
        }
    }

    pub(super) fn irregular(&mut self, steps: &[Role], head: Role) {
        if self.bound == Bound::Weaker {
            let edges = steps.iter().map(|&step| self.direct(step)).collect();
            return self.added.push(Axiom::Chain(edges, head));
        }
        let start = self.path(steps.iter().copied());
        if self.bound != Bound::Hub {
            return self.forbid(start);
        }
        let end = self.path(steps.iter().rev().map(|step| step.inverse()));
        let (hub, into, out) = (self.new_individual(), self.new_role(), self.new_role());
        for (concept, spoke) in [(start, into), (end, out.inverse())] {
            let spoke = self.intern(Concept::Fills(spoke, hub));
            self.added.push(Axiom::Inclusion(concept, spoke));
        }
        self.added.push(Axiom::Chain([into, out].into(), head));
    }

    pub(super) fn forbid(&mut self, concept: ConceptId) {
        self.added.push(Axiom::Inclusion(concept, ConceptId::BOTTOM));
    }

    /// A rule, which may use any role: these edges between numbered variables never hold together,
    /// or with `unless_same` only if variables 1 and 2 are the same.
    fn among_named(&mut self, edges: &[(Role, usize, usize)], unless_same: bool) {
        let terms =
            ["x", "y", "z"].map(|name| Term::Variable(self.kb.names.variables.intern(name)));
        let edge = |&(role, from, to): &(Role, usize, usize)| {
            Formula::Not(Formula::Atom(Atom::Related(role, terms[from], terms[to])).into())
        };
        let same = unless_same.then(|| Formula::Atom(Atom::Same(terms[1], terms[2])));
        self.added
            .push(Axiom::Rule(Formula::Or(edges.iter().map(edge).chain(same).collect()).into()));
    }
}
