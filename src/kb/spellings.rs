//! Finding a name by its local name or its label, in any letter case.

use std::hash::Hasher;

use rustc_hash::FxHasher;

use super::aliases::{AliasIndex, Kind, local_name, obo_id};
use super::base::KnowledgeBase;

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

    fn alias_index(&self) -> &AliasIndex {
        self.aliases.index.get_or_init(|| {
            let mut index = AliasIndex::default();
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
