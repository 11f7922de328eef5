//! A description-logic reasoner.
#![allow(dead_code, unused_imports)]

mod budget;
mod graph;

mod kb;

mod diagnostic;
mod error;
mod taxonomy;

mod datatypes;

mod syntax;

mod structural;

mod saturation;

mod tableau;

mod reasoner;

mod explain;

pub use budget::GaveUp;
pub use diagnostic::Diagnostic;
pub use error::Error;
pub use kb::{KnowledgeBase, Location};
pub use reasoner::{Engine, Membership};
pub use structural::NormalForm;
pub use syntax::Syntax;
