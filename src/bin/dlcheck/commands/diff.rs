//! `diff`.

use std::path::PathBuf;

use clap::Args;
use dlcheck::{Diagnostic, Difference, Error, Loader, Output, Reasoner};

use super::help::help;
use crate::flags::Flags;
use crate::{console, monitor};

/// Print what changed in meaning between two versions of a base; exit 1 if anything did
#[derive(Args)]
#[command(after_help = help(Difference::FORMATS, &[
    "diff old.dl new.dl",
    "diff --against main docs --format markdown",
]))]
pub(crate) struct Diff {
    /// The earlier and the later version, each a file or a folder (- is standard input); with
    /// --against, the files and folders of the base [default: .]
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Compare the paths with what they were at this git revision
    #[arg(long, value_name = "REV")]
    against: Option<String>,
}

impl Diff {
    /// The earlier and the later version, each with what to call it.
    fn versions(&self, flags: &Flags) -> Result<[(Loader, String); 2], Error> {
        match (&self.against, &self.paths[..]) {
            (Some(revision), paths) => {
                let here = [PathBuf::from(".")];
                let paths = if paths.is_empty() && flags.kb.is_empty() { &here } else { paths };
                let (old, new) = flags.loader(paths).against(revision)?;
                Ok([
                    (old, format!("the version at {revision}")),
                    (new, "the present version".into()),
                ])
            }
            (None, [old, new]) if old.as_os_str() == "-" && new.as_os_str() == "-" => {
                Err(Diagnostic::new("only one version can be standard input").into())
            }
            (None, [old, new]) => {
                Ok([old, new]
                    .map(|path| (flags.loader(&[path.into()]), path.display().to_string())))
            }
            (None, _) => Err(Diagnostic::new("diff needs two versions")
                .with_help("write `diff OLD NEW`, or `diff --against REV [PATH]...`")
                .into()),
        }
    }

    pub fn run(&self, flags: &Flags) -> Result<Output, Error> {
        flags.format.require_among(Difference::FORMATS)?;
        let [old, new] = self.versions(flags)?;
        // Both versions have the same paths, so a place alone would send the user to today's file.
        let old = version(&old, flags).map_err(|error| match error {
            Error::Input(errors) if self.against.is_some() => {
                let cause = Diagnostic::new(format!("{} has these errors", old.1));
                Error::Input([vec![cause], errors].concat())
            }
            error => error,
        })?;
        let new = version(&new, flags)?;
        let difference = Difference::between(old, new)?;
        console::warn(flags, difference.warnings.clone())?;
        monitor::account_for(&new.statistics());
        difference.render(flags.format)
    }
}

fn version(
    (loader, name): &(Loader, String),
    flags: &Flags,
) -> Result<&'static mut Reasoner, Error> {
    let reasoner = flags.reasoner(loader)?;
    console::warn(flags, reasoner.unsupported())?;
    reasoner.classify().inspect_err(|error| {
        if *error == Error::Inconsistent {
            console::show_errors(&[Diagnostic::new(format!("{name} is inconsistent"))]);
        }
    })?;
    Ok(reasoner)
}
