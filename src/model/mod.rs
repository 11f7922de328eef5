//! Finite interpretations: a plain evaluator for them, and how to get one from the tableau's graph.
//!
//! Invariant: the evaluator follows the definitions of the semantics and shares no reasoning with
//! the engines, so a model that it accepts is evidence against a fault in them. Only the value
//! spaces of datatypes are taken on trust.

mod axioms;
mod checker;
mod closure;
mod evaluate;
mod formulas;
mod interpretation;
mod shrink;
mod unravel;
mod verify;

pub(crate) use checker::Checker;
pub(crate) use evaluate::{Evaluator, Truth};
pub(crate) use interpretation::Interpretation;
#[cfg(test)]
pub(crate) use interpretation::Member;
pub(crate) use verify::Model;
