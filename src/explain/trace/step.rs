//! The facts of a tableau, and the steps that derive them.
//!
//! Invariant: a step follows from its premises and its source, unless it is one case of a choice.
//! Its premises are earlier steps.

use crate::kb::{AxiomId, ConceptId, Role, define_id};

define_id!(
    /// An element of the completion graph. Individuals come first, and older nodes before younger.
    Node
);
define_id!(StepId);
define_id!(JunctionId);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Fact {
    /// The concept is in negation normal form.
    Is(Node, ConceptId),
    Edge(Node, Role, Node),
    Equal(Node, Node),
    Distinct(Node, Node),
    /// A conjunction or a disjunction of facts, from a Boolean assertion.
    Junction(JunctionId),
}

impl Fact {
    pub fn nodes(self) -> impl Iterator<Item = Node> {
        match self {
            Self::Is(x, _) => [Some(x), None],
            Self::Edge(x, _, y) | Self::Equal(x, y) | Self::Distinct(x, y) => [Some(x), Some(y)],
            Self::Junction(_) => [None, None],
        }
        .into_iter()
        .flatten()
    }

    /// The same fact about other nodes, with the younger first where their order is free.
    pub fn about(self, mut node: impl FnMut(Node) -> Node) -> Self {
        let mut pair = |x, y| {
            let (x, y) = (node(x), node(y));
            (x.max(y), x.min(y))
        };
        match self {
            Self::Equal(x, y) => {
                let (x, y) = pair(x, y);
                Self::Equal(x, y)
            }
            Self::Distinct(x, y) => {
                let (x, y) = pair(x, y);
                Self::Distinct(x, y)
            }
            Self::Is(x, concept) => Self::Is(node(x), concept),
            Self::Edge(x, role, y) => Self::Edge(node(x), role, node(y)),
            Self::Junction(_) => self,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Rule {
    Given,
    Assume,
    Unfold,
    Gci,
    And,
    Or,
    Exists,
    All,
    AllPlus,
    AtLeast,
    AtMost,
    Choose,
    Nominal,
    Merge,
    Domain,
    Range,
    Role,
}

impl Rule {
    pub fn name(self) -> &'static str {
        match self {
            Self::Given => "given",
            Self::Assume => "assume",
            Self::Unfold => "unfolding",
            Self::Gci => "GCI-rule",
            Self::And => "⊓-rule",
            Self::Or => "⊔-rule",
            Self::Exists => "∃-rule",
            Self::All => "∀-rule",
            Self::AllPlus => "∀+-rule",
            Self::AtLeast => "≥-rule",
            Self::AtMost => "≤-rule",
            Self::Choose => "choose",
            Self::Nominal => "o-rule",
            Self::Merge => "merge",
            Self::Domain => "domain",
            Self::Range => "range",
            Self::Role => "role rule",
        }
    }
}

/// What a step rests on, besides other steps.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Source {
    Nothing,
    Axiom(AxiomId),
    Question,
    UniqueNames,
}

#[derive(Clone, Debug)]
pub(super) struct Step {
    pub fact: Fact,
    pub rule: Rule,
    pub premises: Vec<StepId>,
    pub source: Source,
}

impl Step {
    pub fn new(rule: Rule, fact: Fact, premises: &[StepId]) -> Self {
        Self { fact, rule, premises: premises.to_vec(), source: Source::Nothing }
    }

    pub fn by(self, axiom: AxiomId) -> Self {
        Self { source: Source::Axiom(axiom), ..self }
    }
}

/// Why the textbook's tableau has no trace to show. Each goes on from "it".
pub(super) type Obstacle = &'static str;

pub(super) const TOO_LONG: Obstacle = "would take too many steps";
