//! Answers in spite of unsupported axioms, by asking a weaker base and a stronger one.
//!
//! Invariant: the whole base lies between the two. Each of its models gives one of the weaker base,
//! so what follows there follows. Each model of the stronger base in which a question fails gives
//! such a model of the whole base, so what does not follow there does not follow. An answer on
//! which the two agree is therefore the answer.
//!
//! Where an axiom has no meaning that dlcheck knows, this holds for every meaning under which an
//! undefined datatype has some value and an unreadable literal is a value of its datatype. Except
//! for consistency, such a datatype is also taken to have the values given to a role with that range.

mod answer;
mod axioms;
mod bound;
mod build;
mod data;
mod rewrite;
mod roles;
mod survey;
#[cfg(test)]
mod tests;
