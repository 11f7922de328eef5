//! How much a check has read, and what it has passed over.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use super::bases::Survey;
use crate::api::folder;
use crate::kb::KnowledgeBase;

/// Gathers what the bases of one check were read from.
#[derive(Default)]
pub(super) struct Coverage {
    /// The name of each file, however many bases include it.
    files: BTreeSet<String>,
    pub blocks: usize,
}

impl Coverage {
    pub fn add(&mut self, kb: &KnowledgeBase) {
        self.files.extend(kb.sources.names().map(str::to_owned));
        self.blocks += kb.pages.blocks;
    }

    /// Pages that are only prose count, since they were searched for blocks.
    pub fn files(&self, survey: &Survey) -> usize {
        self.files.len() + survey.prose.values().filter(|name| !self.files.contains(*name)).count()
    }

    /// The ontologies in the folders that no path, include or import has led to.
    pub fn passed_over(&self, survey: &Survey) -> Vec<String> {
        let others = self.files.iter().filter(|name| !folder::contributes(Path::new(name)));
        let read: BTreeSet<PathBuf> = others.filter_map(real).collect();
        let unread = survey
            .passed_over
            .iter()
            .filter(|file| !real(file).is_some_and(|it| read.contains(&it)));
        unread.map(|file| file.display().to_string()).collect()
    }
}

fn real(path: impl AsRef<Path>) -> Option<PathBuf> {
    fs::canonicalize(path).ok()
}
