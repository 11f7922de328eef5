//! From the paths on the command line to the bases to check.

use std::fs;
use std::path::{Path, PathBuf};

use super::Check;
use super::stored::NAMING_HELP;
use crate::api::Loader;
use crate::check::Page;
use crate::cli::flags::{Flags, input};
use crate::cli::paths;
use crate::diagnostic::Diagnostic;
use crate::error::Error;
use crate::kb::KnowledgeBase;
use crate::syntax::Syntax;

pub(super) struct Base {
    pub loader: Loader,
    /// Its Markdown files that have statements or regions.
    pub pages: Vec<(PathBuf, Page)>,
    /// What to call it if it turns out to be empty; `None` if it may be.
    name: Option<String>,
}

impl Base {
    pub fn require_content(&self, kb: &KnowledgeBase) -> Result<(), Diagnostic> {
        let is_empty = kb.axioms.is_empty()
            && kb.expectations.is_empty()
            && kb.own_concepts().len() == 0
            && self.pages.iter().all(|(_, page)| page.regions.is_empty());
        self.name.as_ref().filter(|_| is_empty).map_or(Ok(()), |name| Err(nothing_to_check(name)))
    }
}

impl Check {
    pub(super) fn bases(&self, flags: &Flags) -> Result<Vec<Base>, Error> {
        let given = || flags.kb.iter().chain(&self.paths);
        let territories = given().map(|path| paths::territory(path));
        let allowed: Vec<PathBuf> = territories.chain(self.allow_include.clone()).collect();
        let new_base = |name| {
            let mut loader = Loader { inputs: Vec::new(), options: flags.load_options() };
            loader.options.confine_to = Some(allowed.clone());
            Base { loader, pages: Vec::new(), name }
        };
        for stored in self.snapshot.iter().chain(&self.baseline).filter(|it| it.is_symlink()) {
            paths::confine(stored, &[&allowed[..], &[paths::territory(stored)]].concat())?;
        }

        let all: Vec<String> = given().map(|path| path.display().to_string()).collect();
        let mut bases: Vec<Base> =
            (!self.each).then(|| new_base(Some(all.join(", ")))).into_iter().collect();
        let mut seen = std::collections::BTreeSet::new();
        for path in given() {
            let files = contents(path, flags, &allowed)?;
            let is_alone = files.len() == 1;
            for (file, page) in files {
                if !seen.insert(fs::canonicalize(&file).unwrap_or(file.clone())) {
                    continue;
                }
                self.refuse_to_overwrite(&file)?;
                if self.each {
                    bases.push(new_base(is_alone.then(|| path.display().to_string())));
                }
                if let Some(base) = bases.last_mut() {
                    base.loader.inputs.push(input(&file));
                    base.pages.extend(page.map(|page| (file, page)));
                }
            }
        }
        Ok(bases)
    }

    fn refuse_to_overwrite(&self, source: &Path) -> Result<(), Diagnostic> {
        let Ok(real) = fs::canonicalize(source) else { return Ok(()) };
        if self
            .snapshot
            .iter()
            .chain(&self.baseline)
            .flat_map(fs::canonicalize)
            .any(|it| it == real)
        {
            let message = format!("{} is part of the base", source.display());
            return Err(Diagnostic::new(message).with_help(NAMING_HELP));
        }
        Ok(())
    }
}

/// The files of one path, less the pages that are only prose.
fn contents(
    path: &Path,
    flags: &Flags,
    allowed: &[PathBuf],
) -> Result<Vec<(PathBuf, Option<Page>)>, Error> {
    let mut contents = Vec::new();
    for file in paths::files_of(path)? {
        paths::confine(&file, allowed)?;
        let is_page = flags.syntax.map_or(paths::is_markdown(&file), |it| it == Syntax::Markdown);
        // The loader says what is wrong with a file that cannot be read.
        let bytes = if is_page && file.is_file() { fs::read(&file).ok() } else { None };
        let page = bytes.map(|bytes| Page::new(file.display().to_string(), &bytes)).transpose()?;
        if page.as_ref().is_none_or(Page::has_something_to_check) {
            contents.push((file, page));
        }
    }
    if contents.is_empty() {
        return Err(nothing_to_check(&path.display().to_string()).into());
    }
    Ok(contents)
}

fn nothing_to_check(name: &str) -> Diagnostic {
    Diagnostic::new(format!("nothing to check in {name}"))
        .with_help("statements stand in .dl files, or in Markdown code blocks tagged `dl`")
}
