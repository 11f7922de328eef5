//! A conflict-driven SAT solver that knows nothing of concepts, and gets its variables on demand.
//!
//! Each variable has a depth, and each clause a scope: the least depth that its derivation used.
//! The tableau reads from these whether a lemma about one node holds of all elements.

mod activity;
mod analyze;
mod clauses;
mod schedule;
mod solver;
mod trail;

pub(super) use clauses::Clauses;
pub(super) use solver::{Conflict, Halt, Solver, SolverSize};
pub(super) use trail::{ClauseId, Lit, Reason, Var};
