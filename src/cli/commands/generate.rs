//! `generate`.

use std::path::PathBuf;

use clap::{Args, Subcommand};

use super::convert::{FORMATS, Target, output};
use super::{help, require_format};
use crate::api::Loader;
use crate::cli::files;
use crate::cli::flags::Flags;
use crate::cli::output::Output;
use crate::diagnostic::Diagnostic;
use crate::error::Error;
use crate::generate::{BooleanAbox, Taxonomy};

const BOOLEAN: &str = "generate boolean --seed 1 --clauses 150 --concept-assertions 60";
const TAXONOMY: &str = "generate taxonomy --seed 1 --logic el --concepts 40000 -o large.dl";

/// Write a seeded random base, for benchmarks
#[derive(Args)]
#[command(after_help = help(FORMATS, &[BOOLEAN, TAXONOMY]))]
pub(in crate::cli) struct Generate {
    #[command(subcommand)]
    shape: Shape,
    /// The same seed gives the same bytes on every platform
    #[arg(long, global = true, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// The syntax to write [default: krss for boolean, dl for taxonomy]
    #[arg(long, global = true, value_name = "SYNTAX")]
    to: Option<Target>,
    /// Write this many bases, with consecutive seeds, and list their files
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u64).range(1..))]
    files: Option<u64>,
    /// Where --files writes
    #[arg(long, global = true, value_name = "FOLDER", default_value = ".")]
    into: PathBuf,
}

#[derive(Subcommand)]
enum Shape {
    /// Random clauses over role and concept assertions
    #[command(after_help = help(FORMATS, &[BOOLEAN]))]
    Boolean(BooleanAbox),
    /// A taxonomy shaped like the large biomedical ones
    #[command(after_help = help(FORMATS, &[TAXONOMY]))]
    Taxonomy(Taxonomy),
}

impl Generate {
    pub fn run(&self, flags: &Flags) -> Result<Output, Error> {
        require_format(flags, FORMATS)?;
        let Some(count) = self.files else {
            return Ok(output(self.base(self.seed, flags)?, flags));
        };
        std::fs::create_dir_all(&self.into).map_err(|error| {
            Diagnostic::new(format!("cannot create {}: {error}", self.into.display()))
        })?;
        let mut list = String::new();
        for seed in (0..count).map(|number| self.seed.wrapping_add(number)) {
            let path = self.into.join(format!("{seed}.{}", self.target().extension()));
            files::replace(&[(&path, self.base(seed, flags)?.as_bytes())])?;
            list += &format!("{}\n", path.display());
        }
        Ok(output(list, flags))
    }

    /// The syntax that the generator itself writes.
    fn native(&self) -> Target {
        match self.shape {
            Shape::Boolean(_) => Target::Krss,
            Shape::Taxonomy(_) => Target::Dl,
        }
    }

    fn target(&self) -> Target {
        self.to.unwrap_or(self.native())
    }

    fn base(&self, seed: u64, flags: &Flags) -> Result<String, Error> {
        let text = match self.shape {
            Shape::Boolean(shape) => shape.generate(seed)?,
            Shape::Taxonomy(shape) => shape.generate(seed)?,
        };
        if self.target() == self.native() && flags.unique_names.is_none() {
            return Ok(text);
        }
        let loader = Loader { inputs: Vec::new(), options: flags.load_options() };
        let mut kb = flags.load(&loader.text("<generated>", text))?;
        if self.target() == Target::Ofn {
            crate::syntax::convert::compile_boolean_assertions(&mut kb);
        }
        self.target().write(kb, flags)
    }
}
