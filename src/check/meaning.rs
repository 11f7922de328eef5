//! What follows about the names of a base, apart from that base, so that two can be compared.
//!
//! Invariant: this depends only on the base's models and names, never on how it was written.

use std::collections::{BTreeMap, BTreeSet};

use crate::api::Reasoner;
use crate::error::Error;
use crate::escape;
use crate::taxonomy::GroupId;

pub(super) const THING: &str = "Thing";

/// All names are escaped to fit in one field of a line.
#[derive(Default)]
pub(crate) struct Meaning {
    pub(super) concepts: BTreeMap<String, Place>,
    /// The most specific concepts of each individual.
    pub(super) types: BTreeMap<String, Vec<String>>,
}

/// A concept's place in the taxonomy.
#[derive(Default)]
pub(super) struct Place {
    /// The representative of its group, unless it is that itself.
    pub same_as: Option<String>,
    /// For a representative, those of its direct parents other than Thing.
    pub parents: Vec<String>,
    pub is_unsatisfiable: bool,
}

impl Meaning {
    pub fn of_concepts(reasoner: &mut Reasoner) -> Result<Self, Error> {
        let (taxonomy, mut concepts) = (reasoner.classify()?, BTreeMap::new());
        for (id, group) in taxonomy.hierarchy.groups.entries() {
            let names = taxonomy.members(id);
            for name in &names[1..] {
                concepts.insert(
                    field(name),
                    Place { same_as: Some(field(names[0])), ..Place::default() },
                );
            }
            if id != GroupId::TOP {
                let parents = group.parents.iter().copied().filter(|&it| it != GroupId::TOP);
                let parents = taxonomy.representatives(parents).into_iter().map(field).collect();
                concepts.insert(field(names[0]), Place { parents, ..Place::default() });
            }
        }
        for name in taxonomy.unsatisfiable() {
            concepts.insert(field(name), Place { is_unsatisfiable: true, ..Place::default() });
        }
        Ok(Self { concepts, types: BTreeMap::new() })
    }

    pub fn with_individuals(reasoner: &mut Reasoner) -> Result<Self, Error> {
        let types = reasoner.realize()?.into_iter().map(|(individual, concepts)| {
            (field(&individual), concepts.iter().map(|concept| field(concept)).collect())
        });
        Ok(Self { types: types.collect(), ..Self::of_concepts(reasoner)? })
    }

    pub(super) fn subsumes(&self, specific: &str, general: &str) -> bool {
        let goal = self.representative(general);
        let (mut pending, mut seen) = (vec![THING, self.representative(specific)], BTreeSet::new());
        while let Some(name) = pending.pop() {
            let place = self.concepts.get(name);
            let parents = place.map_or(&[][..], |place| &place.parents);
            if name == goal
                || parents.iter().any(|parent| parent == goal)
                || place.is_some_and(|place| place.is_unsatisfiable)
            {
                return true;
            }
            pending.extend(parents.iter().map(String::as_str).filter(|&it| seen.insert(it)));
        }
        false
    }

    pub(super) fn is_instance(&self, individual: &str, concept: &str) -> bool {
        let types = self.types.get(individual).into_iter().flatten().map(String::as_str);
        types.chain([THING]).any(|known| self.subsumes(known, concept))
    }

    fn representative<'a>(&'a self, name: &'a str) -> &'a str {
        self.concepts.get(name).and_then(|place| place.same_as.as_deref()).unwrap_or(name)
    }
}

pub(super) fn field(name: &str) -> String {
    escape::line(name).into_owned()
}
