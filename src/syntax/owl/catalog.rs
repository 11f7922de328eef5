//! OASIS XML catalogs, which map the IRIs of imports to files.
//!
//! Invariant: only local files are ever named; an entry that points anywhere else is passed over.

use std::path::{Path, PathBuf};

use super::fault::Parsed;
use super::xml::Document;
use crate::budget::grow_stack;
use crate::kb::is_iri;

#[derive(Default)]
pub(super) struct Catalog {
    entries: Vec<Entry>,
    /// Further catalogs to consult.
    pub next: Vec<PathBuf>,
}

struct Entry {
    matching: Matching,
    pattern: String,
    folder: PathBuf,
    target: String,
}

/// In the order in which the standard tries them.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Matching {
    Whole,
    Start,
    End,
}

impl Catalog {
    pub fn parse(text: &str, folder: &Path) -> Parsed<Self> {
        let (mut catalog, mut document) = (Self::default(), Document::new(text, ""));
        document.root()?;
        catalog.group(&mut document, folder).map(|()| catalog)
    }

    fn group(&mut self, document: &mut Document<'_>, own_folder: &Path) -> Parsed<()> {
        while let Some(element) = document.child()? {
            let base = document.base();
            let base = base.rfind('/').map_or("", |slash| &base[..=slash]);
            let folder = local_file(base, own_folder).unwrap_or_else(|| own_folder.to_owned());
            let rule = match element.name.local {
                "uri" => Some((Matching::Whole, "name", "uri")),
                "system" => Some((Matching::Whole, "systemId", "uri")),
                "rewriteURI" => Some((Matching::Start, "uriStartString", "rewritePrefix")),
                "rewriteSystem" => Some((Matching::Start, "systemIdStartString", "rewritePrefix")),
                "uriSuffix" => Some((Matching::End, "uriSuffix", "uri")),
                "systemSuffix" => Some((Matching::End, "systemIdSuffix", "uri")),
                _ => None,
            };
            if let Some((matching, pattern, target)) = rule
                && let Some((pattern, target)) =
                    element.attribute(pattern).zip(element.attribute(target))
            {
                self.entries.push(Entry {
                    matching,
                    pattern: pattern.into(),
                    folder,
                    target: target.into(),
                });
            } else if let Some(next) = element.attribute("catalog") {
                self.next.extend(local_file(next, &folder));
            }
            grow_stack(|| self.group(document, own_folder))?;
        }
        Ok(())
    }

    /// The files that the catalog offers for an IRI, the best match first.
    pub fn files(&self, iri: &str) -> impl Iterator<Item = PathBuf> {
        let rest = |entry: &Entry| match entry.matching {
            Matching::Whole => (iri == entry.pattern).then_some(""),
            Matching::Start => iri.strip_prefix(&entry.pattern),
            Matching::End => iri.ends_with(&entry.pattern).then_some(""),
        };
        let mut matches: Vec<_> = self.entries.iter().filter_map(|e| Some((e, rest(e)?))).collect();
        matches.sort_by_key(|(entry, _)| (entry.matching, usize::MAX - entry.pattern.len()));
        let file = |(entry, rest): (&Entry, &str)| {
            local_file(&[&*entry.target, rest].concat(), &entry.folder)
        };
        matches.into_iter().filter_map(file)
    }
}

/// The file that a relative reference or a `file:` IRI names.
pub(super) fn local_file(reference: &str, folder: &Path) -> Option<PathBuf> {
    let path = match reference.strip_prefix("file:") {
        Some(path) => path.strip_prefix("//localhost").or(path.strip_prefix("//")).unwrap_or(path),
        None if is_iri(reference) => return None,
        None => reference,
    };
    // On Windows two slashes would name another machine, and one stands before a drive.
    if path.starts_with("//") || path.starts_with("\\\\") {
        return None;
    }
    let path = path.strip_prefix('/').filter(|rest| cfg!(windows) && is_iri(rest)).unwrap_or(path);
    Some(folder.join(&*percent_encoding::percent_decode_str(path).decode_utf8_lossy()))
}
