//! Finished subtrees, kept as blockers for all later branches and tests.
//!
//! Invariant: an entry never changes, and is never undone.

use smallvec::SmallVec;

use super::index::HashIndex;
use super::node::CacheId;
use crate::kb::{IdVec, Role};
use crate::tableau::program::{ConceptLit, Symbol};

/// Concepts that make any element need something. There is seldom more than one.
pub type Causes = SmallVec<[ConceptLit; 4]>;

/// The top node of a finished subtree.
#[derive(Clone)]
pub struct CachedNode {
    pub key: u64,
    pub label: Box<[Symbol]>,
    pub roles: SmallVec<[Role; 2]>,
    /// What it requires of a parent, and the concepts at any parent that entail that, if known.
    pub requests: Box<[(ConceptLit, Option<Causes>)]>,
}

#[derive(Clone, Default)]
pub struct Cache {
    pub entries: IdVec<CacheId, CachedNode>,
    pub index: HashIndex<CacheId>,
    /// Set when the graph itself must show a whole model.
    pub is_off: bool,
}
