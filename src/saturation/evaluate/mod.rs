//! Evaluates one context, given the present states of the others.
//!
//! Invariant: an evaluation changes nothing but its thread's label, and its result depends on the
//! stored states alone, so any number of them can run at once. Whatever it cannot settle for the
//! label that it ends with, it reports as a doubt.

mod choices;
mod counting;
mod data;
mod links;

use std::sync::Mutex;

use rustc_hash::FxHashMap;

use super::context::{Context, ContextId, Contexts, Doubts, Key, State, Tally};
use super::label::{Label, Mark};
use super::rules::{Atom, Duty, Rules};
use crate::datatypes::DataTheory;
use crate::kb::KnowledgeBase;
use links::Link;

/// What stays the same throughout a question.
#[derive(Clone, Copy)]
pub(super) struct Base<'a> {
    pub kb: &'a KnowledgeBase,
    pub rules: &'a Rules,
    pub data: &'a Mutex<DataTheory>,
}

/// Atoms of individuals that other contexts have found out, by nominal.
pub(super) type Received = FxHashMap<Atom, Vec<Atom>>;

pub(super) struct Outcome {
    pub state: State,
    /// The contexts that it needs and that do not exist yet.
    pub requests: Vec<Key>,
    pub steps: usize,
}

/// How many duties of some kinds a label has.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct Census {
    at_least: usize,
    /// Those that change the successors which are there already.
    shaping: usize,
    choices: usize,
    data: usize,
}

struct Evaluation<'a> {
    base: Base<'a>,
    rules: &'a Rules,
    contexts: &'a Contexts,
    context: &'a Context,
    label: &'a mut Label,
    /// The base's label, and the duties in it that need no second look.
    floor: Mark,
    inherited: Census,
    /// Whether the base has doubts, so that none of its work can be relied on.
    afresh: bool,
    /// The census that `neighbourhood` was built for.
    linked: Option<Census>,
    neighbourhood: Neighbourhood,
    reads: Vec<ContextId>,
    requests: Vec<Key>,
}

#[derive(Default)]
struct Neighbourhood {
    links: Vec<Link>,
    tallies: Vec<Tally>,
    inherits_links: bool,
    waiting: bool,
    doubts: Doubts,
}

pub(super) fn evaluate(
    base: Base,
    contexts: &Contexts,
    received: &Received,
    id: ContextId,
    label: &mut Label,
) -> Outcome {
    let (context, rules) = (&contexts[id], base.rules);
    label.load(rules, contexts, context.base);
    label.steps = 1;
    let doubtful = context.base.is_some_and(|base| contexts[base].state.doubts != Doubts::NONE);
    let (afresh, floor) = (doubtful || context.is_guess(), label.mark());
    let inherited = if afresh { Census::default() } else { Census::of(label) };
    // A guess starts anew each time, because an earlier choice may have turned out badly.
    if !context.is_guess() {
        label.copy(rules, context.key.core());
        label.copy(rules, &context.state.atoms);
        let received = context.individual.and_then(|nominal| received.get(&nominal));
        label.copy(rules, received.map_or(&[], Vec::as_slice));
    }
    let mut evaluation = Evaluation {
        base,
        rules,
        contexts,
        context,
        label,
        floor,
        inherited,
        afresh,
        linked: None,
        neighbourhood: Neighbourhood::default(),
        reads: Vec::new(),
        requests: Vec::new(),
    };
    let doubts = if context.is_guess() { evaluation.guess() } else { evaluation.derive() };
    evaluation.finish(doubts)
}

impl Census {
    fn of(label: &Label) -> Self {
        let duties = &label.duties;
        let neighbourly = duties.at_most.len() + duties.loops.len() + duties.nominals.len();
        Self {
            at_least: duties.at_least.len(),
            shaping: duties.descending.len() + duties.counted + neighbourly,
            choices: duties.choices.len(),
            data: duties.data.len(),
        }
    }
}

impl Evaluation<'_> {
    /// Adds what follows from the core.
    fn derive(&mut self) -> Doubts {
        let mut doubts = self.saturate();
        if !self.label.clashes() && self.add_common_consequences() {
            doubts = self.saturate();
        }
        if self.first_open_choice(self.inherited.choices).is_some() {
            doubts |= Doubts::CHOICE;
        }
        doubts
    }

    /// Applies every deterministic rule until nothing is new, or the label clashes.
    fn saturate(&mut self) -> Doubts {
        loop {
            self.label.close(self.rules);
            if self.label.clashes() {
                return Doubts::NONE;
            }
            let (size, census) = (self.label.size(), Census::of(self.label));
            let key = Census { choices: 0, data: 0, ..census };
            if self.linked.replace(key) != Some(key) {
                self.link();
            }
            let doubts = self.check_data() | self.meet_individuals();
            if self.label.size() == size {
                let unknown = self.label.duties.unknown > 0;
                return doubts | if unknown { Doubts::BEYOND } else { Doubts::NONE };
            }
        }
    }

    /// `{a} / the label of a`. The element is that individual only if it then has nothing more.
    fn meet_individuals(&mut self) -> Doubts {
        let mut doubts = Doubts::NONE;
        for place in 0..self.label.duties.nominals.len() {
            let nominal = self.label.duties.nominals[place];
            if Some(nominal) != self.context.individual
                && let Some(individual) = self.individual(nominal)
            {
                for state in self.contexts.line(individual) {
                    self.label.copy(self.rules, &state.atoms);
                    self.label.steps += state.atoms.len();
                }
                if self.label.size() != self.contexts[individual].state.size {
                    doubts |= Doubts::NOMINAL;
                }
            }
        }
        doubts
    }

    fn individual(&mut self, nominal: Atom) -> Option<ContextId> {
        let plain = self.read(Key::Plain(nominal))?;
        Some(self.in_this_model(plain))
    }

    /// The context for the key, if it has a state yet. Either way, its changes will wake this one.
    fn read(&mut self, key: Key) -> Option<ContextId> {
        let found = self.contexts.find(&key);
        match found {
            Some(id) => self.reads.push(id),
            None => self.requests.push(key),
        }
        let ready = found.filter(|&id| self.contexts[id].is_evaluated());
        self.neighbourhood.waiting |= ready.is_none();
        ready
    }

    /// The neighbours of a guess are guesses, unless guessing could not help them.
    fn in_this_model(&mut self, id: ContextId) -> ContextId {
        let Context { state, verdict, .. } = &self.contexts[id];
        let open = !state.clash && verdict.is_none_or(|doubts| doubts.hinge_on(Doubts::CHOICE));
        if self.context.is_guess() && open {
            self.read(Key::Guess(id, None)).unwrap_or(id)
        } else {
            id
        }
    }

    fn finish(mut self, doubts: Doubts) -> Outcome {
        let clash = self.label.clashes();
        if clash {
            self.label.undo(self.rules, self.floor);
            self.label.add(Atom::BOTTOM);
            self.neighbourhood = Neighbourhood::default();
        }
        let mut links: Vec<_> = self.neighbourhood.links.iter().filter_map(Link::stored).collect();
        for place in 0..self.label.duties.nominals.len() {
            let nominal = self.label.duties.nominals[place];
            if Some(nominal) != self.context.individual {
                links.extend(self.individual(nominal).map(|individual| (individual, None)));
            }
        }
        let (atoms, duties) = self.label.since(self.floor);
        let next_offer = self.context.base.and_then(|base| {
            let state = &self.contexts[base].state;
            if state.offers { Some(base) } else { state.next_offer }
        });
        let state = State {
            atoms: sorted(atoms.to_vec()),
            duties: duties.into(),
            size: self.label.size(),
            signals: self.label.duties.universals + self.label.duties.counted,
            base_version: self.context.base.map_or(0, |base| self.contexts[base].version),
            next_offer,
            links: sorted(links),
            inherits_links: self.neighbourhood.inherits_links,
            nominals: self.label.duties.nominals.as_slice().into(),
            tallies: self.neighbourhood.tallies.into(),
            reads: sorted(self.reads),
            offers: duties.iter().any(|duty| matches!(duty, Duty::All(..))),
            clash,
            waiting: self.neighbourhood.waiting && !clash,
            doubts: if clash { Doubts::NONE } else { doubts | self.neighbourhood.doubts },
        };
        Outcome { state, requests: self.requests, steps: self.label.steps }
    }
}

fn sorted<T: Ord>(mut items: Vec<T>) -> Box<[T]> {
    items.sort_unstable();
    items.dedup();
    items.into()
}
