//! Front matter: a page that has one of the chosen keys is an instance of the concepts listed there.
//!
//! Invariant: a tag never adds a concept. It names one that the rest of the base has, or is reported.

mod extent;
mod tags;
#[cfg(test)]
mod tests;
mod tree;

pub(super) use extent::FrontMatter;
pub(super) use tags::Tags;
pub(crate) use tags::mentions_key;
