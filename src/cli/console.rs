//! Standard output, standard error and the progress line.
//!
//! Invariant: a stream that is closed or full never causes a panic.

use std::io::{self, IsTerminal, Write};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread::{self, ThreadId};

use super::flags::Flags;
use crate::diagnostic::Diagnostic;
use crate::error::Error;
use crate::report::diagnostics::{self, Frame};

/// More diagnostics than this at once are counted instead of shown.
const MOST_SHOWN: usize = 25;

static PROGRESS_SHOWN: AtomicBool = AtomicBool::new(false);
static STDOUT_OWNER: OnceLock<ThreadId> = OnceLock::new();

/// Whether this thread may write the run's result: the first to ask may, and no other.
pub(super) fn claim_stdout() -> bool {
    let this = thread::current().id();
    *STDOUT_OWNER.get_or_init(|| this) == this
}

/// Writes to standard output. A reader that has stopped reading is no error.
pub(super) fn print(text: &str) -> Result<(), Error> {
    while !claim_stdout() {
        // The watchdog has given up, and is about to end the process.
        thread::park();
    }
    note("");
    let mut stdout = io::stdout().lock();
    match stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Diagnostic::new(format!("cannot write to standard output: {error}")).into())
        }
        _ => Ok(()),
    }
}

/// Writes to standard error, in place of the progress line if there is one.
pub(super) fn note(text: &str) {
    let mut stderr = io::stderr().lock();
    if PROGRESS_SHOWN.swap(false, Ordering::Relaxed) {
        stderr.write_all(b"\r\x1b[K").ok();
    }
    stderr.write_all(text.as_bytes()).ok();
}

pub(super) fn progress(line: &str) {
    let _stderr = io::stderr().lock();
    note(line);
    PROGRESS_SHOWN.store(true, Ordering::Relaxed);
}

/// Shows warnings, or under `--strict` makes an error of them.
pub(super) fn warn(flags: &Flags, warnings: Vec<Diagnostic>) -> Result<(), Error> {
    if flags.strict && !warnings.is_empty() {
        return Err(Error::Input(warnings));
    }
    if !flags.quiet {
        show(&warnings, false);
    }
    Ok(())
}

pub(super) fn show(diagnostics: &[Diagnostic], is_error: bool) {
    for diagnostic in diagnostics.iter().take(MOST_SHOWN) {
        let frame = Frame { is_error, code: None, notes: &[], colour: has_colour(io::stderr()) };
        note(&diagnostics::render(diagnostic, &frame));
    }
    if diagnostics.len() > MOST_SHOWN {
        note(&format!("... and {} more\n", diagnostics.len() - MOST_SHOWN));
    }
}

/// Whether a stream is a terminal that can redraw a line.
pub(super) fn is_interactive(stream: impl IsTerminal) -> bool {
    stream.is_terminal() && std::env::var_os("TERM").is_some_and(|term| term != "dumb")
}

pub(super) fn has_colour(stream: impl IsTerminal) -> bool {
    is_interactive(stream) && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
}
