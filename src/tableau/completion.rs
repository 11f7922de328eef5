//! A complete, clash-free graph in the base's own names.
//!
//! Invariant: unravelling the graph gives a model. A blocked element stands for a fresh copy of its
//! blocker with all that hangs below it, and an element with `copies` for that many such subtrees.

use crate::datatypes::Restriction;
use crate::kb::{ConceptId, ConceptName, Individual, Role};

#[derive(Clone, Debug, Default)]
pub(crate) struct Completion {
    pub elements: Vec<Element>,
    /// Role inclusions, chains and transitivity imply further edges.
    pub edges: Vec<(usize, Role, usize)>,
    /// Names that hold exactly where their definitions do, each after the names that it uses.
    pub defined: Vec<(ConceptName, ConceptId)>,
    /// The element that the question is about, unless it is about named individuals.
    pub focus: Option<usize>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Element {
    pub individuals: Vec<Individual>,
    /// The names that hold here, other than the defined ones. No other name does.
    pub names: Vec<ConceptName>,
    pub data: Vec<Restriction>,
    /// `None` for a root, which is never copied.
    pub parent: Option<usize>,
    pub blocked_by: Option<usize>,
    pub copies: u32,
}
