//! Ground atoms, made when they are first mentioned.
//!
//! Invariant: an atom has one variable, and says the same of its Skolem terms in every branch.
//! Only [`Atom::Holds`] has rules of its own; the others are names for what rules did or may do.

use super::trail::{Lit, Var};
use crate::kb::{Id, Role};
use crate::tableau::Tableau;
use crate::tableau::graph::NodeId;
use crate::tableau::program::{Claim, Symbol};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::tableau) enum Atom {
    Holds(NodeId, Symbol),
    Edge(NodeId, Role, NodeId),
    Equal(NodeId, NodeId),
    /// The node is this member of this group.
    Member(NodeId, Var, u32),
    /// The node is part of the problem.
    Exists(NodeId),
    /// A proposition about no node, such as a part of a Boolean assertion.
    Proposition,
}

impl Atom {
    pub fn edge(from: NodeId, role: Role, to: NodeId) -> Self {
        if role.is_inverse() {
            Self::Edge(to, role.inverse(), from)
        } else {
            Self::Edge(from, role, to)
        }
    }
}

#[derive(Clone, Copy)]
pub(in crate::tableau) struct Variable {
    pub atom: Atom,
    /// The least depth of its nodes.
    pub depth: u32,
    /// How many of its symbol's rules have ground instances, and the first of those.
    pub rules_grounded: u32,
    pub first_clause: u32,
}

impl Tableau {
    /// The literal for a claim at a node.
    #[inline]
    pub(in crate::tableau) fn lit(&mut self, node: NodeId, claim: Claim) -> Lit {
        let fresh = Var::new(self.variables.len());
        let var = *self.graph.permanent(node).vars.entry(claim.id()).or_insert(fresh);
        if var == fresh {
            self.add_variable(Atom::Holds(node, claim.id()));
        }
        Lit::with_sign(var, claim.is_positive())
    }

    #[inline]
    pub(in crate::tableau) fn existing_lit(&self, node: NodeId, claim: Claim) -> Option<Lit> {
        let var = self.graph[node].vars.get(&claim.id())?;
        Some(Lit::with_sign(*var, claim.is_positive()))
    }

    /// The literal for a claim at a node, if it is true.
    #[inline]
    pub(in crate::tableau) fn true_lit(&self, node: NodeId, claim: Claim) -> Option<Lit> {
        self.existing_lit(node, claim).filter(|&lit| self.trail.is_true(lit))
    }

    /// The node and claim of a literal that is about one.
    #[inline]
    pub(in crate::tableau) fn claim_of(&self, lit: Lit) -> Option<(NodeId, Claim)> {
        let Atom::Holds(node, symbol) = self.variables[lit.id()].atom else { return None };
        Some((node, Claim::with_sign(symbol, lit.is_positive())))
    }

    pub(in crate::tableau) fn depth(&self, lit: Lit) -> u32 {
        self.variables[lit.id()].depth
    }

    pub(in crate::tableau) fn edge_lit(&mut self, from: NodeId, role: Role, to: NodeId) -> Lit {
        self.relation(Atom::edge(from, role, to))
    }

    pub(in crate::tableau) fn equality(&mut self, one: NodeId, other: NodeId) -> Lit {
        self.relation(Atom::Equal(one.min(other), one.max(other)))
    }

    pub(in crate::tableau) fn relation(&mut self, atom: Atom) -> Lit {
        if let Some(&var) = self.relations.get(&atom) {
            return Lit::positive(var);
        }
        let lit = self.add_variable(atom);
        self.relations.insert(atom, lit.id());
        lit
    }

    pub(in crate::tableau) fn proposition(&mut self) -> Lit {
        self.add_variable(Atom::Proposition)
    }

    fn add_variable(&mut self, atom: Atom) -> Lit {
        let depth = match atom {
            Atom::Holds(node, _) | Atom::Exists(node) => self.graph[node].depth,
            Atom::Member(node, group, _) => self.graph[node].depth.min(self.variables[group].depth),
            Atom::Edge(a, _, b) | Atom::Equal(a, b) => self.graph[a].depth.min(self.graph[b].depth),
            Atom::Proposition => 0,
        };
        let var = self.variables.push(Variable { atom, depth, rules_grounded: 0, first_clause: 0 });
        self.resize_tables();
        Lit::positive(var)
    }

    /// Forgets the newest variables, which must be unassigned and in no remaining clause.
    pub(super) fn truncate_variables(&mut self, vars: usize) {
        self.activity.clear_heap();
        for variable in self.variables.drain(vars..) {
            if let Atom::Holds(node, symbol) = variable.atom {
                if node.index() < self.graph.len() {
                    self.graph.permanent(node).vars.remove(&symbol);
                }
            } else {
                self.relations.remove(&variable.atom);
            }
        }
        self.resize_tables();
    }

    #[inline]
    fn resize_tables(&mut self) {
        let vars = self.variables.len();
        self.trail.resize(vars);
        self.clauses.resize(vars);
        self.activity.resize(vars);
        self.seen.resize(vars, false);
    }
}
