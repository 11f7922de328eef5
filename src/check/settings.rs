//! What to check, and how.

use std::path::PathBuf;

use crate::api::{Loader, Options};
use crate::code::Code;

/// The gate for CI. Change the fields of [`Check::new`], then [`run`](Check::run) it.
///
/// ```
/// let outcome = dlcheck::Check::new(["examples/handbook"]).run()?;
/// assert_eq!(outcome.verdict(), dlcheck::Verdict::Yes);
/// assert!(outcome.findings.is_empty());
/// # Ok::<(), dlcheck::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Check {
    /// Files and folders that together form one base. `-` is standard input.
    pub paths: Vec<PathBuf>,
    /// Whether every file is a base of its own instead.
    pub each: bool,
    /// A file that must hold what follows from the base.
    pub snapshot: Option<PathBuf>,
    /// A file that lists the findings to accept.
    pub baseline: Option<PathBuf>,
    /// Whether to rewrite the generated regions of pages, the snapshot and the baseline.
    pub update: bool,
    /// The findings to silence.
    pub allow: Vec<Code>,
    /// The findings to report as warnings.
    pub warn: Vec<Code>,
    /// The findings to report as errors.
    pub deny: Vec<Code>,
    /// Folders beyond the repository that includes, imports and links may reach into.
    pub allow_include: Vec<PathBuf>,
    /// How to read the files. Its budget covers the whole check.
    pub loader: Loader,
    /// How to reason. With `strict`, every warning is an error.
    pub options: Options,
}

impl Check {
    /// A check of these files and folders, with the default findings.
    pub fn new(paths: impl IntoIterator<Item = impl Into<PathBuf>>) -> Self {
        Self { paths: paths.into_iter().map(Into::into).collect(), ..Self::default() }
    }
}
