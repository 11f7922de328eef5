//! The search for a complete graph, which joins the solver to the expansion rules.

mod cores;
mod decide;
mod incremental;
mod lits;
mod lookahead;
mod solve;

pub(super) use lookahead::Lookahead;
