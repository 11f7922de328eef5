//! What is known of each individual: one form, closed under propagation through FILLS and ALL.
//!
//! Invariant: between calls, every form that must have an instance has passed its ALLs on to its
//! named fillers. That takes in unnamed instances too: from `[EXISTS 1 :r]` and `[ALL :r C]` some
//! C exists, and C may have a FILLS of its own.

use rustc_hash::FxHashSet;

use super::expand::{Conjuncts, Expander};
use super::matcher::Matcher;
use super::merge::Merger;
use super::part::{FormId, Key, Part};
use crate::budget::{GaveUp, deeper};
use crate::kb::{Axiom, AxiomId, Id, Individual, KnowledgeBase, Role};

#[derive(Clone)]
pub(super) struct Abox {
    forms: Vec<FormId>,
    inhabited: FxHashSet<FormId>,
    /// Whether every ALL is taken to have a filler, which gives an upper bound on what can follow.
    optimistic: bool,
    /// The changes made since the assertions were closed, for undoing an assumption.
    trail: Vec<Change>,
}

#[derive(Clone, Copy)]
enum Change {
    Replaced(Individual, FormId),
    Inhabited(FormId),
}

impl Abox {
    pub fn new(
        kb: &KnowledgeBase,
        assertions: &[AxiomId],
        expander: &mut Expander,
    ) -> Result<Self, GaveUp> {
        let mut told: Vec<Conjuncts> = Vec::new();
        told.resize_with(kb.names.individuals.len(), Conjuncts::default);
        for &id in assertions {
            if let Axiom::Instance(subject, concept) = kb.axioms[id] {
                told[subject.index()].forms.push(expander.form(concept)?);
            } else if let Axiom::Related(role, a, b) = kb.axioms[id] {
                let (subject, object) = if role.is_inverse() { (b, a) } else { (a, b) };
                told[subject.index()]
                    .parts
                    .push(expander.fills(Role::forward(role.name()), object));
            }
        }
        let forms: Vec<FormId> =
            told.into_iter().map(|told| expander.conjoin(told)).collect::<Result<_, _>>()?;
        let mut abox =
            Self { forms, inhabited: FxHashSet::default(), optimistic: false, trail: Vec::new() };
        abox.inhabit(expander.merger, abox.forms.clone())?;
        abox.trail = Vec::new();
        Ok(abox)
    }

    pub fn is_consistent(&self) -> bool {
        !self.forms.contains(&FormId::BOTTOM)
    }

    pub fn form(&self, individual: Individual) -> FormId {
        self.forms.get(individual.index()).copied().unwrap_or(FormId::TOP)
    }

    /// The forms that individuals would have if every role had a filler everywhere.
    pub fn upper_bound(&self, merger: &mut Merger) -> Result<Self, GaveUp> {
        let mut bound = Self { inhabited: FxHashSet::default(), optimistic: true, ..self.clone() };
        bound.inhabit(merger, self.forms.clone()).map(|()| bound)
    }

    /// Draws the consequences of the forms' having instances. It works in rounds, so that an
    /// individual with many neighbours is merged once for all that they pass on.
    fn inhabit(&mut self, merger: &mut Merger, mut pending: Vec<FormId>) -> Result<(), GaveUp> {
        let mut passed = Vec::new();
        while !pending.is_empty() {
            while let Some(form) = pending.pop() {
                if merger.forms.has_fills(form) && self.inhabited.insert(form) {
                    merger.tick()?;
                    self.trail.push(Change::Inhabited(form));
                    self.visit(merger, form, &mut pending, &mut passed);
                }
            }
            passed.sort_unstable();
            for group in passed.chunk_by(|a, b| a.0 == b.0) {
                let (individual, old) = (group[0].0, self.form(group[0].0));
                let new = merger.merge(group.iter().map(|pair| pair.1).chain([old]).collect())?;
                if new != old {
                    self.forms[individual.index()] = new;
                    self.trail.push(Change::Replaced(individual, old));
                    pending.push(new);
                }
            }
            passed.clear();
        }
        Ok(())
    }

    /// The base has an instance too, so only the added parts need a look.
    fn visit(
        &self,
        Merger { forms, .. }: &Merger,
        form: FormId,
        pending: &mut Vec<FormId>,
        passed: &mut Vec<(Individual, FormId)>,
    ) {
        let base = forms.base(form);
        pending.push(base);
        for &part in forms.added(form) {
            match part.key {
                Key::Fills(role, filler) => match forms.restriction(form, role) {
                    FormId::TOP => {}
                    restriction => passed.push((filler, restriction)),
                },
                Key::AtLeast(role, _) => pending.push(forms.restriction(form, role)),
                Key::All(role) => {
                    for fills in forms.parts_in(base, Key::every_fills(role)) {
                        if let Key::Fills(_, filler) = fills.key {
                            passed.push((filler, part.filler()));
                        }
                    }
                    if self.optimistic || forms.get(form, Key::exists(role)).is_some() {
                        pending.push(part.filler());
                    }
                }
                _ => {}
            }
        }
    }

    pub fn is_instance(
        &mut self,
        merger: &mut Merger,
        matcher: &mut Matcher,
        individual: Individual,
        goal: FormId,
    ) -> Result<bool, GaveUp> {
        Probe { abox: self, merger, matcher, individual, path: Vec::new() }.holds(goal)
    }

    fn undo(&mut self, length: usize) {
        for change in self.trail.drain(length..).rev() {
            match change {
                Change::Replaced(individual, old) => self.forms[individual.index()] = old,
                Change::Inhabited(form) => drop(self.inhabited.remove(&form)),
            }
        }
    }
}

/// An instance check. To show `[ALL :r C]` it may assume an r-filler, and that can teach it more
/// about the individual itself: `[ALL :r [AND [FILLS :s a] [ALL :s [ALL :r C]]]]`, said of a,
/// makes every r-filler of a a C.
struct Probe<'a> {
    abox: &'a mut Abox,
    merger: &'a mut Merger,
    matcher: &'a mut Matcher,
    individual: Individual,
    /// The roles that lead from the individual to the assumed element under test.
    path: Vec<Role>,
}

impl Probe<'_> {
    fn holds(&mut self, goal: FormId) -> Result<bool, GaveUp> {
        let here = self.along_path().last().unwrap_or(self.abox.form(self.individual));
        if self.matcher.subsumes(self.merger, here, goal)? {
            return Ok(true);
        }
        if !self.merger.forms.has_fills(here) || goal == FormId::BOTTOM {
            return Ok(false);
        }
        let wanted: Vec<Part> = self.merger.forms.parts(goal).collect();
        for part in wanted {
            if !self.matcher.matches(self.merger, here, part)? {
                let Some((role, filler)) = part.as_all() else { return Ok(false) };
                let length = self.abox.trail.len();
                self.path.push(role);
                let holds = self.assume_path().and_then(|()| deeper(|| self.holds(filler)));
                self.path.pop();
                self.abox.undo(length);
                if !holds? {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    fn assume_path(&mut self) -> Result<(), GaveUp> {
        loop {
            let (before, assumed) = (self.abox.form(self.individual), self.along_path().collect());
            self.abox.inhabit(self.merger, assumed)?;
            if self.abox.form(self.individual) == before {
                return Ok(());
            }
        }
    }

    fn along_path(&self) -> impl Iterator<Item = FormId> {
        self.path.iter().scan(self.abox.form(self.individual), |form, &role| {
            *form = self.merger.forms.restriction(*form, role);
            Some(*form)
        })
    }
}
