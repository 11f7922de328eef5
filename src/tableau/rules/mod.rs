//! DL-safe rules and keys.

mod ground;
mod join;
mod pattern;
mod set;

pub(super) use set::SafeRules;
