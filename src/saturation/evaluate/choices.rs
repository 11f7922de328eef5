//! Disjunctions: what follows whichever way they go, and a guess at one way.
//!
//! Invariant: there is no search. Each option is looked at within its own label, a guess keeps the
//! first that does not clash at once, and a guess that gets stuck is a doubt, never a clash.

use super::super::context::{Doubts, Key};
use super::super::rules::{Atom, Duty};
use super::Evaluation;

/// One evaluation stops looking at options after this many steps: the tableau would be quicker.
const STEPS_ON_CHOICES: usize = 1_500;

impl Evaluation<'_> {
    /// The place of the first choice, from `start` on, that has no option in the label.
    pub(super) fn first_open_choice(&mut self, start: usize) -> Option<usize> {
        let choices = &self.label.duties.choices;
        (start..choices.len())
            .find(|&place| !self.label.has_any(&self.rules.choices[choices[place]]))
    }

    /// What `look` makes of the atoms and duties that the option adds, unless it clashes.
    fn probe<T>(&mut self, option: Atom, look: impl FnOnce(&[Atom], &[Duty]) -> T) -> Option<T> {
        let mark = self.label.mark();
        self.label.add(option);
        self.label.close(self.rules);
        let (atoms, duties) = self.label.since(mark);
        let seen = (!self.is_stuck()).then(|| look(atoms, duties));
        self.label.undo(self.rules, mark);
        seen
    }

    fn is_stuck(&self) -> bool {
        self.label.clashes()
            || matches!(self.context.key, Key::Guess(_, Some(avoided)) if self.label.has(avoided))
    }

    /// `C ⊔ D, C ⊑ E, D ⊑ E / E`, for the choices that arose here. Tells whether anything is new.
    pub(super) fn add_common_consequences(&mut self) -> bool {
        let (size, rules) = (self.label.size(), self.rules);
        let own = self.label.since(self.floor).1.iter().filter(|it| matches!(it, Duty::Choice(_)));
        let mut start = self.label.duties.choices.len() - own.count();
        while !self.label.clashes()
            && self.label.steps < STEPS_ON_CHOICES
            && let Some(place) = self.first_open_choice(start)
        {
            start = place + 1;
            let mut common: Option<Vec<Atom>> = None;
            for &option in &rules.choices[self.label.duties.choices[place]] {
                self.probe(option, |atoms, _| {
                    let mut atoms = atoms.to_vec();
                    atoms.retain(|atom| {
                        common.as_ref().is_none_or(|it| it.binary_search(atom).is_ok())
                    });
                    atoms.sort_unstable();
                    common = Some(atoms);
                });
                if common.as_ref().is_some_and(Vec::is_empty) {
                    break;
                }
            }
            self.label.copy(rules, common.as_deref().unwrap_or(&[Atom::BOTTOM]));
            self.label.close(rules);
        }
        self.label.size() > size
    }

    /// Makes every choice. The options that add the fewest names come first, since the purpose of
    /// a guess is to show that a name does not follow.
    pub(super) fn guess(&mut self) -> Doubts {
        let (mut doubts, mut start) = (self.saturate(), 0);
        if self.is_stuck() {
            self.label.undo(self.rules, self.floor);
            return Doubts::BEYOND;
        }
        while let Some(place) = self.first_open_choice(start) {
            start = place + 1;
            let options = self.ranked_options(place);
            match options.into_iter().find_map(|(_, option)| self.take(option)) {
                Some(left) if self.label.steps < STEPS_ON_CHOICES => doubts = left,
                Some(_) | None => return Doubts::BEYOND,
            }
        }
        doubts
    }

    fn ranked_options(&mut self, place: usize) -> Vec<((usize, usize), Atom)> {
        let rules = self.rules;
        let cost = |atoms: &[Atom], duties: &[Duty]| {
            let names = atoms.iter().filter(|&&atom| rules.name(atom).is_some()).count();
            (names, duties.len())
        };
        let options = rules.choices[self.label.duties.choices[place]].iter();
        let mut ranked: Vec<_> =
            options.filter_map(|&option| Some((self.probe(option, cost)?, option))).collect();
        ranked.sort_by_key(|&(cost, _)| cost);
        ranked
    }

    /// Adds the option with all that follows, or leaves the label as it was.
    fn take(&mut self, option: Atom) -> Option<Doubts> {
        let mark = self.label.mark();
        self.label.add(option);
        let doubts = self.saturate();
        if self.is_stuck() {
            self.label.undo(self.rules, mark);
            self.linked = None;
            return None;
        }
        Some(doubts)
    }
}
