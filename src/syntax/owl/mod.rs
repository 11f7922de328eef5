//! OWL 2 in each of its syntaxes, and OBO.
//!
//! Invariant: whatever might carry meaning becomes an axiom, an unsupported axiom or an error.

mod annotations;
mod builder;
mod catalog;
mod detect;
mod fault;
mod functional;
mod imports;
mod manchester;
mod obo;
mod owl_xml;
mod pieces;
mod prefixes;
mod rdf;
mod roll_up;
mod scanner;
mod structure;
#[cfg(test)]
mod tests;
pub(super) mod vocabulary;
mod xml;

use std::path::{Path, PathBuf};
use std::sync::Arc;

pub(crate) use detect::detect;
pub(crate) use roll_up::roll_up;

use super::{Reading, Syntax};
use crate::budget::GaveUp;
use crate::kb::Span;
use annotations::Annotations;
use builder::{Builder, Header};
use imports::Imports;

/// What the OWL files of one base share: declarations, imports, and what waits for them.
#[derive(Default)]
pub(crate) struct Ontologies {
    files: usize,
    annotations: Annotations,
    imports: Imports,
    graph: Option<rdf::Graph>,
    frames: Vec<manchester::Frames>,
    stanzas: Vec<obo::Stanzas>,
    relations: obo::Relations,
}

impl Ontologies {
    /// Reads one file, and gives the files that it imports. The loader reads each file once.
    pub fn read(
        &mut self,
        reading: &mut Reading<'_>,
        syntax: Syntax,
        path: Option<&Path>,
    ) -> Result<Vec<(PathBuf, Span)>, GaveUp> {
        self.files += 1;
        let Header { iris, imports } = self.parse(reading, syntax, path)?;
        self.imports.note_loaded(&iris);
        let files = imports.into_iter().map(|import| self.imports.find(import, path, reading));
        files.filter_map(Result::transpose).collect()
    }

    fn parse(
        &mut self,
        reading: &mut Reading<'_>,
        syntax: Syntax,
        path: Option<&Path>,
    ) -> Result<Header, GaveUp> {
        let text = Arc::clone(reading.kb.sources.text(reading.source));
        let mut builder = Builder::new(reading, &mut self.annotations);
        let outcome = match syntax {
            Syntax::OwlXml => owl_xml::read(&mut builder, &text, &self.imports.base(path)),
            Syntax::RdfXml | Syntax::Turtle => {
                let graph = self.graph.get_or_insert_with(rdf::Graph::new);
                rdf::read(graph, &mut builder, syntax, &text, &self.imports.base(path))
            }
            Syntax::Manchester => {
                manchester::read(&mut builder, &text).map(|f| self.frames.push(f))
            }
            Syntax::Obo => {
                obo::read(&mut builder, &text, &mut self.relations).map(|s| self.stanzas.push(s))
            }
            _ => functional::read(&mut builder, &text),
        };
        builder.conclude(outcome).map(|()| builder.header)
    }

    /// Adds the axioms that had to wait for the declarations of every file.
    pub fn finish(mut self, reading: &mut Reading<'_>) -> Result<(), GaveUp> {
        self.imports.report_missing(reading);
        // Without a part of the base, the rest would be misread and give misleading errors.
        let graph = self.graph.filter(|_| reading.errors.is_empty());
        let mut builder = Builder::new(reading, &mut self.annotations);
        for stanzas in self.stanzas {
            let outcome = stanzas.finish(&mut builder, &self.relations, self.files == 1);
            builder.conclude(outcome)?;
        }
        for frames in self.frames {
            let outcome = frames.finish(&mut builder);
            builder.conclude(outcome)?;
        }
        let outcome = graph.map_or(Ok(()), |graph| rdf::finish(graph, &mut builder));
        builder.conclude(outcome)
    }
}
