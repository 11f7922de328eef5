//! What the other layers ask about data.
//!
//! Invariant: answers are exact. Where that would take too long, the answer is to give up.

use rustc_hash::FxHashMap;

use super::catalog::{Catalog, ValueId};
use super::comparison;
use super::counting::{Bound, Share, distribute};
use super::problem::Problem;
use super::range::Compiler;
use super::roles::{DataRoles, is_top};
use super::{Restriction, Taken, Values};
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
    catalog: Catalog,
    roles: DataRoles,
    top: Option<DataRole>,
    /// Whether each group of restrictions met so far can be satisfied.
    known: FxHashMap<Vec<Restriction>, bool>,
}

/// The places of restrictions that clash.
type Clash = Vec<usize>;

impl DataTheory {
    pub fn new(kb: &KnowledgeBase, axioms: &[AxiomId]) -> Self {
        let mut catalog = Catalog::default();
        for &id in axioms {
            if let Axiom::DatatypeDefinition(datatype, range) = kb.axioms[id] {
                let ranges = catalog.definitions.entry(datatype).or_default();
                ranges.extend((!ranges.contains(&range)).then_some(range));
            }
        }
        let top = kb.names.data_roles.find(Names::TOP_DATA_ROLE);
        Self { catalog, roles: DataRoles::new(kb, axioms), top, known: FxHashMap::default() }
    }

    /// Why these values are beyond dlcheck (an unknown datatype or facet), if they are.
    pub fn unsupported(&mut self, kb: &KnowledgeBase, values: Values) -> Option<String> {
        let refusal = match values {
            Values::Just(literal) => self.catalog.check(kb, literal).err(),
            Values::Any | Values::In(_) | Values::NotIn(_) => self.catalog.set(kb, values).err(),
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
            Compiler::new(kb, &mut self.catalog).of_datatype(name).err()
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
        let Self { catalog, roles, known, .. } = self;
        let problem = Problem::new(roles, bounds);
        if let Some(clash) = problem.stated_clash(catalog) {
            return Ok(Some(clash));
        }
        let groups = problem.open_groups(catalog);
        let mut can_be_met = |group: &[&Bound]| {
            let key: Vec<Restriction> =
                group.iter().map(|bound| restrictions[bound.place]).collect();
            if let Some(&answer) = known.get(&key) {
                return Ok::<_, GaveUp>(answer);
            }
            let answer = distribute(catalog, roles, group, 0)?.is_some();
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

    /// Understands the restrictions that may matter, or finds one that fails alone. A stated value
    /// that nothing limits is left out unless `all` are wanted, which is what most nodes come to.
    fn bounds(
        &mut self,
        kb: &KnowledgeBase,
        restrictions: &[Restriction],
        all: bool,
    ) -> Result<Result<Vec<Bound>, Clash>, GaveUp> {
        let roles_of = |wanted: bool| {
            let parts = restrictions.iter().map(|restriction| restriction.parts());
            let mut roles: SmallRoles =
                parts.filter(|parts| parts.0 == wanted).map(|parts| parts.2).collect();
            roles.sort_unstable();
            roles.dedup();
            roles
        };
        let (demanded, limited) = (roles_of(true), roles_of(false));
        let mut bounds = Vec::new();
        for (place, restriction) in restrictions.iter().enumerate() {
            let (is_demand, number, role, values) = restriction.parts();
            let matters = if is_top(kb, role) {
                // The top role leads to every value, whatever the other roles do.
                let set = self.catalog.set(kb, values)?;
                let count = self.catalog.count(&[&set], number + 1)?;
                if if is_demand { count < number } else { count > number } {
                    return Ok(Err(vec![place]));
                }
                false
            } else if !is_demand {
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
                bounds.push(Bound {
                    place,
                    is_demand,
                    number,
                    role,
                    set: self.catalog.set(kb, values)?,
                });
            }
        }
        Ok(Ok(bounds))
    }

    /// One literal for all those that denote the same value.
    pub fn canonical(&mut self, kb: &KnowledgeBase, literal: LiteralId) -> LiteralId {
        self.catalog.value(kb, literal).map_or(literal, |value| self.catalog.literals[value])
    }

    /// False too if the values or the literal are unsupported.
    pub fn contains(&mut self, kb: &KnowledgeBase, values: Values, literal: LiteralId) -> bool {
        let understood =
            self.catalog.set(kb, values).ok().zip(self.catalog.value(kb, literal).ok());
        understood.is_some_and(|(set, value)| self.catalog.contains(&set, value))
    }

    /// Whether the values of two literals compare in this way. False if either is unsupported.
    pub fn compare(
        &mut self,
        kb: &KnowledgeBase,
        comparison: Comparison,
        left: LiteralId,
        right: LiteralId,
    ) -> bool {
        let understood = self.catalog.value(kb, left).ok().zip(self.catalog.value(kb, right).ok());
        let values = &self.catalog.values;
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

    /// The same values, telling whether other individuals may have to share the unnamed ones. If
    /// none is scarce, then all can have their own: let those who need the fewest choose first.
    pub fn take_values(
        &mut self,
        kb: &KnowledgeBase,
        restrictions: &[Restriction],
    ) -> Result<Vec<(DataRole, Taken)>, GaveUp> {
        let bounds = self.bounds(kb, restrictions, true)?.unwrap_or_default();
        let Self { catalog, roles, .. } = self;
        let problem = Problem::new(roles, bounds);
        let wanted: u64 = problem.demands.iter().map(|demand| demand.number).sum();
        let for_all = wanted.saturating_mul(kb.own_individuals().len() as u64).min(MAX_COUNTED);
        let plenty = for_all + kb.data.literals.len() as u64;
        let stated = problem.stated.iter();
        let mut found: Vec<_> =
            stated.map(|&(value, role, _)| (role, Taken::Named(catalog.literals[value]))).collect();
        for group in problem.open_groups(catalog) {
            for share in distribute(catalog, roles, &group, plenty)?.into_iter().flatten() {
                let is_scarce = share.cell.size < plenty || for_all == MAX_COUNTED;
                let unnamed = if is_scarce { Taken::Scarce } else { Taken::Plentiful };
                let named = named_values(kb, catalog, &group, &share).into_iter();
                let mut named = named.map(|value| Taken::Named(catalog.literals[value]));
                for (roles, number) in share.uses.iter().filter(|used| used.1 > 0) {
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

    /// The number of values that are in all of these, or `None` if there are very many.
    #[cfg(test)]
    pub fn count(&mut self, kb: &KnowledgeBase, values: &[Values]) -> Result<Option<u64>, GaveUp> {
        let sets = values
            .iter()
            .map(|&values| self.catalog.set(kb, values))
            .collect::<Result<Vec<_>, _>>()?;
        let count = self.catalog.count(&sets.iter().collect::<Vec<_>>(), MAX_COUNTED)?;
        Ok((count < MAX_COUNTED).then_some(count))
    }
}

type SmallRoles = smallvec::SmallVec<[DataRole; 16]>;

/// The values of literals that a share has to take, because its cell has too few others.
fn named_values(
    kb: &KnowledgeBase,
    catalog: &mut Catalog,
    group: &[&Bound],
    share: &Share,
) -> Vec<ValueId> {
    let (needed, size) = (share.uses.iter().map(|used| used.1).sum::<u64>(), share.cell.size);
    let mut named = share.cell.listed.clone();
    if needed > 0 && size > named.len() as u64 && size < needed + kb.data.literals.len() as u64 {
        named =
            kb.data.literals.ids().filter_map(|literal| catalog.value(kb, literal).ok()).collect();
        named.retain(|&value| {
            group
                .iter()
                .map(|bound| catalog.contains(&bound.set, value))
                .eq(share.membership.iter().copied())
        });
        named.sort_unstable();
        named.dedup();
    }
    named.truncate(needed.saturating_sub(size.saturating_sub(named.len() as u64)) as usize);
    named
}
