//! Gives a whole statement its meaning as axioms.

use smallvec::{SmallVec, smallvec};

use super::concept::{COMPLEX_ASSERTION, Translator};
use super::tree::{Node, NodeKind, Op};
use crate::kb::{Axiom, Characteristic, Key, Kind};
use crate::syntax::fault::{Fault, Parsed};

type Axioms = SmallVec<[Axiom; 2]>;

impl Translator<'_, '_> {
    /// The one axiom of a statement that is asked about.
    pub fn sentence(&mut self, node: Node) -> Parsed<Axiom> {
        let refuse = |message: &str| Err(Fault::new(node.at(), message));
        let mut axioms = self.axioms(node)?;
        match (axioms.pop(), axioms.is_empty()) {
            (None, _) => refuse("a declaration states nothing that could follow"),
            (Some(Axiom::Rule(_)), _) => refuse("a sentence has no variables")
                .map_err(|fault| fault.help("patterns with variables are for `query`")),
            (Some(axiom), true) => Ok(axiom),
            (Some(_), false) => {
                refuse("ask for each inclusion between these data roles separately")
            }
        }
    }

    pub fn axioms(&mut self, node: Node) -> Parsed<Axioms> {
        let Some((op, operands)) = self.tree.parts(node) else {
            return Err(self.not_a_statement(node));
        };
        let is_bare =
            |node: &Node| matches!(node.kind, NodeKind::Name(_)) && self.constant(*node).is_none();
        self.guesses.bare = matches!(op, Op::Inclusion | Op::Equivalence | Op::Disjoint)
            && operands.iter().all(is_bare);
        let axiom = match (op, operands) {
            (Op::Inclusion | Op::Equivalence | Op::Disjoint, _)
                if operands.iter().any(|&node| self.is_role(node)) =>
            {
                return self.between_roles(op, operands);
            }
            (Op::Inclusion, &[c, d]) => Axiom::Inclusion(self.concept(c)?, self.concept(d)?),
            (Op::Equivalence, &[c, d]) => Axiom::Equivalence(self.concept(c)?, self.concept(d)?),
            (Op::Disjoint, _) => Axiom::Disjoint(self.all(operands, Self::concept)?),
            (Op::Characteristic(Characteristic::Functional), &[role])
                if self.is_data_role(role) =>
            {
                Axiom::FunctionalData(self.data_role(role)?)
            }
            (Op::Characteristic(which), &[role]) => Axiom::Characteristic(which, self.role(role)?),
            (Op::Domain, &[role, domain]) if self.is_data_role(role) => {
                Axiom::DataDomain(self.data_role(role)?, self.concept(domain)?)
            }
            (Op::Domain, &[role, domain]) => Axiom::Domain(self.role(role)?, self.concept(domain)?),
            (Op::Range, &[role, range]) if self.is_data(role, Some(range)) => {
                Axiom::DataRange(self.data_role(role)?, self.data_range(range)?)
            }
            (Op::Range, &[role, range]) => Axiom::Range(self.role(role)?, self.concept(range)?),
            (Op::Key, &[concept, ref roles @ ..]) => {
                let (data_roles, roles): (Vec<Node>, Vec<Node>) =
                    roles.iter().partition(|&&role| self.is_data_role(role));
                Axiom::Key(Box::new(Key {
                    concept: self.concept(concept)?,
                    roles: self.all(&roles, Self::role)?,
                    data_roles: self.all(&data_roles, Self::data_role)?,
                }))
            }
            (Op::Declare(Kind::Datatype), &[name, range]) => {
                Axiom::DatatypeDefinition(self.datatype(name)?, self.data_range(range)?)
            }
            (Op::Declare(kind), _) => {
                for &name in operands {
                    if kind != Kind::Concept || self.constant(name).is_none() {
                        self.resolve(kind, name, "a name")?;
                    }
                }
                return Ok(Axioms::new());
            }
            (Op::Same, _) if !has_variable(operands) => {
                Axiom::Same(self.all(operands, Self::individual)?)
            }
            (Op::Different, _) if !has_variable(operands) => {
                Axiom::Different(self.all(operands, Self::individual)?)
            }
            _ if self.has_assertion(node) => self.assertion(node)?,
            _ => return Err(self.not_a_statement(node)),
        };
        Ok(smallvec![axiom])
    }

    /// The names that a statement declares.
    pub fn declared(&self, node: Node) -> impl Iterator<Item = String> {
        let names = self.tree.parts(node).filter(|(op, _)| matches!(op, Op::Declare(_)));
        let names = names.into_iter().flat_map(|(_, names)| names);
        names.filter_map(|&name| Some(self.spelling(name)?.text.into_owned()))
    }

    fn between_roles(&mut self, op: Op, operands: &[Node]) -> Parsed<Axioms> {
        if operands.iter().any(|&role| self.is_data_role(role)) {
            let roles = self.all(operands, Self::data_role)?;
            return Ok(match (op, &*roles) {
                (Op::Inclusion, &[p, q]) => smallvec![Axiom::DataInclusion(p, q)],
                (Op::Equivalence, &[p, q]) => {
                    smallvec![Axiom::DataInclusion(p, q), Axiom::DataInclusion(q, p)]
                }
                _ => smallvec![Axiom::DisjointDataRoles(roles)],
            });
        }
        Ok(smallvec![match (op, operands) {
            (Op::Inclusion, &[r, s]) => match self.tree.parts(r) {
                Some((Op::Chain, chain)) =>
                    Axiom::Chain(self.all(chain, Self::role)?, self.role(s)?),
                _ => Axiom::RoleInclusion(self.role(r)?, self.role(s)?),
            },
            (Op::Equivalence, &[r, s]) => Axiom::RoleEquivalence(self.role(r)?, self.role(s)?),
            _ => Axiom::DisjointRoles(self.all(operands, Self::role)?),
        }])
    }

    fn not_a_statement(&self, node: Node) -> Fault {
        let last = self.tree.parts(node).and_then(|(_, operands)| operands.last());
        self.expected("a statement", node).help(if last.is_some_and(|it| it.is(Op::Assertion)) {
            COMPLEX_ASSERTION
        } else {
            "statements look like `A ⊑ B`, `A ≐ C`, `a → C` or `r(a, b)`"
        })
    }
}

fn has_variable(nodes: &[Node]) -> bool {
    nodes.iter().any(|node| node.kind == NodeKind::Variable)
}
