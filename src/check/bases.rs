//! From the paths given to the bases to check.

use std::fs;
use std::path::{Path, PathBuf};

use super::page::Page;
use super::settings::Check;
use super::updates::NAMING_HELP;
use crate::api::{Loader, folder};
use crate::diagnostic::Diagnostic;
use crate::error::Error;
use crate::kb::KnowledgeBase;
use crate::syntax::{Input, Syntax};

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
    pub(super) fn bases(&self) -> Result<Vec<Base>, Error> {
        let given = || self.paths.iter();
        let territories = given().map(|path| folder::territory(path));
        let allowed: Vec<PathBuf> = territories.chain(self.allow_include.clone()).collect();
        let new_base = |name| {
            let mut loader = self.loader.clone();
            loader.options.confine_to = Some(allowed.clone());
            Base { loader, pages: Vec::new(), name }
        };
        for stored in self.snapshot.iter().chain(&self.baseline).filter(|it| it.is_symlink()) {
            folder::confine(stored, &[&allowed[..], &[folder::territory(stored)]].concat())?;
        }

        let all: Vec<String> = given().map(|path| path.display().to_string()).collect();
        let mut bases: Vec<Base> =
            (!self.each).then(|| new_base(Some(all.join(", ")))).into_iter().collect();
        let mut seen = std::collections::BTreeSet::new();
        for path in given() {
            let files = contents(path, self.loader.options.syntax, &allowed)?;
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
                    let is_stdin = file.as_os_str() == "-";
                    base.loader.inputs.push(if is_stdin {
                        Input::Stdin
                    } else {
                        Input::File(file.clone())
                    });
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
    syntax: Option<Syntax>,
    allowed: &[PathBuf],
) -> Result<Vec<(PathBuf, Option<Page>)>, Error> {
    let mut contents = Vec::new();
    for file in folder::files_of(path)? {
        folder::confine(&file, allowed)?;
        let is_page = syntax.map_or(folder::is_markdown(&file), |it| it == Syntax::Markdown);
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
