//! Concepts and roles, as they were written.
//!
//! Invariant: equal syntax has one id, and a concept's operands have smaller ids than it has, so
//! one pass in id order visits operands first. Nothing is simplified here.

use std::ops::Index;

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

#[derive(Clone, Debug)]
pub(crate) struct Concepts {
    table: Table<ConceptId, Concept>,
    by_name: Vec<ConceptId>,
}

impl Concepts {
    pub fn intern(&mut self, concept: Concept) -> ConceptId {
        if let Concept::Name(name) = concept {
            self.named(name)
        } else {
            self.table.intern(concept)
        }
    }

    pub fn named(&mut self, name: ConceptName) -> ConceptId {
        while self.by_name.len() <= name.index() {
            let next = ConceptName::new(self.by_name.len());
            self.by_name.push(self.table.intern(Concept::Name(next)));
        }
        self.by_name[name.index()]
    }

    /// The concept for a name of the sealed base, or for one that has been through `named`.
    pub fn of_name(&self, name: ConceptName) -> ConceptId {
        self.by_name[name.index()]
    }

    pub fn as_name(&self, concept: ConceptId) -> Option<ConceptName> {
        if let Concept::Name(name) = self[concept] { Some(name) } else { None }
    }

    pub fn len(&self) -> usize {
        self.table.len()
    }
}

impl Default for Concepts {
    fn default() -> Self {
        let mut table = Table::default();
        table.intern(Concept::Top);
        table.intern(Concept::Bottom);
        Self { table, by_name: Vec::new() }
    }
}

impl Index<ConceptId> for Concepts {
    type Output = Concept;

    fn index(&self, id: ConceptId) -> &Concept {
        &self.table[id]
    }
}
