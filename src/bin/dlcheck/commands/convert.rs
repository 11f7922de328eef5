//! `convert`.

use std::path::PathBuf;

use clap::Args;
use dlcheck::{Error, KnowledgeBase, Output, Target};

use super::help::{DOCUMENT, help};
use crate::console;
use crate::flags::{Flags, TARGETS, one_of};
use crate::monitor::{self, Phase};

const EXAMPLES: &[&str] =
    &["convert ontology.owl --to dl -o ontology.dl", "convert puzzle.krss --to ofn --plain-abox"];

/// Write the same base in another syntax
#[derive(Args)]
#[command(after_help = help(DOCUMENT, EXAMPLES))]
pub(crate) struct Convert {
    /// The files of the base (- is standard input)
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// The syntax to write
    #[arg(long, value_name = "SYNTAX", default_value = "dl", value_parser = one_of(TARGETS))]
    to: Target,
    /// Replace Boolean combinations of assertions by plain assertions
    #[arg(long)]
    plain_abox: bool,
}

impl Convert {
    pub fn run(&self, flags: &Flags) -> Result<Output, Error> {
        flags.format.require_among(DOCUMENT)?;
        flags.require_files(&self.files)?;
        let base = flags.load(&flags.loader(&self.files).skip_labels(self.to != Target::Ofn))?;
        monitor::enter(Phase::Writing);
        let base = if self.plain_abox { base.with_plain_abox() } else { base };
        Ok(Output::document(written(&base, self.to, flags)?, flags.format, flags.engine))
    }
}

/// The text of a base. With `--ignore-unsupported` it may lack axioms, each with a warning.
pub(super) fn written(
    base: &KnowledgeBase,
    target: Target,
    flags: &Flags,
) -> Result<String, Error> {
    let conversion = base.convert(target);
    if flags.ignore_unsupported || conversion.left_out().is_empty() {
        console::warn(flags, [conversion.left_out(), conversion.warnings()].concat())?;
        return Ok(conversion.partial_text());
    }
    console::show_errors(conversion.left_out());
    conversion.whole_text()
}
