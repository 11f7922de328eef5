//! Why a file has no text, and how that is reported.

use std::io::{self, ErrorKind};

use crate::budget::GaveUp;
use crate::diagnostic::Diagnostic;

#[derive(Debug)]
pub(in crate::syntax) enum Unreadable {
    Io(io::Error),
    /// The file is something else, such as "a ZIP archive", with what to do about it.
    Is(String, &'static str),
    GaveUp(GaveUp),
}

impl Unreadable {
    pub(super) fn is(what: impl Into<String>, advice: &'static str) -> Self {
        Self::Is(what.into(), advice)
    }

    /// The error to report for the file of this name; `place` makes it from its message.
    pub fn error(
        self,
        name: &str,
        place: impl FnOnce(String) -> Diagnostic,
    ) -> Result<Diagnostic, GaveUp> {
        match self {
            Self::GaveUp(reason) => Err(reason),
            Self::Is(what, advice) => Ok(place(format!("{name} is {what}")).with_help(advice)),
            Self::Io(error) => match error.kind() {
                ErrorKind::OutOfMemory => {
                    Err(GaveUp::Limit(format!("{name} does not fit in memory")))
                }
                ErrorKind::NotFound => Ok(place(format!("cannot read {name}: no such file"))),
                _ => Ok(place(format!("cannot read {name}: {error}"))),
            },
        }
    }
}

impl From<io::Error> for Unreadable {
    fn from(error: io::Error) -> Self {
        Self::Io(error)
    }
}

impl From<GaveUp> for Unreadable {
    fn from(reason: GaveUp) -> Self {
        Self::GaveUp(reason)
    }
}
