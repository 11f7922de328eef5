//! Concepts and roles, as they were written.
//!
//! Invariant: equal syntax has one id, and a concept's operands have smaller ids than it has, so
//! one pass in id order visits operands first. Nothing is simplified here.

use std::ops::Index;
use std::sync::Arc;

use super::{ConceptName, DataRangeId, DataRole, Id, Individual, RoleName, Table, define_id};

define_id!(ConceptId);

impl ConceptId {
    pub const TOP: Self = Self(0);
    pub const BOTTOM: Self = Self(1);
}

define_id!(
    /// A role name or its inverse. Name `n` has the ids `2n` and `2n + 1`.
    Role
);

impl Role {
    pub fn forward(name: RoleName) -> Self {
        Self::new(2 * name.index())
    }

    pub fn name(self) -> RoleName {
        RoleName::new(self.index() / 2)
    }

    pub fn inverse(self) -> Self {
        Self(self.0 ^ 1)
    }

    pub fn is_inverse(self) -> bool {
        self.0 & 1 == 1
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Concept {
    Top,
    Bottom,
    Name(ConceptName),
    Not(ConceptId),
    /// With no operands, Thing.
    And(Box<[ConceptId]>),
    /// With no operands, Nothing.
    Or(Box<[ConceptId]>),
    Some(Role, ConceptId),
    All(Role, ConceptId),
    /// `[EXISTS n :r]` has the filler Thing.
    AtLeast(u32, Role, ConceptId),
    AtMost(u32, Role, ConceptId),
    Fills(Role, Individual),
    OneOf(Box<[Individual]>),
    HasSelf(Role),
    /// `p some D` is at least 1, and `p value v` is at least 1 in `{v}`.
    DataAtLeast(u32, DataRole, DataRangeId),
    /// `p only D` is at most 0 in the complement of D.
    DataAtMost(u32, DataRole, DataRangeId),
}

/// Hash-consed concepts: those of the sealed base, which clones share, and an overlay of later ones.
#[derive(Clone, Debug)]
pub(crate) struct Concepts {
    sealed: Arc<Layer>,
    open: Layer,
}

/// The ids in `table` count from the start of the layer; those in `by_name` are final.
#[derive(Clone, Debug, Default)]
struct Layer {
    table: Table<ConceptId, Concept>,
    by_name: Vec<ConceptId>,
}

impl Concepts {
    pub fn intern(&mut self, concept: Concept) -> ConceptId {
        if let Concept::Name(name) = concept { self.named(name) } else { self.add(concept) }
    }

    fn add(&mut self, concept: Concept) -> ConceptId {
        let first_open = self.sealed.table.len();
        let sealed = if first_open == 0 { None } else { self.sealed.table.find(&concept) };
        sealed
            .unwrap_or_else(|| ConceptId::new(first_open + self.open.table.intern(concept).index()))
    }

    pub fn named(&mut self, name: ConceptName) -> ConceptId {
        for next in self.sealed.by_name.len() + self.open.by_name.len()..=name.index() {
            let concept = self.add(Concept::Name(ConceptName::new(next)));
            self.open.by_name.push(concept);
        }
        self.of_name(name)
    }

    /// The concept for a name of the sealed base, or for one that has been through `named`.
    #[inline]
    pub fn of_name(&self, name: ConceptName) -> ConceptId {
        let sealed = &self.sealed.by_name;
        sealed
            .get(name.index())
            .copied()
            .unwrap_or_else(|| self.open.by_name[name.index() - sealed.len()])
    }

    /// Shares the concepts so far between clones. Only the first call does anything.
    pub(super) fn seal(&mut self) {
        if self.sealed.table.is_empty() {
            self.sealed = Arc::new(std::mem::take(&mut self.open));
        }
    }

    pub fn as_name(&self, concept: ConceptId) -> Option<ConceptName> {
        if let Concept::Name(name) = self[concept] { Some(name) } else { None }
    }

    pub fn len(&self) -> usize {
        self.sealed.table.len() + self.open.table.len()
    }
}

impl Default for Concepts {
    fn default() -> Self {
        let mut table = Table::default();
        table.intern(Concept::Top);
        table.intern(Concept::Bottom);
        Self { sealed: Arc::default(), open: Layer { table, by_name: Vec::new() } }
    }
}

impl Index<ConceptId> for Concepts {
    type Output = Concept;

    #[inline]
    fn index(&self, id: ConceptId) -> &Concept {
        let sealed = &self.sealed.table;
        sealed
            .get(id.index())
            .unwrap_or_else(|| &self.open.table[ConceptId::new(id.index() - sealed.len())])
    }
}
