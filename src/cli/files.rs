//! Replacing files whole or not at all.
//!
//! Invariant: no file is touched until the new contents of all of them are on disk beside them.
//! An error or an interrupt before then removes those copies.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use signal_hook::consts::TERM_SIGNALS;
use tempfile::TempPath;

use crate::diagnostic::Diagnostic;
use crate::error::Error;

static REPLACING: Mutex<()> = Mutex::new(());

/// Waits until no files are being replaced, and keeps it so.
pub(super) fn hold() -> MutexGuard<'static, ()> {
    REPLACING.lock().unwrap_or_else(PoisonError::into_inner)
}

pub(super) fn replace(files: &[(&Path, &[u8])]) -> Result<(), Error> {
    let failed = |path: &Path, error: io::Error| {
        Error::from(Diagnostic::new(format!("cannot write {}: {error}", path.display())))
    };
    // A device or a pipe has no old contents to keep, and must not be renamed over.
    let is_stream = |path: &Path| fs::metadata(path).is_ok_and(|found| !found.is_file());
    let (streams, files): (Vec<_>, Vec<_>) = files.iter().partition(|(path, _)| is_stream(path));
    for (path, contents) in streams {
        fs::write(path, contents).map_err(|error| failed(path, error))?;
    }

    let (_held, interrupts) = (hold(), Interrupts::defer());
    let mut staged = Vec::new();
    for (path, contents) in files {
        staged.push(stage(path, contents).map_err(|error| failed(path, error))?);
    }
    if interrupts.pending().is_none() {
        for (copy, target) in staged.drain(..) {
            copy.persist(&target).map_err(|failure| failed(&target, failure.error))?;
        }
    }
    drop(staged);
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

/// Holds back Ctrl-C and its kin until dropped.
struct Interrupts {
    signal: Arc<AtomicUsize>,
    resumed: Arc<AtomicBool>,
}

impl Interrupts {
    fn defer() -> Self {
        let interrupts = Self { signal: Arc::default(), resumed: Arc::default() };
        for &signal in TERM_SIGNALS {
            signal_hook::flag::register_conditional_default(signal, interrupts.resumed.clone())
                .ok();
            signal_hook::flag::register_usize(signal, interrupts.signal.clone(), signal as usize)
                .ok();
        }
        // With a handler, a file over the size limit is a write error instead of a sudden end.
        #[cfg(unix)]
        signal_hook::flag::register(signal_hook::consts::SIGXFSZ, Arc::default()).ok();
        interrupts
    }

    fn pending(&self) -> Option<i32> {
        Some(self.signal.load(Ordering::SeqCst) as i32).filter(|&signal| signal != 0)
    }
}

impl Drop for Interrupts {
    fn drop(&mut self) {
        self.resumed.store(true, Ordering::SeqCst);
        if let Some(signal) = self.pending() {
            signal_hook::low_level::emulate_default_handler(signal).ok();
        }
    }
}
