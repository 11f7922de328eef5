//! What every source of files can do.

use std::ffi::OsString;
use std::fmt::Debug;
use std::fs::File;
use std::io::{self, Cursor, Read};
use std::panic::RefUnwindSafe;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// In each method the empty path is the working folder.
pub(super) trait Store: Debug + Send + Sync + RefUnwindSafe {
    fn kind(&self, path: &Path) -> Option<FileKind>;
    fn absolute(&self, path: &Path) -> PathBuf;
    fn real_path(&self, path: &Path) -> Option<PathBuf>;
    fn list(&self, folder: &Path) -> Vec<OsString>;
    fn open(&self, path: &Path) -> io::Result<Content>;

    fn is_repository(&self, folder: &Path) -> bool {
        self.kind(&folder.join(".git")).is_some()
    }

    fn is_disk(&self) -> bool {
        false
    }

    /// Whether the file at a real path comes from a git revision.
    fn is_versioned(&self, _real: &Path) -> bool {
        false
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FileKind {
    File,
    Folder,
    /// A pipe or a device, whose reading may never end.
    Other,
}

/// An open file. One on disk can also be read in several places at once.
pub(crate) enum Content {
    Disk(File),
    Bytes(Cursor<Arc<[u8]>>),
}

impl Content {
    /// The length in bytes; 0 for a pipe.
    pub fn size(&self) -> io::Result<usize> {
        Ok(match self {
            Self::Disk(file) => usize::try_from(file.metadata()?.len()).unwrap_or(usize::MAX),
            Self::Bytes(bytes) => bytes.get_ref().len(),
        })
    }
}

impl Read for Content {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self {
            Self::Disk(file) => file.read(buffer),
            Self::Bytes(bytes) => bytes.read(buffer),
        }
    }
}
