//! Asking the `git` program for the contents of a commit.
//!
//! Invariant: the only text of the user's that reaches git is a revision's name, never where it could
//! be an option. The commands only read, and neither fetch nor run a filter or a hook.

use std::ffi::OsString;
use std::io::{self, BufRead, BufReader, Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStdout, Command, Stdio};
use std::sync::{Mutex, PoisonError};

#[derive(Debug)]
pub(super) struct Repository {
    pub root: PathBuf,
    /// One `git cat-file` serves all the files that are read.
    reader: Mutex<Option<(Child, BufReader<ChildStdout>)>>,
}

/// One line of a commit's listing.
pub(super) struct TreeEntry {
    pub mode: String,
    pub object: String,
    /// From the repository's root.
    pub path: PathBuf,
}

/// Git runs at the root, since a folder below could pose as a bare repository with its own settings.
fn git(root: &Path) -> Command {
    let mut command = Command::new("git");
    command.current_dir(root).env("GIT_NO_LAZY_FETCH", "1").stdin(Stdio::null());
    // A hook's environment names the repository that runs the hook.
    command.env_remove("GIT_DIR").env_remove("GIT_WORK_TREE");
    command
}

/// What a command prints, or else the first line of its complaint.
fn output(root: &Path, arguments: &[&str]) -> Result<Vec<u8>, String> {
    let output =
        git(root).args(arguments).output().map_err(|error| format!("cannot run git: {error}"))?;
    if output.status.success() {
        return Ok(output.stdout);
    }
    let complaint = String::from_utf8_lossy(&output.stderr);
    Err(complaint.lines().next().unwrap_or_default().trim_start_matches("fatal: ").to_owned())
}

pub(super) fn path_of(bytes: &[u8]) -> PathBuf {
    #[cfg(unix)]
    let name: OsString = std::os::unix::ffi::OsStringExt::from_vec(bytes.to_vec());
    #[cfg(not(unix))]
    let name: OsString = String::from_utf8_lossy(bytes).into_owned().into();
    name.into()
}

impl Repository {
    pub fn at(root: PathBuf) -> Self {
        Self { root, reader: Mutex::default() }
    }

    /// The id of the commit that a name stands for.
    pub fn commit(&self, revision: &str) -> Result<Option<String>, String> {
        if revision.is_empty() || revision.starts_with('-') {
            return Ok(None);
        }
        let name = format!("{revision}^{{commit}}");
        match output(&self.root, &["rev-parse", "--verify", "--quiet", &name]) {
            Ok(line) => {
                let id = String::from_utf8_lossy(&line).trim().to_owned();
                Ok(id.bytes().all(|byte| byte.is_ascii_hexdigit()).then_some(id))
            }
            Err(complaint) if complaint.is_empty() => Ok(None),
            Err(complaint) => Err(complaint),
        }
    }

    /// Every file and folder of a commit, each folder before its contents.
    pub fn entries(&self, commit: &str) -> Result<Vec<TreeEntry>, String> {
        let listing = output(&self.root, &["ls-tree", "-r", "-t", "-z", "--full-tree", commit])?;
        let entry = |line: &[u8]| {
            let (fields, path) = line.split_at(memchr::memchr(b'\t', line)?);
            let mut fields = str::from_utf8(fields).ok()?.split(' ').map(str::to_owned);
            Some(TreeEntry {
                mode: fields.next()?,
                object: fields.nth(1)?,
                path: path_of(&path[1..]),
            })
        };
        Ok(listing.split(|&byte| byte == 0).filter_map(entry).collect())
    }

    pub fn blob(&self, object: &str) -> io::Result<Vec<u8>> {
        let mut slot = self.reader.lock().unwrap_or_else(PoisonError::into_inner);
        let (mut child, mut replies) = slot.take().map_or_else(|| self.start_reader(), Ok)?;
        let blob = request(object, &mut child, &mut replies);
        // After an error the replies are out of step with the requests.
        if blob.is_ok() {
            *slot = Some((child, replies));
        } else {
            stop(child);
        }
        blob
    }

    fn start_reader(&self) -> io::Result<(Child, BufReader<ChildStdout>)> {
        let mut command = git(&self.root);
        command.args(["cat-file", "--batch"]).stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut child = command.stderr(Stdio::null()).spawn()?;
        let replies = child.stdout.take().ok_or(io::ErrorKind::BrokenPipe)?;
        Ok((child, BufReader::new(replies)))
    }
}

/// The reply is a line that ends in the size, then the content and a line end.
fn request(object: &str, child: &mut Child, replies: &mut impl BufRead) -> io::Result<Vec<u8>> {
    let requests = child.stdin.as_mut().ok_or(io::ErrorKind::BrokenPipe)?;
    requests.write_all(format!("{object}\n").as_bytes())?;
    let mut line = String::new();
    replies.read_line(&mut line)?;
    let size = line.split_whitespace().nth(2).and_then(|size| size.parse::<u64>().ok());
    let size =
        size.ok_or_else(|| io::Error::other("this clone lacks its content at that revision"))?;
    let size = u32::try_from(size).map_err(|_| io::ErrorKind::OutOfMemory)?;
    let mut blob = Vec::new();
    blob.try_reserve_exact(size as usize + 1)?;
    if replies.take(u64::from(size) + 1).read_to_end(&mut blob)? <= size as usize {
        return Err(io::ErrorKind::UnexpectedEof.into());
    }
    blob.pop();
    Ok(blob)
}

fn stop(mut child: Child) {
    // It only reads, and may have ended already.
    _ = child.kill();
    _ = child.wait();
}

impl Drop for Repository {
    fn drop(&mut self) {
        let reader = self.reader.get_mut().unwrap_or_else(PoisonError::into_inner).take();
        reader.into_iter().for_each(|(child, _)| stop(child));
    }
}
