//! A git revision as a source of files.
//!
//! Invariant: a path inside the repository has what the commit had, symbolic links and submodules
//! included, and never what is on disk now. A path outside it has what is on disk.

use std::ffi::OsString;
use std::io::{self, Cursor};
use std::path::{Component, Path, PathBuf};

use rustc_hash::FxHashMap;

use super::disk::Disk;
use super::git::{Repository, TreeEntry, path_of};
use super::store::{Content, FileKind, Store};
use crate::diagnostic::Diagnostic;

/// How many symbolic links one path may lead through, as on Linux.
const LINKS: usize = 40;

#[derive(Debug, Default)]
pub(super) struct Revision {
    /// The repository, then its submodules.
    repositories: Vec<Repository>,
    /// By real path.
    entries: FxHashMap<PathBuf, Entry>,
}

#[derive(Debug)]
enum Entry {
    Folder(Vec<OsString>),
    File(Blob),
    Link(Blob),
}

#[derive(Debug)]
struct Blob {
    repository: usize,
    object: String,
}

impl Revision {
    pub fn open(root: PathBuf, name: &str) -> Result<Self, Diagnostic> {
        let unreadable =
            |cause| Diagnostic::new(format!("cannot read the revision {name}: {cause}"));
        let mut revision = Self::default();
        let repository = Repository::at(root);
        let Some(commit) = repository.commit(name).map_err(unreadable)? else {
            let help = "a shallow clone, as CI often makes, has to fetch it first";
            return Err(unreadable("git knows no such commit".into()).with_help(help));
        };
        revision.entries.insert(repository.root.clone(), Entry::Folder(Vec::new()));
        revision.add(repository, &commit).map_err(unreadable)?;
        Ok(revision)
    }

    fn add(&mut self, repository: Repository, commit: &str) -> Result<(), String> {
        let (entries, root) = (repository.entries(commit)?, repository.root.clone());
        let number = self.repositories.len();
        self.repositories.push(repository);
        for TreeEntry { mode, object, path } in entries {
            // Git would refuse to check out a path such as `..`.
            if !path.components().all(|part| matches!(part, Component::Normal(_))) {
                continue;
            }
            let path = root.join(path);
            if let Some(Entry::Folder(names)) =
                path.parent().and_then(|it| self.entries.get_mut(it))
            {
                names.extend(path.file_name().map(OsString::from));
            }
            let blob = Blob { repository: number, object: object.clone() };
            let entry = match &*mode {
                "040000" | "160000" => Entry::Folder(Vec::new()),
                "120000" => Entry::Link(blob),
                _ => Entry::File(blob),
            };
            self.entries.insert(path.clone(), entry);
            // A submodule that is not checked out, or lacks that commit, stays an empty folder.
            if mode == "160000" && !path.is_symlink() && path.join(".git").exists() {
                _ = self.add(Repository::at(path), &object);
            }
        }
        Ok(())
    }

    fn covers(&self, real: &Path) -> bool {
        self.repositories.first().is_some_and(|repository| real.starts_with(&repository.root))
    }

    fn read(&self, blob: &Blob) -> io::Result<Vec<u8>> {
        self.repositories[blob.repository].blob(&blob.object)
    }

    /// Where the link at a path leads, if it is a link; `None` if there is nothing at all.
    fn link(&self, path: &Path) -> Option<Option<PathBuf>> {
        if !self.covers(path) {
            return path.symlink_metadata().ok().map(|_| path.read_link().ok());
        }
        match self.entries.get(path)? {
            Entry::Link(blob) => Some(Some(path_of(&self.read(blob).ok()?))),
            Entry::Folder(_) | Entry::File(_) => Some(None),
        }
    }

    /// Goes from a real folder along a path.
    fn follow(&self, mut real: PathBuf, path: &Path, links: &mut usize) -> Option<PathBuf> {
        for component in path.components() {
            match component {
                Component::CurDir => {}
                Component::ParentDir => _ = real.pop(),
                Component::Prefix(_) | Component::RootDir => real.push(component),
                Component::Normal(name) => match self.link(&real.join(name))? {
                    Some(target) => {
                        *links = links.checked_sub(1)?;
                        real = self.follow(real, &target, links)?;
                    }
                    None => real.push(name),
                },
            }
        }
        Some(real)
    }
}

impl Store for Revision {
    fn is_versioned(&self, real: &Path) -> bool {
        self.covers(real)
    }

    fn is_repository(&self, folder: &Path) -> bool {
        Disk.is_repository(folder)
    }

    fn kind(&self, path: &Path) -> Option<FileKind> {
        let real = self.real_path(path)?;
        match self.entries.get(&real) {
            Some(Entry::Folder(_)) => Some(FileKind::Folder),
            Some(Entry::File(_) | Entry::Link(_)) => Some(FileKind::File),
            None => Disk.kind(&real),
        }
    }

    fn absolute(&self, path: &Path) -> PathBuf {
        Disk.absolute(path)
    }

    fn real_path(&self, path: &Path) -> Option<PathBuf> {
        // A relative path may lead up out of a working folder that the commit does not have.
        let start =
            if path.is_absolute() { PathBuf::new() } else { std::env::current_dir().ok()? };
        let real = self.follow(start, path, &mut { LINKS })?;
        (!self.covers(&real) || self.entries.contains_key(&real)).then_some(real)
    }

    fn list(&self, folder: &Path) -> Vec<OsString> {
        let Some(real) = self.real_path(folder) else { return Vec::new() };
        match self.entries.get(&real) {
            Some(Entry::Folder(names)) => names.clone(),
            Some(Entry::File(_) | Entry::Link(_)) => Vec::new(),
            None => Disk.list(&real),
        }
    }

    fn open(&self, path: &Path) -> io::Result<Content> {
        let real = self.real_path(path).ok_or(io::ErrorKind::NotFound)?;
        match self.entries.get(&real) {
            Some(Entry::File(blob)) => Ok(Content::Bytes(Cursor::new(self.read(blob)?.into()))),
            Some(Entry::Folder(_) | Entry::Link(_)) => Err(io::ErrorKind::IsADirectory.into()),
            None => Disk.open(&real),
        }
    }
}
