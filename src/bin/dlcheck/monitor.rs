//! The phase that the run is in, and what each phase has cost.

use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use dlcheck::Statistics;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Phase {
    #[default]
    Reading,
    Preparing,
    Reasoning,
    Writing,
}

impl Phase {
    pub fn name(self) -> &'static str {
        ["reading", "preparing", "reasoning", "writing"][self as usize]
    }
}

#[derive(Default)]
struct Record {
    phase: Phase,
    entered: Duration,
    spent: [Duration; 4],
    counters: Vec<(&'static str, String)>,
}

static START: LazyLock<Instant> = LazyLock::new(Instant::now);
static RECORD: LazyLock<Mutex<Record>> = LazyLock::new(Mutex::default);

fn record() -> MutexGuard<'static, Record> {
    RECORD.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The time since the first call, which comes at the start of the run.
pub(crate) fn elapsed() -> Duration {
    START.elapsed()
}

pub(crate) fn phase() -> Phase {
    record().phase
}

pub(crate) fn enter(phase: Phase) {
    let (record, now) = (&mut *record(), elapsed());
    record.spent[record.phase as usize] += now - record.entered;
    (record.phase, record.entered) = (phase, now);
}

/// Takes the counters of a reasoner that has done its work. What the library read or prepared in the
/// course of reasoning moves to its own phase.
pub(crate) fn account_for(statistics: &Statistics) {
    enter(Phase::Writing);
    let record = &mut *record();
    for (phase, time) in
        [(Phase::Reading, statistics.reading), (Phase::Preparing, statistics.preparing)]
    {
        let time = time.min(record.spent[Phase::Reasoning as usize]);
        record.spent[Phase::Reasoning as usize] -= time;
        record.spent[phase as usize] += time;
    }
    record.counters.push(("engine", statistics.engine.name().to_owned()));
    record
        .counters
        .extend(statistics.counters.iter().map(|&(name, count)| (name, count.to_string())));
}

/// The text of `--stats`.
pub(crate) fn statistics() -> String {
    enter(Phase::Writing);
    let record = record();
    let milliseconds = |time: Duration| format!("{:.1} ms", time.as_secs_f64() * 1e3);
    let phases = [Phase::Reading, Phase::Preparing, Phase::Reasoning, Phase::Writing];
    let times = phases.map(|phase| (phase.name(), milliseconds(record.spent[phase as usize])));
    let rows = times.into_iter().chain([("total", milliseconds(elapsed()))]);
    let rows = rows.chain(peak_memory().map(|mebibytes| ("peak memory", mebibytes)));
    let rows = rows.chain(record.counters.iter().cloned());
    rows.map(|(name, value)| format!("{name:<24}{value:>14}\n")).collect()
}

/// Known only where there is a `/proc`.
fn peak_memory() -> Option<String> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    let kibibytes: f64 = peak.split_whitespace().next()?.parse().ok()?;
    Some(format!("{:.1} MiB", kibibytes / 1024.0))
}
