//! Evaluates contexts, wave by wave, until none changes.
//!
//! Invariant: a context is evaluated again whenever something that it read has changed in a way
//! that could matter to it. A context that is given up instead is in doubt.

use std::sync::{Mutex, MutexGuard, PoisonError};

use rayon::prelude::*;
use smallvec::SmallVec;

use super::agenda::Agenda;
use super::context::{Context, ContextId, Contexts, Doubts, Key, State};
use super::evaluate::{Base, Outcome, Received, evaluate};
use super::label::Label;
use super::verdicts;
use crate::budget::{Budget, GaveUp};
use crate::kb::IdVec;

/// A smaller wave is not worth waking other threads for.
const PARALLEL_WAVE: usize = 192;
const CONTEXTS_PER_TASK: usize = 64;

/// Guesses that depend on each other can change in turn for ever.
const REVISIONS_OF_A_GUESS: u32 = 32;

/// The plain contexts of concepts take polynomial time, and earn this much fuel with each step.
const FUEL_PER_PLAIN_STEP: usize = 2;

pub(super) struct Fixpoint {
    pub contexts: Contexts,
    /// Whether a context clashed whose element exists in every model.
    pub inconsistent: bool,
    /// Whether such a context is beyond the rules. The tableau must then model all the individuals
    /// anyway, so more work on them would be wasted.
    needs_tableau: bool,
    /// The steps that may still go into refined contexts and guesses, which can be exponentially many.
    pub fuel: usize,
    pub steps: usize,
    agenda: Agenda,
    /// Whether the context's element is known to exist.
    real: IdVec<ContextId, bool>,
    received: Received,
    /// One for each thread.
    labels: Vec<Mutex<Label>>,
    /// The contexts before this one have their verdicts.
    judged: usize,
}

/// How a context's new state differs from its old one. Each thread works this out for itself.
struct News {
    is_changed: bool,
    concerns_readers: bool,
    new_reads: SmallVec<[ContextId; 4]>,
}

impl News {
    fn of(context: &Context, new: &State) -> Self {
        let old = &context.state;
        let is_changed = (new.size, &new.atoms, new.doubts, new.base_version)
            != (old.size, &old.atoms, old.doubts, old.base_version);
        let is_exposed = context.is_guess() || !new.nominals.is_empty();
        let concerns_readers = !context.is_evaluated()
            || is_changed && is_exposed
            || (new.clash, new.signals, &new.tallies) != (old.clash, old.signals, &old.tallies);
        let new_reads = new.reads.iter().filter(|read| old.reads.binary_search(read).is_err());
        Self { is_changed, concerns_readers, new_reads: new_reads.copied().collect() }
    }
}

impl Fixpoint {
    pub fn new(base: Base, fuel: usize) -> Self {
        Self {
            contexts: Contexts::new(base.rules),
            inconsistent: false,
            needs_tableau: false,
            fuel,
            steps: 0,
            agenda: Agenda::default(),
            real: vec![true].into(),
            received: Received::default(),
            labels: vec![Mutex::default()],
            judged: 0,
        }
    }

    pub fn add(&mut self, base: Base, key: Key) -> ContextId {
        self.contexts.intern(base.rules, key)
    }

    /// Adds a context whose element exists. It may tell individuals something new, so all such
    /// contexts are added before the same run.
    pub fn add_real(&mut self, base: Base, key: Key) -> ContextId {
        let id = self.add(base, key);
        self.admit();
        self.real[id] = true;
        id
    }

    /// Gives every context its final state and its verdict, unless the base is inconsistent.
    pub fn run(&mut self, base: Base, budget: &Budget) -> Result<(), GaveUp> {
        self.admit();
        while !self.inconsistent {
            budget.check()?;
            let mut wave = self.agenda.next_wave();
            if wave.is_empty() {
                verdicts::judge(base.rules, &mut self.contexts, self.judged);
                self.judged = self.contexts.len();
                break;
            }
            wave.retain(|&id| !self.give_up_on(id));
            let mut outcomes = self.evaluate(base, &wave);
            // A reader must be known before the changes of its own wave are announced.
            for (&id, (outcome, news)) in wave.iter().zip(&mut outcomes) {
                news.new_reads.iter().for_each(|&read| self.agenda.add_reader(read, id));
                self.account_for(base, id, outcome);
            }
            for (&id, (outcome, news)) in wave.iter().zip(outcomes) {
                self.store(id, outcome.state, &news);
            }
        }
        Ok(())
    }

    fn admit(&mut self) {
        self.agenda.admit(&self.contexts);
        self.real.resize(self.contexts.len(), false);
    }

    fn give_up_on(&mut self, id: ContextId) -> bool {
        let context = &mut self.contexts[id];
        let give_up = match context.key {
            _ if self.needs_tableau && context.individual.is_some() => true,
            Key::Plain(_) => false,
            Key::Refined(_) => self.fuel == 0,
            Key::Guess(..) => self.fuel == 0 || context.version >= REVISIONS_OF_A_GUESS,
        };
        if give_up {
            context.state.doubts |= Doubts::BEYOND;
            self.agenda.wake_heirs(id);
        }
        give_up
    }

    fn evaluate(&mut self, base: Base, wave: &[ContextId]) -> Vec<(Outcome, News)> {
        let parallel = wave.len() >= PARALLEL_WAVE && rayon::current_num_threads() > 1;
        if parallel {
            self.labels.resize_with(rayon::current_num_threads(), Mutex::default);
        }
        let label_of =
            |thread: usize| self.labels[thread].lock().unwrap_or_else(PoisonError::into_inner);
        let one = |label: &mut MutexGuard<'_, Label>, &id: &ContextId| {
            let outcome = evaluate(base, &self.contexts, &self.received, id, label);
            let news = News::of(&self.contexts[id], &outcome.state);
            (outcome, news)
        };
        if parallel {
            let own_label = || label_of(rayon::current_thread_index().unwrap_or(0));
            wave.par_iter().with_max_len(CONTEXTS_PER_TASK).map_init(own_label, one).collect()
        } else {
            let mut label = label_of(0);
            wave.iter().map(|id| one(&mut label, id)).collect()
        }
    }

    /// Charges the fuel, and makes the contexts that were asked for.
    fn account_for(&mut self, base: Base, id: ContextId, outcome: &mut Outcome) {
        let context = &self.contexts[id];
        self.steps += outcome.steps;
        if self.fuel > 0 {
            self.fuel = match context.key {
                Key::Plain(_) if context.individual.is_some() => self.fuel,
                Key::Plain(_) => self.fuel + FUEL_PER_PLAIN_STEP * outcome.steps,
                Key::Refined(_) | Key::Guess(..) => self.fuel.saturating_sub(outcome.steps),
            };
        }
        for key in outcome.requests.drain(..) {
            if self.fuel > 0 || matches!(key, Key::Plain(_)) {
                let read = self.add(base, key);
                self.admit();
                self.agenda.add_reader(read, id);
            }
        }
    }

    fn store(&mut self, id: ContextId, mut state: State, news: &News) {
        let context = &mut self.contexts[id];
        if news.concerns_readers {
            self.agenda.wake_readers(id);
        }
        if news.is_changed {
            context.version += 1;
            self.agenda.wake_heirs(id);
        } else {
            // Some thread's label may hold the duties in their old order.
            state.duties = std::mem::take(&mut context.state.duties);
        }
        context.state = state;
        self.needs_tableau |=
            context.individual.is_some() && context.state.doubts.contain(Doubts::BEYOND);
        if self.real[id] {
            self.spread_reality(id);
        }
    }

    /// `a → ∃r.C, C ⊑ {b} / b → C`: the neighbours of what exists exist too.
    fn spread_reality(&mut self, start: ContextId) {
        let mut pending = vec![start];
        while let Some(id) = pending.pop() {
            let context = &self.contexts[id];
            self.inconsistent |= context.state.clash;
            self.needs_tableau |= context.state.doubts.contain(Doubts::BEYOND);
            for &nominal in
                context.state.nominals.iter().filter(|&&it| Some(it) != context.individual)
            {
                let Some(individual) = self.contexts.find(&Key::Plain(nominal)) else { continue };
                for &atom in context.key.core() {
                    let received = self.received.entry(nominal).or_default();
                    if !self.contexts.holds(individual, atom) && !received.contains(&atom) {
                        received.push(atom);
                        self.agenda.wake(individual);
                    }
                }
            }
            for next in context.state.links.iter().map(|link| link.0).chain(context.base) {
                if !std::mem::replace(&mut self.real[next], true) {
                    pending.push(next);
                }
            }
        }
    }
}
