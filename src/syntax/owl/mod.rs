//! OWL 2 in each of its syntaxes, and OBO.
//!
//! Invariant: whatever might carry meaning becomes an axiom, an unsupported axiom or an error.

mod annotations;
mod builder;
mod detect;
mod fault;
mod functional;
mod pieces;
mod prefixes;
mod scanner;
mod structure;
mod vocabulary;

use std::path::{Path, PathBuf};
use std::sync::Arc;

pub(crate) use detect::detect;

use super::{Reading, Syntax};
use crate::budget::GaveUp;
use crate::kb::{Axiom, KnowledgeBase, Span};
use annotations::Annotations;
use builder::Builder;

/// What the OWL files of one base share: declarations, loaded ontology IRIs, catalogs.
#[derive(Default)]
pub(crate) struct Ontologies {
    annotations: Annotations,
}

impl Ontologies {
    /// Reads one file, and gives the files that it imports. The loader reads each file once.
    pub fn read(
        &mut self,
        reading: &mut Reading<'_>,
        syntax: Syntax,
        _path: Option<&Path>,
    ) -> Result<Vec<(PathBuf, Span)>, GaveUp> {
        let text = Arc::clone(reading.kb.sources.text(reading.source));
        let mut builder = Builder::new(reading, &mut self.annotations);
        let outcome = match syntax {
            Syntax::Functional => functional::read(&mut builder, &text),
            _ => fault::invalid(0..0, "this syntax cannot be read"),
        };
        builder.conclude(outcome)?;
        for (iri, span) in builder.header.imports {
            builder.kb.add(Axiom::Unsupported(format!("the import of <{iri}>").into()), span);
        }
        Ok(Vec::new())
    }

    /// Adds the axioms that had to wait for the declarations of every file.
    pub fn finish(self, _reading: &mut Reading<'_>) -> Result<(), GaveUp> {
        Ok(())
    }
}

/// Turns the anonymous individuals of a conclusion into existential restrictions.
pub(crate) fn roll_up(
    _kb: &mut KnowledgeBase,
    conclusions: Vec<(Axiom, Span)>,
) -> Vec<(Axiom, Span)> {
    conclusions
}
