//! Axioms: every statement that any reader can produce.
//!
//! Invariant: what a reader cannot express here becomes [`Axiom::Unsupported`], so that nothing is
//! dropped in silence. Code that matches on axioms names every variant.

use super::{
    ConceptId, DataRangeId, DataRole, Datatype, Individual, LiteralId, Role, Variable, define_id,
};

define_id!(AxiomId);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Axiom {
    /// The specific concept, then the general one.
    Inclusion(ConceptId, ConceptId),
    Equivalence(ConceptId, ConceptId),
    Disjoint(Box<[ConceptId]>),

    RoleInclusion(Role, Role),
    RoleEquivalence(Role, Role),
    /// Two or more roles in a row, and the role that they imply.
    Chain(Box<[Role]>, Role),
    DisjointRoles(Box<[Role]>),
    /// An inverse-functional role is one whose inverse is functional.
    Characteristic(Characteristic, Role),
    Domain(Role, ConceptId),
    Range(Role, ConceptId),

    DataInclusion(DataRole, DataRole),
    DisjointDataRoles(Box<[DataRole]>),
    FunctionalData(DataRole),
    DataDomain(DataRole, ConceptId),
    DataRange(DataRole, DataRangeId),
    DatatypeDefinition(Datatype, DataRangeId),
    Key(Box<Key>),

    Instance(Individual, ConceptId),
    Related(Role, Individual, Individual),
    DataValue(DataRole, Individual, LiteralId),
    Same(Box<[Individual]>),
    Different(Box<[Individual]>),
    /// A Boolean combination of assertions, without variables. A denied assertion is one.
    Boolean(Box<Formula>),
    /// A DL-safe rule: it holds for all named individuals in place of its variables.
    Rule(Box<Formula>),

    /// Something with a meaning that dlcheck does not decide, described in the user's words.
    Unsupported(Box<str>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Characteristic {
    Transitive,
    Functional,
    Symmetric,
    Asymmetric,
    Reflexive,
    Irreflexive,
}

/// Named instances of the concept that share a value for each of the roles are the same.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Key {
    pub concept: ConceptId,
    pub roles: Box<[Role]>,
    pub data_roles: Box<[DataRole]>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Formula {
    Atom(Atom),
    Not(Box<Formula>),
    /// With no operands, true.
    And(Vec<Formula>),
    /// With no operands, false.
    Or(Vec<Formula>),
    Implies(Box<Formula>, Box<Formula>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Atom {
    Instance(Term, ConceptId),
    Related(Role, Term, Term),
    DataValue(DataRole, Term, DataTerm),
    InRange(DataTerm, DataRangeId),
    Same(Term, Term),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Term {
    Individual(Individual),
    Variable(Variable),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum DataTerm {
    Literal(LiteralId),
    Variable(Variable),
}

/// A formula under a sign, with negation pushed inwards by one level.
pub(crate) enum Shape<'a> {
    Atom(Atom),
    /// Each operand comes with its sign.
    Junction {
        is_and: bool,
        operands: Vec<(&'a Formula, bool)>,
    },
}

impl Formula {
    pub fn shape(&self, positive: bool) -> Shape<'_> {
        let signed = |operand| (operand, positive);
        let (is_and, operands) = match self {
            Self::Atom(atom) => return Shape::Atom(*atom),
            Self::Not(operand) => (false, vec![(&**operand, !positive)]),
            Self::And(operands) => (positive, operands.iter().map(signed).collect()),
            Self::Or(operands) => (!positive, operands.iter().map(signed).collect()),
            Self::Implies(premise, conclusion) => {
                (!positive, vec![(&**premise, !positive), signed(conclusion)])
            }
        };
        Shape::Junction { is_and, operands }
    }

    /// Every atom, from left to right.
    pub fn atoms(&self) -> Vec<Atom> {
        let (mut atoms, mut pending) = (Vec::new(), vec![self]);
        while let Some(formula) = pending.pop() {
            match formula {
                Self::Atom(atom) => atoms.push(*atom),
                Self::Not(operand) => pending.push(operand),
                Self::And(operands) | Self::Or(operands) => pending.extend(operands.iter().rev()),
                Self::Implies(premise, conclusion) => pending.extend([&**conclusion, &**premise]),
            }
        }
        atoms
    }
}
