//! Why a reader could not turn some text into an axiom.
//!
//! Invariant: every fault ends as an error, as an unsupported axiom, or as giving up.

use std::num::{IntErrorKind, ParseIntError};
use std::ops::Range;

use crate::budget::GaveUp;
use crate::syntax::limits::{NESTING, NUMBER};

#[derive(Debug)]
pub(super) enum Fault {
    /// These bytes of the file break its syntax.
    Invalid(Range<usize>, String),
    /// These bytes pass one of the stated limits.
    Limit(Range<usize>, String),
    /// The text is in order, but means something that dlcheck does not decide.
    Unsupported(String),
    GaveUp(GaveUp),
}

/// The fault is boxed so that a result fits in registers.
pub(super) type Parsed<T> = Result<T, Box<Fault>>;

impl From<GaveUp> for Box<Fault> {
    fn from(reason: GaveUp) -> Self {
        Self::new(Fault::GaveUp(reason))
    }
}

#[cold]
pub(super) fn invalid<T>(bytes: Range<usize>, message: impl Into<String>) -> Parsed<T> {
    Err(Box::new(Fault::Invalid(bytes, message.into())))
}

/// With fewer classes than this a file is likely a sketch, which may well leave some undeclared.
pub(super) const SIZEABLE: usize = 20;

/// For a file that stops in the middle of a line, and shows another `sign` of having lost its end.
pub(super) fn cut_short<T>(text: &str, sign: &str) -> Parsed<T> {
    let message = format!(
        "the file stops without a line end, and {sign}; is it cut short? If not, add a line end"
    );
    invalid(text.len()..text.len(), message)
}

#[cold]
pub(super) fn unsupported<T>(what: impl Into<String>) -> Parsed<T> {
    Err(Box::new(Fault::Unsupported(what.into())))
}

/// Input as a message quotes it: in backticks, on one line, and short.
pub(super) fn quoted(text: &str) -> String {
    let line = text.lines().next().unwrap_or_default();
    let shown = &line[..line.floor_char_boundary(100)];
    format!("`{shown}{}`", if shown.len() < text.len() { "…" } else { "" })
}

#[cold]
pub(super) fn beyond_limit<T>(bytes: Range<usize>, message: String) -> Parsed<T> {
    Err(Box::new(Fault::Limit(bytes, message)))
}

pub(super) fn check_depth(depth: usize, bytes: Range<usize>) -> Parsed<()> {
    if depth > NESTING {
        return beyond_limit(
            bytes,
            format!("this nests deeper than the limit of {NESTING} levels"),
        );
    }
    Ok(())
}

/// The number in a cardinality restriction.
pub(super) fn cardinality(text: &str, bytes: Range<usize>) -> Parsed<u32> {
    match text.trim().trim_end_matches(".0").parse() {
        Ok(number @ ..=NUMBER) => Ok(number),
        Err(error) if *ParseIntError::kind(&error) != IntErrorKind::PosOverflow => {
            invalid(bytes, format!("expected a whole number from 0 up, found {}", quoted(text)))
        }
        _ => beyond_limit(bytes, format!("this number is above the limit of {NUMBER}")),
    }
}
