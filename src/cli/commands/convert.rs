//! `convert`.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use serde_json::json;

use super::{help, require_files, require_format};
use crate::budget::GaveUp;
use crate::cli::console;
use crate::cli::flags::{Flags, Format};
use crate::cli::monitor::{self, Phase};
use crate::cli::output::{Exit, Output};
use crate::diagnostic::Diagnostic;
use crate::error::Error;
use crate::kb::KnowledgeBase;
use crate::syntax::convert::{self, Converted};
use crate::syntax::limits;

pub(super) const FORMATS: &[Format] = &[Format::Text, Format::Json];

const EXAMPLES: &[&str] =
    &["convert ontology.owl --to dl -o ontology.dl", "convert puzzle.krss --to ofn --plain-abox"];

/// Write the same base in another syntax
#[derive(Args)]
#[command(after_help = help(FORMATS, EXAMPLES))]
pub(in crate::cli) struct Convert {
    /// The files of the base (- is standard input)
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// The syntax to write
    #[arg(long, value_name = "SYNTAX", default_value = "dl")]
    to: Target,
    /// Replace Boolean combinations of assertions by plain assertions
    #[arg(long)]
    plain_abox: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(super) enum Target {
    Dl,
    Krss,
    Ofn,
}

impl Convert {
    pub fn run(&self, flags: &Flags) -> Result<Output, Error> {
        require_format(flags, FORMATS)?;
        require_files(flags, &self.files)?;
        let mut loader = flags.loader(&self.files);
        loader.options.skip_annotations = self.to != Target::Ofn;
        let mut kb = flags.load(&loader)?;
        monitor::enter(Phase::Writing);
        if self.plain_abox {
            convert::compile_boolean_assertions(&mut kb);
        }
        Ok(output(self.to.write(kb, flags)?, flags))
    }
}

impl Target {
    pub fn extension(self) -> &'static str {
        ["dl", "krss", "ofn"][self as usize]
    }

    pub fn write(self, mut kb: KnowledgeBase, flags: &Flags) -> Result<String, Error> {
        convert::state_unique_names(&mut kb);
        let (syntax, Converted { text, left_out }) = match self {
            Self::Dl => (".dl", convert::to_dl(&kb)),
            Self::Krss => ("KRSS", convert::to_krss(&kb)),
            Self::Ofn => ("OWL", convert::to_ofn(&kb)),
        };
        let refusals = left_out.iter().take(limits::ERRORS).map(|(axiom, lacks)| {
            Diagnostic::at(
                &kb.sources,
                kb.spans[*axiom],
                format!("{syntax} cannot express {lacks}"),
            )
        });
        let mut warnings: Vec<Diagnostic> = refusals.collect();
        let count = if left_out.len() == 1 {
            "1 axiom".into()
        } else {
            format!("{} axioms", left_out.len())
        };
        if !left_out.is_empty() && !flags.ignore_unsupported {
            console::show(&warnings, true);
            let reason = format!(
                "{count} cannot be written in {syntax}, the first at {}; --ignore-unsupported writes the rest",
                kb.location(left_out[0].0)
            );
            return Err(GaveUp::Unsupported(reason).into());
        }
        if left_out.len() > warnings.len() {
            warnings.push(Diagnostic::new(format!("{count} are left out in all")));
        }
        if let Some(first) = kb.expectations.first().filter(|_| self != Self::Dl) {
            warnings.push(Diagnostic::at(
                &kb.sources,
                first.span,
                format!("{syntax} has no expectations, so they are left out"),
            ));
        }
        console::warn(flags, warnings)?;
        Ok(text)
    }
}

pub(super) fn output(text: String, flags: &Flags) -> Output {
    match flags.format {
        Format::Json => Output::json("yes", Exit::Yes, flags.engine, json!({ "text": text })),
        _ => Output::done(text),
    }
}
