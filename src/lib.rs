#![doc = include_str!("../docs/library.md")]
#![warn(missing_docs)]
// The engines keep what evidence and traces need, which only the command line asks for.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

// What the layers share.
mod budget;
mod code;
mod diagnostic;
mod error;
mod files;
mod graph;
mod integer;
mod taxonomy;
mod thresholds;

// The base, and its syntaxes.
mod datatypes;
mod kb;
mod syntax;

// The engines.
mod saturation;
mod structural;
mod tableau;

// Questions, and the evidence for their answers.
mod api;
mod explain;
mod model;
mod query;
mod reasoner;

// The command line.
#[cfg(feature = "cli")]
mod check;
#[cfg(feature = "cli")]
mod cli;
#[cfg(feature = "cli")]
mod escape;
#[cfg(feature = "cli")]
mod generate;
#[cfg(feature = "cli")]
mod report;

#[cfg(test)]
mod properties;

pub use api::{Loader, Options, Reasoner, Taxonomy};
pub use budget::{Budget, GaveUp};
#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::run as run_command_line;
pub use code::{Code, Severity};
pub use diagnostic::Diagnostic;
pub use error::Error;
pub use files::Files;
pub use kb::{KnowledgeBase, Location};
pub use reasoner::{Engine, Membership};
pub use structural::NormalForm;
pub use syntax::Syntax;
