//! Where an include leads, and whether it may.
//!
//! Invariant: a path is judged by the file that it reaches, after every `..` and symbolic link.

use std::path::{Component, Path, PathBuf};

use unicode_normalization::UnicodeNormalization;

use super::LoadOptions;
use crate::diagnostic::Diagnostic;
use crate::files::Files;

impl LoadOptions {
    /// Whether an include or an import may read this path.
    pub(super) fn allows(&self, path: &Path) -> bool {
        self.confine_to.as_ref().is_none_or(|folders| self.files.is_inside(path, folders))
    }

    /// The error for a path that is not allowed; `place` makes it from its message.
    pub(super) fn refusal(
        &self,
        path: &Path,
        place: impl FnOnce(String) -> Diagnostic,
    ) -> Diagnostic {
        place(format!("{} is outside the folder being checked", path.display()))
            .with_help("--allow-include FOLDER opens another folder to includes and imports")
    }
}

/// The file that `include "written"` means in a file of this folder.
pub(super) fn included(files: &Files, folder: &Path, written: &str) -> PathBuf {
    // The path may have been typed on Windows, or the file named on a Mac, which decomposes accents.
    let spellings = [written.to_owned(), written.replace('\\', "/"), written.nfd().collect()];
    let mut paths = spellings.iter().map(|spelling| folder.join(spelling));
    paths.find(|path| files.kind(path).is_some()).unwrap_or_else(|| folder.join(written))
}

/// The path without `.` and `a/..`, if that is still the same file.
pub(super) fn shortened(files: &Files, path: &Path) -> PathBuf {
    let mut short = PathBuf::new();
    for component in path.components() {
        match component {
            Component::CurDir => {}
            Component::ParentDir if short.file_name().is_some() => drop(short.pop()),
            _ => short.push(component),
        }
    }
    let is_same = files.real_path(path).is_some_and(|real| files.real_path(&short) == Some(real));
    if is_same { short } else { path.to_owned() }
}
