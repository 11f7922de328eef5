//! What a question is about, and how two answers to it compare.

use std::sync::Arc;

use super::settings::Membership;
use crate::kb::Axiom;
use crate::taxonomy::{GroupId, Hierarchy};

/// What is asked. A stronger base must not be told from the whole one by the question either.
#[derive(Clone, Copy)]
pub(crate) enum Scope<'a> {
    Consistency,
    /// The hierarchy, or the types of the individuals.
    Names,
    /// Whatever this sentence can say.
    Sentence(&'a Axiom),
}

impl<'a> Scope<'a> {
    pub(super) fn sentence(self) -> Option<&'a Axiom> {
        if let Self::Sentence(sentence) = self { Some(sentence) } else { None }
    }
}

/// An answer in which more follows as axioms are added.
pub(crate) trait Monotone {
    /// Whether no further axiom could change it.
    fn is_final(&self) -> bool {
        false
    }

    fn agrees_with(&self, stronger: &Self) -> bool;
}

/// Whether something follows.
impl Monotone for bool {
    fn is_final(&self) -> bool {
        *self
    }

    fn agrees_with(&self, stronger: &Self) -> bool {
        self == stronger
    }
}

impl Monotone for Membership {
    fn is_final(&self) -> bool {
        *self != Self::DontKnow
    }

    fn agrees_with(&self, stronger: &Self) -> bool {
        self == stronger
    }
}

/// Sorted rows.
impl<T: PartialEq> Monotone for Vec<T> {
    fn agrees_with(&self, stronger: &Self) -> bool {
        self == stronger
    }
}

impl<T: Monotone, U: Monotone> Monotone for (T, U) {
    fn agrees_with(&self, stronger: &Self) -> bool {
        self.0.agrees_with(&stronger.0) && self.1.agrees_with(&stronger.1)
    }
}

/// Two hierarchies may number their groups differently, so a group is known by its first member.
impl Monotone for Arc<Hierarchy> {
    fn agrees_with(&self, stronger: &Self) -> bool {
        let place = |hierarchy: &Hierarchy, group: GroupId| {
            let first = |&group: &GroupId| hierarchy.groups[group].members.first().copied();
            let mut parents: Vec<_> = hierarchy.groups[group].parents.iter().map(first).collect();
            parents.sort_unstable();
            (first(&group), parents)
        };
        self.group_of.iter().zip(stronger.group_of.iter()).all(|(ours, theirs)| {
            ours.map(|it| place(self, it)) == theirs.map(|it| place(stronger, it))
        })
    }
}
