//! Keeps an interrupt or the watchdog from ending the process while files are being replaced.

use std::path::Path;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use dlcheck::{Error, replace_files};
use signal_hook::consts::TERM_SIGNALS;

static REPLACING: Mutex<()> = Mutex::new(());

/// Waits until no files are being replaced, and keeps it so.
pub(crate) fn hold() -> MutexGuard<'static, ()> {
    REPLACING.lock().unwrap_or_else(PoisonError::into_inner)
}

pub(crate) fn replace(files: &[(&Path, &[u8])]) -> Result<(), Error> {
    // Opening a pipe can wait for ever, and must not hold up an interrupt or the watchdog.
    let is_stream = |(path, _): &(&Path, _)| path.metadata().is_ok_and(|found| !found.is_file());
    let (streams, files): (Vec<_>, Vec<_>) = files.iter().copied().partition(is_stream);
    replace_files(&streams, || true)?;
    let (_held, interrupts) = (hold(), Interrupts::defer());
    replace_files(&files, || interrupts.pending().is_none())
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
