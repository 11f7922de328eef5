//! The commands: one file for each, or for each family.

mod check;
mod classify;
mod convert;
mod diff;
mod generate;
mod manual;
mod normalize;
mod query;
mod questions;
mod realize;

use std::path::PathBuf;

use clap::Subcommand;

use super::flags::{Flags, Format};
use super::output::{Failure, Output};
use super::{console, monitor};
use crate::api::Reasoner;
use crate::diagnostic::Diagnostic;
use crate::error::Error;

#[derive(Subcommand)]
pub(super) enum Command {
    #[command(flatten)]
    OnBase(OnBase),
    Check(check::Check),
    Diff(diff::Diff),
    Convert(convert::Convert),
    Generate(generate::Generate),
    Completions(manual::Completions),
    Man(manual::Man),
}

/// The commands that work on one loaded base, which a generated region of a page can also hold.
#[derive(Subcommand)]
pub(super) enum OnBase {
    #[command(flatten)]
    Ask(questions::Ask),
    Query(query::Ask),
    Normalize(normalize::Normalize),
    Classify(classify::Classify),
    Realize(realize::Realize),
}

impl Command {
    pub fn run(&self, flags: &Flags) -> Result<Output, Error> {
        match self {
            Self::OnBase(command) => command.load_and_run(flags),
            Self::Check(command) => command.run(flags),
            Self::Diff(command) => command.run(flags),
            Self::Completions(command) => command.run(flags),
            Self::Man(command) => command.run(flags),
            Self::Convert(command) => command.run(flags),
            Self::Generate(command) => command.run(flags),
        }
    }

    pub fn failure(&self, flags: &Flags) -> Failure {
        let is_question = matches!(self, Self::OnBase(command) if command.task().is_question());
        let gave_up = matches!(self, Self::Check(_)).then_some(check::gave_up as _);
        Failure { format: flags.format, engine: flags.engine, is_question, gave_up }
    }
}

/// A command that works on one loaded base.
trait Task {
    fn formats(&self) -> &'static [Format];

    /// The files that it takes as arguments; `None` if it takes none and can do without a base.
    fn files(&self) -> Option<&[PathBuf]> {
        None
    }

    fn names_a_file(&self) -> bool {
        self.files().is_some_and(|files| !files.is_empty())
    }

    /// Whether its text starts with the word of an answer.
    fn is_question(&self) -> bool {
        false
    }

    /// Whether it looks names up by their labels or shows labels.
    fn needs_labels(&self, _flags: &Flags) -> bool {
        true
    }

    fn run(&self, reasoner: &mut Reasoner, flags: &Flags) -> Result<Output, Error>;
}

impl OnBase {
    fn task(&self) -> &dyn Task {
        match self {
            Self::Ask(task) => task,
            Self::Query(task) => task,
            Self::Normalize(task) => task,
            Self::Classify(task) => task,
            Self::Realize(task) => task,
        }
    }

    fn load_and_run(&self, flags: &Flags) -> Result<Output, Error> {
        let task = self.task();
        require_format(flags, task.formats())?;
        if let Some(files) = task.files() {
            require_files(flags, files)?;
        }
        let mut loader = flags.loader(task.files().unwrap_or_default());
        loader.options.skip_annotations = !task.needs_labels(flags);
        // Freeing a large base piece by piece would only delay the exit.
        let reasoner = Box::leak(Box::new(flags.reasoner(&loader)?));
        let result = task.run(reasoner, flags);
        monitor::account_for(reasoner);
        let mut warnings = reasoner.take_warnings();
        warnings.extend(reasoner.unsupported());
        match (console::warn(flags, warnings), result) {
            // Under --strict, the reason for giving up says more than "bad input" would.
            (Err(Error::Input(errors)), Err(cause)) => {
                console::show(&errors, true);
                Err(cause)
            }
            (warned, result) => warned.and(result),
        }
    }
}

/// The end of a command's help.
fn help(formats: &[Format], examples: &[&str]) -> String {
    let examples: String = examples.iter().map(|line| format!("\n  dlcheck {line}")).collect();
    format!("Formats: {}\n\nExamples:{examples}", Format::list(formats))
}

fn require_format(flags: &Flags, formats: &[Format]) -> Result<(), Error> {
    if formats.contains(&flags.format) {
        return Ok(());
    }
    let message = format!("this command has no format `{}`", Format::list(&[flags.format]));
    Err(Diagnostic::new(message).with_help(format!("it has {}", Format::list(formats))).into())
}

fn require_files(flags: &Flags, files: &[PathBuf]) -> Result<(), Error> {
    if files.is_empty() && flags.kb.is_empty() {
        let help = "name one or more files, or - for standard input";
        return Err(Diagnostic::new("no file to read").with_help(help).into());
    }
    Ok(())
}
