#![doc = include_str!("../docs/library.md")]
#![warn(missing_docs)]
// The engines keep what evidence and traces need, which only the command line asks for.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

mod budget;
mod graph;
mod integer;

mod kb;

mod diagnostic;
mod error;
mod taxonomy;

mod datatypes;

mod syntax;

#[cfg(feature = "cli")]
mod generate;

mod structural;

mod saturation;

mod tableau;

mod reasoner;

mod api;

#[cfg(feature = "cli")]
mod check;

#[cfg(feature = "cli")]
mod report;

#[cfg(feature = "cli")]
mod cli;

mod model;

mod explain;

mod query;

#[cfg(test)]
mod properties;

pub use api::{Loader, Options, Reasoner, Taxonomy};
pub use budget::GaveUp;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::run as run_command_line;
pub use diagnostic::Diagnostic;
pub use error::Error;
pub use kb::{KnowledgeBase, Location};
pub use reasoner::{Engine, Membership};
pub use structural::NormalForm;
pub use syntax::Syntax;
