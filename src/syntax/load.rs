//! Reads the files of a base, following includes and imports.
//!
//! Invariant: each file is read once, however many paths lead to it, and only if every include and
//! import on the way stays inside the folders allowed.

use std::collections::VecDeque;
use std::io::Read;
use std::mem;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::dl::{self, Document};
use super::resolve::Scope;
use super::{Input, LoadOptions, Reading, Syntax, decode, detect, krss, limits, markdown, owl};
use crate::budget::GaveUp;
use crate::diagnostic::Diagnostic;
use crate::error::Error;
use crate::kb::{Aliases, Axiom, Id, KnowledgeBase, SourceId, Span};

/// Reads the inputs, with all that they include or import, as one sealed base. Also gives warnings.
pub(crate) fn load(
    inputs: &[Input],
    options: &LoadOptions,
) -> Result<(KnowledgeBase, Vec<Diagnostic>), Error> {
    let mut kb = KnowledgeBase::default();
    kb.unique_names = options.unique_names == Some(true);
    let mut loader = Loader::new(&mut kb, options, Scope::Base);
    loader.read(inputs)?;
    loader.reading.kb.seal();
    dl::read_expectations(&mut loader.reading, &mut loader.documents)?;
    let warnings = loader.finish()?;
    Ok((kb, warnings))
}

/// Reads the axioms of a file into the names of `kb` without adding them, for `entails --from`.
pub(crate) fn load_conclusions(
    kb: &mut KnowledgeBase,
    input: &Input,
    options: &LoadOptions,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Vec<(Axiom, Span)>, Error> {
    let base = (mem::take(&mut kb.axioms), mem::take(&mut kb.spans));
    let mut loader = Loader::new(kb, options, Scope::Question);
    let outcome = loader
        .read(std::slice::from_ref(input))
        .map_err(Error::from)
        .and_then(|()| loader.finish());
    let (mut axioms, spans) =
        (mem::replace(&mut kb.axioms, base.0), mem::replace(&mut kb.spans, base.1));
    warnings.extend(outcome?);
    Ok(owl::roll_up(kb, axioms.drain(..).zip(spans.iter().copied()).collect()))
}

struct Loader<'a> {
    reading: Reading<'a>,
    scope: Scope,
    seen: FxHashSet<PathBuf>,
    /// The includes and imports still to be read.
    wanted: VecDeque<Reference>,
    documents: Vec<Document>,
    symbols: krss::Symbols,
    ontologies: Option<owl::Ontologies>,
}

struct Reference {
    path: PathBuf,
    from: Span,
    depth: usize,
}

impl<'a> Loader<'a> {
    fn new(kb: &'a mut KnowledgeBase, options: &'a LoadOptions, scope: Scope) -> Self {
        Self {
            reading: Reading {
                kb,
                source: SourceId::new(0),
                options,
                errors: Vec::new(),
                warnings: Vec::new(),
            },
            scope,
            seen: FxHashSet::default(),
            wanted: VecDeque::new(),
            documents: Vec::new(),
            symbols: krss::Symbols::default(),
            ontologies: None,
        }
    }

    fn read(&mut self, inputs: &[Input]) -> Result<(), GaveUp> {
        let syntax = self.reading.options.syntax;
        for input in inputs {
            match input {
                Input::File(path) => self.file(path, None, syntax, 0)?,
                Input::Text { name, text } => {
                    self.text(name.clone(), text.clone(), None, syntax, 0)?
                }
                Input::Stdin => {
                    let mut bytes = Vec::new();
                    match std::io::stdin().read_to_end(&mut bytes) {
                        Ok(_) => {
                            self.text("<stdin>".into(), decode::decode(bytes), None, syntax, 0)?
                        }
                        Err(error) => self
                            .reading
                            .errors
                            .push(Diagnostic::new(format!("cannot read standard input: {error}"))),
                    }
                }
            }
        }
        while let Some(Reference { path, from, depth }) = self.wanted.pop_front() {
            self.file(&path, Some(from), None, depth)?;
        }
        if let Some(ontologies) = self.ontologies.take() {
            ontologies.finish(&mut self.reading)?;
            if self.scope == Scope::Base {
                self.reading.kb.aliases = Aliases::of(&self.reading.kb.names);
            }
        }
        dl::read_axioms(&mut self.reading, &mut self.documents, self.scope)
    }

    fn file(
        &mut self,
        path: &Path,
        from: Option<Span>,
        syntax: Option<Syntax>,
        depth: usize,
    ) -> Result<(), GaveUp> {
        if !self.seen.insert(path.canonicalize().unwrap_or_else(|_| path.to_owned())) {
            return Ok(());
        }
        match std::fs::read(path) {
            Ok(bytes) => self.text(
                path.display().to_string(),
                decode::decode(bytes),
                Some(path),
                syntax,
                depth,
            )?,
            Err(error) => {
                let message = format!("cannot read {}: {error}", path.display());
                self.reading.errors.push(match from {
                    Some(span) => Diagnostic::at(&self.reading.kb.sources, span, message),
                    None => Diagnostic::new(message),
                });
            }
        }
        Ok(())
    }

    fn text(
        &mut self,
        name: String,
        text: String,
        path: Option<&Path>,
        syntax: Option<Syntax>,
        depth: usize,
    ) -> Result<(), GaveUp> {
        let syntax = syntax.unwrap_or_else(|| detect::syntax(&text, &name));
        let text = Arc::new(text);
        self.reading.source = self.reading.kb.sources.add(name, Arc::clone(&text));
        let references = match syntax {
            Syntax::Dl => self.document(vec![vec![0..text.len()]], path)?,
            Syntax::Markdown => self.document(markdown::blocks(&text), path)?,
            Syntax::Krss => return krss::read(&mut self.reading, &mut self.symbols, self.scope),
            Syntax::Functional
            | Syntax::RdfXml
            | Syntax::Turtle
            | Syntax::OwlXml
            | Syntax::Manchester
            | Syntax::Obo => {
                self.ontologies.get_or_insert_default().read(&mut self.reading, syntax, path)?
            }
        };
        self.wanted.extend(references.into_iter().map(|(path, from)| Reference {
            path,
            from,
            depth: depth + 1,
        }));
        Ok(())
    }

    fn document(
        &mut self,
        blocks: Vec<Vec<std::ops::Range<usize>>>,
        path: Option<&Path>,
    ) -> Result<Vec<(PathBuf, Span)>, GaveUp> {
        let (document, includes) = Document::open(&mut self.reading, blocks)?;
        self.documents.push(document);
        let folder = path.and_then(Path::parent).unwrap_or(Path::new(""));
        Ok(includes.into_iter().map(|(included, span)| (folder.join(included), span)).collect())
    }

    fn finish(self) -> Result<Vec<Diagnostic>, Error> {
        let Reading { errors, warnings, .. } = self.reading;
        if errors.is_empty() { Ok(warnings) } else { Err(Error::Input(errors)) }
    }
}
