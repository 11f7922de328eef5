//! OWL 2 and OBO.
#![allow(unused_variables)]

use std::path::{Path, PathBuf};

use super::{Reading, Syntax};
use crate::budget::GaveUp;
use crate::kb::{Axiom, KnowledgeBase, Span};

/// Which of the OWL syntaxes or OBO a text is in, if any.
pub(crate) fn detect(text: &str) -> Option<Syntax> {
    None
}

/// What the OWL files of one base share: declarations, loaded ontology IRIs, catalogs.
#[derive(Default)]
pub(crate) struct Ontologies {}

impl Ontologies {
    /// Reads one file, and gives the files that it imports. The loader reads each file once.
    pub fn read(
        &mut self,
        reading: &mut Reading<'_>,
        syntax: Syntax,
        path: Option<&Path>,
    ) -> Result<Vec<(PathBuf, Span)>, GaveUp> {
        todo!()
    }

    /// Adds the axioms that had to wait for the declarations of every file.
    pub fn finish(self, reading: &mut Reading<'_>) -> Result<(), GaveUp> {
        Ok(())
    }
}

/// Turns the anonymous individuals of a conclusion into existential restrictions.
pub(crate) fn roll_up(
    kb: &mut KnowledgeBase,
    conclusions: Vec<(Axiom, Span)>,
) -> Vec<(Axiom, Span)> {
    conclusions
}
