//! What the loader hands to each reader.

use super::options::LoadOptions;
use crate::diagnostic::Diagnostic;
use crate::kb::{KnowledgeBase, SourceId};

/// What a reader of one file works with.
pub(crate) struct Reading<'a> {
    pub kb: &'a mut KnowledgeBase,
    pub source: SourceId,
    pub options: &'a LoadOptions,
    pub errors: Vec<Diagnostic>,
    pub warnings: Vec<Diagnostic>,
}
