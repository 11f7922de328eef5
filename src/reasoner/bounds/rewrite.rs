//! Replaces the undecidable parts of concepts and formulas, according to their sign.
//!
//! Invariant: for a stronger base, an asserted concept shrinks and a denied one grows. For the
//! weaker base nothing changes if each new role is read as the role, or the part of it, that it
//! stands for.

use rustc_hash::FxHashMap;

use super::bound::Bound;
use super::data::Unknowns;
use crate::budget::grow_stack;
use crate::datatypes::Values;
use crate::kb::{
    Argument, Atom, Axiom, Concept, ConceptId, DataRange, DataRangeId, DataRole, DataTerm, Formula,
    Id, Individual, KnowledgeBase, Role, RoleBox, Shape,
};

/// The most individuals that stand in for the fillers of one at-most restriction.
const MAX_FILLERS: u32 = 100;
/// A role with no path of this many steps has no cycle.
const LONGEST_PATH: usize = 40;

pub(super) struct Rewriter {
    pub kb: KnowledgeBase,
    pub bound: Bound,
    pub roles: RoleBox,
    pub data: Unknowns,
    /// The axioms of the new base, beside the supported ones.
    pub added: Vec<Axiom>,
    /// The roles that had to be simple and are not.
    pub counted: Vec<Role>,
    /// Under `Forest`, the roles whose single edges must be asymmetric.
    pub asymmetric_edges: Vec<Role>,
    pub concepts: FxHashMap<(ConceptId, bool), ConceptId>,
    /// For the weaker base, the role that stands for the values of a role in an unknown range.
    pub parts: FxHashMap<(DataRole, DataRangeId), DataRole>,
    /// For a stronger base, the unknown ranges of each family that have been given values.
    pub valued: FxHashMap<usize, Vec<DataRangeId>>,
}

impl Rewriter {
    pub fn intern(&mut self, concept: Concept) -> ConceptId {
        self.kb.concepts.intern(concept)
    }

    /// The new names hold a space, which no IRI does.
    pub fn new_role(&mut self) -> Role {
        self.kb.role(&format!("a role {}", self.kb.names.roles.len()))
    }

    pub fn new_individual(&mut self) -> Individual {
        let individuals = &mut self.kb.names.individuals;
        individuals.intern(&format!("_:an individual {}", individuals.len()))
    }

    pub fn is_simple(&self, role: Role) -> bool {
        self.roles.implying_chain(role).is_none()
    }

    /// A simple role below this one: the role itself, or one for its stated edges.
    pub fn direct(&mut self, role: Role) -> Role {
        if self.is_simple(role) {
            return role;
        }
        let name = format!("the edges of {}", role.name().index());
        let is_new = self.kb.names.roles.find(&name).is_none();
        let edges = self.kb.role(&name);
        self.added.extend(is_new.then(|| Axiom::RoleInclusion(edges, Role::forward(role.name()))));
        if role.is_inverse() { edges.inverse() } else { edges }
    }

    /// The starts of paths along these steps.
    pub fn path(&mut self, steps: impl DoubleEndedIterator<Item = Role>) -> ConceptId {
        steps.rfold(ConceptId::TOP, |rest, step| self.intern(Concept::Some(step, rest)))
    }

    /// A concept that holds wherever the role has a cycle.
    pub fn long_path(&mut self, role: Role) -> ConceptId {
        self.path(std::iter::repeat_n(role, LONGEST_PATH))
    }

    /// Whether a use that needs a simple role can stay as it is.
    pub fn keeps(&mut self, role: Role) -> bool {
        self.counted.extend((!self.is_simple(role)).then_some(role));
        self.is_simple(role) || self.bound == Bound::Unchained
    }

    pub fn concept(&mut self, id: ConceptId, is_asserted: bool) -> ConceptId {
        if let Some(&done) = self.concepts.get(&(id, is_asserted)) {
            return done;
        }
        let concept = grow_stack(|| self.rewrite(id, is_asserted));
        let concept = self.intern(concept);
        self.concepts.insert((id, is_asserted), concept);
        concept
    }

    fn rewrite(&mut self, id: ConceptId, sign: bool) -> Concept {
        let is_weaker = self.bound == Bound::Weaker;
        let edge = |this: &mut Self, role, makes_edge: bool| {
            if is_weaker && makes_edge { this.direct(role) } else { role }
        };
        match self.kb.concepts[id].clone() {
            same @ (Concept::Top | Concept::Bottom | Concept::Name(_) | Concept::OneOf(_)) => same,
            Concept::Not(operand) => Concept::Not(self.concept(operand, !sign)),
            Concept::And(all) => {
                Concept::And(all.iter().map(|&it| self.concept(it, sign)).collect())
            }
            Concept::Or(all) => Concept::Or(all.iter().map(|&it| self.concept(it, sign)).collect()),
            Concept::Some(role, it) => {
                Concept::Some(edge(self, role, sign), self.concept(it, sign))
            }
            Concept::All(role, it) => Concept::All(edge(self, role, !sign), self.concept(it, sign)),
            Concept::Fills(role, filler) => Concept::Fills(edge(self, role, sign), filler),
            Concept::AtLeast(n @ ..2, role, it) => {
                Concept::AtLeast(n, edge(self, role, sign), self.concept(it, sign))
            }
            Concept::AtMost(0, role, it) => {
                Concept::AtMost(0, edge(self, role, !sign), self.concept(it, !sign))
            }
            Concept::AtLeast(n, role, filler) => {
                let filler = self.concept(filler, sign);
                match self.countable(role, sign) {
                    Some(role) => Concept::AtLeast(n, role, filler),
                    None => self.beyond_a_few(n - 1, role, filler),
                }
            }
            Concept::AtMost(n, role, filler) => {
                let filler = self.concept(filler, !sign);
                match self.countable(role, !sign) {
                    Some(role) => Concept::AtMost(n, role, filler),
                    None => {
                        let more = self.beyond_a_few(n, role, filler);
                        Concept::Not(self.intern(more))
                    }
                }
            }
            Concept::HasSelf(role) => match self.countable(role, sign) {
                Some(role) => Concept::HasSelf(role),
                None => Concept::And([self.long_path(role)].into()),
            },
            Concept::DataAtLeast(n, role, range) => self.at_least(n, role, range, sign),
            Concept::DataAtMost(n, role, range) => {
                if self.data.is_known(&self.kb, Values::In(range)) {
                    return Concept::DataAtMost(n, role, range);
                }
                let more = self.at_least(n.saturating_add(1), role, range, !sign);
                Concept::Not(self.intern(more))
            }
        }
    }

    /// A role to count in this one's place. A demand for edges loses nothing by it.
    fn countable(&mut self, role: Role, demands_edges: bool) -> Option<Role> {
        if self.keeps(role) {
            return Some(role);
        }
        (demands_edges || self.bound == Bound::Weaker).then(|| self.direct(role))
    }

    /// Whatever has more than `n` fillers has one that is none of `n` given individuals.
    pub fn beyond_a_few(&mut self, n: u32, role: Role, filler: ConceptId) -> Concept {
        let few = Concept::OneOf((0..n.min(MAX_FILLERS)).map(|_| self.new_individual()).collect());
        let others = Concept::Not(self.intern(few));
        let others = Concept::And([filler, self.intern(others)].into());
        Concept::Some(role, self.intern(others))
    }

    fn at_least(&mut self, n: u32, role: DataRole, range: DataRangeId, sign: bool) -> Concept {
        if self.data.is_known(&self.kb, Values::In(range)) {
            return Concept::DataAtLeast(n, role, range);
        } else if self.bound == Bound::Weaker {
            let any = self.kb.data.ranges.intern(DataRange::Any);
            return Concept::DataAtLeast(n, self.part(role, range), any);
        }
        let is_uniform = self.data.is_uniform(&mut self.kb, role);
        if sign
            && n == 1
            && !is_uniform
            && let Some(values) = self.worst_case(role, range)
        {
            return Concept::And(values);
        }
        Concept::DataAtLeast(n, role, self.data.approximate(&mut self.kb, range, sign, is_uniform))
    }

    fn worst_case(&mut self, role: DataRole, range: DataRangeId) -> Option<Box<[ConceptId]>> {
        let family = self.data.survey.as_ref()?.family_of[role.index()];
        let valued = self.valued.entry(family).or_default();
        let number = valued.iter().position(|&it| it == range).unwrap_or(valued.len());
        valued.extend((number == valued.len()).then_some(range));
        let values = self.data.worst_case(&mut self.kb, role, range, number)?;
        let has = |value| {
            let just = self.kb.data.ranges.intern(DataRange::OneOf([value].into()));
            self.intern(Concept::DataAtLeast(1, role, just))
        };
        Some(values.into_iter().map(has).collect())
    }

    /// The role that stands for this one's values in an unknown range.
    pub fn part(&mut self, role: DataRole, range: DataRangeId) -> DataRole {
        if let Some(&part) = self.parts.get(&(role, range)) {
            return part;
        }
        let part = self.kb.names.data_roles.intern(&format!("a data role {}", self.parts.len()));
        self.parts.insert((role, range), part);
        let [inner, outer] =
            [true, false].map(|it| self.data.approximate(&mut self.kb, range, it, false));
        let any = self.kb.data.ranges.intern(DataRange::Any);
        let [surely, has_part] =
            [(role, inner), (part, any)].map(|(p, r)| self.intern(Concept::DataAtLeast(1, p, r)));
        self.added.extend([
            Axiom::DataInclusion(part, role),
            Axiom::DataRange(part, outer),
            Axiom::Inclusion(surely, has_part),
        ]);
        part
    }

    pub fn formula(&mut self, formula: &Formula, is_asserted: bool) -> Formula {
        let mut operand = |(formula, sign): (&Formula, bool)| {
            let formula = grow_stack(|| self.formula(formula, sign == is_asserted));
            if sign { formula } else { Formula::Not(formula.into()) }
        };
        match formula.shape(true) {
            Shape::Junction { is_and: true, operands } => {
                Formula::And(operands.into_iter().map(&mut operand).collect())
            }
            Shape::Junction { is_and: false, operands } => {
                Formula::Or(operands.into_iter().map(&mut operand).collect())
            }
            Shape::Atom(atom) => self.atom(atom, is_asserted),
        }
    }

    fn atom(&mut self, atom: Atom, sign: bool) -> Formula {
        let shrinks = sign == (self.bound != Bound::Weaker);
        let is_unreadable = |argument| matches!(argument, Argument::Data(DataTerm::Literal(it)) if !self.data.is_known(&self.kb, Values::Just(it)));
        Formula::Atom(match (atom, Argument::of(atom).into_iter().any(is_unreadable)) {
            (Atom::Instance(term, concept), _) => Atom::Instance(term, self.concept(concept, sign)),
            (Atom::DataValue(role, term, DataTerm::Literal(literal)), true) => {
                let just = self.kb.data.ranges.intern(DataRange::OneOf([literal].into()));
                let has = self.intern(Concept::DataAtLeast(1, role, just));
                Atom::Instance(term, self.concept(has, sign))
            }
            (_, true) => {
                return if shrinks { Formula::Or(Vec::new()) } else { Formula::And(Vec::new()) };
            }
            (Atom::InRange(value, range), false) => {
                Atom::InRange(value, self.data.approximate(&mut self.kb, range, shrinks, false))
            }
            (
                Atom::Related(..) | Atom::DataValue(..) | Atom::Compare(..) | Atom::Same(..),
                false,
            ) => atom,
        })
    }
}
