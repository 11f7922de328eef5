//! What is known of each role: its ranges.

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
}
