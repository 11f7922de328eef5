//! The terminology, compiled into rules about one element at a time.
//!
//! Invariant: every symbol stands for a concept in negation normal form, and every rule is true of
//! all elements under that reading. A true symbol is an obligation; a false or unassigned one
//! obliges nothing. So a clause with at most one positive claim never needs a choice, and only
//! atoms (names, nominals, markers) are negated by their sign.

mod absorb;
mod automata;
mod axioms;
mod definitions;
mod symbols;
mod translate;
mod triggers;

pub(super) use triggers::Trigger;

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::signed::Signed;
use crate::datatypes::Restriction;
use crate::kb::{
    ConceptId, ConceptName, DataRole, IdVec, Individual, Role, RoleBox, Table, define_id,
};
use definitions::Definitions;

define_id!(Symbol);

/// A symbol or its negation.
pub(crate) type Claim = Signed<Symbol>;

impl Claim {
    pub(super) const TOP: Self = Self::from_code(0);
    pub(super) const BOTTOM: Self = Self::from_code(1);
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Meaning {
    Top,
    Name(ConceptName),
    Nominal(Individual),
    /// An atom that the user never wrote, told apart by its number.
    Marker(usize),
    /// A marker for the elements that the role relates to the individual.
    RelatedTo(Role, Individual),
    And(Box<[Claim]>),
    Or(Box<[Claim]>),
    AtLeast(u32, Role, Claim),
    All(Role, Claim),
    /// At most so many neighbours lack the claim, which is the negation of the qualifier.
    AtMost(u32, Role, Claim),
    /// One successor has all the roles and all the claims. Only a plan makes it.
    Successor(Box<[Role]>, Box<[Claim]>),
    Loop(Role),
    NoLoop(Role),
    Data(Restriction),
}

/// A clause that holds of every element. It sleeps until the symbol that owns it is true.
#[derive(Clone, Debug)]
pub(super) struct Rule {
    pub claims: Arc<[Claim]>,
    /// Whether leaving symbols unassigned can violate it.
    pub is_choice: bool,
}

/// What follows where a symbol is true.
#[derive(Clone, Debug, Default)]
pub(super) struct Consequences {
    pub implied: SmallVec<[Claim; 4]>,
    /// Learnt rules come last, and are never choices.
    pub rules: Vec<Rule>,
    pub complement: Option<Claim>,
    /// For a universal restriction, what it sends along one edge, once that has been asked.
    step: Option<Claim>,
}

#[derive(Clone, Default)]
pub(super) struct Program {
    pub meanings: Table<Symbol, Meaning>,
    pub consequences: IdVec<Symbol, Consequences>,
    pub roles: Arc<RoleBox>,
    pub definitions: Definitions,
    /// Groups of roles, no two of which relate the same pair.
    pub disjoint_roles: Vec<Box<[Role]>>,
    /// What holds of anything with a value for the data role.
    pub data_domains: Vec<(DataRole, Claim)>,
    ranges: automata::Ranges,
    claims: FxHashMap<(ConceptId, bool), Claim>,
    triggers: FxHashMap<(ConceptId, bool), Trigger>,
    existence_markers: FxHashMap<(Role, Claim), Claim>,
    learnt: FxHashSet<Arc<[Claim]>>,
}

impl Program {
    pub fn meaning(&self, claim: Claim) -> &Meaning {
        &self.meanings[claim.id()]
    }

    /// Adds `premise → conclusion`, for a positive premise.
    pub fn imply(&mut self, premise: Claim, conclusion: Claim) {
        if conclusion != Claim::TOP && conclusion != premise {
            self.consequences[premise.id()].implied.push(conclusion);
        }
    }

    /// Adds `p₁ ∧ p₂ ∧ … → conclusion`, for positive premises.
    fn imply_jointly(&mut self, premises: &[Claim], conclusion: Claim) {
        match *premises {
            [] => self.imply(Claim::TOP, conclusion),
            [premise] => self.imply(premise, conclusion),
            [..] => {
                let claims = premises.iter().map(|&premise| !premise).chain([conclusion]).collect();
                self.add_clause(claims, premises);
            }
        }
    }

    /// Adds a clause that needs no choice, owned by whichever of `owners` has the fewest rules.
    fn add_clause(&mut self, claims: Vec<Claim>, owners: &[Claim]) -> Claim {
        let load = |owner: &Claim| self.consequences[owner.id()].rules.len();
        let owner = owners.iter().rev().copied().min_by_key(load).unwrap_or(Claim::TOP);
        if let Some(claims) = symbols::tidy(claims, Claim::BOTTOM) {
            let rule = Rule { claims: claims.into(), is_choice: false };
            self.consequences[owner.id()].rules.push(rule);
        }
        owner
    }

    /// Records that no element has all the claims of `core`, and gives the rule's owner.
    pub fn learn_core(&mut self, mut core: Vec<Claim>) -> Option<Claim> {
        core.retain(|&claim| claim != Claim::TOP);
        core.sort_unstable();
        if !self.learnt.insert(core.as_slice().into()) {
            return None;
        }
        // A core comes from a failed successor, and existentials are rarer than universals.
        let mut owners: Vec<Claim> = core.iter().copied().filter(|c| c.is_positive()).collect();
        let is_existential = |claim: &Claim| {
            matches!(self.meaning(*claim), Meaning::AtLeast(..) | Meaning::Successor(..))
        };
        if owners.iter().any(is_existential) {
            owners.retain(is_existential);
        }
        if let ([_], &[only]) = (&*core, &*owners) {
            self.imply(only, Claim::BOTTOM);
            return None;
        }
        Some(self.add_clause(core.into_iter().map(|claim| !claim).collect(), &owners))
    }
}
