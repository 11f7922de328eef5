//! Properties that tie the engines to the semantics and to each other, tested on random bases.
//!
//! Invariant: every case comes from a seed, and a failing one is shrunk before it is shown.
//! For a longer campaign, set `DLCHECK_SEEDS=1000..5000`, and `DLCHECK_PATIENCE` to the seconds
//! after which a case counts as hanging. `DLCHECK_DIALECTS=Keys,Data` narrows it.

mod coverage;
mod dialect;
mod differences;
mod engines;
mod evidence;
mod grounding;
mod minimise;
mod queries;
pub(crate) mod random;
mod random_data;
mod samples;
pub(crate) mod small_models;
mod structural;
mod trace;
mod values;

use std::mem::discriminant;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::Duration;

use crate::budget::{Budget, GaveUp};
use crate::kb::{Axiom, KnowledgeBase};
use crate::reasoner::{Engine, Prover, Settings};
use crate::syntax::{Input, LoadOptions, load};
use crate::thresholds::Thresholds;
use random::{Dialect, Generator, UNIQUE_NAMES};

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

    /// Every other base runs with tiny thresholds, which reach the rare paths.
    pub fn budget(&self) -> Budget {
        let patience = std::env::var("DLCHECK_PATIENCE").ok().map(|time| time.parse().unwrap());
        let budget = Budget::starting_now(patience.map(Duration::from_secs_f64));
        let is_odd = self.kb.axioms.len() % 2 == 1;
        if is_odd { budget.with_thresholds(&Thresholds::TINY) } else { budget }
    }

    pub fn prover(&self, engine: Engine) -> Prover {
        Prover::new(
            self.kb.clone(),
            Settings { engine, budget: self.budget(), ..Settings::default() },
        )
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

/// False for the sentences that are decided by extending the base, which shows no model of it.
fn has_countermodels(sentence: Option<&Axiom>) -> bool {
    !matches!(
        sentence,
        Some(Axiom::Key(_) | Axiom::DataInclusion(..) | Axiom::DisjointDataRoles(_))
    )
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
    let mut outcome = |text: &str| {
        let case = Case::read(text).ok()?;
        let verdict = catch_unwind(AssertUnwindSafe(|| property(&case)));
        verdict.unwrap_or_else(|_| Err("it panicked".into())).err()
    };
    let wanted = std::env::var("DLCHECK_DIALECTS").ok();
    let is_wanted =
        |one: &&Dialect| wanted.as_ref().is_none_or(|it| it.contains(&format!("{one:?}")));
    let (mut failures, mut extended, mut undecided) = (0, 0, 0);
    for (seed, &dialect) in
        seeds(cases).flat_map(|seed| dialects.iter().filter(is_wanted).map(move |one| (seed, one)))
    {
        let mut generator = Generator::new(dialect, seed);
        let text = [generator.base(), more(&mut generator)].concat().join("\n");
        assert_eq!(Case::read(&text).err(), None, "{text}");
        extended += usize::from(dialect.is_extension());
        let Some(first) = outcome(&text) else { continue };
        let reason = gave_up(&*first);
        if dialect.is_extension() && matches!(reason, Some(GaveUp::Unsupported(_))) {
            undecided += 1;
            continue;
        }
        let fails_alike = |text: &str| {
            outcome(text)
                .is_some_and(|now| gave_up(&*now).map(discriminant) == reason.map(discriminant))
        };
        let text = minimise::minimise(&text, fails_alike);
        println!("{dialect:?} {seed}: {}\n{text}\n", outcome(&text).unwrap_or(first));
        failures += 1;
        assert!(failures < MAX_FAILURES, "many cases fail");
    }
    assert_eq!(failures, 0, "some cases fail");
    assert!(2 * undecided <= extended, "{undecided} of {extended} extended bases are unsupported");
}

fn gave_up<'a>(complaint: &'a (dyn std::error::Error + 'static)) -> Option<&'a GaveUp> {
    match complaint.downcast_ref() {
        Some(crate::Error::GaveUp(reason)) => Some(reason),
        _ => complaint.downcast_ref(),
    }
}
