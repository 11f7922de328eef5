//! Replacing files whole or not at all.
//!
//! Invariant: no file is touched until the new contents of all of them are on disk beside them.
//! An error before then removes those copies.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tempfile::TempPath;

use crate::diagnostic::Diagnostic;
use crate::error::Error;

/// Gives each file its new contents, whole or not at all.
///
/// `is_still_wanted` is asked once all the contents are on disk. If it says no, no file changes.
pub fn replace_files(
    files: &[(&Path, &[u8])],
    is_still_wanted: impl FnOnce() -> bool,
) -> Result<(), Error> {
    let failed = |path: &Path, error: io::Error| {
        Error::from(Diagnostic::new(format!("cannot write {}: {error}", path.display())))
    };
    // A device or a pipe has no old contents to keep, and must not be renamed over.
    let is_stream = |path: &Path| fs::metadata(path).is_ok_and(|found| !found.is_file());
    let (streams, files): (Vec<_>, Vec<_>) = files.iter().partition(|(path, _)| is_stream(path));
    for (path, contents) in streams {
        fs::write(path, contents).map_err(|error| failed(path, error))?;
    }

    let mut staged = Vec::new();
    for (path, contents) in files {
        staged.push(stage(path, contents).map_err(|error| failed(path, error))?);
    }
    if is_still_wanted() {
        for (copy, target) in staged {
            copy.persist(&target).map_err(|failure| failed(&target, failure.error))?;
        }
    }
    Ok(())
}

/// Writes the contents beside the file that `path` leads to, with that file's permissions.
fn stage(path: &Path, contents: &[u8]) -> io::Result<(TempPath, PathBuf)> {
    let target = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
    let folder = target.parent().unwrap_or(&target);
    let mut builder = tempfile::Builder::new();
    let copy = builder.prefix(".dlcheck-").make_in(folder, |path| fs::File::create_new(path))?;
    let (mut file, copy) = copy.into_parts();
    if let Ok(old) = fs::metadata(&target) {
        file.set_permissions(old.permissions())?;
    }
    file.write_all(contents)?;
    // Some file systems only find out here that the disk is full.
    file.sync_data()?;
    Ok((copy, target))
}
