//! The public API: load a base, put questions written as text, get typed answers.
//!
//! Invariant: no id leaves this module. Users see names, so the layers below are free to change.

mod ask;
mod choices;
mod classify;
mod convert;
mod evidence;
pub(crate) mod folder;
mod forms;
mod loader;
mod posed;
mod query;
mod question;
mod reasoner;
mod request;
mod statistics;
#[cfg(test)]
mod tests;
mod versions;
mod why;

pub use classify::View;
pub use convert::{Conversion, Target};
pub use loader::Loader;
pub use question::{Detail, Question};
pub use reasoner::{Options, Reasoner};
pub use request::Request;
pub use statistics::Statistics;
