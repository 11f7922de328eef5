//! The annotations that dlcheck uses: labels and obsolete marks.

use rustc_hash::FxHashSet;

use super::vocabulary::{DEPRECATED, LABEL, PREFERRED_LABEL};

/// What the files of a base have said so far that is not logic.
#[derive(Default)]
pub(super) struct Annotations {
    pub properties: FxHashSet<Box<str>>,
    pub prefixes: FxHashSet<(String, String)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Note {
    Label,
    PreferredLabel,
    Deprecated,
}

impl Note {
    pub fn of(property: &str) -> Option<Self> {
        match property {
            LABEL => Some(Self::Label),
            PREFERRED_LABEL => Some(Self::PreferredLabel),
            DEPRECATED => Some(Self::Deprecated),
            _ => None,
        }
    }

    /// A quick test on a property's IRI, full or abbreviated, that every note passes.
    pub fn may_be(property: &str) -> bool {
        property.ends_with("abel") || property.ends_with("deprecated")
    }
}
