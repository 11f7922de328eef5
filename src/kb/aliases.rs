//! The other ways to spell a name: its local name, its label, and any of them in another case.
//!
//! Invariant: only the names that existed when the [`Aliases`] were made can be found this way, so
//! one question's fresh names never capture another's. The index is built on first use.

use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashSet;

use super::{Id, Names};

/// Where the OBO Foundry keeps its terms: `GO:0008150` is this followed by `GO_0008150`.
pub(crate) const OBO_NAMESPACE: &str = "http://purl.obolibrary.org/obo/";

/// A namespace.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Kind {
    Concept,
    Role,
    DataRole,
    Individual,
    Datatype,
}

impl Kind {
    pub const ALL: [Self; 5] =
        [Self::Concept, Self::Role, Self::DataRole, Self::Individual, Self::Datatype];

    pub fn noun(self) -> &'static str {
        ["concept", "role", "data role", "individual", "datatype"][self as usize]
    }
}

macro_rules! in_namespace {
    ($names:expr, $kind:expr, |$interner:ident| $body:expr) => {
        match ($kind, $names) {
            (Kind::Concept, Names { concepts: $interner, .. }) => $body,
            (Kind::Role, Names { roles: $interner, .. }) => $body,
            (Kind::DataRole, Names { data_roles: $interner, .. }) => $body,
            (Kind::Individual, Names { individuals: $interner, .. }) => $body,
            (Kind::Datatype, Names { datatypes: $interner, .. }) => $body,
        }
    };
}

/// The namespaces by [`Kind`], with ids as plain indices.
impl Names {
    pub fn count(&self, kind: Kind) -> usize {
        in_namespace!(self, kind, |names| names.len())
    }

    pub fn text(&self, kind: Kind, index: usize) -> &str {
        in_namespace!(self, kind, |names| &names[Id::new(index)])
    }

    /// The texts of all the names of a kind, in the order of their ids.
    pub fn of(&self, kind: Kind) -> impl Iterator<Item = &str> + Clone {
        (0..self.count(kind)).map(move |index| self.text(kind, index))
    }

    pub fn find(&self, kind: Kind, text: &str) -> Option<usize> {
        in_namespace!(self, kind, |names| names.find(text).map(Id::index))
    }

    pub fn intern(&mut self, kind: Kind, text: &str) -> usize {
        in_namespace!(self, kind, |names| names.intern(text).index())
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Aliases {
    counts: [usize; 5],
    pub(super) index: Arc<OnceLock<AliasIndex>>,
}

#[derive(Clone, Debug, Default)]
pub(super) struct AliasIndex {
    /// Each spelling's hash in lower case, with its name; sorted.
    pub entries: Vec<(u32, Kind, u32)>,
    pub id_spaces: FxHashSet<Box<str>>,
}

impl Aliases {
    pub fn of(names: &Names) -> Self {
        Self { counts: Kind::ALL.map(|kind| names.count(kind)), index: Arc::default() }
    }

    /// How many names of this kind are covered. They are the first ones.
    pub fn count(&self, kind: Kind) -> usize {
        self.counts[kind as usize]
    }

    pub fn is_empty(&self) -> bool {
        self.counts == [0; 5]
    }
}

/// Whether a name starts with a scheme such as `http:`.
pub(crate) fn is_iri(text: &str) -> bool {
    let in_scheme = |byte: &u8| byte.is_ascii_alphanumeric() || b"+-.".contains(byte);
    text.starts_with(|first: char| first.is_ascii_alphabetic())
        && text.bytes().find(|byte| !in_scheme(byte)) == Some(b':')
}

/// The last segment of an IRI.
pub(crate) fn local_name(text: &str) -> Option<&str> {
    let at = is_iri(text).then(|| text.rfind(['#', '/']).or_else(|| text.rfind(':')))??;
    Some(&text[at + 1..]).filter(|local| !local.is_empty())
}

/// The id space and the local id of an OBO term.
pub(crate) fn obo_id(text: &str) -> Option<(&str, &str)> {
    text.strip_prefix(OBO_NAMESPACE).filter(|id| !id.contains(['#', '/']))?.rsplit_once('_')
}
