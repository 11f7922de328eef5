//! Interned names, one namespace for each kind of thing.
//!
//! Invariant: a name's text is its identity. An IRI is stored in full, without angle brackets, and
//! a quoted name without its quotes. Thing and Nothing are concepts, never names.

use std::hash::BuildHasher;
use std::marker::PhantomData;
use std::ops::{Index, Range};
use std::sync::Arc;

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

    pub(super) fn seal(&mut self) {
        self.concepts.seal();
        self.roles.seal();
        self.data_roles.seal();
        self.individuals.seal();
        self.datatypes.seal();
    }
}

/// Names with dense ids: those of the sealed base, which clones share, and an overlay of later ones.
#[derive(Clone, Debug)]
pub(crate) struct Interner<I> {
    sealed: Option<Arc<Layer>>,
    /// How many names are sealed.
    first_open: usize,
    open: Layer,
    ids: PhantomData<I>,
}

/// Strings packed into one buffer.
#[derive(Clone, Debug)]
struct Layer {
    text: String,
    /// Name `i` is `text[bounds[i]..bounds[i + 1]]`.
    bounds: Vec<usize>,
    /// Each name's position with its hash, so that growing the table reads no text.
    index: HashTable<(u32, u32)>,
}

fn hash(name: &str) -> u32 {
    FxBuildHasher.hash_one(name.as_bytes()) as u32
}

/// The table takes bits from both ends of a hash.
fn widened(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

impl Layer {
    #[inline]
    fn range(&self, position: usize) -> Range<usize> {
        self.bounds[position]..self.bounds[position + 1]
    }

    #[inline]
    fn find(&self, name: &str, hash: u32) -> Option<usize> {
        let is_it = |&(position, other): &(u32, u32)| {
            other == hash && self.text.as_bytes()[self.range(position as usize)] == *name.as_bytes()
        };
        self.index.find(widened(hash), is_it).map(|entry| entry.0 as usize)
    }
}

impl Default for Layer {
    fn default() -> Self {
        Self { text: String::new(), bounds: vec![0], index: HashTable::new() }
    }
}

impl<I: Id> Interner<I> {
    pub fn intern(&mut self, name: &str) -> I {
        let hash = hash(name);
        self.find_hashed(name, hash).unwrap_or_else(|| {
            let entry = (self.open.bounds.len() as u32 - 1, hash);
            self.open.index.insert_unique(widened(hash), entry, |entry| widened(entry.1));
            self.open.text.push_str(name);
            self.unnamed()
        })
    }

    /// A new id that no name leads to. Its text is empty.
    pub fn unnamed(&mut self) -> I {
        self.open.bounds.push(self.open.text.len());
        I::new(self.len() - 1)
    }

    pub fn find(&self, name: &str) -> Option<I> {
        self.find_hashed(name, hash(name))
    }

    #[inline]
    fn find_hashed(&self, name: &str, hash: u32) -> Option<I> {
        let sealed = self.sealed.as_ref().and_then(|layer| layer.find(name, hash));
        sealed.or_else(|| Some(self.first_open + self.open.find(name, hash)?)).map(I::new)
    }

    #[inline]
    fn place(&self, id: I) -> (&str, Range<usize>) {
        match &self.sealed {
            Some(layer) if id.index() < self.first_open => (&layer.text, layer.range(id.index())),
            _ => (&self.open.text, self.open.range(id.index() - self.first_open)),
        }
    }

    /// Unlike indexing, this reads none of the text.
    #[inline]
    pub fn bytes(&self, id: I) -> &[u8] {
        let (text, range) = self.place(id);
        &text.as_bytes()[range]
    }

    pub fn len(&self) -> usize {
        self.first_open + self.open.bounds.len() - 1
    }

    pub fn ids(&self) -> impl ExactSizeIterator<Item = I> + use<I> {
        (0..self.len()).map(I::new)
    }

    /// Shares the names so far between clones. Only the first call does anything.
    fn seal(&mut self) {
        if self.sealed.is_none() {
            self.first_open = self.len();
            self.sealed = Some(Arc::new(std::mem::take(&mut self.open)));
        }
    }
}

impl<I> Default for Interner<I> {
    fn default() -> Self {
        Self { sealed: None, first_open: 0, open: Layer::default(), ids: PhantomData }
    }
}

impl<I: Id> Index<I> for Interner<I> {
    type Output = str;

    fn index(&self, id: I) -> &str {
        let (text, range) = self.place(id);
        &text[range]
    }
}
