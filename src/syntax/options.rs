//! What to read, and how.

use std::path::PathBuf;

use super::format::Syntax;
use super::hierarchy::Columns;
use crate::budget::Budget;
use crate::files::Files;

#[derive(Clone, Debug, Default)]
pub(crate) struct LoadOptions {
    pub files: Files,
    pub syntax: Option<Syntax>,
    pub unique_names: Option<bool>,
    /// Whether SKOS concepts and their `broader` links are a hierarchy; `None` lets the base decide.
    pub skos: Option<bool>,
    /// Includes and imports may not leave these folders; `None` allows any.
    pub confine_to: Option<Vec<PathBuf>>,
    /// Catalogs to consult before those beside the files.
    pub catalogs: Vec<PathBuf>,
    pub ignore_missing_imports: bool,
    pub columns: Columns,
    /// The keys of front matter whose values are concepts that the page is an instance of.
    pub front_matter: Vec<String>,
    /// Whether to skip labels and obsolete marks, which the caller will not use.
    pub skip_annotations: bool,
    pub budget: Budget,
}

impl LoadOptions {
    /// A page's tag may be a label.
    pub(super) fn wants_annotations(&self) -> bool {
        !self.skip_annotations || !self.front_matter.is_empty()
    }
}

#[derive(Clone, Debug)]
pub(crate) enum Input {
    File(PathBuf),
    Stdin,
    Text { name: String, text: String },
}
