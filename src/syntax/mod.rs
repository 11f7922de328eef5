//! One reader and printer for each format.
#![allow(unused_variables)]

pub(crate) mod owl;

use std::path::PathBuf;

use crate::budget::Budget;
use crate::diagnostic::Diagnostic;
use crate::error::Error;
use crate::kb::{Axiom, ConceptId, Formula, Individual, KnowledgeBase, Role, SourceId, Span};

/// A file format that dlcheck reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Syntax {
    Dl,
    Markdown,
    Krss,
    Functional,
    RdfXml,
    Turtle,
    OwlXml,
    Manchester,
    Obo,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct LoadOptions {
    pub syntax: Option<Syntax>,
    pub unique_names: Option<bool>,
    /// Includes and imports may not leave these folders; `None` allows any.
    pub confine_to: Option<Vec<PathBuf>>,
    /// Whether to skip labels and obsolete marks, which the caller will not use.
    pub skip_annotations: bool,
    pub budget: Budget,
}

#[derive(Clone, Debug)]
pub(crate) enum Input {
    File(PathBuf),
    Stdin,
    Text { name: String, text: String },
}

/// What a reader of one file works with.
pub(crate) struct Reading<'a> {
    pub kb: &'a mut KnowledgeBase,
    pub source: SourceId,
    pub options: &'a LoadOptions,
    pub errors: Vec<Diagnostic>,
    pub warnings: Vec<Diagnostic>,
}

/// Reads the inputs, with all that they include or import, as one sealed base. Also gives warnings.
pub(crate) fn load(
    inputs: &[Input],
    options: &LoadOptions,
) -> Result<(KnowledgeBase, Vec<Diagnostic>), Error> {
    todo!()
}

/// Reads the axioms of a file into the names of `kb` without adding them, for `entails --from`.
pub(crate) fn load_conclusions(
    kb: &mut KnowledgeBase,
    input: &Input,
    options: &LoadOptions,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Vec<(Axiom, Span)>, Error> {
    todo!()
}

pub(crate) fn parse_concept(
    kb: &mut KnowledgeBase,
    text: &str,
    warnings: &mut Vec<Diagnostic>,
) -> Result<ConceptId, Error> {
    todo!()
}

pub(crate) fn parse_individual(
    kb: &mut KnowledgeBase,
    text: &str,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Individual, Error> {
    todo!()
}

pub(crate) fn parse_sentence(
    kb: &mut KnowledgeBase,
    text: &str,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Axiom, Error> {
    todo!()
}

pub(crate) fn parse_pattern(
    kb: &mut KnowledgeBase,
    text: &str,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Formula, Error> {
    todo!()
}

/// Writes `.dl` that parses back, in brackets.
#[derive(Clone, Copy)]
pub(crate) struct Printer<'a> {
    kb: &'a KnowledgeBase,
}

impl<'a> Printer<'a> {
    /// Names in full, so the text means the same anywhere.
    pub fn exact(kb: &'a KnowledgeBase) -> Self {
        Self { kb }
    }
    /// Labels, CURIEs or local names in place of IRIs.
    pub fn readable(kb: &'a KnowledgeBase) -> Self {
        Self { kb }
    }
    /// A name of any kind as a token, quoted if need be.
    pub fn name(&self, text: &str) -> String {
        todo!()
    }
    /// A name of any kind for a tree or picture, never quoted.
    pub fn caption(&self, text: &'a str) -> std::borrow::Cow<'a, str> {
        todo!()
    }
    pub fn role(&self, role: Role) -> String {
        todo!()
    }
    pub fn concept(&self, concept: ConceptId) -> String {
        todo!()
    }
    pub fn axiom(&self, axiom: &Axiom) -> String {
        todo!()
    }
}
