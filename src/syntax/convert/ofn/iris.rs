//! The IRI that each name is written as.
//!
//! Invariant: different names get different IRIs. A name that is an IRI keeps it, and any other goes,
//! percent-encoded, into a namespace that no name of the base uses.

use std::collections::BTreeMap;

use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};
use rustc_hash::FxHashMap;

use crate::kb::{Kind, KnowledgeBase, OBO_NAMESPACE, is_iri};
use crate::syntax::decode;
use crate::syntax::owl::vocabulary::{OWL, STANDARD_PREFIXES, is_built_in_datatype};

const OWN_NAMESPACE: &str = "http://example.org/dlcheck";

pub(super) struct Iris<'a> {
    /// The namespace of the names that are not IRIs.
    own: String,
    /// The prefix on offer for each namespace.
    offered: FxHashMap<&'a str, &'a str>,
    /// The prefixes that the file declares, with their namespaces.
    used: BTreeMap<&'a str, String>,
    written: [Vec<String>; Kind::ALL.len()],
}

impl<'a> Iris<'a> {
    pub fn new(kb: &'a KnowledgeBase) -> Self {
        let names = |kind| (0..kb.names.count(kind)).map(move |index| kb.names.text(kind, index));
        let all = || Kind::ALL.into_iter().flat_map(names);
        let mut own = format!("{OWN_NAMESPACE}#");
        while all().any(|name| name.starts_with(&own)) {
            own.insert(own.len() - 1, '_');
        }
        let needs_own = all().any(|name| !keeps_its_iri(name) && !name.starts_with("_:"));
        let declared = kb.prefixes.iter().map(|(prefix, iri)| (&**prefix, &**iri));
        let mut meanings = FxHashMap::default();
        let mut offered = FxHashMap::default();
        for (prefix, iri) in
            STANDARD_PREFIXES.into_iter().chain(declared).chain([("obo", OBO_NAMESPACE)])
        {
            let is_free = if prefix.is_empty() { !needs_own } else { is_simple(prefix) };
            if is_free && *meanings.entry(prefix).or_insert(iri) == iri {
                offered.entry(iri).or_insert(prefix);
            }
        }
        let mut used = BTreeMap::from(STANDARD_PREFIXES.map(|(prefix, iri)| (prefix, iri.into())));
        used.extend(needs_own.then(|| ("", own.clone())));
        let mut iris = Self { own, offered, used, written: Default::default() };
        iris.written = Kind::ALL.map(|kind| {
            names(kind).enumerate().map(|(index, name)| iris.write(kind, index, name)).collect()
        });
        iris
    }

    pub fn of(&self, kind: Kind, index: usize) -> &str {
        &self.written[kind as usize][index]
    }

    pub fn prefixes(&self) -> impl Iterator<Item = (&str, &str)> {
        self.used.iter().map(|(&prefix, namespace)| (prefix, &**namespace))
    }

    fn write(&mut self, kind: Kind, index: usize, name: &str) -> String {
        if is_anonymous(kind, name) {
            return format!("_:a{index}");
        } else if !keeps_its_iri(name) {
            return if is_simple(name) {
                format!(":{name}")
            } else {
                format!("<{}{}>", self.own, encoded(name))
            };
        }
        let (namespace, local) = name.split_at(name.rfind(['#', '/']).map_or(0, |at| at + 1));
        match self.offered.get(namespace).filter(|_| is_simple(local)) {
            Some(&prefix) => {
                self.used.entry(prefix).or_insert_with(|| namespace.into());
                format!("{prefix}:{local}")
            }
            None => format!("<{name}>"),
        }
    }
}

/// The IRI of something that is not a name of the base, such as a facet.
pub(super) fn standard(iri: &str) -> String {
    let short = |(prefix, namespace)| {
        let local = iri.strip_prefix(namespace).filter(|local| is_simple(local))?;
        Some(format!("{prefix}:{local}"))
    };
    STANDARD_PREFIXES.into_iter().find_map(short).unwrap_or_else(|| format!("<{iri}>"))
}

/// The namespace is the one that Protégé gives to variables.
pub(super) fn variable(name: &str) -> String {
    format!("<urn:swrl:var#{}>", encoded(name))
}

/// Whether a name needs a declaration.
pub(super) fn is_entity(kind: Kind, name: &str) -> bool {
    let is_built_in = name.starts_with(OWL) || kind == Kind::Datatype && is_built_in_datatype(name);
    !is_built_in && !is_anonymous(kind, name)
}

/// Whether a name cannot be read off its IRI.
pub(super) fn is_garbled(name: &str) -> bool {
    !keeps_its_iri(name) && encoded(name) != name
}

fn is_anonymous(kind: Kind, name: &str) -> bool {
    kind == Kind::Individual && name.starts_with("_:")
}

/// Published ontologies have IRIs with spaces and the like, which other tools take as they are.
fn keeps_its_iri(name: &str) -> bool {
    let is_fatal = |c: char| matches!(c, '<' | '>') || c.is_control();
    let is_invalid = |c: char| c.is_whitespace() || "\"{}|\\^`".contains(c);
    is_iri(name) && !name.contains(is_fatal) && (name.contains("://") || !name.contains(is_invalid))
}

/// Whether every parser takes a word as a prefix and as a local name.
fn is_simple(word: &str) -> bool {
    word.starts_with(|first: char| first.is_ascii_alphabetic())
        && word.bytes().all(|byte| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'-'))
}

fn encoded(name: &str) -> String {
    let (mut text, survives) = (String::new(), decode::survives(name));
    for (at, character) in name.char_indices() {
        let is_letter = character.is_alphanumeric() && (survives || character.is_ascii());
        if is_letter || "-._~!$&'*+,;=@?".contains(character) {
            text.push(character);
        } else {
            let character = &name[at..at + character.len_utf8()];
            text.extend(utf8_percent_encode(character, NON_ALPHANUMERIC));
        }
    }
    text
}
