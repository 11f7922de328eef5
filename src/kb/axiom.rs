//! Axioms: every statement that any reader can produce.
//!
//! Invariant: what a reader cannot express here becomes [`Axiom::Unsupported`], so that nothing is
//! dropped in silence. Code that matches on axioms names every variant.

use super::{
    Comparison, ConceptId, DataRangeId, DataRole, Datatype, Individual, LiteralId, Role, Variable,
    define_id,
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

    Unsupported(Box<Unsupported>),
}

/// A statement with a meaning that dlcheck does not decide.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Unsupported {
    /// What it is, in the user's words.
    pub reason: Box<str>,
    /// Axioms that imply the statement under any reading, if the reader knows some. In a rule among
    /// them, a data variable that only the head has stands for values that nobody knows.
    pub stronger: Option<Vec<Axiom>>,
}

impl From<String> for Box<Unsupported> {
    fn from(reason: String) -> Self {
        Self::new(Unsupported { reason: reason.into(), stronger: None })
    }
}

impl From<&str> for Box<Unsupported> {
    fn from(reason: &str) -> Self {
        reason.to_owned().into()
    }
}

impl std::fmt::Display for Unsupported {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.reason)
    }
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
    Compare(Comparison, DataTerm, DataTerm),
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
