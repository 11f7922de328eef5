//! `check` and `diff`. Each gives its result as JSON and as text.

use std::path::PathBuf;
use std::time::Duration;

use dlcheck::{Check, Code, Config, Difference, Error, Format};
use pyo3::prelude::*;

use crate::base::Base;
use crate::errors::{self, bad_argument};
use crate::settings::Settings;
use crate::work;

/// The attributes of `dlcheck._settings.Gate`.
#[derive(FromPyObject)]
pub(crate) struct Gate {
    paths: Vec<PathBuf>,
    default_paths: Vec<PathBuf>,
    config_from: PathBuf,
    each: bool,
    snapshot: Option<PathBuf>,
    baseline: Option<PathBuf>,
    update: bool,
    allow: Vec<String>,
    warn: Vec<String>,
    deny: Vec<String>,
    allow_include: Vec<PathBuf>,
}

fn codes(names: &[String]) -> Result<Vec<Code>, Error> {
    names.iter().map(|name| name.parse().map_err(bad_argument)).collect()
}

impl Gate {
    /// The check of a `dlcheck.toml`, with these arguments winning over it.
    fn over(self, mut check: Check) -> Result<Check, Error> {
        let paths = [self.paths, check.paths, self.default_paths];
        check.paths = paths.into_iter().find(|paths| !paths.is_empty()).unwrap_or_default();
        if check.paths.is_empty() {
            return Err(bad_argument(
                "nothing to check: name a path, or list some in dlcheck.toml",
            ));
        }
        (check.each, check.update) = (self.each || check.each, self.update);
        check.snapshot = self.snapshot.or(check.snapshot);
        check.baseline = self.baseline.or(check.baseline);
        check.allow_include = self.allow_include;
        let given = [codes(&self.allow)?, codes(&self.warn)?, codes(&self.deny)?];
        for (list, own) in
            [&mut check.allow, &mut check.warn, &mut check.deny].into_iter().zip(&given)
        {
            list.retain(|code| !given.iter().any(|given| given.contains(code)));
            list.extend(own);
        }
        Ok(check)
    }
}

fn timeout_of(config: &Config) -> Option<Duration> {
    let (_, values) = config.settings().find(|(key, _)| *key == "timeout")?;
    Duration::try_from_secs_f64(values.first()?.trim_end_matches('s').parse().ok()?).ok()
}

#[pyfunction]
pub(crate) fn check(py: Python<'_>, gate: Gate, settings: Settings) -> PyResult<(String, String)> {
    let folder = gate.config_from.clone();
    let config = work::run(py, None, |_| Config::find(folder))?;
    let timeout = settings.timeout().or_else(|| timeout_of(config.as_ref()?));
    let (json, text, warnings) = work::run(py, timeout, move |budget| {
        let mut check = gate.over(config.map(|config| config.check()).unwrap_or_default())?;
        check.loader = settings.loader(check.loader.budget(budget))?;
        check.options = settings.options(check.options)?;
        let outcome = check.run()?;
        let written = |format| outcome.render(format, false).map(|output| output.into_text());
        Ok((written(Format::Json)?, written(Format::Text)?, outcome.warnings))
    })?;
    errors::warn(py, &warnings).map(|()| (json, text))
}

/// Also gives the Markdown.
#[pyfunction]
pub(crate) fn diff(py: Python<'_>, old: &Base, new: &Base) -> PyResult<(String, String, String)> {
    let (timeout, old, new) = (new.timeout, old.loaded.clone(), new.loaded.clone());
    let (texts, warnings) = work::run(py, timeout, move |budget| {
        let (mut old, mut new) = (old.own_reasoner(budget.clone()), new.own_reasoner(budget));
        let difference = Difference::between(&mut old, &mut new)?;
        let written = |format| difference.render(format).map(|output| output.into_text());
        let texts = (written(Format::Json)?, written(Format::Text)?, written(Format::Markdown)?);
        Ok((texts, difference.warnings))
    })?;
    errors::warn(py, &warnings).map(|()| texts)
}
