//! The three engines, each set up when a question first needs it.
//!
//! Invariant: a forced engine is the only one that runs, and gives up where it is not complete. An
//! engine that gives up part-way is dropped, so a later question never meets its half-done work.

use std::sync::Arc;
use std::time::{Duration, Instant};

use super::{Engine, Settings};
use crate::budget::{Budget, GaveUp};
use crate::kb::{Axiom, AxiomId, ConceptId, Individual, KnowledgeBase, Role, TopRoles};
use crate::saturation::Saturation;
use crate::structural::Structural;
use crate::tableau::{Purpose, Tableau};

pub(super) struct Engines {
    axioms: Arc<[AxiomId]>,
    pub settings: Settings,
    pub used: Engine,
    /// The error says why the base is not structural.
    matcher: Option<Result<Structural, GaveUp>>,
    saturation: Option<Saturation>,
    tableau: Option<Prepared>,
    question_uses_top_role: bool,
    /// Those of the present question; see `KnowledgeBase::guests`.
    guests: Vec<Individual>,
    preparing: Duration,
    /// Those of tableaux that are gone.
    counters: Vec<(&'static str, u64)>,
}

struct Prepared {
    tableau: Tableau,
    shows_names: bool,
    /// A tableau must be rebuilt when a question brings new individuals or roles.
    signature: ([usize; 3], bool),
}

impl Engines {
    pub fn new(axioms: Arc<[AxiomId]>, settings: Settings) -> Self {
        Self {
            axioms,
            used: if settings.engine == Engine::Auto {
                Engine::Structural
            } else {
                settings.engine
            },
            settings,
            matcher: None,
            saturation: None,
            tableau: None,
            question_uses_top_role: false,
            guests: Vec::new(),
            preparing: Duration::ZERO,
            counters: Vec::new(),
        }
    }

    pub fn set_budget(&mut self, budget: &Budget) {
        self.settings.budget = budget.clone();
        self.matcher.iter_mut().flatten().for_each(|matcher| matcher.set_budget(budget));
        self.saturation.iter_mut().for_each(|saturation| saturation.set_budget(budget));
    }

    pub fn statistics(&self) -> (Duration, Vec<(&'static str, u64)>) {
        let mut counters = self.counters.clone();
        self.tableau.iter().for_each(|prepared| add_up(&mut counters, &prepared.tableau));
        (self.preparing, counters)
    }

    pub fn count(&mut self, tableau: &Tableau) {
        add_up(&mut self.counters, tableau);
    }

    /// Asks the matcher, then saturation. `None` leaves the question to the tableau.
    pub fn quickly<T>(
        &mut self,
        kb: &KnowledgeBase,
        by_matching: impl FnOnce(&mut Structural) -> Result<T, GaveUp>,
        by_saturation: impl FnOnce(&mut Saturation) -> Result<Option<T>, GaveUp>,
    ) -> Result<Option<T>, GaveUp> {
        match self.matching(kb, by_matching)? {
            Some(answer) => Ok(Some(answer)),
            None => Ok(self.saturating(kb, by_saturation)?.flatten()),
        }
    }

    /// `None` if the matcher is not complete for the task, or not allowed.
    pub fn matching<T>(
        &mut self,
        kb: &KnowledgeBase,
        task: impl FnOnce(&mut Structural) -> Result<T, GaveUp>,
    ) -> Result<Option<T>, GaveUp> {
        let Settings { engine, ref budget, .. } = self.settings;
        if !matches!(engine, Engine::Auto | Engine::Structural) {
            return Ok(None);
        }
        let build = || timed(&mut self.preparing, || Structural::new(kb, &self.axioms, budget));
        let matcher = self.matcher.get_or_insert_with(build);
        match matcher.as_mut().map_err(|reason| reason.clone()).and_then(task) {
            Ok(answer) => Ok(Some(answer)),
            Err(GaveUp::Unsupported(_)) if engine == Engine::Auto => Ok(None),
            Err(reason) => {
                self.matcher = None;
                Err(reason)
            }
        }
    }

    /// `None` if saturation is not allowed.
    pub fn saturating<T>(
        &mut self,
        kb: &KnowledgeBase,
        task: impl FnOnce(&mut Saturation) -> Result<T, GaveUp>,
    ) -> Result<Option<T>, GaveUp> {
        let Settings { engine, ref budget, .. } = self.settings;
        if !matches!(engine, Engine::Auto | Engine::Saturation) {
            return Ok(None);
        }
        let mut saturation = match self.saturation.take() {
            Some(saturation) => saturation,
            None => {
                let is_alone = engine == Engine::Saturation;
                timed(&mut self.preparing, || Saturation::new(kb, &self.axioms, is_alone, budget))?
            }
        };
        let answer = task(&mut saturation)?;
        self.saturation = Some(saturation);
        if self.used == Engine::Structural {
            self.used = Engine::Saturation;
        }
        Ok(Some(answer))
    }

    /// Runs a task on the tableau. With `shows_names`, probe n is the base's name n.
    pub fn search<T>(
        &mut self,
        kb: &KnowledgeBase,
        shows_names: bool,
        task: impl FnOnce(&mut Tableau) -> Result<T, GaveUp>,
    ) -> Result<T, GaveUp> {
        self.allow_tableau()?;
        let sizes = [kb.names.individuals.len(), kb.names.roles.len(), kb.names.data_roles.len()];
        let signature = (sizes, self.question_uses_top_role);
        let is_stale =
            |old: &mut Prepared| old.signature != signature || (shows_names && !old.shows_names);
        if let Some(stale) = self.tableau.take_if(is_stale) {
            self.count(&stale.tableau);
        }
        let mut prepared = match self.tableau.take() {
            Some(prepared) => prepared,
            None => {
                let names = kb.own_concepts().filter(|_| shows_names);
                let concepts: Vec<ConceptId> =
                    names.map(|name| kb.concepts.of_name(name)).collect();
                let tableau =
                    self.build_tableau(kb, Purpose { concepts: &concepts, ..Purpose::default() })?;
                Prepared { tableau, shows_names, signature }
            }
        };
        prepared.tableau.budget = self.settings.budget.clone();
        let answer = task(&mut prepared.tableau).inspect_err(|_| self.count(&prepared.tableau))?;
        self.tableau = Some(prepared);
        Ok(answer)
    }

    pub fn allow_tableau(&mut self) -> Result<(), GaveUp> {
        let reason = match self.settings.engine {
            Engine::Auto | Engine::Tableau => {
                self.used = Engine::Tableau;
                return Ok(());
            }
            Engine::Structural => "the structural engine decides only inclusions and instances",
            Engine::Saturation => {
                "saturation alone cannot decide this: the question depends on axioms or concepts outside OWL 2 EL"
            }
        };
        Err(GaveUp::Unsupported(reason.into()))
    }

    pub fn build_tableau(
        &mut self,
        kb: &KnowledgeBase,
        purpose: Purpose<'_>,
    ) -> Result<Tableau, GaveUp> {
        let top = TopRoles::object_of(kb);
        let is_used = |_: &Role| {
            self.question_uses_top_role
                || self.axioms.iter().any(|&axiom| top.are_relied_on(kb, &kb.axioms[axiom]))
        };
        let top_role = top.object.map(Role::forward).filter(is_used);
        let purpose = Purpose { top_role, question_individuals: &self.guests, ..purpose };
        timed(&mut self.preparing, || {
            Tableau::new(kb, &self.axioms, purpose, &self.settings.budget)
        })
    }

    /// Drops the engines that have taken other individuals to exist.
    pub fn set_guests(&mut self, guests: Vec<Individual>) {
        if guests != self.guests {
            self.saturation.take_if(|_| !self.guests.is_empty());
            if let Some(stale) = self.tableau.take() {
                self.count(&stale.tableau);
            }
            self.guests = guests;
        }
    }

    pub fn note_top_role(&mut self, kb: &KnowledgeBase, question: &Axiom) {
        self.question_uses_top_role |= TopRoles::object_of(kb).occur_in(kb, question);
    }
}

fn timed<T>(total: &mut Duration, work: impl FnOnce() -> T) -> T {
    let start = Instant::now();
    let result = work();
    *total += start.elapsed();
    result
}

fn add_up(totals: &mut Vec<(&'static str, u64)>, tableau: &Tableau) {
    let counters = tableau.counters();
    totals.resize(counters.len(), ("", 0));
    for (total, (name, count)) in totals.iter_mut().zip(counters) {
        *total = (name, total.1 + count);
    }
}
