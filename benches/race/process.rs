//! Runs programs, and measures them.

use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::sync::OnceLock;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::{Duration, Instant};
use std::{fmt, io, thread};

use wait4::Wait4;

#[derive(Clone, Copy)]
pub struct Cost {
    pub time: Duration,
    peak_bytes: u64,
}

impl fmt::Display for Cost {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:.3} s, {} MiB", self.time.as_secs_f64(), self.peak_bytes >> 20)
    }
}

/// The binary to race, if it is not the one that Cargo has just built.
pub static OTHER_BINARY: OnceLock<PathBuf> = OnceLock::new();

pub fn dlcheck() -> Command {
    Command::new(OTHER_BINARY.get_or_init(|| env!("CARGO_BIN_EXE_dlcheck").into()))
}

/// What a command prints, if it succeeds.
pub fn output(command: &mut Command) -> io::Result<String> {
    let output = command.output()?;
    if !output.status.success() {
        return Err(io::Error::other(String::from_utf8_lossy(&output.stderr)));
    }
    String::from_utf8(output.stdout).map_err(io::Error::other)
}

/// `None` if the command fails or runs out of time.
pub fn measure(command: &mut Command, timeout: Duration) -> io::Result<Option<Cost>> {
    command.stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::null());
    let start = Instant::now();
    let child = command.spawn()?;
    let (id, (done, waiting)) = (child.id().to_string(), channel::<()>());
    // Polling would cost the programs a share of a core.
    thread::spawn(move || {
        if waiting.recv_timeout(timeout) == Err(RecvTimeoutError::Timeout) {
            _ = Command::new("sh").args(["-c", "kill -KILL $0", &id]).status();
        }
    });
    let usage = child.wait4()?;
    let cost = Cost { time: start.elapsed(), peak_bytes: usage.rusage.maxrss };
    drop(done);
    Ok(usage.status.success().then_some(cost))
}
