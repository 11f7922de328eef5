//! Where the readers get their files: the disk, or texts in memory.
//!
//! Invariant: every look at a file during loading goes through one [`Files`], so a base never mixes
//! two sources by accident. Nothing here writes.

mod disk;
mod memory;
mod store;

use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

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

    /// The paths in a folder, sorted. A folder that cannot be listed has none.
    pub(crate) fn list(&self, folder: &Path) -> Vec<PathBuf> {
        let mut names = self.0.list(folder);
        names.sort_unstable();
        names.into_iter().map(|name| folder.join(name)).collect()
    }

    /// The root of the git repository that a folder is in, given the folder's real path.
    pub(crate) fn repository<'a>(&self, folder: &'a Path) -> Option<&'a Path> {
        folder.ancestors().find(|ancestor| self.kind(&ancestor.join(".git")).is_some())
    }

    pub(crate) fn open(&self, path: &Path) -> io::Result<Content> {
        self.0.open(path)
    }

    /// Whether a path leads into one of the folders. For a file that does not exist the answer is
    /// that for its folder, so a refusal tells nothing about what lies outside.
    ///
    /// Git's own folder is outside, since a CI job keeps its access token there.
    pub(crate) fn is_inside(&self, path: &Path, folders: &[PathBuf]) -> bool {
        let Some(reached) = path.ancestors().find_map(|path| self.real_path(path)) else {
            return false;
        };
        let way_from = |folder: &PathBuf| reached.strip_prefix(self.real_path(folder)?).ok();
        let mut ways = folders.iter().filter_map(way_from);
        ways.any(|way| !way.iter().any(|part| part.eq_ignore_ascii_case(".git")))
    }
}
