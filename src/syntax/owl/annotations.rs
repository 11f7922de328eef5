//! The two annotations that dlcheck uses: labels and obsolete marks.
//!
//! Invariant: a name is shown by the first of its best labels, whatever follows, and found by all.

use rustc_hash::{FxHashMap, FxHashSet};

use super::builder::{Builder, Value};
use super::vocabulary::{DEPRECATED, LABEL, PREFERRED_LABEL, local_name};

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
        let (text, is_named) = (text.trim(), !subject.is_empty() && !subject.starts_with("_:"));
        if !self.wants_annotations || text.is_empty() || !is_named {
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
        let shown = self.kb.labels.get(subject).map(|label| &**label);
        let before = shortfalls.get(subject).copied().unwrap_or(0);
        // A local name without digits is a word, and likely a better one than its translation.
        let is_wanted = !is_foreign || local_name(subject).contains(|c: char| c.is_ascii_digit());
        let other = if is_wanted && (shown.is_none() || shortfall < before) {
            if shortfall != before {
                shortfalls.insert(subject.into(), shortfall);
            }
            let replaced = self.kb.labels.insert(subject.into(), text.into());
            replaced.map(|label| (label.into(), None))
        } else {
            (shown != Some(text)).then(|| (text.to_owned(), language.map(str::to_owned)))
        };
        if let Some(other) = other {
            self.kb.other_labels.entry(subject.into()).or_default().push(other);
        }
    }
}
