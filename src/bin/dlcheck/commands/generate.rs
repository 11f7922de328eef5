//! `generate`.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::{Args, Subcommand, ValueEnum};
use dlcheck::{Diagnostic, Error, Output, Target, generate};

use super::convert::written;
use super::help::{DOCUMENT, help};
use crate::files;
use crate::flags::{Flags, TARGETS, one_of};

const BOOLEAN: &str = "generate boolean --seed 1 --clauses 150 --concept-assertions 60";
const TAXONOMY: &str = "generate taxonomy --seed 1 --logic el --concepts 40000 -o large.dl";

/// Write a seeded random base, for benchmarks
#[derive(Args)]
#[command(after_help = help(DOCUMENT, &[BOOLEAN, TAXONOMY]))]
pub(crate) struct Generate {
    #[command(subcommand)]
    shape: Shape,
    /// The same seed gives the same bytes on every platform
    #[arg(long, global = true, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// The syntax to write [default: krss for boolean, dl for taxonomy]
    #[arg(long, global = true, value_name = "SYNTAX", value_parser = one_of(TARGETS))]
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
    #[command(after_help = help(DOCUMENT, &[BOOLEAN]))]
    Boolean(BooleanAbox),
    /// A taxonomy shaped like the large biomedical ones
    #[command(after_help = help(DOCUMENT, &[TAXONOMY]))]
    Taxonomy(Taxonomy),
}

impl Generate {
    pub fn run(&self, flags: &Flags) -> Result<Output, Error> {
        flags.format.require_among(DOCUMENT)?;
        let Some(count) = self.files else {
            return Ok(Output::document(self.base(self.seed, flags)?, flags.format, flags.engine));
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
        Ok(Output::document(list, flags.format, flags.engine))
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
            Shape::Boolean(shape) => shape.shape().generate(seed)?,
            Shape::Taxonomy(shape) => shape.shape().generate(seed)?,
        };
        if self.target() == self.native() && flags.unique_names.is_none() {
            return Ok(text);
        }
        let base = flags.load(&flags.empty_loader().text("<generated>", text))?;
        let base = if self.target() == Target::Ofn { base.with_plain_abox() } else { base };
        written(&base, self.target(), flags)
    }
}

#[derive(Clone, Copy, Debug, Args)]
struct BooleanAbox {
    /// The number of role names
    #[arg(long, value_name = "N", default_value_t = 1)]
    roles: usize,
    /// The number of concept names, and the most operands of an AND or an OR
    #[arg(long, value_name = "N", default_value_t = 4)]
    concepts: usize,
    /// The number of individuals
    #[arg(long, value_name = "N", default_value = "5")]
    individuals: NonZeroUsize,
    /// The number of role assertions that the clauses draw on
    #[arg(long, value_name = "N", default_value_t = 10)]
    role_assertions: usize,
    /// The number of concept assertions that the clauses draw on
    #[arg(long, value_name = "N", default_value_t = 20)]
    concept_assertions: usize,
    /// The chance that a concept is a SOME or an ALL
    #[arg(long, value_name = "PERCENT", default_value_t = 50)]
    #[arg(value_parser = clap::value_parser!(u8).range(..=100))]
    modality: u8,
    /// How deeply concepts nest; 1 gives only Boolean combinations of names
    #[arg(long, value_name = "N", default_value_t = 3)]
    #[arg(value_parser = clap::value_parser!(u16).range(1..))]
    depth: u16,
    /// The number of clauses
    #[arg(long, value_name = "N", default_value_t = 100)]
    clauses: usize,
    /// The number of assertions in each clause
    #[arg(long, value_name = "N", default_value = "3")]
    clause_length: NonZeroUsize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum Logic {
    /// AND, ALL, EXISTS and FILLS, in acyclic definitions
    Structural,
    /// AND and SOME, with a role hierarchy, a transitive role and general inclusions
    El,
    /// AND, SOME, ALL, OR and NOT, with disjoint and covering children
    Alc,
}

#[derive(Clone, Copy, Debug, Args)]
struct Taxonomy {
    /// The constructors to use
    #[arg(long, visible_alias = "language", default_value = "el", ignore_case = true)]
    logic: Logic,
    /// The number of concept names
    #[arg(long, visible_alias = "size", value_name = "N", default_value_t = 1000)]
    #[arg(value_parser = clap::value_parser!(u32).range(1..=50_000_000))]
    concepts: u32,
    /// The number of role names
    #[arg(long, value_name = "N", default_value_t = 12)]
    #[arg(value_parser = clap::value_parser!(u32).range(1..=100_000))]
    roles: u32,
    /// The number of individuals
    #[arg(long, value_name = "N", default_value_t = 0)]
    individuals: u32,
}

impl BooleanAbox {
    fn shape(self) -> generate::BooleanAbox {
        let mut shape = generate::BooleanAbox::default();
        (shape.roles, shape.concepts, shape.individuals) =
            (self.roles, self.concepts, self.individuals);
        (shape.role_assertions, shape.concept_assertions) =
            (self.role_assertions, self.concept_assertions);
        (shape.modality, shape.depth) = (self.modality, self.depth);
        (shape.clauses, shape.clause_length) = (self.clauses, self.clause_length);
        shape
    }
}

impl Taxonomy {
    fn shape(self) -> generate::Taxonomy {
        use generate::Logic::{Alc, El, Structural};
        let mut shape = generate::Taxonomy::default();
        shape.logic = [Structural, El, Alc][self.logic as usize];
        (shape.concepts, shape.roles, shape.individuals) =
            (self.concepts, self.roles, self.individuals);
        shape
    }
}
