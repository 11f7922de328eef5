//! Properties that tie the engines to the semantics and to each other, tested on random bases.
//!
//! Invariant: every case comes from a seed, and a failing one is shrunk before it is shown.
//! For a longer campaign, set `DLCHECK_SEEDS=1000..5000`, and `DLCHECK_PATIENCE` to the seconds
//! after which a case counts as hanging.

mod engines;
mod evidence;
mod minimise;
mod queries;
pub(crate) mod random;
pub(crate) mod small_models;

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::Duration;

use crate::budget::{Budget, GaveUp};
use crate::kb::{Axiom, KnowledgeBase};
use crate::reasoner::{Engine, Prover, Settings};
use crate::syntax::{Input, LoadOptions, load};
use crate::thresholds::Thresholds;
use random::{Dialect, Generator};

/// A line with this text asks for unique names.
const UNIQUE_NAMES: &str = "# unique names";
/// How many failures are shown before a property stops.
const MAX_FAILURES: usize = 8;

/// What a property has to say against a case.
pub(crate) type Verdict = Result<(), Box<dyn std::error::Error>>;

/// Fails the property with a message, unless the condition holds.
macro_rules! require {
    ($condition:expr, $($message:tt)+) => {
        let holds: bool = $condition;
        if !holds {
            return Err(format!($($message)+).into());
        }
    };
}
pub(crate) use require;

/// A base in `.dl`, with its questions as `expect` lines.
pub(crate) struct Case {
    pub text: String,
    pub kb: KnowledgeBase,
}

impl Case {
    pub fn read(text: &str) -> Result<Self, crate::Error> {
        let input = Input::Text { name: "case.dl".into(), text: text.into() };
        let unique_names = Some(text.contains(UNIQUE_NAMES));
        let (kb, _) = load(&[input], &LoadOptions { unique_names, ..LoadOptions::default() })?;
        Ok(Self { text: text.into(), kb })
    }

    pub fn prover(&self, engine: Engine) -> Prover {
        let patience = std::env::var("DLCHECK_PATIENCE").ok().map(|time| time.parse().unwrap());
        let budget = Budget::starting_now(patience.map(Duration::from_secs_f64));
        // Every other base runs with tiny thresholds, which reach the rare paths.
        let is_odd = self.kb.axioms.len() % 2 == 1;
        let budget = if is_odd { budget.with_thresholds(&Thresholds::TINY) } else { budget };
        Prover::new(self.kb.clone(), Settings { engine, budget, ..Settings::default() })
    }

    /// `None`, which asks whether the base is inconsistent, and then each expected sentence.
    pub fn questions(&self) -> impl Iterator<Item = Option<&Axiom>> {
        [None].into_iter().chain(self.kb.expectations.iter().map(|test| Some(&test.sentence)))
    }
}

pub(crate) fn follows(prover: &mut Prover, sentence: Option<&Axiom>) -> Result<bool, crate::Error> {
    match sentence {
        Some(sentence) => prover.follows(sentence),
        None => Ok(!prover.consistent()?),
    }
}

/// The first seeds, or those of the campaign.
pub(crate) fn seeds(count: u64) -> std::ops::Range<u64> {
    std::env::var("DLCHECK_SEEDS").map_or(0..count, |range| {
        let (from, to) = range.split_once("..").unwrap();
        from.parse().unwrap()..to.parse().unwrap()
    })
}

/// Tests a property on `cases` bases of each dialect, each with the lines that `more` adds.
pub(crate) fn for_all(
    dialects: &[Dialect],
    cases: u64,
    more: impl Fn(&mut Generator) -> Vec<String>,
    mut property: impl FnMut(&Case) -> Verdict,
) {
    let mut complaint = |text: &str| {
        let case = Case::read(text).ok()?;
        match catch_unwind(AssertUnwindSafe(|| property(&case))) {
            Ok(verdict) => verdict.err().map(|complaint| complaint.to_string()),
            Err(_) => Some("it panicked".into()),
        }
    };
    let hangs = |complaint: &str| complaint.contains(&GaveUp::Timeout.to_string());
    let mut failures = 0;
    for (seed, &dialect) in
        seeds(cases).flat_map(|seed| dialects.iter().map(move |one| (seed, one)))
    {
        let mut generator = Generator::new(dialect, seed);
        let text = [generator.base(), more(&mut generator)].concat().join("\n");
        assert_eq!(Case::read(&text).err(), None, "{text}");
        if let Some(first) = complaint(&text) {
            let fails_alike =
                |text: &str| complaint(text).is_some_and(|now| hangs(&now) == hangs(&first));
            let text = minimise::minimise(&text, fails_alike);
            println!("{dialect:?} {seed}: {}\n{text}\n", complaint(&text).unwrap_or(first));
            failures += 1;
            assert!(failures < MAX_FAILURES, "many cases fail");
        }
    }
    assert_eq!(failures, 0, "some cases fail");
}
