//! Limits on a run, and the reasons for giving up.
//!
//! Invariant: a limit reached surfaces as [`GaveUp`], which no layer turns into an answer.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::time::{Duration, Instant};

use crate::thresholds::Thresholds;

/// Why a question has no answer.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum GaveUp {
    /// The time allowed ran out.
    Timeout,
    /// [`Budget::cancel`] was called.
    Cancelled,
    /// Some other limit was reached; the text says which.
    Limit(String),
    /// The input, or the engine that was forced, puts the question out of reach; the text says why.
    Unsupported(String),
}

impl fmt::Display for GaveUp {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Timeout => f.write_str("the time limit was reached"),
            Self::Cancelled => f.write_str("the work was cancelled"),
            Self::Limit(reason) | Self::Unsupported(reason) => f.write_str(reason),
        }
    }
}

impl std::error::Error for GaveUp {}

/// A deadline and a way to cancel, which every phase of the work watches.
///
/// Clones share the cancellation, so one can stop the work from another thread. The default has no
/// deadline.
///
/// ```
/// use dlcheck::{Budget, Error, GaveUp, Loader};
///
/// let budget = Budget::default();
/// budget.clone().cancel();
/// let loaded = Loader::new().text("terms", "A <= B").budget(budget).load();
/// assert_eq!(loaded.err(), Some(Error::GaveUp(GaveUp::Cancelled)));
/// ```
#[derive(Clone, Debug)]
pub struct Budget {
    deadline: Option<Instant>,
    is_cancelled: Arc<AtomicBool>,
    /// How many more checks may pass, for a search that is only worth a little work.
    steps: Option<Arc<AtomicU64>>,
    pub(crate) thresholds: &'static Thresholds,
}

impl Default for Budget {
    fn default() -> Self {
        Self {
            deadline: None,
            is_cancelled: Arc::default(),
            steps: None,
            thresholds: &Thresholds::DEFAULT,
        }
    }
}

impl Budget {
    /// A budget that ends this long from now; with `None`, only when it is cancelled.
    pub fn starting_now(timeout: Option<Duration>) -> Self {
        Self::default().within(timeout)
    }

    /// The same budget, ending no later than this long from now.
    pub(crate) fn within(&self, timeout: Option<Duration>) -> Self {
        let end = timeout.and_then(|timeout| Instant::now().checked_add(timeout));
        Self { deadline: self.deadline.into_iter().chain(end).min(), ..self.clone() }
    }

    /// The same budget, which also ends after this many checks.
    pub(crate) fn with_steps(&self, steps: u64) -> Self {
        Self { steps: Some(Arc::new(steps.into())), ..self.clone() }
    }

    #[cfg(test)]
    pub(crate) fn with_thresholds(self, thresholds: &'static Thresholds) -> Self {
        Self { thresholds, ..self }
    }

    /// Makes all work under this budget and its clones give up, now and later.
    pub fn cancel(&self) {
        self.is_cancelled.store(true, Ordering::Relaxed);
    }

    /// Reads the clock, so tight loops call it every thousand steps or so.
    pub(crate) fn check(&self) -> Result<(), GaveUp> {
        if self.is_cancelled.load(Ordering::Relaxed) {
            Err(GaveUp::Cancelled)
        } else if self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            Err(GaveUp::Timeout)
        } else if let Some(steps) = &self.steps
            && steps
                .fetch_update(Ordering::Relaxed, Ordering::Relaxed, |it| it.checked_sub(1))
                .is_err()
        {
            Err(GaveUp::Limit("the search took too many steps".into()))
        } else {
            Ok(())
        }
    }
}

/// Runs one level of a recursion whose depth the input decides, growing the stack if need be.
#[inline]
pub(crate) fn grow_stack<T>(level: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(512 << 10, 8 << 20, level)
}
