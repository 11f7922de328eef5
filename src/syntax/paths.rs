//! Where an include leads, and whether it may.
//!
//! Invariant: a path is judged by the file that it reaches, after every `..` and symbolic link.

use std::path::{Component, Path, PathBuf};

use unicode_normalization::UnicodeNormalization;

use super::LoadOptions;

impl LoadOptions {
    /// Whether an include or an import may read this path.
    pub(super) fn allows(&self, path: &Path) -> bool {
        self.confine_to.as_ref().is_none_or(|folders| is_inside(path, folders))
    }
}

/// Whether a path leads into one of the folders. For a file that does not exist the answer is that
/// for its folder, so a refusal tells nothing about what lies outside.
///
/// Git's own folder is outside, since a CI job keeps its access token there.
pub(crate) fn is_inside(path: &Path, folders: &[PathBuf]) -> bool {
    let real = |path: &Path| Path::new(".").join(path).canonicalize().ok();
    let Some(reached) = path.ancestors().find_map(real) else { return false };
    let mut ways = folders.iter().filter_map(|folder| reached.strip_prefix(real(folder)?).ok());
    ways.any(|way| !way.iter().any(|part| part.eq_ignore_ascii_case(".git")))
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
    let is_same = path.canonicalize().is_ok_and(|real| short.canonicalize().ok() == Some(real));
    if is_same { short } else { path.to_owned() }
}
