//! The links of a taxonomy that one axiom spells out.
//!
//! Invariant: `A ⊑ B` is stated if B is a conjunct of what A is said to be, or to be included in.

use rustc_hash::FxHashSet;

use super::taxonomy::Taxonomy;
use crate::kb::{Axiom, Concept, ConceptId};
use crate::taxonomy::GroupId;

#[derive(Default)]
pub(crate) struct StatedLinks<'a> {
    pairs: FxHashSet<(GroupId, GroupId)>,
    below_nothing: FxHashSet<&'a str>,
    /// The names that are stated to be equivalent to another name.
    equated: FxHashSet<&'a str>,
}

impl<'a> StatedLinks<'a> {
    pub fn new(taxonomy: &'a Taxonomy) -> Self {
        let (kb, group_of, mut links) =
            (&taxonomy.kb, &taxonomy.hierarchy.group_of, Self::default());
        for axiom in kb.axioms.iter() {
            for (name, description) in kb.descriptions(axiom) {
                let is_name = matches!(kb.concepts[description], Concept::Name(_) | Concept::Top);
                if is_name && matches!(axiom, Axiom::Equivalence(..)) {
                    links.equated.insert(&kb.names.concepts[name]);
                }
                for conjunct in kb.conjuncts(description) {
                    if let Concept::Name(parent) = kb.concepts[conjunct] {
                        links.pairs.extend(group_of[name].zip(group_of[parent]));
                    } else if conjunct == ConceptId::BOTTOM {
                        links.below_nothing.insert(&kb.names.concepts[name]);
                    }
                }
            }
        }
        links
    }

    /// A link to Thing takes no reasoning, so it counts as stated.
    pub fn has(&self, child: GroupId, parent: GroupId) -> bool {
        parent == GroupId::TOP || self.pairs.contains(&(child, parent))
    }

    pub fn is_unsatisfiable(&self, name: &str) -> bool {
        self.below_nothing.contains(name)
    }

    /// Whether the names of a group, Thing aside, are all stated to be equivalent to a name.
    pub fn has_group(&self, names: &[&str]) -> bool {
        names.len() < 2 || names.iter().all(|&name| name == "Thing" || self.equated.contains(name))
    }
}
