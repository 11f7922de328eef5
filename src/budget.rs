//! Limits on a run, and the reasons for giving up.
//!
//! Invariant: a limit reached surfaces as [`GaveUp`], which no layer turns into an answer.

use std::fmt;
use std::time::{Duration, Instant};

/// Why a question has no answer.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum GaveUp {
    /// The time allowed ran out.
    Timeout,
    /// Some other limit was reached; the text says which.
    Limit(String),
    /// The input, or the engine that was forced, puts the question out of reach; the text says why.
    Unsupported(String),
}

impl fmt::Display for GaveUp {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Timeout => f.write_str("the time limit was reached"),
            Self::Limit(reason) | Self::Unsupported(reason) => f.write_str(reason),
        }
    }
}

impl std::error::Error for GaveUp {}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Budget {
    deadline: Option<Instant>,
}

impl Budget {
    pub fn starting_now(timeout: Option<Duration>) -> Self {
        Self { deadline: timeout.and_then(|timeout| Instant::now().checked_add(timeout)) }
    }

    /// Reads the clock, so tight loops call it every thousand steps or so.
    pub fn check(&self) -> Result<(), GaveUp> {
        if self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            return Err(GaveUp::Timeout);
        }
        Ok(())
    }
}

/// Runs one level of a recursion whose depth the input decides, growing the stack if need be.
#[inline]
pub(crate) fn deeper<T>(level: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(512 << 10, 8 << 20, level)
}
