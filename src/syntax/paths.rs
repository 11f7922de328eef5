//! Where an include leads, and whether it may.
//!
//! Invariant: a path is judged by the file that it reaches, after every `..` and symbolic link.

use std::path::{Component, Path, PathBuf};

use unicode_normalization::UnicodeNormalization;

use super::LoadOptions;

impl LoadOptions {
    /// Whether an include or an import may read this path. For a file that does not exist the answer
    /// is that for its folder, so a refusal tells nothing about what lies outside.
    pub(super) fn allows(&self, path: &Path) -> bool {
        let Some(folders) = &self.confine_to else { return true };
        let real = |path: &Path| Path::new(".").join(path).canonicalize().ok();
        path.ancestors().find_map(real).is_some_and(|reached| {
            folders
                .iter()
                .filter_map(|folder| real(folder))
                .any(|folder| reached.starts_with(folder))
        })
    }
}

/// The file that `include "written"` means in a file of this folder.
pub(super) fn included(folder: &Path, written: &str) -> PathBuf {
    // The path may have been typed on Windows, or the file named on a Mac, which decomposes accents.
    let spellings = [written.to_owned(), written.replace('\\', "/"), written.nfd().collect()];
    let found = spellings.iter().map(|spelling| folder.join(spelling)).find(|path| path.exists());
    found.unwrap_or_else(|| folder.join(written))
}

/// The path without `.` and `a/..`, if that is still the same file.
pub(super) fn shortened(path: &Path) -> PathBuf {
    let mut short = PathBuf::new();
    for component in path.components() {
        match component {
            Component::CurDir => {}
            Component::ParentDir if short.file_name().is_some() => drop(short.pop()),
            _ => short.push(component),
        }
    }
    if short.canonicalize().ok() == path.canonicalize().ok() { short } else { path.to_owned() }
}
