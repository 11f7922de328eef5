//! The files that a folder contributes, and the folders that a check may read from.

use std::fs;
use std::path::{Path, PathBuf};

use ignore::WalkBuilder;

use crate::diagnostic::Diagnostic;
use crate::syntax::{Input, Syntax, is_inside, of_extension};

/// Puts the files of each folder in its place.
pub(crate) fn opened(inputs: &[Input]) -> Result<Vec<Input>, Diagnostic> {
    let mut opened = Vec::new();
    for given in inputs {
        let Input::File(path) = given else {
            opened.push(given.clone());
            continue;
        };
        let files = files_of(path)?;
        if files.is_empty() {
            let message = format!("no .dl or Markdown file in {}", path.display());
            return Err(
                Diagnostic::new(message).with_help("name files in other syntaxes one by one")
            );
        }
        opened.extend(files.into_iter().map(Input::File));
    }
    Ok(opened)
}

/// A folder's `.dl` and Markdown files that git does not ignore, in order; or the path itself.
pub(crate) fn files_of(path: &Path) -> Result<Vec<PathBuf>, Diagnostic> {
    if !path.is_dir() {
        return Ok(vec![path.to_owned()]);
    }
    // Outside a repository, only the folder's own .gitignore files count.
    let in_repository = repository_of(path).is_some();
    let walk = WalkBuilder::new(path)
        .hidden(false)
        .ignore(false)
        .parents(in_repository)
        .require_git(in_repository)
        .git_global(in_repository)
        .filter_entry(|entry| entry.file_name() != ".git")
        .sort_by_file_name(Ord::cmp)
        .build();
    let mut files = Vec::new();
    for entry in walk {
        let cannot_list =
            |error| Diagnostic::new(format!("cannot list {}: {error}", path.display()));
        let entry = entry.map_err(cannot_list)?;
        let file = entry.path();
        if matches!(of_extension(file), Some(Syntax::Dl | Syntax::Markdown)) && file.is_file() {
            files.push(file.strip_prefix(".").unwrap_or(file).to_owned());
        }
    }
    Ok(files)
}

pub(crate) fn is_markdown(file: &Path) -> bool {
    of_extension(file) == Some(Syntax::Markdown)
}

/// The repository that a path is in or, failing that, its folder.
pub(crate) fn territory(path: &Path) -> PathBuf {
    let parent = path.parent().filter(|parent| !parent.as_os_str().is_empty());
    let folder = if path.is_dir() { path } else { parent.unwrap_or(Path::new(".")) };
    // A link is judged by where it stands, so that it cannot widen the territory.
    let standing = if path.is_symlink() { parent.unwrap_or(Path::new(".")) } else { folder };
    repository_of(standing).unwrap_or_else(|| folder.to_owned())
}

fn repository_of(folder: &Path) -> Option<PathBuf> {
    let folder = fs::canonicalize(folder).ok()?;
    folder.ancestors().find(|ancestor| ancestor.join(".git").exists()).map(Path::to_owned)
}

/// Refuses a symbolic link to a file outside all of the folders.
pub(crate) fn confine(file: &Path, folders: &[PathBuf]) -> Result<(), Diagnostic> {
    if !file.is_file() || is_inside(file, folders) {
        return Ok(());
    }
    let message = format!("{} links to a file outside the folder being checked", file.display());
    Err(Diagnostic::new(message).with_help("--allow-include FOLDER allows files from there"))
}
