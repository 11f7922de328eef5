//! Concepts as the negation normal form sees them, one level at a time.
//!
//! Invariant: each level means what its concept means, whatever notation that was written in, and
//! has negation only in front of atoms and operands.

use std::ops::Not;

use crate::kb::{
    Concept, ConceptId, ConceptName, Concepts, DataRangeId, DataRole, Id, Individual, Role,
};

/// A concept or its complement.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Signed {
    pub concept: ConceptId,
    pub positive: bool,
}

impl Signed {
    /// A dense number, for tables that hold both signs.
    pub fn index(self) -> usize {
        2 * self.concept.index() + usize::from(self.positive)
    }
}

impl From<ConceptId> for Signed {
    fn from(concept: ConceptId) -> Self {
        Self { concept, positive: true }
    }
}

impl Not for Signed {
    type Output = Self;

    fn not(self) -> Self {
        Self { positive: !self.positive, ..self }
    }
}

/// Operands that all have one sign.
#[derive(Clone, Copy)]
pub(super) struct Operands<'a>(&'a [ConceptId], bool);

impl Operands<'_> {
    pub fn iter(self) -> impl Iterator<Item = Signed> {
        self.0.iter().map(move |&concept| Signed { concept, positive: self.1 })
    }
}

#[derive(Clone, Copy)]
pub(super) enum Nnf<'a> {
    Top,
    Bottom,
    /// Another concept with the same meaning.
    Just(Signed),
    Name(ConceptName),
    NotName(ConceptName),
    And(Operands<'a>),
    Or(Operands<'a>),
    All(Role, Signed),
    /// Numbers of object restrictions are never zero. Negation can take one past 32 bits.
    AtLeast(u64, Role, Signed),
    AtMost(u64, Role, Signed),
    Fills(Role, Individual),
    NotFills(Role, Individual),
    OneOf(&'a [Individual]),
    NotOneOf(&'a [Individual]),
    HasSelf(Role),
    NotSelf(Role),
    DataAtLeast(u64, DataRole, DataRangeId),
    DataAtMost(u64, DataRole, DataRangeId),
}

impl<'a> Nnf<'a> {
    pub fn of(concepts: &'a Concepts, Signed { concept, positive }: Signed) -> Self {
        let signed = |concept| Signed { concept, positive };
        let either = |yes, no| if positive { yes } else { no };
        let at_least = |n: u64, role, filler: Signed| match (positive, n) {
            (_, 0) => either(Self::Top, Self::Bottom),
            (true, _) => Self::existential(concepts, n, role, filler),
            (false, 1) => Self::All(role, !filler),
            (false, _) => Self::AtMost(n - 1, role, filler),
        };
        let at_most = |n: u32, role, filler: Signed| match (positive, n) {
            (true, 0) => Self::All(role, !filler),
            (true, _) => Self::AtMost(n.into(), role, filler),
            (false, _) => Self::existential(concepts, u64::from(n) + 1, role, filler),
        };
        match concepts[concept] {
            Concept::Top => either(Self::Top, Self::Bottom),
            Concept::Bottom => either(Self::Bottom, Self::Top),
            Concept::Name(name) => either(Self::Name(name), Self::NotName(name)),
            Concept::Not(operand) => Self::Just(!signed(operand)),
            Concept::And(ref operands) => Self::conjunction(operands, positive),
            Concept::Or(ref operands) => Self::disjunction(operands, positive),
            Concept::Some(role, filler) => at_least(1, role, filler.into()),
            Concept::All(role, filler) => at_most(0, role, !Signed::from(filler)),
            Concept::AtLeast(n, role, filler) => at_least(n.into(), role, filler.into()),
            Concept::AtMost(n, role, filler) => at_most(n, role, filler.into()),
            Concept::Fills(role, a) => either(Self::Fills(role, a), Self::NotFills(role, a)),
            Concept::OneOf(ref members) if members.is_empty() => either(Self::Bottom, Self::Top),
            Concept::OneOf(ref members) => either(Self::OneOf(members), Self::NotOneOf(members)),
            Concept::HasSelf(role) => either(Self::HasSelf(role), Self::NotSelf(role)),
            Concept::DataAtLeast(0, ..) => either(Self::Top, Self::Bottom),
            Concept::DataAtLeast(n, role, range) => either(
                Self::DataAtLeast(n.into(), role, range),
                Self::DataAtMost(u64::from(n) - 1, role, range),
            ),
            Concept::DataAtMost(n, role, range) => either(
                Self::DataAtMost(n.into(), role, range),
                Self::DataAtLeast(u64::from(n) + 1, role, range),
            ),
        }
    }

    /// The conjunction of the operands, or its complement.
    pub fn conjunction(operands: &'a [ConceptId], positive: bool) -> Self {
        Self::junction(Operands(operands, positive), positive)
    }

    fn disjunction(operands: &'a [ConceptId], positive: bool) -> Self {
        Self::junction(Operands(operands, positive), !positive)
    }

    fn junction(operands: Operands<'a>, conjunctive: bool) -> Self {
        match (operands.0, conjunctive) {
            ([], true) => Self::Top,
            ([], false) => Self::Bottom,
            (&[concept], _) => Self::Just(Signed { concept, positive: operands.1 }),
            (_, true) => Self::And(operands),
            (_, false) => Self::Or(operands),
        }
    }

    fn existential(concepts: &Concepts, n: u64, role: Role, filler: Signed) -> Self {
        if let Concept::OneOf(members) = &concepts[filler.concept]
            && let ([only], 1, true) = (&**members, n, filler.positive)
        {
            return Self::Fills(role, *only);
        }
        Self::AtLeast(n, role, filler)
    }
}
