//! The index of forms that others may fall under, and of the parts that they wait for.
//!
//! Invariant: a goal that does not hold watches one of its conditions that does not hold, as a
//! clause watches a literal in a SAT solver. Withdrawing conditions, latest first, keeps this true
//! with no work, and watches drift to the conditions that seldom hold.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::expand::{Expansions, ToldConjunct};
use super::part::{FormId, Key, Part};
use crate::kb::{Id, IdVec, Role, define_id};

define_id!(
    /// A goal, which has its form's number, or a part that some goal needs.
    Condition
);

impl From<FormId> for Condition {
    fn from(form: FormId) -> Self {
        Self::new(form.index())
    }
}

#[derive(Clone, Default)]
struct Goal {
    conditions: Range<u32>,
    watched: u32,
    next_watcher: Option<FormId>,
    is_filler: bool,
}

pub(super) struct Goals {
    goals: IdVec<FormId, Goal>,
    conditions: Vec<Condition>,
    parts: FxHashMap<Part, Condition>,
    /// The numbers wanted for each EXISTS and AT-MOST, ascending, and the fillers for each ALL.
    values: FxHashMap<Key, Vec<(u32, Condition)>>,
    first_watcher: IdVec<Condition, Option<FormId>>,
    holds: IdVec<Condition, bool>,
    trail: Vec<Condition>,
}

impl Goals {
    /// `of_name` has the form of every name; those of the `size` forms become the goals.
    pub fn new(size: usize, expansions: &Expansions, of_name: &[FormId]) -> Self {
        let mut this = Self {
            goals: vec![Goal::default(); size].into(),
            conditions: Vec::new(),
            parts: FxHashMap::default(),
            values: FxHashMap::default(),
            first_watcher: vec![None; size].into(),
            holds: IdVec::default(),
            trail: Vec::new(),
        };
        let (mut pending, mut seen) = (of_name.to_vec(), IdVec::from(vec![false; size]));
        seen[FormId::BOTTOM] = true;
        while let Some(form) = pending.pop() {
            if !std::mem::replace(&mut seen[form], true) {
                this.add(form, expansions.told_conjuncts(form), &mut pending);
            }
        }
        this.values.values_mut().for_each(|values| values.sort_unstable());
        this.holds.resize(this.first_watcher.len(), false);
        this
    }

    fn add(&mut self, goal: FormId, told: &[ToldConjunct], subgoals: &mut Vec<FormId>) {
        let start = self.conditions.len() as u32;
        for &conjunct in told {
            let condition = match conjunct {
                ToldConjunct::Form(form) => {
                    subgoals.push(form);
                    form.into()
                }
                ToldConjunct::Part(part) => {
                    if let Some((_, filler)) = part.as_all() {
                        subgoals.push(filler);
                        self.goals[filler].is_filler = true;
                    }
                    self.condition(part)
                }
            };
            self.conditions.push(condition);
        }
        if !told.is_empty() {
            self.goals[goal].conditions = start..self.conditions.len() as u32;
            self.watch(goal, start);
        }
    }

    fn condition(&mut self, part: Part) -> Condition {
        *self.parts.entry(part).or_insert_with(|| {
            let condition = self.first_watcher.push(None);
            if matches!(part.key, Key::AtLeast(..) | Key::AtMost(..) | Key::All(_)) {
                self.values.entry(part.key).or_default().push((part.value, condition));
            }
            condition
        })
    }

    fn watch(&mut self, goal: FormId, at: u32) {
        debug_assert!(self.goals[goal].conditions.contains(&at));
        self.goals[goal].watched = at;
        self.goals[goal].next_watcher =
            self.first_watcher[self.conditions[at as usize]].replace(goal);
    }

    /// Whether some goal has this form under an ALL.
    pub fn is_filler(&self, form: FormId) -> bool {
        self.goals[form].is_filler
    }

    pub fn restricts(&self, role: Role) -> bool {
        self.values.contains_key(&Key::All(role))
    }

    pub fn meet(&mut self, condition: Condition) {
        if !std::mem::replace(&mut self.holds[condition], true) {
            self.trail.push(condition);
        }
    }

    pub fn meet_part(&mut self, part: Part) {
        if let Some(&condition) = self.parts.get(&part) {
            self.meet(condition);
        }
    }

    /// Meets the parts with this key whose values lie in the range.
    pub fn meet_values(&mut self, key: Key, range: Range<u64>) {
        let values = self.values.get(&key).map_or(&[][..], Vec::as_slice);
        let place = |bound| values.partition_point(|&(value, _)| u64::from(value) < bound);
        for &(_, condition) in &values[place(range.start)..place(range.end)] {
            if !std::mem::replace(&mut self.holds[condition], true) {
                self.trail.push(condition);
            }
        }
    }

    pub fn mark(&self) -> usize {
        self.trail.len()
    }

    pub fn withdraw(&mut self, mark: usize) {
        self.trail.drain(mark..).for_each(|condition| self.holds[condition] = false);
    }

    /// Draws the consequences of the conditions met since `mark`.
    pub fn settle(&mut self, mark: usize) {
        let mut done = mark;
        while let Some(&condition) = self.trail.get(done) {
            done += 1;
            let mut next = self.first_watcher[condition].take();
            while let Some(goal) = next {
                let Goal { ref conditions, watched, next_watcher, .. } = self.goals[goal];
                let open = (watched + 1..conditions.end)
                    .chain(conditions.start..watched)
                    .find(|&at| !self.holds[self.conditions[at as usize]]);
                self.watch(goal, open.unwrap_or(watched));
                if open.is_none() {
                    self.meet(goal.into());
                }
                next = next_watcher;
            }
        }
    }

    pub fn met_since(&self, mark: usize) -> impl Iterator<Item = FormId> {
        let (met, goals) = (&self.trail[mark..], self.goals.len());
        met.iter().filter(move |met| met.index() < goals).map(|met| FormId::new(met.index()))
    }
}
