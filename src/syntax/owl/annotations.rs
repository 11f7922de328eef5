//! The two annotations that dlcheck uses: labels and obsolete marks.
//!
//! Invariant: a name keeps the first of its best labels, whatever follows.

use rustc_hash::{FxHashMap, FxHashSet};

use super::builder::{Builder, Value};
use super::vocabulary::{DEPRECATED, LABEL, PREFERRED_LABEL};

/// What the files of a base have said so far that is not logic.
#[derive(Default)]
pub(super) struct Annotations {
    pub properties: FxHashSet<Box<str>>,
    pub prefixes: FxHashSet<(String, String)>,
    /// How far each label falls short of the best kind, for those that do.
    shortfalls: FxHashMap<Box<str>, u8>,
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

impl Builder<'_> {
    pub fn annotate(&mut self, subject: &str, note: Note, value: Value<'_>) {
        let (text, language) = value.text_and_language();
        let text = text.trim();
        if !self.wants_annotations || text.is_empty() || subject.starts_with("_:") {
            return;
        }
        if note == Note::Deprecated {
            if matches!(text, "true" | "1") {
                self.kb.deprecated.insert(subject.into());
            }
            return;
        }
        let is_foreign = language
            .and_then(|language| language.split('-').next())
            .is_some_and(|language| !language.eq_ignore_ascii_case("en"));
        let shortfall = 2 * u8::from(is_foreign) + u8::from(note == Note::PreferredLabel);
        let shortfalls = &mut self.annotations.shortfalls;
        let before = shortfalls.get(subject).copied().unwrap_or(0);
        if shortfall < before || !self.kb.labels.contains_key(subject) {
            self.kb.labels.insert(subject.into(), text.into());
            if shortfall != before {
                shortfalls.insert(subject.into(), shortfall);
            }
        }
    }
}
