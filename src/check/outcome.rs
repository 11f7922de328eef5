//! The outcome of a check, in each format.

use serde::Serialize;

use super::finding::Finding;
use super::{render, sarif};
use crate::api::Statistics;
use crate::budget::GaveUp;
use crate::code::{Code, Severity};
use crate::diagnostic::Diagnostic;
use crate::error::Error;
use crate::escape;
use crate::report::{Format, Output, Verdict, count};

/// What a [`Check`](crate::Check) has found.
#[derive(Clone, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct Outcome {
    /// The findings that are neither silenced nor accepted, the most serious first.
    pub findings: Vec<Finding>,
    /// How many more findings the baseline accepts.
    pub accepted: usize,
    /// The files that were rewritten.
    pub updated: Vec<String>,
    /// The warnings that are not findings, such as one about a file's encoding.
    pub warnings: Vec<Diagnostic>,
    /// What each base has cost.
    #[serde(skip)]
    pub statistics: Vec<Statistics>,
    /// How many entries of the baseline accept nothing any more.
    #[serde(skip)]
    pub(super) outdated: usize,
    /// Whether every part ran: nothing gave up, and no base was inconsistent.
    #[serde(skip)]
    pub(super) is_complete: bool,
    #[serde(skip)]
    pub(super) axioms: usize,
    #[serde(skip)]
    pub(super) expectations: usize,
}

impl Outcome {
    /// The formats of [`render`](Self::render).
    pub const FORMATS: &[Format] = &[Format::Text, Format::Json, Format::Github, Format::Sarif];

    /// The outcome of a check that was stopped before it had one.
    pub fn gave_up(reason: &GaveUp) -> Self {
        let finding = Finding::new(Code::Undecided, Diagnostic::new(format!("gave up: {reason}")));
        Self { findings: vec![finding], ..Self::default() }
    }

    /// Yes if no finding is an error, gave up if only `undecided` ones are, and otherwise no.
    pub fn verdict(&self) -> Verdict {
        let errors = self.findings.iter().filter(|it| it.severity == Severity::Error);
        match errors.map(|it| it.code == Code::Undecided).min() {
            None => Verdict::Yes,
            Some(true) => Verdict::GaveUp,
            Some(false) => Verdict::No,
        }
    }

    /// The outcome as the command line prints it. `colour` is for text on a terminal.
    pub fn render(&self, format: Format, colour: bool) -> Result<Output, Error> {
        format.require_among(Self::FORMATS)?;
        let (findings, verdict) = (&self.findings, self.verdict());
        let mut summary = format!("{}: {}\n", verdict.words(), self.summary(verdict));
        summary.extend(self.updated.iter().map(|file| format!("updated {}\n", escape::line(file))));
        let text = match format {
            Format::Json => {
                let engine = self.statistics.iter().map(|it| it.engine).max_by_key(|&it| it as u8);
                return Ok(Output::json(verdict, engine.unwrap_or_default(), self)
                    .with_warnings(&self.warnings));
            }
            Format::Sarif => format!("{:#}\n", sarif::log(findings)),
            Format::Github => render::github(findings) + &summary,
            _ if findings.is_empty() => summary,
            _ => format!("{summary}\n{}\n", render::text(findings, colour).trim_end()),
        };
        Ok(Output::text(verdict, text))
    }

    fn summary(&self, verdict: Verdict) -> String {
        let errors = self.findings.iter().filter(|it| it.severity == Severity::Error).count();
        let counts = [(errors, "error"), (self.findings.len() - errors, "warning")];
        let counts: Vec<_> =
            counts.iter().filter(|it| it.0 > 0).map(|&(n, of)| count(n, of)).collect();
        let mut summary = match verdict {
            Verdict::Yes => "the check passed".to_owned(),
            Verdict::No => "the check failed".to_owned(),
            _ => return "the check could not be completed".to_owned(),
        };
        if !counts.is_empty() {
            summary += &format!(" with {}", counts.join(" and "));
        }
        let (axioms, expectations) =
            (count(self.axioms, "axiom"), count(self.expectations, "expectation"));
        summary += &format!(" ({axioms}, {expectations})");
        if verdict == Verdict::Yes && !self.is_complete {
            summary += "; parts were skipped, as the base is inconsistent or undecided";
        }
        if self.accepted > 0 {
            summary += &format!("; the baseline accepts {}", count(self.accepted, "finding"));
        }
        if self.outdated > 0 {
            summary += &format!(
                "; --update would drop {} from the baseline",
                count(self.outdated, "line")
            );
        }
        summary
    }
}
