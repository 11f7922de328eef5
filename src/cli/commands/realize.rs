//! `realize`.

use std::path::PathBuf;

use clap::Args;

use super::{Task, help};
use crate::api::Reasoner;
use crate::cli::flags::{Flags, Format};
use crate::cli::monitor::{self, Phase};
use crate::cli::output::{Exit, Output};
use crate::error::Error;
use crate::report;

const FORMATS: &[Format] = &[Format::Text, Format::Tsv, Format::Json];

/// Print the most specific named concepts of each individual
#[derive(Args)]
#[command(after_help = help(FORMATS, &["realize orchestra.dl"]))]
pub(in crate::cli) struct Realize {
    /// The files and folders of the base (- is standard input)
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
}

impl Task for Realize {
    fn formats(&self) -> &'static [Format] {
        FORMATS
    }

    fn files(&self) -> Option<&[PathBuf]> {
        Some(&self.files)
    }

    fn needs_labels(&self, flags: &Flags) -> bool {
        flags.format != Format::Tsv
    }

    fn run(&self, reasoner: &mut Reasoner, flags: &Flags) -> Result<Output, Error> {
        let types = reasoner.realize()?;
        monitor::enter(Phase::Writing);
        let (kb, engine) = (reasoner.kb(), reasoner.prover.engine_used());
        Ok(match flags.format {
            Format::Json => Output::json("yes", Exit::Yes, engine, report::types::json(kb, &types)),
            Format::Tsv => Output::done(report::types::tsv(&types)),
            _ => Output::done(report::types::text(kb, &types)),
        })
    }
}
