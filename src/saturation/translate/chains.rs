//! Compiles role chains away (Simančík 2012): `∀r.C` becomes an automaton whose states are atoms.
//!
//! Invariant: the automaton accepts exactly the paths of edges that imply the role, so no rule ever
//! composes edges. One that would be too large, or would never end, has [`Duty::Unknown`] instead.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::super::rules::{Atom, Duty};
use super::Translator;
use crate::budget::grow_stack;
use crate::kb::{Chain, KnowledgeBase, Role, RoleBox};

/// Automata can be exponential in the nesting of chains, so their number is kept in step with the base.
const AUTOMATA_PER_CONCEPT: usize = 16;
const AUTOMATA_AT_LEAST: usize = 20_000;

#[derive(Default)]
pub(super) struct Chains {
    /// The places of the chains that imply each role.
    implying: FxHashMap<Role, Vec<usize>>,
    plans: FxHashMap<Role, Arc<Plan>>,
    /// The atom `∀role.filler`, by role and filler.
    universals: FxHashMap<(Role, Atom), Atom>,
    under_way: FxHashSet<Role>,
    automata_left: usize,
}

/// The ways to follow a role `r` other than by one edge.
#[derive(Default)]
struct Plan {
    transitive: bool,
    /// Each `w` with `w ∘ r ⊑ r`.
    prefixes: Vec<Box<[Role]>>,
    /// Each `w` with `r ∘ w ⊑ r`.
    suffixes: Vec<Box<[Role]>>,
    /// Each other `w ⊑ r`, which may be a single role with chains of its own.
    paths: Vec<Box<[Role]>>,
}

impl Chains {
    pub fn new(kb: &KnowledgeBase, hierarchy: &RoleBox) -> Self {
        let automata_left = AUTOMATA_AT_LEAST + AUTOMATA_PER_CONCEPT * kb.concepts.len();
        let mut chains = Self { automata_left, ..Self::default() };
        for (place, chain) in hierarchy.chains.iter().enumerate() {
            for role in hierarchy.supers(chain.head) {
                chains.implying.entry(role).or_default().push(place);
            }
        }
        chains
    }

    fn implying<'a>(&self, hierarchy: &'a RoleBox, role: Role) -> Vec<&'a Chain> {
        let places = self.implying.get(&role).into_iter().flatten();
        places.map(|&place| &hierarchy.chains[place]).collect()
    }

    /// `None` for a simple role.
    fn plan(&mut self, hierarchy: &RoleBox, role: Role) -> Option<Arc<Plan>> {
        hierarchy.implying_chain(role)?;
        if !self.plans.contains_key(&role) {
            let plan = Plan::new(hierarchy, role, self.implying(hierarchy, role));
            self.plans.insert(role, Arc::new(plan));
        }
        self.plans.get(&role).cloned()
    }
}

impl Plan {
    fn new(hierarchy: &RoleBox, role: Role, mut chains: Vec<&Chain>) -> Self {
        let same = |other: &Role| hierarchy.are_equivalent(role, *other);
        let transitive = chains.iter().any(|it| it.steps.len() == 2 && it.steps.iter().all(same));
        if transitive {
            chains.retain(|chain| !chain.steps.iter().all(|&step| hierarchy.is_sub(step, role)));
        }
        let (mut plan, mut below) = (Self { transitive, ..Self::default() }, Vec::new());
        for Chain { steps, head, .. } in chains {
            match &**steps {
                _ if !same(head) => {
                    if !below.iter().any(|&other| hierarchy.is_sub(*head, other)) {
                        below.retain(|&other| !hierarchy.is_sub(other, *head));
                        below.push(*head);
                    }
                }
                [first, rest @ ..] if same(first) => plan.suffixes.push(rest.into()),
                [rest @ .., last] if same(last) => plan.prefixes.push(rest.into()),
                _ => plan.paths.push(steps.clone()),
            }
        }
        plan.paths.extend(below.into_iter().map(|sub| [sub].into()));
        plan
    }

    fn goes_on(&self) -> bool {
        self.transitive || !self.suffixes.is_empty()
    }
}

impl Translator<'_> {
    /// The atom `∀role.filler`.
    pub(super) fn universal(&mut self, role: Role, filler: Atom) -> Atom {
        if let Some(&atom) = self.index.chains.universals.get(&(role, filler)) {
            return atom;
        }
        let start = self.fresh();
        self.index.chains.universals.insert((role, filler), start);
        match self.index.chains.plan(&self.index.rules.hierarchy, role) {
            None => self.index.rules.oblige(start, Duty::All(role, filler)),
            Some(plan) => {
                let end = if plan.goes_on() { self.fresh() } else { filler };
                self.index.rules.imply(end, filler);
                self.automaton(role, &plan, start, end);
            }
        }
        start
    }

    /// The atom `∃role.filler`, which the filler hands back along the inverse role.
    pub(super) fn existential(&mut self, role: Role, filler: Atom) -> Atom {
        if let Some(&atom) = self.index.existentials.get(&(role, filler)) {
            return atom;
        }
        let (atom, back) = (self.fresh(), role.inverse());
        self.index.existentials.insert((role, filler), atom);
        if filler == Atom::TOP {
            self.index.stated.domains.entry(role).or_default().push(atom);
            self.index.rules.size += 1;
            grow_stack(|| self.detect_chains_from(role, atom));
        } else if let Some(plan) = self.index.chains.plan(&self.index.rules.hierarchy, back) {
            let start = self.fresh();
            self.index.rules.imply(filler, start);
            self.automaton(back, &plan, start, atom);
        } else {
            self.index.rules.oblige(filler, Duty::All(back, atom));
        }
        atom
    }

    /// The atom `∃role.Thing`.
    pub(super) fn source_of(&mut self, role: Role) -> Atom {
        self.existential(role, Atom::TOP)
    }

    /// A chain that starts with the role, or with one below it, shows by its first step.
    fn detect_chains_from(&mut self, role: Role, source: Atom) {
        let hierarchy = &self.index.rules.hierarchy;
        let chains = self.index.chains.implying(hierarchy, role).into_iter();
        let hidden = chains.filter(|chain| !hierarchy.is_sub(chain.steps[0], role));
        for steps in hidden.map(|chain| chain.steps.clone()).collect::<Vec<_>>() {
            let start = steps.iter().rfold(Atom::TOP, |rest, &step| self.existential(step, rest));
            self.index.rules.imply(start, source);
        }
    }

    /// A stated domain applies edge by edge. That misses a chain whose first step lacks the domain.
    pub(super) fn extend_domains_to_chains(&mut self) {
        let (hierarchy, domains) = (&self.index.rules.hierarchy, &self.index.stated.domains);
        let has_domain = |role: Role, atom: &Atom| {
            hierarchy.supers(role).any(|sup| domains.get(&sup).is_some_and(|it| it.contains(atom)))
        };
        let mut missed = Vec::new();
        for chain in &hierarchy.chains {
            for sup in hierarchy.supers(chain.head) {
                let atoms = domains.get(&sup).into_iter().flatten();
                let lacking = atoms.filter(|atom| !has_domain(chain.steps[0], atom));
                missed.extend(lacking.map(|&atom| (chain.head, atom)));
            }
        }
        missed.sort_unstable();
        missed.dedup();
        for (role, atom) in missed {
            let source = self.source_of(role);
            self.index.rules.imply(source, atom);
        }
    }

    fn automaton(&mut self, role: Role, plan: &Plan, start: Atom, end: Atom) {
        let chains = &mut self.index.chains;
        self.index.rules.oblige(start, Duty::All(role, end));
        if chains.automata_left == 0 || !chains.under_way.insert(role) {
            return self.index.rules.oblige(start, Duty::Unknown);
        }
        chains.automata_left -= 1;
        if plan.transitive {
            self.index.rules.imply(end, start);
        }
        let loops = [(start, &plan.prefixes, start), (end, &plan.suffixes, end)];
        for (from, paths, to) in [(start, &plan.paths, end)].into_iter().chain(loops) {
            paths.iter().for_each(|steps| grow_stack(|| self.connect(from, steps, to)));
        }
        self.index.chains.under_way.remove(&role);
    }

    /// `from ⊑ ∀steps[0].∀steps[1]… to`
    fn connect(&mut self, from: Atom, steps: &[Role], to: Atom) {
        let all = steps.iter().rfold(to, |rest, &step| self.universal(step, rest));
        self.index.rules.imply(from, all);
    }
}
