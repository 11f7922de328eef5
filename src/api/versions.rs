//! A base as a git revision had it, and as it is now.
//!
//! Invariant: a path that one version lacks adds nothing to that version, but a path that both lack
//! is an error, so a mistyped one never passes as "no change".

use std::path::{Path, PathBuf};

use super::folder;
use super::loader::Loader;
use crate::diagnostic::Diagnostic;
use crate::error::Error;
use crate::files::Files;
use crate::syntax::Input;

impl Loader {
    /// Two loaders for the same paths: as they were at a git revision, with what they included and
    /// imported then, and as they are now. A path may be missing from one of the two.
    ///
    /// ```no_run
    /// use dlcheck::{Difference, Loader, Reasoner};
    ///
    /// let (old, new) = Loader::new().file("docs").against("main")?;
    /// let (mut old, mut new) = (Reasoner::new(old.load()?.0), Reasoner::new(new.load()?.0));
    /// assert!(Difference::between(&mut old, &mut new)?.is_empty());
    /// # Ok::<(), dlcheck::Error>(())
    /// ```
    pub fn against(&self, revision: &str) -> Result<(Self, Self), Error> {
        let paths = self.inputs.iter().map(|input| match input {
            Input::File(path) => Ok(path.as_path()),
            Input::Stdin | Input::Text { .. } => {
                Err(Diagnostic::new("only files and folders have a version at a revision"))
            }
        });
        let paths: Vec<&Path> = paths.collect::<Result<_, _>>()?;
        let then = Files::at_revision(paths.first().unwrap_or(&Path::new("")), revision)?;
        let without_inputs = || Self { inputs: Vec::new(), options: self.options.clone() };
        let (mut old, mut new) = (without_inputs().files(then.clone()), without_inputs());
        old.options.catalogs.retain(|catalog| then.is_file(catalog));
        for path in paths {
            let name = path.display();
            if !then.is_versioned(path) {
                let message =
                    format!("{name} is outside the repository, so {revision} has no version of it");
                return Err(Diagnostic::new(message).into());
            }
            let (old_files, new_files) = (old.contents(path)?, new.contents(path)?);
            if old_files.is_empty() && new_files.is_empty() {
                let message = format!("there is nothing to read in {name}, now or at {revision}");
                let help = "a folder gives its .dl files and pages; name other files one by one";
                return Err(Diagnostic::new(message).with_help(help).into());
            }
            old.inputs.extend(old_files.into_iter().map(Input::File));
            new.inputs.extend(new_files.into_iter().map(Input::File));
        }
        Ok((old, new))
    }

    fn contents(&self, path: &Path) -> Result<Vec<PathBuf>, Diagnostic> {
        match self.options.files.kind(path) {
            Some(_) => folder::contents(path, &self.options.files),
            None => Ok(Vec::new()),
        }
    }
}
