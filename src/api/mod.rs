//! The public API: load a base, ask questions written as text, read the taxonomy.
//!
//! Invariant: no id leaves this module. Users see names, so the layers below are free to change.

mod loader;
mod reasoner;
mod taxonomy;
#[cfg(test)]
mod tests;

pub use loader::Loader;
pub use reasoner::{Options, Reasoner};
pub use taxonomy::Taxonomy;
