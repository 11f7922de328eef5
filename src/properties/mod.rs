//! Properties that tie the engines to the semantics and to each other, tested on random bases.
//!
//! Invariant: every case comes from a seed, and a failing one is shrunk before it is shown.
//! `DLCHECK_CASES=100 cargo test properties` runs a hundred times as many.

mod minimise;
pub(crate) mod random;
pub(crate) mod small_models;

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::Duration;

use crate::budget::Budget;
use crate::kb::{Axiom, KnowledgeBase};
use crate::reasoner::{Engine, Prover, Settings};
use crate::syntax::{Input, LoadOptions, load};
use random::{Dialect, Generator};

/// A line with this text asks for unique names.
const UNIQUE_NAMES: &str = "# unique names";
/// Far more than any case needs; it turns a hang into a failure that can be shrunk.
const PATIENCE: Duration = Duration::from_secs(20);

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
        let budget = Budget::starting_now(Some(PATIENCE));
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

/// Tests a property on `cases` bases of each dialect, each with the lines that `more` adds.
pub(crate) fn for_all(
    dialects: &[Dialect],
    cases: u64,
    more: impl Fn(&mut Generator) -> Vec<String>,
    mut property: impl FnMut(&Case) -> Verdict,
) {
    let factor = std::env::var("DLCHECK_CASES").map_or(1, |factor| factor.parse().unwrap());
    let mut complaint = |text: &str| {
        let case = Case::read(text).ok()?;
        match catch_unwind(AssertUnwindSafe(|| property(&case))) {
            Ok(verdict) => verdict.err().map(|complaint| complaint.to_string()),
            Err(_) => Some("it panicked".into()),
        }
    };
    for seed in 0..cases * factor {
        for &dialect in dialects {
            let mut generator = Generator::new(dialect, seed);
            let text = [generator.base(), more(&mut generator)].concat().join("\n");
            if let Err(error) = Case::read(&text) {
                panic!("{error}\n{text}");
            }
            if let Some(first) = complaint(&text) {
                let text = minimise::minimise(&text, |text| complaint(text).is_some());
                panic!("{dialect:?} {seed}: {}\n{text}", complaint(&text).unwrap_or(first));
            }
        }
    }
}
