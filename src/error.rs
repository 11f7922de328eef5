//! The three ways in which a call ends without an answer.
//!
//! Invariant: each has its own exit code, and none is ever reported as "no".

use std::fmt;

use crate::budget::GaveUp;
use crate::diagnostic::Diagnostic;

/// Why a call has no answer.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// A file or a question could not be read.
    Input(Vec<Diagnostic>),
    /// A limit was reached, or something unsupported could change the answer.
    GaveUp(GaveUp),
    /// The base has no model, so everything follows from it.
    Inconsistent,
}

impl From<GaveUp> for Error {
    fn from(reason: GaveUp) -> Self {
        Self::GaveUp(reason)
    }
}

impl From<Diagnostic> for Error {
    fn from(diagnostic: Diagnostic) -> Self {
        Self::Input(vec![diagnostic])
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Input(diagnostics) => {
                let lines: Vec<String> = diagnostics.iter().map(Diagnostic::to_string).collect();
                f.write_str(&lines.join("\n"))
            }
            Self::GaveUp(reason) => write!(f, "gave up: {reason}"),
            Self::Inconsistent => f.write_str("the base is inconsistent"),
        }
    }
}

impl std::error::Error for Error {}
