//! Texts in memory as a source of files.
//!
//! Invariant: the working folder is the root, and a folder exists if some file lies below it.

use std::collections::{BTreeMap, BTreeSet};
use std::ffi::OsString;
use std::io::{self, Cursor};
use std::path::{Component, Path, PathBuf};
use std::sync::Arc;

use super::store::{Content, FileKind, Store};

#[derive(Debug)]
pub(super) struct Memory {
    files: BTreeMap<PathBuf, Arc<[u8]>>,
    folders: BTreeMap<PathBuf, BTreeSet<OsString>>,
}

impl Memory {
    pub fn new(files: impl IntoIterator<Item = (impl AsRef<Path>, impl Into<Vec<u8>>)>) -> Self {
        let mut memory = Self { files: BTreeMap::new(), folders: BTreeMap::new() };
        for (path, bytes) in files {
            let path = absolute(path.as_ref());
            for (folder, name) in path.ancestors().filter_map(|it| it.parent().zip(it.file_name()))
            {
                memory.folders.entry(folder.to_owned()).or_default().insert(name.to_owned());
            }
            memory.files.insert(path, bytes.into().into());
        }
        memory
    }
}

/// There are no links, so `..` can be resolved by the letter.
fn absolute(path: &Path) -> PathBuf {
    let mut absolute = PathBuf::from("/");
    for component in path.components() {
        match component {
            Component::CurDir => {}
            Component::ParentDir => _ = absolute.pop(),
            _ => absolute.push(component),
        }
    }
    absolute
}

impl Store for Memory {
    fn kind(&self, path: &Path) -> Option<FileKind> {
        let path = absolute(path);
        let file = self.files.contains_key(&path).then_some(FileKind::File);
        file.or_else(|| self.folders.contains_key(&path).then_some(FileKind::Folder))
    }

    fn absolute(&self, path: &Path) -> PathBuf {
        absolute(path)
    }

    fn real_path(&self, path: &Path) -> Option<PathBuf> {
        self.kind(path).map(|_| absolute(path))
    }

    fn list(&self, folder: &Path) -> Vec<OsString> {
        self.folders.get(&absolute(folder)).into_iter().flatten().cloned().collect()
    }

    fn open(&self, path: &Path) -> io::Result<Content> {
        let bytes = self.files.get(&absolute(path)).ok_or(io::ErrorKind::NotFound)?;
        Ok(Content::Bytes(Cursor::new(Arc::clone(bytes))))
    }
}
