//! The data restrictions of one individual, split into what is plain and what needs counting.
//!
//! Invariant: the stated values are in every solution, so a limit that they break is a clash, and
//! a group of bounds that they satisfy needs no search.

use rustc_hash::FxHashSet;

use super::catalog::{Catalog, Set, ValueId};
use super::counting::Bound;
use super::roles::DataRoles;
use crate::kb::DataRole;

pub(super) struct Problem<'a> {
    roles: &'a DataRoles,
    pub demands: Vec<Bound>,
    pub limits: Vec<Bound>,
    /// The values that demands name, sorted, each with its role and its demand's place.
    pub stated: Vec<(ValueId, DataRole, usize)>,
}

impl<'a> Problem<'a> {
    pub fn new(roles: &'a DataRoles, bounds: Vec<Bound>) -> Self {
        let (demands, limits): (Vec<_>, _) = bounds.into_iter().partition(|bound| bound.is_demand);
        let named = |demand: &Bound| match demand.set {
            Set::Just(value) => Some((value, demand.role, demand.place)),
            Set::Any | Set::Range(..) => None,
        };
        let mut stated: Vec<_> = demands.iter().filter_map(named).collect();
        stated.sort_unstable();
        Self { roles, demands, limits, stated }
    }

    /// The places of demands for the different stated values that a bound counts.
    fn counted(&self, catalog: &Catalog, bound: &Bound) -> impl Iterator<Item = usize> {
        self.stated.chunk_by(|a, b| a.0 == b.0).filter_map(move |same| {
            let &(value, _, place) =
                same.iter().find(|stated| self.roles.is_sub_role(stated.1, bound.role))?;
            catalog.contains(&bound.set, value).then_some(place)
        })
    }

    pub fn stated_clash(&self, catalog: &Catalog) -> Option<Vec<usize>> {
        for same in self.stated.chunk_by(|a, b| a.0 == b.0) {
            for (at, a) in same.iter().enumerate() {
                if let Some(b) = same[..at].iter().find(|b| self.roles.are_disjoint(a.1, b.1)) {
                    return Some(vec![a.2, b.2]);
                }
            }
        }
        self.limits.iter().find_map(|limit| {
            let most = limit.number as usize;
            self.counted(catalog, limit).nth(most)?;
            Some(self.counted(catalog, limit).take(most + 1).chain([limit.place]).collect())
        })
    }

    /// The groups of bounds that affect each other, but for those that the stated values satisfy.
    pub fn open_groups(&self, catalog: &Catalog) -> Vec<Vec<&Bound>> {
        let is_open = |demand: &&Bound| match demand.set {
            Set::Just(_) => demand.number > 1,
            Set::Any | Set::Range(..) => {
                self.counted(catalog, demand).nth(demand.number as usize - 1).is_none()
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
            let applies = |limit: &&Bound| {
                members.iter().any(|&role| self.roles.is_sub_role(role, limit.role))
            };
            groups.push(demands.chain(self.limits.iter().filter(applies)).collect());
        }
        groups
    }

    /// A limit of 0 rules values out for each role alone, so it ties no roles together.
    fn interact(&self, p: DataRole, q: DataRole) -> bool {
        let counts_both = |limit: &Bound| {
            limit.number > 0
                && self.roles.is_sub_role(p, limit.role)
                && self.roles.is_sub_role(q, limit.role)
        };
        self.roles.are_disjoint(p, q) || self.limits.iter().any(counts_both)
    }
}
