//! The role hierarchy and the chains of a base.
//!
//! Invariant: both are closed under inverses, and the hierarchy is reflexive and transitive. A role
//! that the base never mentions is included only in itself.

use std::sync::{Arc, OnceLock};

use super::automaton::{Automaton, Chain};
use super::{Axiom, AxiomId, Characteristic, Id, IdVec, KnowledgeBase, Names, Role};

#[derive(Clone, Debug, Default)]
pub(crate) struct RoleBox {
    /// Sorted, and with the role itself.
    supers: IdVec<Role, Box<[Role]>>,
    /// One bit for each of `supers`, modulo 64, to refuse most pairs without a search.
    filter: IdVec<Role, u64>,
    /// The places in `chains` of those that imply the role.
    implied_by: IdVec<Role, Vec<usize>>,
    automata: IdVec<Role, OnceLock<Arc<Automaton>>>,
    pub chains: Vec<Chain>,
}

impl RoleBox {
    pub fn new(kb: &KnowledgeBase, axioms: &[AxiomId]) -> Self {
        let top = kb.names.roles.find(Names::TOP_ROLE).map(Role::forward);
        let is_top = |role: Role| top.is_some_and(|top| top.name() == role.name());
        let mut stated: IdVec<Role, Vec<Role>> = vec![Vec::new(); 2 * kb.names.roles.len()].into();
        let mut chains = Vec::new();
        let mut include = |sub: Role, sup: Role| {
            stated[sub].push(sup);
            stated[sub.inverse()].push(sup.inverse());
        };
        let mut chain = |steps: &[Role], head: Role, axiom: Option<AxiomId>| {
            let backwards = steps.iter().rev().map(|step| step.inverse()).collect();
            chains.push(Chain { steps: steps.into(), head, axiom });
            chains.push(Chain { steps: backwards, head: head.inverse(), axiom });
        };
        if let Some(top) = top {
            include(top, top.inverse());
            chain(&[top, top], top, None);
        }
        for &id in axioms {
            let axiom = &kb.axioms[id];
            // Inclusions in the top role say nothing, and would make harmless chains irregular.
            if let Axiom::RoleInclusion(sub, sup) = *axiom
                && !is_top(sup)
            {
                include(sub, sup);
            } else if let Axiom::RoleEquivalence(one, other) = *axiom {
                include(one, other);
                include(other, one);
            } else if let Axiom::Characteristic(Characteristic::Symmetric, role) = *axiom {
                include(role, role.inverse());
            } else if let Axiom::Characteristic(Characteristic::Transitive, role) = *axiom {
                chain(&[role, role], role, Some(id));
            } else if let Axiom::Chain(ref steps, head) = *axiom
                && !is_top(head)
            {
                chain(steps, head, Some(id));
            }
        }
        let supers = close(&stated);
        let filter: Vec<u64> = supers
            .iter()
            .map(|supers| supers.iter().fold(0, |bits, &sup| bits | bit(sup)))
            .collect();
        let mut implied_by: IdVec<Role, _> = vec![Vec::new(); supers.len()].into();
        for (place, chain) in chains.iter().enumerate() {
            supers[chain.head].iter().for_each(|&sup| implied_by[sup].push(place));
        }
        let automata = vec![OnceLock::new(); supers.len()].into();
        Self { supers, filter: filter.into(), implied_by, automata, chains }
    }

    #[inline]
    pub fn is_sub(&self, sub: Role, sup: Role) -> bool {
        sub == sup
            || self.filter.get(sub.index()).is_some_and(|filter| filter & bit(sup) != 0)
                && self.supers[sub].binary_search(&sup).is_ok()
    }

    pub fn are_equivalent(&self, one: Role, other: Role) -> bool {
        self.is_sub(one, other) && self.is_sub(other, one)
    }

    /// The roles that include this one, itself among them.
    pub fn supers(&self, role: Role) -> impl Iterator<Item = Role> + '_ {
        let known = self.supers.get(role.index());
        known.into_iter().flatten().copied().chain(known.is_none().then_some(role))
    }

    /// A chain that implies the role. A role without one is called simple.
    pub fn implying_chain(&self, role: Role) -> Option<&Chain> {
        self.implying_chains(role).next()
    }

    pub fn implying_chains(&self, role: Role) -> impl Iterator<Item = &Chain> {
        self.implied_by.get(role.index()).into_iter().flatten().map(|&place| &self.chains[place])
    }

    /// `None` for a simple role.
    pub fn automaton(&self, role: Role) -> Option<Arc<Automaton>> {
        self.implying_chain(role)?;
        let build = || {
            let chains: Vec<&Chain> = self.implying_chains(role).collect();
            Arc::new(Automaton::new(role, &chains, |sub, sup| self.is_sub(sub, sup)))
        };
        Some(self.automata[role].get_or_init(build).clone())
    }
}

fn bit(role: Role) -> u64 {
    1 << (role.index() % 64)
}

fn close(stated: &IdVec<Role, Vec<Role>>) -> IdVec<Role, Box<[Role]>> {
    let mut reached_from: IdVec<Role, _> = vec![None; stated.len()].into();
    let reach = |role: Role| {
        let (mut reached, mut pending) = (Vec::new(), vec![role]);
        while let Some(next) = pending.pop() {
            if reached_from[next].replace(role) != Some(role) {
                reached.push(next);
                pending.extend(&stated[next]);
            }
        }
        reached.sort_unstable();
        reached.into_boxed_slice()
    };
    stated.ids().map(reach).collect::<Vec<_>>().into()
}
