//! The OWL 2 datatype map: values, value spaces, and counting over them.
#![allow(unused_variables)]

use crate::budget::GaveUp;
use crate::kb::{AxiomId, DataRangeId, DataRole, KnowledgeBase, LiteralId};

/// The values that a restriction counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Values {
    Any,
    In(DataRangeId),
    NotIn(DataRangeId),
    Just(LiteralId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Restriction {
    AtLeast(u32, DataRole, Values),
    AtMost(u32, DataRole, Values),
}

/// Knows the base's datatype definitions and the inclusions and disjointness of its data roles.
/// Domains, ranges and functionality reach it as restrictions.
#[derive(Clone, Default)]
pub(crate) struct DataTheory {}

impl DataTheory {
    pub fn new(kb: &KnowledgeBase, axioms: &[AxiomId]) -> Self {
        Self {}
    }
    /// Why these values are beyond dlcheck (an unknown datatype or facet), if they are.
    pub fn unsupported(&mut self, kb: &KnowledgeBase, values: Values) -> Option<String> {
        None
    }
    pub fn is_sub_role(&self, sub: DataRole, sup: DataRole) -> bool {
        sub == sup
    }
    /// Whether one individual can meet all the restrictions. If not, the positions of a few that
    /// already clash.
    pub fn clash(
        &mut self,
        kb: &KnowledgeBase,
        restrictions: &[Restriction],
    ) -> Result<Option<Vec<usize>>, GaveUp> {
        Ok(None)
    }
    /// One literal for all those that denote the same value.
    pub fn canonical(&mut self, kb: &KnowledgeBase, literal: LiteralId) -> LiteralId {
        literal
    }
    pub fn contains(&mut self, kb: &KnowledgeBase, values: Values, literal: LiteralId) -> bool {
        true
    }
    /// Values for one individual that meet restrictions without a clash, each with its role: the
    /// value of a literal of the base, or `None` for any other.
    pub fn witness(
        &mut self,
        kb: &KnowledgeBase,
        restrictions: &[Restriction],
    ) -> Result<Vec<(DataRole, Option<LiteralId>)>, GaveUp> {
        Ok(Vec::new())
    }
    /// The number of values, or `None` if it is infinite or does not fit.
    pub fn count(&mut self, kb: &KnowledgeBase, values: &[Values]) -> Option<u64> {
        None
    }
}
