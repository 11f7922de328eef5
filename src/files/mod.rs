//! Where the readers get their files: the disk, texts in memory, or a git revision.
//!
//! Invariant: every look at a file during loading goes through one [`Files`], so a base never mixes
//! two sources by accident. Nothing here writes.

mod disk;
mod git;
mod memory;
mod revision;
mod store;

use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::diagnostic::Diagnostic;
use crate::error::Error;
use store::Store;
pub(crate) use store::{Content, FileKind};

/// A source of files for a [`Loader`](crate::Loader), and for all that they include or import.
///
/// ```
/// use dlcheck::{Files, Loader};
///
/// let files = Files::in_memory([
///     ("main.dl", "include \"terms/strings.dl\"\nViolin(lady-blunt)"),
///     ("terms/strings.dl", "Violin <= Instrument"),
/// ]);
/// let (base, warnings) = Loader::new().files(files).file("main.dl").load()?;
/// assert!(warnings.is_empty());
/// # Ok::<(), dlcheck::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Files(Arc<dyn Store>);

impl Default for Files {
    fn default() -> Self {
        Self::on_disk()
    }
}

impl Files {
    /// The file system.
    pub fn on_disk() -> Self {
        Self(Arc::new(disk::Disk))
    }

    /// These paths with their contents, and nothing else: the disk is never read.
    pub fn in_memory(
        files: impl IntoIterator<Item = (impl AsRef<Path>, impl Into<Vec<u8>>)>,
    ) -> Self {
        Self(Arc::new(memory::Memory::new(files)))
    }

    /// The git repository that `place` is in, as it was at a revision such as `main` or `HEAD~2`.
    /// Paths are spelled as on disk, and those outside the repository are read from there. It runs
    /// the `git` program, which neither writes nor fetches anything.
    pub fn at_revision(place: impl AsRef<Path>, revision: &str) -> Result<Self, Error> {
        let (place, disk) = (place.as_ref(), Self::on_disk());
        let real = disk.nearest_real_path(place).unwrap_or_default();
        let Some(root) = disk.repository(&real) else {
            return Err(
                Diagnostic::new(format!("{} is not in a git repository", place.display())).into()
            );
        };
        Ok(Self(Arc::new(revision::Revision::open(root.to_owned(), revision)?)))
    }

    pub(crate) fn is_disk(&self) -> bool {
        self.0.is_disk()
    }

    /// Whether a path, which need not exist, leads into the repository of a revision.
    pub(crate) fn is_versioned(&self, path: &Path) -> bool {
        Self::on_disk().nearest_real_path(path).is_some_and(|real| self.0.is_versioned(&real))
    }

    /// The files in a folder and below it, in order. Links to folders are not followed.
    pub(crate) fn walk(&self, folder: &Path) -> Vec<PathBuf> {
        let (mut files, mut pending) = (Vec::new(), vec![folder.to_owned()]);
        while let Some(folder) = pending.pop() {
            let real = self.real_path(&folder).unwrap_or_default();
            let is_plain =
                |path: &Path| self.real_path(path) == path.file_name().map(|it| real.join(it));
            for path in self.list(&folder) {
                match self.kind(&path) {
                    Some(FileKind::File) => files.push(path),
                    Some(FileKind::Folder) if is_plain(&path) => pending.push(path),
                    _ => {}
                }
            }
        }
        files.sort_unstable();
        files
    }

    /// What a path leads to, after any symbolic links.
    pub(crate) fn kind(&self, path: &Path) -> Option<FileKind> {
        self.0.kind(path)
    }

    pub(crate) fn is_file(&self, path: &Path) -> bool {
        self.kind(path) == Some(FileKind::File)
    }

    /// The path from the root, whether or not it leads anywhere.
    pub(crate) fn absolute(&self, path: &Path) -> PathBuf {
        self.0.absolute(path)
    }

    /// The absolute path without `.`, `..` and symbolic links, if there is such a file or folder.
    pub(crate) fn real_path(&self, path: &Path) -> Option<PathBuf> {
        self.0.real_path(path)
    }

    /// The real path of a file or, failing that, of the nearest folder above it that exists.
    fn nearest_real_path(&self, path: &Path) -> Option<PathBuf> {
        path.ancestors().find_map(|path| self.real_path(path))
    }

    /// The paths in a folder, sorted. A folder that cannot be listed has none.
    pub(crate) fn list(&self, folder: &Path) -> Vec<PathBuf> {
        let mut names = self.0.list(folder);
        names.sort_unstable();
        names.into_iter().map(|name| folder.join(name)).collect()
    }

    /// The root of the git repository that a folder is in, given the folder's real path.
    pub(crate) fn repository<'a>(&self, folder: &'a Path) -> Option<&'a Path> {
        folder.ancestors().find(|ancestor| self.0.is_repository(ancestor))
    }

    pub(crate) fn open(&self, path: &Path) -> io::Result<Content> {
        self.0.open(path)
    }

    /// Whether a path leads into one of the folders. For a file that does not exist the answer is
    /// that for its folder, so a refusal tells nothing about what lies outside.
    ///
    /// Git's own folder is outside, since a CI job keeps its access token there.
    pub(crate) fn is_inside(&self, path: &Path, folders: &[PathBuf]) -> bool {
        let Some(reached) = self.nearest_real_path(path) else { return false };
        let way_from = |folder: &PathBuf| reached.strip_prefix(self.real_path(folder)?).ok();
        let mut ways = folders.iter().filter_map(way_from);
        ways.any(|way| !way.iter().any(|part| part.eq_ignore_ascii_case(".git")))
    }
}
