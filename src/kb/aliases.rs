//! The other ways to spell a name: its local name, its label, and any of them in another case.
//!
//! Invariant: only the names that existed when the [`Aliases`] were made can be found this way, so
//! one question's fresh names never capture another's. The index is built on first use.

use std::hash::Hasher;
use std::sync::{Arc, OnceLock};

use rustc_hash::{FxHashSet, FxHasher};

use super::{Id, KnowledgeBase, Names};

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
    index: Arc<OnceLock<Index>>,
}

#[derive(Clone, Debug, Default)]
struct Index {
    /// Each spelling's hash in lower case, with its name; sorted.
    entries: Vec<(u32, Kind, u32)>,
    id_spaces: FxHashSet<Box<str>>,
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

impl KnowledgeBase {
    /// A name's text, local name and labels, as far as it has them.
    pub(crate) fn spellings<'a>(&'a self, text: &'a str) -> impl Iterator<Item = &'a str> {
        let labels = self.labels.of(text).iter().map(|label| &*label.text);
        [Some(text), local_name(text)].into_iter().flatten().chain(labels)
    }

    /// The names that have this spelling in some letter case, in order, each with whether the case
    /// is right too. Those that have it only as a synonym count only if there is no other.
    pub(crate) fn spelled(&self, kind: Kind, spelling: &str) -> Vec<(usize, bool)> {
        if self.aliases.count(kind) == 0 {
            return Vec::new();
        }
        let (entries, key) = (&self.alias_index().entries, (folded_hash(spelling), kind));
        let first = entries.partition_point(|entry| (entry.0, entry.1) < key);
        let candidates = entries[first..].iter().take_while(|entry| (entry.0, entry.1) == key);
        let matches = candidates.filter_map(|&(_, _, index)| {
            let spellings = self.spellings(self.names.text(kind, index as usize));
            let alike = spellings.filter(|other| folded(other).eq(folded(spelling)));
            Some((index as usize, alike.map(|other| other == spelling).max()?))
        });
        let mut found: Vec<(usize, bool)> = matches.collect();
        let is_main = |&(index, _): &(usize, bool)| {
            let text = self.names.text(kind, index);
            let labels = self.labels.of(text).iter().filter(|label| !label.kind.is_synonym());
            let mut main = labels.map(|label| &*label.text).chain([text]).chain(local_name(text));
            main.any(|other| folded(other).eq(folded(spelling)))
        };
        if found.len() > 1 && found.iter().any(is_main) {
            found.retain(is_main);
        }
        found
    }

    /// Whether some name is an OBO term such as `GO:0008150` with this in place of `GO`.
    pub(crate) fn has_id_space(&self, id_space: &str) -> bool {
        !self.aliases.is_empty() && self.alias_index().id_spaces.contains(id_space)
    }

    fn alias_index(&self) -> &Index {
        self.aliases.index.get_or_init(|| {
            let mut index = Index::default();
            for kind in Kind::ALL {
                for name in 0..self.aliases.count(kind) {
                    let text = self.names.text(kind, name);
                    let hashes = self.spellings(text).map(folded_hash);
                    index.entries.extend(hashes.map(|hash| (hash, kind, name as u32)));
                    if let Some((id_space, _)) = obo_id(text)
                        && !index.id_spaces.contains(id_space)
                    {
                        index.id_spaces.insert(id_space.into());
                    }
                }
            }
            index.entries.sort_unstable();
            index.entries.dedup();
            index
        })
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

fn folded(text: &str) -> impl Iterator<Item = char> {
    text.chars().flat_map(char::to_lowercase)
}

fn folded_hash(text: &str) -> u32 {
    let mut hasher = FxHasher::default();
    if text.is_ascii() {
        text.bytes().for_each(|byte| hasher.write_u32(byte.to_ascii_lowercase().into()));
    } else {
        folded(text).for_each(|c| hasher.write_u32(c.into()));
    }
    hasher.finish() as u32
}
