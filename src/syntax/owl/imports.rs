//! Finding imported ontologies on disk: through catalogs, then among the importer's neighbours.
//!
//! Invariant: nothing is fetched, and nothing is opened outside the folders allowed.

use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use percent_encoding::{AsciiSet, CONTROLS, utf8_percent_encode};
use rustc_hash::{FxHashMap, FxHashSet};

use super::catalog::{Catalog, local_file};
use super::fault::Fault;
use super::vocabulary::{OWL, RDF, RDFS, SWRL, XSD};
use super::{Ontologies, detect};
use crate::budget::GaveUp;
use crate::diagnostic::Diagnostic;
use crate::kb::{KnowledgeBase, Span, is_iri};
use crate::syntax::{LoadOptions, Reading, decode, limits};

const CATALOG: &str = "catalog-v001.xml";
const EXTENSIONS: [&str; 10] = ["owl", "rdf", "ttl", "ofn", "omn", "owx", "obo", "xml", "nt", "n3"];
/// How much of a neighbour is read in the hope of finding its header there.
const HEAD_BYTES: usize = 1 << 15;

#[derive(Default)]
pub(super) struct Imports {
    /// The ontology IRIs and version IRIs of the files read so far.
    loaded: FxHashSet<String>,
    /// Imports that no file was found for. One named later on the command line may still be it.
    missing: Vec<(String, Span)>,
    imported_as: FxHashMap<PathBuf, String>,
    catalogs: Vec<Catalog>,
    catalog_paths: FxHashSet<PathBuf>,
    neighbours: FxHashMap<PathBuf, FxHashMap<String, PathBuf>>,
}

/// Files differ in whether they end an ontology's IRI with a separator.
fn key(iri: &str) -> &str {
    iri.trim_end_matches(['#', '/'])
}

impl Imports {
    /// The IRI against which a file's relative IRIs are resolved: the one it was imported by, or
    /// else its place on disk.
    pub fn base(&self, path: Option<&Path>) -> String {
        const ESCAPED: &AsciiSet =
            &CONTROLS.add(b' ').add(b'"').add(b'#').add(b'%').add(b'<').add(b'>').add(b'?');
        if let Some(iri) = path.and_then(|path| self.imported_as.get(path)) {
            return iri.clone();
        }
        let path = path.and_then(|path| std::path::absolute(path).ok()).unwrap_or("stdin".into());
        let path = path.to_string_lossy().replace('\\', "/");
        format!("file:///{}", utf8_percent_encode(path.trim_start_matches('/'), ESCAPED))
    }

    pub fn note_loaded(&mut self, iris: &[String]) {
        self.loaded.extend(iris.iter().map(|iri| key(iri).to_owned()));
    }

    /// The file for an import, unless it is loaded already or cannot be found.
    pub fn find(
        &mut self,
        (iri, span): (String, Span),
        importer: Option<&Path>,
        reading: &mut Reading<'_>,
    ) -> Result<Option<(PathBuf, Span)>, GaveUp> {
        reading.options.budget.check()?;
        let is_built_in = [OWL, RDF, RDFS, SWRL, XSD].iter().any(|own| key(own) == key(&iri));
        if is_built_in || self.loaded.contains(key(&iri)) {
            return Ok(None);
        }
        let folder = importer.and_then(Path::parent).unwrap_or(Path::new(""));
        self.open_catalogs(folder.join(CATALOG), reading);
        let files = &reading.options.files;
        let canonical = |path: &Path| files.real_path(path);
        let own = importer.and_then(canonical);
        let is_other = |path: &PathBuf| files.is_file(path) && canonical(path) != own;
        // The catalog of the first file comes first, since its imports' folders seldom have one.
        let listed = self.catalogs.iter().flat_map(|catalog| catalog.files(&iri));
        let found = listed.chain(local_file(&iri, folder)).find(|path| files.is_file(path));
        let found = match found.or_else(|| namesakes(&iri, folder).find(is_other)) {
            None => self.neighbours(folder, reading.options)?.get(key(&iri)).cloned(),
            found => found,
        };
        match &found {
            Some(path) if is_iri(&iri) => _ = self.imported_as.entry(path.clone()).or_insert(iri),
            Some(_) => {}
            None => self.missing.push((iri, span)),
        }
        Ok(found.map(|path| (path, span)))
    }

    fn open_catalogs(&mut self, first: PathBuf, reading: &mut Reading<'_>) {
        let mut pending = vec![first];
        while let Some(path) = pending.pop() {
            let is_new = reading
                .options
                .files
                .real_path(&path)
                .is_some_and(|path| self.catalog_paths.insert(path));
            let text = is_new.then(|| read(&path, limits::FILE_BYTES, reading.options));
            let Some(text) = text.flatten() else { continue };
            match Catalog::parse(&text, path.parent().unwrap_or(Path::new("")))
                .map_err(|fault| *fault)
            {
                Ok(catalog) => {
                    pending.extend(catalog.next.iter().rev().cloned());
                    self.catalogs.push(catalog);
                }
                Err(Fault::Invalid(bytes, message) | Fault::Limit(bytes, message)) => {
                    let sources = &mut reading.kb.sources;
                    let source = sources.add(path.display().to_string(), Arc::new(text));
                    reading.errors.push(Diagnostic::at(sources, Span::new(source, bytes), message));
                }
                Err(Fault::Unsupported(_) | Fault::GaveUp(_)) => {}
            }
        }
    }

    /// The ontologies in a folder, by their IRIs.
    fn neighbours(
        &mut self,
        folder: &Path,
        options: &LoadOptions,
    ) -> Result<&FxHashMap<String, PathBuf>, GaveUp> {
        if !self.neighbours.contains_key(folder) {
            let mut paths = options.files.list(folder);
            paths.retain(|path| {
                let extension = path.extension().map(|end| end.to_string_lossy().to_lowercase());
                extension.is_none_or(|end| end == "gz" || EXTENSIONS.contains(&&*end))
            });
            let mut by_iri = FxHashMap::default();
            for path in paths {
                for iri in own_iris(&path, options)? {
                    by_iri.entry(key(&iri).to_owned()).or_insert_with(|| path.clone());
                }
            }
            self.neighbours.insert(folder.to_owned(), by_iri);
        }
        Ok(&self.neighbours[folder])
    }

    pub fn report_missing(self, reading: &mut Reading<'_>) {
        for (iri, span) in self.missing.iter().filter(|(iri, _)| !self.loaded.contains(key(iri))) {
            let message = format!("cannot find the import <{iri}>, and dlcheck never downloads");
            let help = format!(
                "save it beside this file, name it on the command line, or map it in a {CATALOG} \
                 there: <uri name=\"{iri}\" uri=\"FILE\"/>"
            );
            reading
                .errors
                .push(Diagnostic::at(&reading.kb.sources, *span, message).with_help(help));
        }
    }
}

/// The files in a folder that would be named after the last segment of an IRI.
fn namesakes(iri: &str, folder: &Path) -> impl Iterator<Item = PathBuf> {
    let name = key(iri).rsplit(['/', ':']).next().unwrap_or_default();
    let ends = [String::new()].into_iter().chain(EXTENSIONS.map(|end| format!(".{end}")));
    let names = ends.flat_map(move |end| ["", ".gz"].map(|packed| format!("{name}{end}{packed}")));
    names.filter_map(|name| local_file(&name, folder))
}

/// The ontology IRI and version IRI of a file, if it is an ontology.
fn own_iris(path: &Path, options: &LoadOptions) -> Result<Vec<String>, GaveUp> {
    for limit in [HEAD_BYTES, limits::FILE_BYTES] {
        options.budget.check()?;
        let text = read(path, limit, options).unwrap_or_default();
        let Some(syntax) = detect(&text) else { if text.is_empty() { continue } else { break } };
        let kb = &mut KnowledgeBase::default();
        let source = kb.sources.add(String::new(), Arc::new(text));
        let mut reading = Reading { kb, source, options, errors: Vec::new(), warnings: Vec::new() };
        let header =
            Ontologies::default().parse(&mut reading, syntax, Some(path)).unwrap_or_default();
        if !header.iris.is_empty() {
            return Ok(header.iris);
        }
    }
    Ok(Vec::new())
}

/// The text of up to `limit` bytes of a file, if it is a plain file in a folder allowed.
fn read(path: &Path, limit: usize, options: &LoadOptions) -> Option<String> {
    let files = &options.files;
    let file = (files.is_file(path) && options.allows(path)).then(|| files.open(path))?.ok()?;
    Some(decode::stream(file.take(limit as u64), "", 0, &options.budget).ok()?.text)
}
