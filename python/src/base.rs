//! A loaded base, with the one reasoner that all threads share.
//!
//! Invariant: a reasoner that a panic has left half-way is replaced, never used again.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, MutexGuard};
use std::time::Duration;

use dlcheck::{
    Budget, Detail, Engine, Error, Format, KnowledgeBase, Loader, Options, Question, Reasoner,
    Request, View,
};
use pyo3::prelude::*;

use crate::errors::{self, bad_argument};
use crate::settings::Settings;
use crate::taxonomy::Taxonomy;
use crate::work;

pub(crate) struct Loaded {
    base: KnowledgeBase,
    options: Options,
    reasoner: Mutex<Reasoner>,
}

impl Loaded {
    fn reasoner(&self, budget: Budget) -> MutexGuard<'_, Reasoner> {
        let mut reasoner = self.reasoner.lock().unwrap_or_else(|poisoned| {
            let mut reasoner = poisoned.into_inner();
            *reasoner = Reasoner::with_options(self.base.clone(), self.options);
            self.reasoner.clear_poison();
            reasoner
        });
        reasoner.set_budget(budget);
        reasoner
    }

    /// A reasoner that no other thread waits for.
    pub fn own_reasoner(&self, budget: Budget) -> Reasoner {
        let mut reasoner = Reasoner::with_options(self.base.clone(), self.options);
        reasoner.set_budget(budget);
        reasoner
    }
}

#[pyclass(frozen, module = "dlcheck._native")]
pub(crate) struct Base {
    pub loaded: Arc<Loaded>,
    pub timeout: Option<Duration>,
    #[pyo3(get)]
    counters: Vec<(&'static str, u64)>,
}

impl Base {
    fn with_reasoner<T: Send + 'static>(
        &self,
        py: Python<'_>,
        task: impl FnOnce(&mut Reasoner) -> Result<T, Error> + Send + 'static,
    ) -> PyResult<T> {
        let loaded = self.loaded.clone();
        let (result, warnings) = work::run(py, self.timeout, move |budget| {
            let mut reasoner = loaded.reasoner(budget);
            Ok((task(&mut reasoner), reasoner.take_warnings()))
        })?;
        errors::warn(py, &warnings)?;
        result.map_err(|error| errors::raised(py, &error))
    }
}

#[pymethods]
impl Base {
    #[new]
    fn load(
        py: Python<'_>,
        paths: Vec<PathBuf>,
        texts: Vec<(String, String)>,
        settings: Settings,
    ) -> PyResult<Self> {
        let timeout = settings.timeout();
        let (base, warnings) = work::run(py, timeout, move |budget| {
            let loader = paths
                .iter()
                .fold(settings.loader(Loader::new().budget(budget))?, |loader, path| {
                    loader.file(path)
                });
            let loader =
                texts.into_iter().fold(loader, |loader, (name, text)| loader.text(name, text));
            let ((base, mut warnings), options) =
                (loader.load()?, settings.options(Options::default())?);
            let reasoner = Reasoner::with_options(base.clone(), options);
            warnings.extend(reasoner.unsupported());
            if options.strict && !warnings.is_empty() {
                return Err(Error::Input(warnings));
            }
            let counters = reasoner.statistics().counters;
            let loaded = Arc::new(Loaded { base, options, reasoner: reasoner.into() });
            Ok((Self { loaded, timeout, counters }, warnings))
        })?;
        errors::warn(py, &warnings).map(|()| base)
    }

    /// The answer as JSON.
    fn ask(&self, py: Python<'_>, command: String, operands: Vec<String>) -> PyResult<String> {
        self.with_reasoner(py, move |reasoner| {
            let answer = reasoner.ask(&question(&command, operands)?, &Detail::default())?;
            Ok(answer.render(Format::Json)?.into_text())
        })
    }

    /// The answer with its evidence, as JSON and as text.
    fn why(
        &self,
        py: Python<'_>,
        sentence: Option<String>,
        causes: Option<NonZeroUsize>,
    ) -> PyResult<(String, String)> {
        self.with_reasoner(py, move |reasoner| {
            let mut detail = Detail::why();
            (detail.causes, detail.for_people) = (causes, true);
            let answer =
                reasoner.ask(&sentence.map_or(Question::Consistent, Question::Entails), &detail)?;
            Ok((answer.render(Format::Json)?.into_text(), answer.render(Format::Text)?.into_text()))
        })
    }

    fn select(
        &self,
        py: Python<'_>,
        pattern: String,
        variables: Vec<String>,
    ) -> PyResult<Vec<Vec<String>>> {
        self.with_reasoner(py, move |it| {
            Ok(it.select(&pattern, &variables, &Detail::default())?.rows)
        })
    }

    fn normalize(&self, py: Python<'_>, concept: String) -> PyResult<String> {
        self.with_reasoner(py, move |reasoner| Ok(reasoner.normalize(&concept)?.to_string()))
    }

    fn classify(&self, py: Python<'_>) -> PyResult<Taxonomy> {
        self.with_reasoner(py, Reasoner::classify).map(Taxonomy)
    }

    /// The taxonomy if saturation alone gives it, which is cheap enough to do unasked.
    fn classify_if_cheap(&self, py: Python<'_>) -> PyResult<Option<Taxonomy>> {
        let (base, mut options) = (self.loaded.base.clone(), self.loaded.options);
        (options.engine, options.timeout) =
            (Engine::Saturation, self.timeout.map(|limit| limit / 2));
        work::run(py, None, move |budget| {
            let mut reasoner = Reasoner::with_options(base, options);
            reasoner.set_budget(budget);
            Ok(reasoner.classify().ok().map(Taxonomy))
        })
    }

    fn realize(&self, py: Python<'_>) -> PyResult<Vec<(String, Vec<String>)>> {
        self.with_reasoner(py, Reasoner::realize)
    }

    fn draw(
        &self,
        py: Python<'_>,
        format: String,
        root: Option<String>,
        depth: Option<usize>,
    ) -> PyResult<String> {
        self.with_reasoner(py, move |reasoner| {
            let (mut view, format) = (View::default(), format.parse().map_err(bad_argument)?);
            (view.root, view.depth) = (root, depth);
            Ok(reasoner.respond(&Request::Classify(view), &Detail::default(), format)?.into_text())
        })
    }
}

fn question(command: &str, operands: Vec<String>) -> Result<Question, Error> {
    let mut operands = operands.into_iter();
    let mut next = || operands.next().unwrap_or_default();
    Ok(match command {
        "consistent" => Question::Consistent,
        "subsumes" => Question::Subsumes { specific: next(), general: next() },
        "equivalent" => Question::Equivalent(next(), next()),
        "satisfiable" => Question::Satisfiable(next()),
        "instance" => Question::Instance { individual: next(), concept: next() },
        "entails" => Question::Entails(next()),
        "query" => Question::Matches(next()),
        _ => return Err(bad_argument(format!("there is no question `{command}`"))),
    })
}
