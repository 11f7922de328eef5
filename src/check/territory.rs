//! The folders that a check may read from and write to.
//!
//! Invariant: a symbolic link in a repository is judged by where it stands, so it never widens them.

use std::fs;
use std::path::{Path, PathBuf};

use crate::diagnostic::Diagnostic;
use crate::files::Files;

/// The repository that a path is in or, failing that, its folder.
pub(super) fn of(path: &Path) -> PathBuf {
    let folder = if path.is_dir() { path } else { folder_of(path) };
    let repository = folders_with_links(path).into_iter().find_map(repository_of);
    repository.or_else(|| repository_of(folder)).unwrap_or_else(|| folder.to_owned())
}

/// Refuses a file that a symbolic link puts outside all of the folders.
pub(super) fn confine(file: &Path, folders: &[PathBuf]) -> Result<(), Diagnostic> {
    if file.is_file() { require_inside(file, folders) } else { Ok(()) }
}

/// Likewise for a snapshot or a baseline, which need not exist yet. It may be named anywhere, but
/// no link in the folders or in a repository may lead it astray.
pub(super) fn confine_stored(file: &Path, folders: &[PathBuf]) -> Result<(), Diagnostic> {
    let standings = folders_with_links(file);
    if standings.is_empty() {
        Ok(())
    } else if standings.iter().any(|folder| Files::on_disk().is_inside(folder, folders)) {
        require_inside(file, folders)
    } else {
        require_inside(file, &[folders, &[of(file)]].concat())
    }
}

fn require_inside(file: &Path, folders: &[PathBuf]) -> Result<(), Diagnostic> {
    if Files::on_disk().is_inside(file, folders) {
        return Ok(());
    }
    let message = format!("{} links to a file outside the folder being checked", file.display());
    Err(Diagnostic::new(message).with_help("--allow-include FOLDER allows files from there"))
}

/// The folder that each symbolic link along a path stands in, from the first link on.
fn folders_with_links(path: &Path) -> Vec<&Path> {
    // A last `/` or `/.` would make the system follow the link, and taking the components drops it.
    let is_link = |part: &&Path| part.components().as_path().is_symlink();
    let mut folders: Vec<&Path> = path.ancestors().filter(is_link).map(folder_of).collect();
    folders.reverse();
    folders
}

pub(super) fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

fn repository_of(folder: &Path) -> Option<PathBuf> {
    Files::on_disk().repository(&fs::canonicalize(folder).ok()?).map(Path::to_owned)
}
