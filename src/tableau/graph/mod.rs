//! The completion graph, and the cache of its finished subtrees.

mod cache;
mod forest;
mod index;
mod node;

pub(super) use cache::{Cache, CachedNode, Causes};
pub(super) use forest::{Graph, Task};
pub(super) use node::{Blocker, Distinct, Edge, Fact, NodeId, Origin, Request, Status, Universal};
