//! The labels of names, by which they are shown and found.
//!
//! Invariant: a name's labels are in the order in which they were read, and the one shown is the
//! first of the best kind.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::source::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum LabelKind {
    /// `rdfs:label`, or its like in another syntax.
    Plain,
    /// `skos:prefLabel`
    Preferred,
    /// `skos:altLabel`
    Alternative,
    /// `skos:hiddenLabel`
    Hidden,
}

impl LabelKind {
    /// The local name of its property.
    pub fn word(self) -> &'static str {
        ["label", "prefLabel", "altLabel", "hiddenLabel"][self as usize]
    }

    /// A synonym is never shown, and finds a name only if nothing else finds one.
    pub fn is_synonym(self) -> bool {
        matches!(self, Self::Alternative | Self::Hidden)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Label {
    pub text: Box<str>,
    /// In lower case.
    pub language: Option<Box<str>>,
    pub kind: LabelKind,
    pub span: Span,
}

impl Label {
    fn is_foreign(&self) -> bool {
        self.language.as_ref().is_some_and(|tag| tag.split('-').next() != Some("en"))
    }
}

/// By the text of a name of any kind.
#[derive(Clone, Debug, Default)]
pub(crate) struct Labels(FxHashMap<Box<str>, SmallVec<[Label; 1]>>);

impl Labels {
    /// A repeat of one of a name's latest labels is left out.
    pub fn add(&mut self, name: &str, label: Label) {
        let labels = self.0.entry(name.into()).or_default();
        let is_repeat = |it: &Label| {
            (it.kind, &it.text, &it.language) == (label.kind, &label.text, &label.language)
        };
        if !labels.iter().rev().take(64).any(is_repeat) {
            labels.push(label);
        }
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn of(&self, name: &str) -> &[Label] {
        self.0.get(name).map_or(&[], |labels| labels)
    }

    /// English comes first. A local name without digits is a word, and likely a better one than a
    /// plain label in another language.
    pub fn shown(&self, name: &str) -> Option<&str> {
        let local = || name.rsplit(['#', '/', ':']).next().unwrap_or(name);
        let may_show = |label: &&Label| match label.kind {
            LabelKind::Plain => !label.is_foreign() || local().contains(|c: char| c.is_numeric()),
            kind => !kind.is_synonym(),
        };
        let labels = self.of(name).iter().filter(may_show);
        labels.min_by_key(|label| (label.is_foreign(), label.kind)).map(|label| &*label.text)
    }
}
