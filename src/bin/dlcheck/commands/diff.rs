//! `diff`.

use std::path::{Path, PathBuf};

use clap::Args;
use dlcheck::{Diagnostic, Difference, Error, Output, Reasoner};

use super::help::help;
use crate::flags::Flags;
use crate::{console, monitor};

/// Print what changed in meaning between two versions of a base; exit 1 if anything did
#[derive(Args)]
#[command(after_help = help(Difference::FORMATS, &[
    "diff old.dl new.dl",
    "diff main/docs docs --format markdown",
]))]
pub(crate) struct Diff {
    /// The earlier version: a file or a folder (- is standard input)
    old: PathBuf,
    /// The later version: a file or a folder
    new: PathBuf,
}

impl Diff {
    pub fn run(&self, flags: &Flags) -> Result<Output, Error> {
        flags.format.require_among(Difference::FORMATS)?;
        if self.old.as_os_str() == "-" && self.new.as_os_str() == "-" {
            return Err(Diagnostic::new("only one version can be standard input").into());
        }
        let (old, new) = (version(&self.old, flags)?, version(&self.new, flags)?);
        let difference = Difference::between(old, new)?;
        console::warn(flags, difference.warnings.clone())?;
        monitor::account_for(&new.statistics());
        difference.render(flags.format)
    }
}

fn version(path: &Path, flags: &Flags) -> Result<&'static mut Reasoner, Error> {
    let reasoner = flags.reasoner(&flags.loader(&[path.to_owned()]))?;
    console::warn(flags, reasoner.unsupported())?;
    reasoner.classify().inspect_err(|error| {
        if *error == Error::Inconsistent {
            console::show_errors(&[Diagnostic::new(format!("{} is inconsistent", path.display()))]);
        }
    })?;
    Ok(reasoner)
}
