//! DL-safe rules and keys.

mod facts;
mod ground;
mod join;
mod keys;
mod relation;
mod scan;
mod set;

pub(super) use set::SafeRules;
