//! Running the library on a thread of its own, so that Python stays responsive.
//!
//! Invariant: a call returns soon after Ctrl-C or its deadline, whatever the work is doing. The work
//! is then cancelled, and ends by itself. A panic ends the work and nothing else.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Mutex, OnceLock, PoisonError};
use std::time::{Duration, Instant};
use std::{process, thread};

use dlcheck::{Budget, Error, GaveUp};
use pyo3::prelude::*;

use crate::errors;

/// How often the waiting thread looks for Ctrl-C.
const POLL: Duration = Duration::from_millis(20);
/// How long past the deadline the work has to report what it did find out.
const GRACE: Duration = Duration::from_millis(200);
const STACK_BYTES: usize = 8 << 20;

pub(crate) fn run<T: Send + 'static>(
    py: Python<'_>,
    timeout: Option<Duration>,
    work: impl FnOnce(Budget) -> Result<T, Error> + Send + 'static,
) -> PyResult<T> {
    let (start, budget) = (Instant::now(), Budget::starting_now(timeout));
    let (sender, receiver) = mpsc::channel();
    let (its_budget, receiver) = (budget.clone(), Mutex::new(receiver));
    let worker = thread::Builder::new().stack_size(STACK_BYTES);
    let worker = worker.spawn(move || _ = sender.send(with_live_pool(|| work(its_budget))))?;
    let wait = || receiver.lock().unwrap_or_else(PoisonError::into_inner).recv_timeout(POLL);
    loop {
        match py.detach(wait) {
            Ok(result) => return result.map_err(|error| errors::raised(py, &error)),
            Err(RecvTimeoutError::Disconnected) => {
                let panic = worker.join().err();
                let text =
                    panic.as_ref().and_then(|it| it.downcast_ref::<String>().map(|it| &**it));
                let text = text.or_else(|| panic.as_ref()?.downcast_ref::<&str>().copied());
                return Err(errors::bug(py, text.unwrap_or("a panic")));
            }
            Err(RecvTimeoutError::Timeout) => {
                py.check_signals().inspect_err(|_| budget.cancel())?
            }
        }
        if timeout.is_some_and(|limit| start.elapsed().saturating_sub(GRACE) > limit) {
            return Err(errors::raised(py, &GaveUp::Timeout.into()));
        }
    }
}

/// A forked process inherits rayon's global pool without its threads, so it makes a pool each time.
fn with_live_pool<T: Send>(work: impl FnOnce() -> Result<T, Error> + Send) -> Result<T, Error> {
    static FIRST_PROCESS: OnceLock<u32> = OnceLock::new();
    if *FIRST_PROCESS.get_or_init(process::id) == process::id() {
        return work();
    }
    let pool = rayon::ThreadPoolBuilder::new().stack_size(STACK_BYTES).build();
    pool.map_err(|error| GaveUp::Limit(error.to_string()))?.install(work)
}
