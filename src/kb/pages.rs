//! What a base was told by pages of prose.

use std::path::PathBuf;

use super::axiom::AxiomId;
use super::names::Individual;

#[derive(Clone, Debug, Default)]
pub(crate) struct Pages {
    /// How many `dl` blocks were read.
    pub blocks: usize,
    pub tagged: Vec<TaggedPage>,
}

/// A page that its front matter makes an individual.
#[derive(Clone, Debug)]
pub(crate) struct TaggedPage {
    pub individual: Individual,
    /// Absolute, so that a link to it can be made from any folder.
    pub path: PathBuf,
    pub title: Option<String>,
    /// The assertion of each of its known tags.
    pub axioms: Vec<AxiomId>,
}
