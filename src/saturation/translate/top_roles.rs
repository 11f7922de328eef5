//! Finds uses of the top object role and the top data role.
//!
//! Invariant: the rules read them as ordinary roles. That is sound, but misses the pairs that only
//! a top role joins, so nothing is finished where one occurs.

use crate::kb::{Axiom, DataRole, KnowledgeBase, Names, Part, RoleName};

#[derive(Clone, Copy)]
pub(in crate::saturation) struct TopRoles(Option<RoleName>, Option<DataRole>);

impl TopRoles {
    pub fn of(kb: &KnowledgeBase) -> Self {
        Self(kb.names.roles.find(Names::TOP_ROLE), kb.names.data_roles.find(Names::TOP_DATA_ROLE))
    }

    /// An inclusion in a top role says nothing, and does not count.
    pub fn occur_in(self, kb: &KnowledgeBase, axiom: &Axiom) -> bool {
        let vacuous = matches!(*axiom,
            Axiom::RoleInclusion(_, sup) | Axiom::Chain(_, sup) if self.is(Part::Role(sup)))
            || matches!(*axiom, Axiom::DataInclusion(_, sup) if self.is(Part::DataRole(sup)));
        let mut found = false;
        if (self.0.is_some() || self.1.is_some()) && !vacuous {
            kb.walk(axiom, |part| found |= self.is(part));
        }
        found
    }

    fn is(self, part: Part) -> bool {
        matches!(part, Part::Role(role) if Some(role.name()) == self.0)
            || matches!(part, Part::DataRole(role) if Some(role) == self.1)
    }
}
