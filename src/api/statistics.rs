//! What a reasoner's work has cost.

use std::time::Duration;

use super::reasoner::Reasoner;
use crate::reasoner::Engine;

/// The size of a base and the cost of the questions so far, for tuning. Counters may come and go.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Statistics {
    /// The strongest engine that the answers needed.
    pub engine: Engine,
    /// The time spent reading, where the library did that as part of the command.
    pub reading: Duration,
    /// The time spent setting engines up.
    pub preparing: Duration,
    /// Named counts, of the base's parts and of the tableau's steps.
    pub counters: Vec<(&'static str, u64)>,
}

impl Reasoner {
    /// What the questions so far have cost.
    pub fn statistics(&self) -> Statistics {
        let ((preparing, steps), kb) = (self.prover.statistics(), self.kb());
        let sizes = [
            ("axioms", kb.axioms.len()),
            ("concepts", kb.own_concepts().len()),
            ("individuals", kb.own_individuals().len()),
        ];
        let counters =
            sizes.map(|(name, size)| (name, size as u64)).into_iter().chain(steps).collect();
        Statistics {
            engine: self.prover.engine_used(),
            reading: Duration::ZERO,
            preparing,
            counters,
        }
    }
}
