//! What is known of each role: its ranges, and its automaton.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::nnf::ConceptLit;
use crate::kb::Role;

#[derive(Clone, Default)]
pub(super) struct Ranges {
    /// What holds at the end of a single edge, by the role that it was stated for.
    pub stated: FxHashMap<Role, Vec<ConceptLit>>,
    /// The same with all that super-roles add.
    pub inherited: FxHashMap<Role, Arc<[ConceptLit]>>,
    /// Ranges that hold at the end of all paths, or will once `pending` is empty.
    pub covered: FxHashSet<(Role, ConceptLit)>,
    pub pending: Vec<(Role, ConceptLit)>,
    pub automata: FxHashMap<Role, Arc<Automaton>>,
}

/// How paths imply one role, apart from single edges.
pub(super) struct Automaton {
    pub chains: Vec<Segment>,
    /// Sub-roles whose own chains add paths.
    pub below: Vec<Role>,
}

/// A chain, without the role itself at either end.
pub(super) struct Segment {
    pub follows_role: bool,
    pub steps: Vec<Role>,
    pub precedes_role: bool,
}
