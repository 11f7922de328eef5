//! The outcome of a check, in each format.

use std::io;

use serde_json::json;

use crate::api::Reasoner;
use crate::budget::GaveUp;
use crate::check::{Code, Finding, Severity};
use crate::cli::console;
use crate::cli::flags::{Flags, Format};
use crate::cli::output::{Exit, Output};
use crate::diagnostic::Diagnostic;
use crate::escape;
use crate::reasoner::Engine;
use crate::report::{self, count};

#[derive(Default)]
pub(super) struct Verdict {
    pub findings: Vec<Finding>,
    /// How many more findings the baseline accepts.
    pub accepted: usize,
    /// How many entries of the baseline accept nothing any more.
    pub outdated: usize,
    /// Whether every part ran: nothing gave up, and no base was inconsistent.
    pub is_complete: bool,
    engine: Engine,
    axioms: usize,
    expectations: usize,
}

/// The outcome of a check that was stopped from outside.
pub(in crate::cli) fn gave_up(reason: &GaveUp, format: Format) -> Output {
    let finding = Finding::new(Code::Undecided, Diagnostic::new(format!("gave up: {reason}")));
    Verdict { findings: vec![finding], ..Verdict::default() }.render(format, false, &[])
}

impl Verdict {
    pub fn count(&mut self, reasoner: &Reasoner) {
        let engines = [self.engine, reasoner.prover.engine_used()];
        self.engine = engines.into_iter().max_by_key(|&engine| engine as u8).unwrap_or_default();
        self.axioms += reasoner.kb().axioms.len();
        self.expectations += reasoner.kb().expectations.len();
    }

    pub fn output(mut self, flags: &Flags, updated: &[String]) -> Output {
        if flags.quiet && flags.format == Format::Text {
            self.findings.retain(|finding| finding.severity == Severity::Error);
        }
        let colour = flags.output.is_none() && console::has_colour(io::stdout());
        self.render(flags.format, colour, updated)
    }

    fn render(&self, format: Format, colour: bool, updated: &[String]) -> Output {
        let findings = &self.findings;
        let errors = findings.iter().filter(|it| it.severity == Severity::Error);
        let (answer, exit) = match errors.map(|it| it.code == Code::Undecided).min() {
            None => ("yes", Exit::Yes),
            Some(true) => ("gave-up", Exit::GaveUp),
            Some(false) => ("no", Exit::No),
        };
        let updates = updated.iter().map(|file| format!("updated {}\n", escape::line(file)));
        let summary = format!("{}: {}\n", answer.replace('-', " "), self.summary(exit));
        let summary = summary + &updates.collect::<String>();
        let text = match format {
            Format::Json => {
                let findings = report::findings::json(findings);
                let fields =
                    json!({ "findings": findings, "accepted": self.accepted, "updated": updated });
                return Output::json(answer, exit, self.engine, fields);
            }
            Format::Sarif => format!("{:#}\n", report::sarif::log(findings)),
            Format::Github => report::findings::github(findings) + &summary,
            _ if findings.is_empty() => summary,
            _ => {
                format!("{summary}\n{}", report::findings::text(findings, colour).trim_end()) + "\n"
            }
        };
        Output { text, exit }
    }

    fn summary(&self, exit: Exit) -> String {
        let errors = self.findings.iter().filter(|it| it.severity == Severity::Error).count();
        let counts = [(errors, "error"), (self.findings.len() - errors, "warning")];
        let counts: Vec<_> =
            counts.iter().filter(|it| it.0 > 0).map(|&(n, of)| count(n, of)).collect();
        let mut summary = match exit {
            Exit::Yes => "the check passed".to_owned(),
            Exit::No => "the check failed".to_owned(),
            _ => return "the check could not be completed".to_owned(),
        };
        if !counts.is_empty() {
            summary += &format!(" with {}", counts.join(" and "));
        }
        let (axioms, expectations) =
            (count(self.axioms, "axiom"), count(self.expectations, "expectation"));
        summary += &format!(" ({axioms}, {expectations})");
        if exit == Exit::Yes && !self.is_complete {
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
