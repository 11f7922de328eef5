//! What follows about the names of a base, apart from that base, so that two can be compared.
//!
//! Invariant: this depends only on the base's models and names, never on how it was written.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use crate::api::Reasoner;
use crate::error::Error;
use crate::escape;
use crate::kb::{ConceptName, Id, IdVec, Interner};
use crate::taxonomy::GroupId;

pub(super) const THING: &str = "Thing";

/// All names are escaped to fit in one field of a line. Their ids are this value's own.
pub(crate) struct Meaning {
    /// Thing comes first.
    names: Interner<ConceptName>,
    places: IdVec<ConceptName, Place>,
    /// The most specific concepts of each individual.
    pub(super) types: BTreeMap<String, Vec<ConceptName>>,
}

/// A concept's place in the taxonomy.
#[derive(Clone, Default)]
pub(super) struct Place {
    /// The representative of its group, unless it is that itself.
    pub same_as: Option<ConceptName>,
    /// For a representative, those of its direct parents other than Thing.
    pub parents: Vec<ConceptName>,
    pub is_unsatisfiable: bool,
}

impl Default for Meaning {
    fn default() -> Self {
        let (names, places, types) = Default::default();
        let mut meaning = Self { names, places, types };
        meaning.add(THING);
        meaning
    }
}

impl Meaning {
    pub fn of_concepts(reasoner: &mut Reasoner) -> Result<Self, Error> {
        let (taxonomy, mut meaning) = (reasoner.classify()?, Self::default());
        // Groups are numbered parents first.
        let mut representatives = IdVec::<GroupId, ConceptName>::default();
        for (id, group) in taxonomy.hierarchy.groups.entries() {
            let names = taxonomy.members(id);
            let first = meaning.add(&escape::line(names[0]));
            representatives.push(first);
            let parents = group.parents.iter().filter(|&&it| it != GroupId::TOP);
            meaning.places[first].parents = parents.map(|&it| representatives[it]).collect();
            for name in &names[1..] {
                meaning.place(&escape::line(name)).same_as = Some(first);
            }
        }
        for name in taxonomy.unsatisfiable() {
            meaning.place(&escape::line(name)).is_unsatisfiable = true;
        }
        Ok(meaning)
    }

    pub fn with_individuals(reasoner: &mut Reasoner) -> Result<Self, Error> {
        let mut meaning = Self::of_concepts(reasoner)?;
        if reasoner.kb().named_individuals().next().is_some() {
            for (individual, concepts) in reasoner.realize()? {
                let types = concepts.iter().map(|it| meaning.add(&escape::line(it))).collect();
                meaning.types.insert(field(&individual), types);
            }
        }
        Ok(meaning)
    }

    pub(super) fn add(&mut self, name: &str) -> ConceptName {
        let id = self.names.intern(name);
        self.places.resize_with(self.names.len(), Place::default);
        id
    }

    pub(super) fn place(&mut self, name: &str) -> &mut Place {
        let id = self.add(name);
        &mut self.places[id]
    }

    pub(super) fn name(&self, id: ConceptName) -> &str {
        &self.names[id]
    }

    pub(super) fn find(&self, name: &str) -> Option<&Place> {
        self.names.find(name).map(|id| &self.places[id])
    }

    /// Every concept but Thing, in no useful order.
    pub(super) fn concepts(&self) -> impl Iterator<Item = (&str, &Place)> {
        self.places.entries().skip(1).map(|(id, place)| (&self.names[id], place))
    }

    pub(super) fn subsumes(&self, specific: &str, general: &str) -> bool {
        specific == general || self.is_above(general, self.names.find(specific).as_slice())
    }

    pub(super) fn is_instance(&self, individual: &str, concept: &str) -> bool {
        self.is_above(concept, self.types.get(individual).map_or(&[], Vec::as_slice))
    }

    /// Whether a concept subsumes Thing or one of some others.
    fn is_above(&self, general: &str, specifics: &[ConceptName]) -> bool {
        let representative = |id: ConceptName| self.places[id].same_as.unwrap_or(id);
        let goal = self.names.find(general).map(representative);
        let mut pending: Vec<_> = specifics.iter().copied().map(representative).collect();
        let mut seen = FxHashSet::default();
        while let Some(id) = pending.pop() {
            let Place { parents, is_unsatisfiable, .. } = &self.places[id];
            if *is_unsatisfiable || goal.is_some_and(|goal| goal == id || parents.contains(&goal)) {
                return true;
            }
            pending.extend(parents.iter().filter(|&&parent| seen.insert(parent)));
        }
        goal == Some(ConceptName::new(0))
    }
}

pub(super) fn field(name: &str) -> String {
    escape::line(name).into_owned()
}
