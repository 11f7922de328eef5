//! What the other layers ask about data.
//!
//! Invariant: answers are exact. Where that would take too long, the answer is to give up.

use rustc_hash::FxHashMap;

use super::comparison;
use super::counting::{Allocation, Cardinality, distribute};
use super::literals::ValueId;
use super::map::DatatypeMap;
use super::problem::Problem;
use super::restriction::{Restriction, Taken, Values};
use super::roles::{DataRoles, is_top};
use crate::budget::GaveUp;
use crate::kb::{Axiom, AxiomId, Comparison, DataRole, KnowledgeBase, LiteralId, Names, Part};

/// Clashes among more restrictions than this are not cut down.
const MAX_MINIMISED: usize = 40;
/// Values are counted no further.
const MAX_COUNTED: u64 = 1 << 22;

/// Knows the base's datatype definitions and the inclusions and disjointness of its data roles.
/// Domains, ranges and functionality reach it as restrictions.
#[derive(Clone, Default)]
pub(crate) struct DataTheory {
    map: DatatypeMap,
    roles: DataRoles,
    top: Option<DataRole>,
    /// Whether each group of restrictions met so far can be satisfied.
    known: FxHashMap<Vec<Restriction>, bool>,
}

/// The places of restrictions that clash.
type Clash = Vec<usize>;

impl DataTheory {
    pub fn new(kb: &KnowledgeBase, axioms: &[AxiomId]) -> Self {
        let mut map = DatatypeMap::default();
        for &id in axioms {
            if let Axiom::DatatypeDefinition(datatype, range) = kb.axioms[id] {
                let ranges = map.definitions.entry(datatype).or_default();
                ranges.extend((!ranges.contains(&range)).then_some(range));
            }
        }
        let top = kb.names.data_roles.find(Names::TOP_DATA_ROLE);
        Self { map, roles: DataRoles::new(kb, axioms), top, known: FxHashMap::default() }
    }

    /// Why these values are beyond dlcheck (an unknown datatype or facet), if they are.
    pub fn unsupported(&mut self, kb: &KnowledgeBase, values: Values) -> Option<String> {
        let refusal = match values {
            Values::Just(literal) => self.map.literals.check(kb, literal).err(),
            Values::Any | Values::In(_) | Values::NotIn(_) => self.map.set(kb, values).err(),
        };
        refusal.map(|refusal| refusal.0)
    }

    /// Why OWL 2 DL forbids an axiom about data, if it does. Its parts are not looked at.
    pub fn unsupported_axiom(&mut self, kb: &KnowledgeBase, axiom: &Axiom) -> Option<String> {
        let refusal = if let Axiom::DataInclusion(sub, sup) = *axiom {
            (is_top(kb, sub) && sub != sup).then(|| "a data role that includes the top one".into())
        } else if let Axiom::Key(_) | Axiom::Rule(_) = axiom {
            let mut has_top = false;
            axiom.parts(|part| has_top |= self.top.map(Part::DataRole) == Some(part));
            has_top.then(|| "a key or rule on the top data role".into())
        } else if let Axiom::DatatypeDefinition(name, _) = *axiom {
            self.map.compiler(kb).of_datatype(name).err()
        } else {
            None
        };
        refusal.map(|refusal| refusal.0)
    }

    pub fn is_sub_role(&self, sub: DataRole, sup: DataRole) -> bool {
        self.roles.is_sub_role(sub, sup) || self.top == Some(sup)
    }

    /// Whether one individual can meet all the restrictions. If not, the positions of a few that
    /// already clash.
    pub fn clash(
        &mut self,
        kb: &KnowledgeBase,
        restrictions: &[Restriction],
    ) -> Result<Option<Clash>, GaveUp> {
        let bounds = match self.bounds(kb, restrictions, false)? {
            Ok(bounds) if bounds.is_empty() => return Ok(None),
            Ok(bounds) => bounds,
            Err(clash) => return Ok(Some(clash)),
        };
        let Self { map, roles, known, .. } = self;
        let problem = Problem::new(roles, bounds);
        if let Some(clash) = problem.stated_clash(map) {
            return Ok(Some(clash));
        }
        let groups = problem.open_groups(map);
        let mut can_be_met = |group: &[&Cardinality]| {
            let key: Vec<Restriction> =
                group.iter().map(|bound| restrictions[bound.place]).collect();
            if let Some(&answer) = known.get(&key) {
                return Ok::<_, GaveUp>(answer);
            }
            let answer = distribute(map, roles, group, 0)?.is_some();
            known.insert(key, answer);
            Ok(answer)
        };
        for mut group in groups {
            if !can_be_met(&group)? {
                for at in (0..group.len()).rev().take(MAX_MINIMISED) {
                    let bound = group.remove(at);
                    if can_be_met(&group) != Ok(false) {
                        group.insert(at, bound);
                    }
                }
                return Ok(Some(group.iter().map(|bound| bound.place).collect()));
            }
        }
        Ok(None)
    }

    /// Compiles the restrictions that may matter, or finds one that fails alone. Unless `all` are
    /// wanted, it skips the stated values that nothing limits; most individuals have no others.
    fn bounds(
        &mut self,
        kb: &KnowledgeBase,
        restrictions: &[Restriction],
        all: bool,
    ) -> Result<Result<Vec<Cardinality>, Clash>, GaveUp> {
        let roles_of = |wanted: bool| {
            let parts = restrictions.iter().map(|restriction| restriction.parts());
            let mut roles: smallvec::SmallVec<[DataRole; 16]> =
                parts.filter(|parts| parts.0 == wanted).map(|parts| parts.2).collect();
            roles.sort_unstable();
            roles.dedup();
            roles
        };
        let (demanded, limited) = (roles_of(true), roles_of(false));
        let mut bounds = Vec::new();
        for (place, restriction) in restrictions.iter().enumerate() {
            let (is_at_least, number, role, values) = restriction.parts();
            let matters = if is_top(kb, role) {
                // The top role leads to every value, whatever the other roles do.
                let set = self.map.set(kb, values)?;
                let count = self.map.count(&set, number + 1)?;
                if if is_at_least { count < number } else { count > number } {
                    return Ok(Err(vec![place]));
                }
                false
            } else if !is_at_least {
                demanded.iter().any(|&sub| self.roles.is_sub_role(sub, role))
            } else if number > 0 && self.roles.is_empty(kb, role) {
                return Ok(Err(vec![place]));
            } else if let (1, Values::Just(_), false) = (number, values, all) {
                self.roles.has_disjointness(role)
                    || limited.iter().any(|&sup| self.roles.is_sub_role(role, sup))
            } else {
                number > 0
            };
            if matters {
                let set = self.map.set(kb, values)?;
                bounds.push(Cardinality { place, is_at_least, number, role, set });
            }
        }
        Ok(Ok(bounds))
    }

    /// One literal for all those that denote the same value.
    pub fn canonical(&mut self, kb: &KnowledgeBase, literal: LiteralId) -> LiteralId {
        self.map.literals.value(kb, literal).map_or(literal, |value| self.map.literals.first[value])
    }

    /// False too if the values or the literal are unsupported.
    pub fn contains(&mut self, kb: &KnowledgeBase, values: Values, literal: LiteralId) -> bool {
        let understood =
            self.map.set(kb, values).ok().zip(self.map.literals.value(kb, literal).ok());
        understood.is_some_and(|(set, value)| self.map.contains(&set, value))
    }

    /// Whether the values of two literals compare in this way. False if either is unsupported.
    pub fn compare(
        &mut self,
        kb: &KnowledgeBase,
        comparison: Comparison,
        left: LiteralId,
        right: LiteralId,
    ) -> bool {
        let understood =
            self.map.literals.value(kb, left).ok().zip(self.map.literals.value(kb, right).ok());
        let values = &self.map.literals.values;
        understood.is_some_and(|(a, b)| comparison::holds(comparison, &values[a], &values[b]))
    }

    /// Values for one individual that meet restrictions without a clash, each with its role: the
    /// value of a literal of the base, or `None` for any number of others.
    pub fn witness(
        &mut self,
        kb: &KnowledgeBase,
        restrictions: &[Restriction],
    ) -> Result<Vec<(DataRole, Option<LiteralId>)>, GaveUp> {
        let literal = |taken| match taken {
            Taken::Plentiful | Taken::Scarce => None,
            Taken::Named(literal) => Some(literal),
        };
        let taken = self.take_values(kb, restrictions)?.into_iter();
        let mut values: Vec<_> = taken.map(|(role, taken)| (role, literal(taken))).collect();
        values.dedup();
        Ok(values)
    }

    /// The same values, telling whether other individuals may have to share the unnamed ones.
    pub fn take_values(
        &mut self,
        kb: &KnowledgeBase,
        restrictions: &[Restriction],
    ) -> Result<Vec<(DataRole, Taken)>, GaveUp> {
        let bounds = self.bounds(kb, restrictions, true)?.unwrap_or_default();
        let Self { map, roles, .. } = self;
        let problem = Problem::new(roles, bounds);
        let wanted: u64 = problem.demands.iter().map(|demand| demand.number).sum();
        let for_all = wanted.saturating_mul(kb.own_individuals().len() as u64).min(MAX_COUNTED);
        let plenty = for_all + kb.data.literals.len() as u64;
        let stated = problem.stated.iter();
        let mut found: Vec<_> = stated
            .map(|&(value, role, _)| (role, Taken::Named(map.literals.first[value])))
            .collect();
        for group in problem.open_groups(map) {
            for allocation in distribute(map, roles, &group, plenty)?.into_iter().flatten() {
                let is_scarce = allocation.cell.size < plenty || for_all == MAX_COUNTED;
                let unnamed = if is_scarce { Taken::Scarce } else { Taken::Plentiful };
                let named = named_values(kb, map, &group, &allocation).into_iter();
                let mut named = named.map(|value| Taken::Named(map.literals.first[value]));
                for (roles, number) in allocation.uses.iter().filter(|used| used.1 > 0) {
                    let mut values: Vec<_> = named.by_ref().take(*number as usize).collect();
                    values.extend((values.len() < *number as usize).then_some(unnamed));
                    for &role in roles {
                        found.extend(values.iter().map(|&value| (role, value)));
                    }
                }
            }
        }
        found.sort_unstable();
        found.dedup();
        Ok(found)
    }
}

/// The values of literals that an allocation has to take, because its cell has too few others.
fn named_values(
    kb: &KnowledgeBase,
    map: &mut DatatypeMap,
    group: &[&Cardinality],
    allocation: &Allocation,
) -> Vec<ValueId> {
    let (needed, size) =
        (allocation.uses.iter().map(|used| used.1).sum::<u64>(), allocation.cell.size);
    let mut named = allocation.cell.listed.clone();
    if needed > 0 && size > named.len() as u64 && size < needed + kb.data.literals.len() as u64 {
        named = kb
            .data
            .literals
            .ids()
            .filter_map(|literal| map.literals.value(kb, literal).ok())
            .collect();
        named.retain(|&value| {
            group
                .iter()
                .map(|bound| map.contains(&bound.set, value))
                .eq(allocation.membership.iter().copied())
        });
        named.sort_unstable();
        named.dedup();
    }
    named.truncate(needed.saturating_sub(size.saturating_sub(named.len() as u64)) as usize);
    named
}
