//! The difference between two meanings.
//!
//! Invariant: a fact is gained only if it did not follow before, even indirectly, and lost only if
//! it no longer follows. Only direct links are listed; the rest follow from them.

use serde::Serialize;

use super::meaning::Meaning;
use crate::report::Citation;

/// A fact that one version has and the other lacks. Names are in full.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(untagged)]
#[non_exhaustive]
pub enum Change {
    /// There is a concept with this name.
    Concept(String),
    /// There is an individual with this name.
    Individual(String),
    /// This concept can have no instance.
    Unsatisfiable(String),
    /// Two concepts are equivalent.
    Equivalence(String, String),
    /// The specific concept, then the general one.
    Subsumption(String, String),
    /// An individual and a concept.
    Type(String, String),
    /// An axiom of a kind that the taxonomy does not show.
    Axiom(Citation),
}

impl Change {
    /// As a line for a person, with names as `spell` writes them.
    pub(crate) fn text(&self, spell: &dyn Fn(&str) -> String) -> String {
        match self {
            Self::Concept(name) => format!("concept {}", spell(name)),
            Self::Individual(name) => format!("individual {}", spell(name)),
            Self::Unsatisfiable(name) => format!("{} is unsatisfiable", spell(name)),
            Self::Equivalence(left, right) => format!("{} ≡ {}", spell(left), spell(right)),
            Self::Subsumption(child, parent) => format!("{} ⊑ {}", spell(child), spell(parent)),
            Self::Type(individual, concept) => {
                format!("{} : {}", spell(individual), spell(concept))
            }
            Self::Axiom(Citation { written: text, location, .. }) => {
                format!("{text}  ({}:{})", location.file, location.line)
            }
        }
    }
}

pub(crate) struct Changes {
    pub gained: Vec<Change>,
    pub lost: Vec<Change>,
}

impl Changes {
    pub fn between(old: &Meaning, new: &Meaning) -> Self {
        Self { gained: only_in(new, old), lost: only_in(old, new) }
    }

    pub fn is_empty(&self) -> bool {
        self.gained.is_empty() && self.lost.is_empty()
    }

    /// One line for each change, starting with `-` or `+`.
    pub fn lines(&self, spell: &dyn Fn(&str) -> String) -> Vec<String> {
        let lost = self.lost.iter().map(|change| format!("- {}", change.text(spell)));
        lost.chain(self.gained.iter().map(|change| format!("+ {}", change.text(spell)))).collect()
    }
}

/// The names first, then each concept's facts in the order of names, then the types.
fn only_in(this: &Meaning, other: &Meaning) -> Vec<Change> {
    let (mut concepts, mut facts) = (Vec::new(), Vec::new());
    for (name, place) in this.concepts() {
        let there = other.find(name);
        concepts.extend(there.is_none().then_some(name));
        if place.is_unsatisfiable && !there.is_some_and(|it| it.is_unsatisfiable) {
            facts.push(((name, ""), Change::Unsatisfiable(name.into())));
        }
        if let Some(same) = place.same_as.map(|it| this.name(it))
            && !(other.subsumes(name, same) && other.subsumes(same, name))
        {
            facts.push(((name, ""), Change::Equivalence(same.into(), name.into())));
        }
        let parents = place.parents.iter().map(|&it| this.name(it));
        for parent in parents.filter(|parent| !other.subsumes(name, parent)) {
            facts.push(((name, parent), Change::Subsumption(name.into(), parent.into())));
        }
    }
    concepts.sort_unstable();
    facts.sort_by_key(|&(order, _)| order);
    let mut changes: Vec<_> = concepts.into_iter().map(|it| Change::Concept(it.into())).collect();
    let individuals = this.types.keys().filter(|name| !other.types.contains_key(*name));
    changes.extend(individuals.cloned().map(Change::Individual));
    changes.extend(facts.into_iter().map(|(_, change)| change));
    for (individual, types) in &this.types {
        let types = types.iter().map(|&it| this.name(it));
        let types = types.filter(|concept| !other.is_instance(individual, concept));
        changes.extend(types.map(|concept| Change::Type(individual.clone(), concept.into())));
    }
    changes
}
