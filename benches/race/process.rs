//! Runs programs, and measures them.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::OnceLock;
use std::time::{Duration, Instant};
use std::{env, fmt, io, thread};

use wait4::Wait4;

#[derive(Clone, Copy)]
pub struct Cost {
    pub time: Duration,
    peak_bytes: u64,
}

impl fmt::Display for Cost {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:.1} ms, {} MiB", self.time.as_secs_f64() * 1e3, self.peak_bytes >> 20)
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

/// `None` if the command fails or runs out of time. A process inherits the peak memory of the one
/// that starts it, so a fresh copy of this program does that: see [`report_cost`].
pub fn measure(command: &Command, folder: &Path, seconds: u64) -> io::Result<Option<Cost>> {
    let mut copy = Command::new(env::current_exe()?);
    copy.args(["--timeout", &seconds.to_string(), "--measure"]).current_dir(folder);
    let report = output(copy.arg(command.get_program()).args(command.get_args()))?;
    let cost = report.trim().split_once(' ').and_then(|(nanoseconds, bytes)| {
        let time = Duration::from_nanos(nanoseconds.parse().ok()?);
        Some(Cost { time, peak_bytes: bytes.parse().ok()? })
    });
    Ok(cost)
}

/// Runs a program, and prints its nanoseconds and its peak bytes if it succeeds in time.
pub fn report_cost(program: &OsStr, arguments: &[OsString], seconds: u64) -> io::Result<()> {
    let mut command = Command::new(program);
    command.args(arguments).stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::null());
    let start = Instant::now();
    let child = command.spawn()?;
    let id = child.id().to_string();
    // Polling would cost the program a share of a core.
    thread::spawn(move || {
        thread::sleep(Duration::from_secs(seconds));
        Command::new("sh").args(["-c", "kill -KILL $0", &id]).status()
    });
    let usage = child.wait4()?;
    if usage.status.success() {
        println!("{} {}", start.elapsed().as_nanos(), usage.rusage.maxrss);
    }
    Ok(())
}
