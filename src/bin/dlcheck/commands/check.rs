//! `check`.

use std::io;
use std::path::PathBuf;

use clap::Args;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use dlcheck::{Code, Error, Format, Outcome, Output, Severity};

use super::help::help;
use crate::flags::Flags;
use crate::monitor::{self, Phase};
use crate::{console, files};

/// Check files and folders: the gate for CI
#[derive(Args)]
#[command(after_help = help(Outcome::FORMATS, &[
    "check docs/",
    "check docs/ --snapshot taxonomy.snapshot --update",
    "check ontology.owl --deny deprecated-use --format github",
]))]
pub(crate) struct Check {
    /// Files, and folders of .dl files and pages, that together form one base [default: those of dlcheck.toml]
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Check every file as a base of its own
    #[arg(long, conflicts_with = "snapshot")]
    each: bool,
    /// Fail unless this file holds the inferred taxonomy and the normal forms
    #[arg(long, value_name = "FILE")]
    snapshot: Option<PathBuf>,
    /// Accept the findings that this file lists
    #[arg(long, value_name = "FILE")]
    baseline: Option<PathBuf>,
    /// Rewrite the generated regions of pages, the snapshot and the baseline
    #[arg(long)]
    update: bool,
    /// Silence the findings with this code
    #[arg(long, value_name = "CODE", value_parser = code(), value_delimiter = ',')]
    allow: Vec<Code>,
    /// Report the findings with this code as warnings
    #[arg(long, value_name = "CODE", value_parser = code(), value_delimiter = ',', hide_possible_values = true)]
    warn: Vec<Code>,
    /// Report the findings with this code as errors
    #[arg(long, value_name = "CODE", value_parser = code(), value_delimiter = ',', hide_possible_values = true)]
    deny: Vec<Code>,
    /// Let includes, imports and links reach into this folder too
    #[arg(long, value_name = "FOLDER")]
    allow_include: Vec<PathBuf>,
}

fn code() -> impl TypedValueParser<Value = Code> {
    let values =
        Code::ALL.iter().map(|code| PossibleValue::new(code.name()).help(code.description()));
    PossibleValuesParser::new(values).try_map(|name| name.parse::<Code>())
}

impl Check {
    pub fn run(&self, flags: &Flags) -> Result<Output, Error> {
        flags.format.require_among(Outcome::FORMATS)?;
        flags.require_files(&self.paths)?;
        monitor::enter(Phase::Reasoning);
        let mut outcome = self.settings(flags).run_writing(files::replace)?;
        outcome.statistics.iter().for_each(monitor::account_for);
        console::warn(flags, std::mem::take(&mut outcome.warnings))?;
        if flags.quiet && flags.format == Format::Text {
            outcome.findings.retain(|finding| finding.severity == Severity::Error);
        }
        outcome.render(flags.format, flags.output.is_none() && console::has_colour(io::stdout()))
    }

    pub fn settings(&self, flags: &Flags) -> dlcheck::Check {
        let mut check = dlcheck::Check::new(flags.kb.iter().chain(&self.paths));
        (check.each, check.update) = (self.each, self.update);
        (check.snapshot, check.baseline) = (self.snapshot.clone(), self.baseline.clone());
        (check.allow, check.warn, check.deny) =
            (self.allow.clone(), self.warn.clone(), self.deny.clone());
        check.allow_include.clone_from(&self.allow_include);
        (check.loader, check.options) = (flags.empty_loader(), flags.options());
        check
    }
}
