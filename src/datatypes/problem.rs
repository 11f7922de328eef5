//! The data restrictions of one individual, split into stated values and what needs counting.
//!
//! Invariant: the stated values are in every solution, so a limit that they break is a clash, and
//! a group of cardinalities that they satisfy needs no search.

use rustc_hash::FxHashSet;

use super::counting::Cardinality;
use super::literals::ValueId;
use super::map::{DatatypeMap, ValueSet};
use super::roles::DataRoles;
use crate::kb::DataRole;

pub(super) struct Problem<'a> {
    roles: &'a DataRoles,
    pub demands: Vec<Cardinality>,
    pub limits: Vec<Cardinality>,
    /// The values that demands name, sorted, each with its role and its demand's place.
    pub stated: Vec<(ValueId, DataRole, usize)>,
}

impl<'a> Problem<'a> {
    pub fn new(roles: &'a DataRoles, bounds: Vec<Cardinality>) -> Self {
        let (demands, limits): (Vec<_>, _) =
            bounds.into_iter().partition(|bound| bound.is_at_least);
        let named = |demand: &Cardinality| match demand.set {
            ValueSet::Just(value) => Some((value, demand.role, demand.place)),
            ValueSet::Any | ValueSet::Range(..) => None,
        };
        let mut stated: Vec<_> = demands.iter().filter_map(named).collect();
        debug_assert!(demands.iter().all(|demand| demand.number > 0));
        stated.sort_unstable();
        Self { roles, demands, limits, stated }
    }

    /// The places of demands for the different stated values that a bound counts.
    fn counted(&self, map: &DatatypeMap, bound: &Cardinality) -> impl Iterator<Item = usize> {
        self.stated.chunk_by(|a, b| a.0 == b.0).filter_map(move |same| {
            let &(value, _, place) =
                same.iter().find(|stated| self.roles.is_sub_role(stated.1, bound.role))?;
            map.contains(&bound.set, value).then_some(place)
        })
    }

    pub fn stated_clash(&self, map: &DatatypeMap) -> Option<Vec<usize>> {
        for same in self.stated.chunk_by(|a, b| a.0 == b.0) {
            for (at, a) in same.iter().enumerate() {
                if let Some(b) = same[..at].iter().find(|b| self.roles.are_disjoint(a.1, b.1)) {
                    return Some(vec![a.2, b.2]);
                }
            }
        }
        self.limits.iter().find_map(|limit| {
            let most = limit.number as usize;
            self.counted(map, limit).nth(most)?;
            Some(self.counted(map, limit).take(most + 1).chain([limit.place]).collect())
        })
    }

    /// The groups of cardinalities that affect each other, but for those that the stated values satisfy.
    pub fn open_groups(&self, map: &DatatypeMap) -> Vec<Vec<&Cardinality>> {
        let is_open = |demand: &&Cardinality| match demand.set {
            ValueSet::Just(_) => demand.number > 1,
            ValueSet::Any | ValueSet::Range(..) => {
                self.counted(map, demand).nth(demand.number as usize - 1).is_none()
            }
        };
        let (mut groups, mut grouped) = (Vec::new(), FxHashSet::default());
        for seed in self.demands.iter().filter(is_open) {
            if !grouped.insert(seed.role) {
                continue;
            }
            let (mut members, mut done) = (vec![seed.role], 0);
            while let Some(&role) = members.get(done) {
                done += 1;
                for other in &self.demands {
                    if !grouped.contains(&other.role) && self.interact(role, other.role) {
                        grouped.insert(other.role);
                        members.push(other.role);
                    }
                }
            }
            let demands = self.demands.iter().filter(|demand| members.contains(&demand.role));
            let applies = |limit: &&Cardinality| {
                members.iter().any(|&role| self.roles.is_sub_role(role, limit.role))
            };
            groups.push(demands.chain(self.limits.iter().filter(applies)).collect());
        }
        groups
    }

    /// A limit of 0 rules values out for each role alone, so it ties no roles together.
    fn interact(&self, p: DataRole, q: DataRole) -> bool {
        let counts_both = |limit: &Cardinality| {
            limit.number > 0
                && self.roles.is_sub_role(p, limit.role)
                && self.roles.is_sub_role(q, limit.role)
        };
        self.roles.are_disjoint(p, q) || self.limits.iter().any(counts_both)
    }
}
