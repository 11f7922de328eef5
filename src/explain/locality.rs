//! Syntactic locality (Cuenca Grau, Horrocks, Kazakov and Sattler 2008).
//!
//! Invariant: an axiom is called local only if it holds in every interpretation that gives all
//! names outside the signature the one trivial extent.

use rustc_hash::FxHashSet;

use crate::budget::grow_stack;
use crate::kb::{
    Atom, Axiom, Characteristic, Concept, ConceptId, DataRole, Formula, KnowledgeBase, Names, Part,
    Role,
};

/// What is known of a set without looking at a model. For a formula, `Full` is true.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Extent {
    Empty,
    Unknown,
    Full,
}

use Extent::{Empty, Full, Unknown};

impl Extent {
    fn complement(self) -> Self {
        match self {
            Empty => Full,
            Unknown => Unknown,
            Full => Empty,
        }
    }
}

fn meet(extents: impl Iterator<Item = Extent>) -> Extent {
    extents.min().unwrap_or(Full)
}

fn join(extents: impl Iterator<Item = Extent>) -> Extent {
    extents.max().unwrap_or(Empty)
}

fn included(sub: Extent, sup: Extent) -> bool {
    sub == Empty || sup == Full
}

fn disjoint(extents: impl Iterator<Item = Extent>) -> bool {
    extents.filter(|&extent| extent != Empty).nth(1).is_none()
}

/// The name in a part, if it is one. A role and its inverse are one symbol.
pub(super) fn symbol(part: Part) -> Option<Part> {
    match part {
        Part::Name(_) | Part::Individual(_) | Part::DataRole(_) => Some(part),
        Part::Role(role) => Some(Part::Role(Role::forward(role.name()))),
        Part::Concept(_) | Part::DataRange(_) | Part::Datatype(_) | Part::Literal(_) => None,
    }
}

pub(super) struct Signature<'a> {
    kb: &'a KnowledgeBase,
    symbols: FxHashSet<Part>,
    /// The extent of all other names.
    pub outside: Extent,
}

impl<'a> Signature<'a> {
    /// Holds only the roles whose meaning is fixed.
    pub fn new(kb: &'a KnowledgeBase, outside: Extent) -> Self {
        let roles = [Names::TOP_ROLE, Names::BOTTOM_ROLE].map(|text| kb.names.roles.find(text));
        let data_roles = [Names::TOP_DATA_ROLE, Names::BOTTOM_DATA_ROLE]
            .map(|text| kb.names.data_roles.find(text).map(Part::DataRole));
        let roles = roles.map(|name| name.map(Role::forward).map(Part::Role));
        Self { kb, symbols: roles.into_iter().chain(data_roles).flatten().collect(), outside }
    }

    pub fn insert(&mut self, symbol: Part) -> bool {
        self.symbols.insert(symbol)
    }

    pub fn is_local(&self, axiom: &Axiom) -> bool {
        let (concept, role) = (|c| self.concept(c), |r| self.role(r));
        match *axiom {
            Axiom::Inclusion(c, d) => included(concept(c), concept(d)),
            Axiom::Equivalence(c, d) => {
                matches!((concept(c), concept(d)), (Empty, Empty) | (Full, Full))
            }
            Axiom::Disjoint(ref all) => disjoint(all.iter().copied().map(concept)),
            Axiom::RoleInclusion(r, s) => included(role(r), role(s)),
            Axiom::RoleEquivalence(r, s) => role(r) != Unknown && role(s) != Unknown,
            Axiom::Chain(ref chain, r) => included(meet(chain.iter().copied().map(role)), role(r)),
            Axiom::DisjointRoles(ref all) => disjoint(all.iter().copied().map(role)),
            Axiom::Characteristic(characteristic, r) => match characteristic {
                Characteristic::Transitive | Characteristic::Symmetric => role(r) != Unknown,
                Characteristic::Reflexive => role(r) == Full,
                Characteristic::Functional
                | Characteristic::Asymmetric
                | Characteristic::Irreflexive => role(r) == Empty,
            },
            Axiom::Domain(r, c) | Axiom::Range(r, c) => included(role(r), concept(c)),
            Axiom::DataInclusion(p, _) | Axiom::FunctionalData(p) | Axiom::DataRange(p, _) => {
                self.data_role(p) == Empty
            }
            Axiom::DisjointDataRoles(ref all) => disjoint(all.iter().map(|&p| self.data_role(p))),
            Axiom::DataDomain(p, c) => included(self.data_role(p), concept(c)),
            Axiom::Key(ref key) => {
                concept(key.concept) == Empty
                    || key.roles.iter().any(|&r| role(r) == Empty)
                    || key.data_roles.iter().any(|&p| self.data_role(p) == Empty)
            }
            Axiom::Instance(_, c) => concept(c) == Full,
            Axiom::Related(r, ..) => role(r) == Full,
            Axiom::Boolean(ref formula) | Axiom::Rule(ref formula) => self.formula(formula) == Full,
            Axiom::DatatypeDefinition(..)
            | Axiom::DataValue(..)
            | Axiom::Same(_)
            | Axiom::Different(_)
            | Axiom::Unsupported(_) => false,
        }
    }

    fn of(&self, symbol: Part) -> Extent {
        if self.symbols.contains(&symbol) { Unknown } else { self.outside }
    }

    fn role(&self, role: Role) -> Extent {
        self.of(Part::Role(Role::forward(role.name())))
    }

    /// Data roles are never taken to be full.
    fn data_role(&self, role: DataRole) -> Extent {
        self.of(Part::DataRole(role)).min(Unknown)
    }

    fn concept(&self, concept: ConceptId) -> Extent {
        let inner = |operand| grow_stack(|| self.concept(operand));
        // The domain may have one element only, so no more than one filler is ever certain.
        let at_least = |count: u32, role: Extent, filler: Extent| match count {
            0 => Full,
            1 => role.min(filler),
            _ => role.min(filler).min(Unknown),
        };
        match self.kb.concepts[concept] {
            Concept::Top => Full,
            Concept::Bottom => Empty,
            Concept::Name(name) => self.of(Part::Name(name)),
            Concept::Not(c) => inner(c).complement(),
            Concept::And(ref all) => meet(all.iter().copied().map(inner)),
            Concept::Or(ref all) => join(all.iter().copied().map(inner)),
            Concept::Some(r, c) => at_least(1, self.role(r), inner(c)),
            Concept::All(r, c) => at_least(1, self.role(r), inner(c).complement()).complement(),
            Concept::AtLeast(n, r, c) => at_least(n, self.role(r), inner(c)),
            Concept::AtMost(n, r, c) => {
                at_least(n.saturating_add(1), self.role(r), inner(c)).complement()
            }
            Concept::Fills(r, _) | Concept::HasSelf(r) => self.role(r),
            Concept::OneOf(_) => Unknown,
            Concept::DataAtLeast(n, p, _) => at_least(n, self.data_role(p), Unknown),
            Concept::DataAtMost(_, p, _) => self.data_role(p).complement(),
        }
    }

    fn formula(&self, formula: &Formula) -> Extent {
        let inner = |operand: &Formula| grow_stack(|| self.formula(operand));
        match formula {
            Formula::Atom(Atom::Instance(_, c)) => self.concept(*c),
            Formula::Atom(Atom::Related(r, ..)) => self.role(*r),
            Formula::Atom(Atom::DataValue(p, ..)) => self.data_role(*p),
            Formula::Atom(Atom::InRange(..) | Atom::Compare(..) | Atom::Same(..)) => Unknown,
            Formula::Not(operand) => inner(operand).complement(),
            Formula::And(all) => meet(all.iter().map(inner)),
            Formula::Or(all) => join(all.iter().map(inner)),
            Formula::Implies(premise, conclusion) => {
                inner(premise).complement().max(inner(conclusion))
            }
        }
    }
}
