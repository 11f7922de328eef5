//! Interned names, one namespace for each kind of thing.
//!
//! Invariant: a name's text is its identity. An IRI is stored in full, without angle brackets, and
//! a quoted name without its quotes. Thing and Nothing are concepts, never names.

use std::hash::BuildHasher;
use std::ops::Index;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::{Id, define_id};

define_id!(ConceptName);
define_id!(RoleName);
define_id!(
    /// A data property.
    DataRole
);
define_id!(Individual);
define_id!(Datatype);
define_id!(
    /// A variable of a rule or query; its text has no `?`.
    Variable
);

#[derive(Clone, Debug, Default)]
pub(crate) struct Names {
    pub concepts: Interner<ConceptName>,
    pub roles: Interner<RoleName>,
    pub data_roles: Interner<DataRole>,
    pub individuals: Interner<Individual>,
    pub datatypes: Interner<Datatype>,
    pub variables: Interner<Variable>,
}

impl Names {
    /// The roles with a fixed meaning. They are interned like any other, when first mentioned.
    pub const TOP_ROLE: &str = "http://www.w3.org/2002/07/owl#topObjectProperty";
    pub const BOTTOM_ROLE: &str = "http://www.w3.org/2002/07/owl#bottomObjectProperty";
    pub const TOP_DATA_ROLE: &str = "http://www.w3.org/2002/07/owl#topDataProperty";
    pub const BOTTOM_DATA_ROLE: &str = "http://www.w3.org/2002/07/owl#bottomDataProperty";

    /// An anonymous individual's text starts with `_:`. Rules, keys, unique names and results
    /// leave it out.
    pub fn is_anonymous(&self, individual: Individual) -> bool {
        self.individuals[individual].starts_with("_:")
    }
}

/// Strings packed into one buffer, each with a dense id.
#[derive(Clone, Debug)]
pub(crate) struct Interner<I> {
    text: String,
    /// Name `i` is `text[bounds[i]..bounds[i + 1]]`.
    bounds: Vec<usize>,
    /// Each id with its name's hash, so that growing the table reads no text.
    index: HashTable<(I, u32)>,
}

fn hash(name: &str) -> u32 {
    FxBuildHasher.hash_one(name.as_bytes()) as u32
}

/// The table takes bits from both ends of a hash.
fn widened(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

impl<I: Id> Interner<I> {
    pub fn intern(&mut self, name: &str) -> I {
        let hash = hash(name);
        self.find_hashed(name, hash).unwrap_or_else(|| {
            self.text.push_str(name);
            let id = self.unnamed();
            self.index.insert_unique(widened(hash), (id, hash), |entry| widened(entry.1));
            id
        })
    }

    /// A new id that no name leads to. Its text is empty.
    pub fn unnamed(&mut self) -> I {
        self.bounds.push(self.text.len());
        I::new(self.len() - 1)
    }

    pub fn find(&self, name: &str) -> Option<I> {
        self.find_hashed(name, hash(name))
    }

    #[inline]
    fn find_hashed(&self, name: &str, hash: u32) -> Option<I> {
        let is_it = |&(id, other): &(I, u32)| other == hash && self.bytes(id) == name.as_bytes();
        self.index.find(widened(hash), is_it).map(|entry| entry.0)
    }

    /// Unlike indexing, this reads none of the text.
    #[inline]
    pub fn bytes(&self, id: I) -> &[u8] {
        &self.text.as_bytes()[self.bounds[id.index()]..self.bounds[id.index() + 1]]
    }

    pub fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    pub fn ids(&self) -> impl ExactSizeIterator<Item = I> + use<I> {
        (0..self.len()).map(I::new)
    }
}

impl<I> Default for Interner<I> {
    fn default() -> Self {
        Self { text: String::new(), bounds: vec![0], index: HashTable::new() }
    }
}

impl<I: Id> Index<I> for Interner<I> {
    type Output = str;

    fn index(&self, id: I) -> &str {
        &self.text[self.bounds[id.index()]..self.bounds[id.index() + 1]]
    }
}
