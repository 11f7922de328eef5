//! The sizes and times at which an engine changes tactics.
//!
//! Invariant: a threshold changes the speed, never the answer. Tests also run with tiny values, so
//! that small inputs reach the rare paths.

use std::time::Duration;

#[derive(Clone, Debug)]
pub(crate) struct Thresholds {
    // Threads.
    /// Tableau tests start on one thread for this long, which warms the cache that others copy.
    pub warm_up: Duration,
}

impl Thresholds {
    pub const DEFAULT: Self = Self {
        // Threads.
        warm_up: Duration::from_millis(5),
    };

    #[cfg(test)]
    pub const TINY: Self = Self {
        // Threads.
        warm_up: Duration::ZERO,
    };
}
