//! Counting arguments, for the problems that clause learning cannot refute in polynomial time.
//!
//! Invariant: an argument only ever finds a clash among true literals, so the search is complete
//! without it. Arguments are tried only once a test has proved hard, with work in proportion.

mod clauses;
mod cover;
mod elements;
mod flow;
mod hole;
mod neighbours;
mod refute;
#[cfg(test)]
mod tests;
mod timing;

pub(super) use timing::Timing;
