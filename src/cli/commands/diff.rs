//! `diff`.

use std::path::{Path, PathBuf};

use clap::Args;

use super::{help, require_format};
use crate::api::Reasoner;
use crate::check::{Changes, Meaning, not_entailed};
use crate::cli::flags::{Flags, Format};
use crate::cli::output::{Exit, Output};
use crate::cli::{console, monitor};
use crate::diagnostic::Diagnostic;
use crate::error::Error;
use crate::report;
use crate::syntax::Printer;

const FORMATS: &[Format] = &[Format::Text, Format::Json, Format::Markdown];

/// Print what changed in meaning between two versions of a base; exit 1 if anything did
#[derive(Args)]
#[command(after_help = help(FORMATS, &[
    "diff old.dl new.dl",
    "diff main/docs docs --format markdown",
]))]
pub(in crate::cli) struct Diff {
    /// The earlier version: a file or a folder (- is standard input)
    old: PathBuf,
    /// The later version: a file or a folder
    new: PathBuf,
}

impl Diff {
    pub fn run(&self, flags: &Flags) -> Result<Output, Error> {
        require_format(flags, FORMATS)?;
        if self.old.as_os_str() == "-" && self.new.as_os_str() == "-" {
            return Err(Diagnostic::new("only one version can be standard input").into());
        }
        let (mut old, old_meaning) = version(&self.old, flags)?;
        let (mut new, new_meaning) = version(&self.new, flags)?;
        let mut changes = Changes::between(&old_meaning, &new_meaning);
        let gained = not_entailed(&mut new, &mut old, &mut changes.gained);
        let lost = not_entailed(&mut old, &mut new, &mut changes.lost);
        // One change settles the answer, even if the list of changes is cut short.
        match gained.and(lost) {
            Err(Error::GaveUp(reason)) if !changes.is_empty() => {
                let warning = Diagnostic::new(format!("there may be more changes: {reason}"));
                console::warn(flags, vec![warning])?;
            }
            result => result?,
        }
        monitor::account_for(&new);

        let (answer, exit) = if changes.is_empty() { ("yes", Exit::Yes) } else { ("no", Exit::No) };
        let lines = changes.lines(&|name| {
            let names = &new.kb().names;
            let is_kept =
                names.concepts.find(name).is_some() || names.individuals.find(name).is_some();
            let has_label =
                new.kb().labels.shown(name).is_some() || old.kb().labels.shown(name).is_none();
            if name == "Thing" {
                name.into()
            } else {
                Printer::readable(if is_kept && has_label { new.kb() } else { old.kb() }).name(name)
            }
        });
        Ok(match flags.format {
            Format::Json => Output::json(
                answer,
                exit,
                new.prover.engine_used(),
                report::changes::json(&changes),
            ),
            Format::Markdown => Output { text: report::changes::markdown(&lines), exit },
            _ => Output { text: report::changes::text(&lines), exit },
        })
    }
}

fn version(path: &Path, flags: &Flags) -> Result<(Reasoner, Meaning), Error> {
    let mut reasoner = flags.reasoner(&flags.loader(&[path.to_owned()]))?;
    console::warn(flags, reasoner.unsupported())?;
    let meaning = Meaning::with_individuals(&mut reasoner).inspect_err(|error| {
        if *error == Error::Inconsistent {
            console::show(&[Diagnostic::new(format!("{} is inconsistent", path.display()))], true);
        }
    })?;
    Ok((reasoner, meaning))
}
