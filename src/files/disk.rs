//! The file system as a source of files.

use std::ffi::OsString;
use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};

use super::store::{Content, FileKind, Store};

#[derive(Debug)]
pub(super) struct Disk;

fn or_working_folder(path: &Path) -> &Path {
    if path.as_os_str().is_empty() { Path::new(".") } else { path }
}

impl Store for Disk {
    fn is_disk(&self) -> bool {
        true
    }

    fn kind(&self, path: &Path) -> Option<FileKind> {
        Some(match or_working_folder(path).metadata().ok()? {
            metadata if metadata.is_file() => FileKind::File,
            metadata if metadata.is_dir() => FileKind::Folder,
            _ => FileKind::Other,
        })
    }

    fn absolute(&self, path: &Path) -> PathBuf {
        std::path::absolute(or_working_folder(path)).unwrap_or_else(|_| path.to_owned())
    }

    fn real_path(&self, path: &Path) -> Option<PathBuf> {
        or_working_folder(path).canonicalize().ok()
    }

    fn list(&self, folder: &Path) -> Vec<OsString> {
        let entries = or_working_folder(folder).read_dir().into_iter().flatten().flatten();
        entries.map(|entry| entry.file_name()).collect()
    }

    fn open(&self, path: &Path) -> io::Result<Content> {
        File::open(path).map(Content::Disk)
    }
}
