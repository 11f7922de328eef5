//! The label of the context that a thread is working on, with the rules that need no neighbour.
//!
//! Invariant: the label is a stack. Its lower part is the stored atoms of a line of contexts, each
//! the base of the next, so moving to a relative costs only what the two do not share.

use super::context::{ContextId, Contexts};
use super::rules::{Atom, Bound, ChoiceId, Duty, Kind, MANY_OPTIONS, RestrictionId, Rule, Rules};
use crate::kb::{Id, Role};

/// A hash look-up costs about this many steps through a list.
const LOOK_UP_COST: usize = 6;

/// A height of the stack.
#[derive(Clone, Copy, Default)]
pub(super) struct Mark {
    atoms: usize,
    duties: usize,
}

struct Frame {
    context: ContextId,
    version: u32,
    start: Mark,
}

/// The label's duties by kind, each in the order in which they arose.
#[derive(Default)]
pub(super) struct Duties {
    /// The ALLs that can reach a successor or a loop.
    pub descending: Vec<(Role, Atom)>,
    pub at_least: Vec<Bound>,
    pub at_most: Vec<Bound>,
    pub loops: Vec<Role>,
    pub nominals: Vec<Atom>,
    pub choices: Vec<ChoiceId>,
    pub data: Vec<(RestrictionId, Option<Atom>)>,
    pub universals: usize,
    pub counted: usize,
    pub unknown: usize,
}

#[derive(Default)]
pub(super) struct Label {
    present: Vec<bool>,
    atoms: Vec<Atom>,
    /// The atoms from here on have rules that are still to be applied.
    fired: usize,
    log: Vec<Duty>,
    pub duties: Duties,
    frames: Vec<Frame>,
    /// The height of the stored part.
    floor: Mark,
    /// The number of atoms fired, as a measure of work.
    pub steps: usize,
}

impl Label {
    /// Makes the label that of `base`, or empty.
    pub fn load(&mut self, rules: &Rules, contexts: &Contexts, base: Option<ContextId>) {
        self.present.resize(rules.atoms.len(), false);
        let loaded = |id: &ContextId| {
            let (context, frame) = (&contexts[*id], self.frames.get(contexts[*id].depth as usize));
            frame.is_some_and(|frame| frame.context == *id && frame.version == context.version)
        };
        let line = std::iter::successors(base, |&id| contexts[id].base);
        let missing: smallvec::SmallVec<[ContextId; 32]> =
            line.take_while(|id| !loaded(id)).collect();
        let kept = base.map_or(0, |base| contexts[base].depth as usize + 1) - missing.len();
        self.undo(rules, self.frames.get(kept).map_or(self.floor, |frame| frame.start));
        self.frames.truncate(kept);
        for &context in missing.iter().rev() {
            let (version, state) = (contexts[context].version, &contexts[context].state);
            self.frames.push(Frame { context, version, start: self.mark() });
            state.atoms.iter().for_each(|&atom| self.add(atom));
            state.duties.iter().for_each(|&duty| self.note(rules, duty));
        }
        self.fired = self.atoms.len();
        self.floor = self.mark();
    }

    #[inline]
    pub fn has(&self, atom: Atom) -> bool {
        self.present[atom.index()]
    }

    /// Whether it has one of a choice's options, which can be many more than its atoms.
    pub fn has_any(&self, options: &[Atom]) -> bool {
        if options.len() > MANY_OPTIONS.max(self.atoms.len()) {
            self.atoms.iter().any(|atom| options.binary_search(atom).is_ok())
        } else {
            options.iter().any(|&option| self.has(option))
        }
    }

    #[inline]
    pub fn add(&mut self, atom: Atom) {
        if !std::mem::replace(&mut self.present[atom.index()], true) {
            self.atoms.push(atom);
        }
    }

    /// Adds atoms from another label. A marker comes back with the member that set it.
    pub fn copy(&mut self, rules: &Rules, atoms: &[Atom]) {
        let members = atoms.iter().filter(|&&atom| rules.atoms[atom].kind != Kind::Marker);
        members.for_each(|&atom| self.add(atom));
    }

    pub fn add_domain(&mut self, rules: &Rules, role: Role) {
        rules.roles[role].domain.iter().for_each(|&atom| self.add(atom));
    }

    pub fn clashes(&self) -> bool {
        self.has(Atom::BOTTOM)
    }

    pub fn size(&self) -> usize {
        self.atoms.len()
    }

    pub fn mark(&self) -> Mark {
        Mark { atoms: self.atoms.len(), duties: self.log.len() }
    }

    pub fn since(&self, mark: Mark) -> (&[Atom], &[Duty]) {
        (&self.atoms[mark.atoms..], &self.log[mark.duties..])
    }

    pub fn undo(&mut self, rules: &Rules, mark: Mark) {
        self.atoms.drain(mark.atoms..).for_each(|atom| self.present[atom.index()] = false);
        self.fired = self.fired.min(mark.atoms);
        let duties = &mut self.duties;
        for duty in self.log.drain(mark.duties..) {
            match duty {
                Duty::All(role, _) => {
                    duties.universals -= 1;
                    if rules.roles[role].descends {
                        duties.descending.pop();
                    }
                }
                Duty::AtLeast(_) => _ = duties.at_least.pop(),
                Duty::AtMost(_) => _ = duties.at_most.pop(),
                Duty::Loop(_) => _ = duties.loops.pop(),
                Duty::Nominal(_) => _ = duties.nominals.pop(),
                Duty::Choice(_) => _ = duties.choices.pop(),
                Duty::Data(_) | Duty::DataTest(..) => _ = duties.data.pop(),
                Duty::Counted => duties.counted -= 1,
                Duty::Unknown => duties.unknown -= 1,
            }
        }
    }

    fn note(&mut self, rules: &Rules, duty: Duty) {
        self.log.push(duty);
        let duties = &mut self.duties;
        match duty {
            Duty::All(role, filler) => {
                duties.universals += 1;
                if rules.roles[role].descends {
                    duties.descending.push((role, filler));
                }
            }
            Duty::AtLeast(bound) => duties.at_least.push(bound),
            Duty::AtMost(bound) => duties.at_most.push(bound),
            Duty::Loop(role) => duties.loops.push(role),
            Duty::Nominal(nominal) => duties.nominals.push(nominal),
            Duty::Choice(choice) => duties.choices.push(choice),
            Duty::Data(restriction) => duties.data.push((restriction, None)),
            Duty::DataTest(restriction, atom) => duties.data.push((restriction, Some(atom))),
            Duty::Counted => duties.counted += 1,
            Duty::Unknown => duties.unknown += 1,
        }
    }

    /// Applies the rules of the new atoms until none is left, or the label clashes.
    pub fn close(&mut self, rules: &Rules) {
        while !self.clashes()
            && let Some(&atom) = self.atoms.get(self.fired)
        {
            self.fired += 1;
            self.steps += 1;
            for &rule in &rules.atoms[atom].rules {
                match rule {
                    Rule::Implies(conclusion) => self.add(conclusion),
                    Rule::Exclusive(marker) if self.has(marker) => self.add(Atom::BOTTOM),
                    Rule::Exclusive(marker) => self.add(marker),
                    Rule::Duty(duty) => self.take_on(rules, duty),
                }
            }
            self.conjoin(rules, atom);
        }
    }

    /// `A, B / A ⊓ B`, through the atom's partners or the label, whichever is shorter.
    fn conjoin(&mut self, rules: &Rules, atom: Atom) {
        let partners = &rules.atoms[atom].partners;
        if partners.len() <= LOOK_UP_COST * self.fired {
            for &(partner, both) in partners {
                if self.has(partner) {
                    self.add(both);
                }
            }
        } else {
            for place in 0..self.atoms.len() {
                let other = self.atoms[place];
                if let Some(&both) = rules.conjunctions.get(&(atom.min(other), atom.max(other))) {
                    self.add(both);
                }
            }
        }
    }

    /// `∃r.C / domain(r)` and `∃r.Self, ∀r.C / C`
    fn take_on(&mut self, rules: &Rules, duty: Duty) {
        let follows = |looping: Role, role| rules.leads(&[looping, looping.inverse()], role);
        if let Duty::AtLeast(bound) = duty {
            self.add_domain(rules, bound.role);
        } else if let Duty::All(role, filler) = duty {
            if self.duties.loops.iter().any(|&looping| follows(looping, role)) {
                self.add(filler);
            }
        } else if let Duty::Loop(looping) = duty {
            self.add_domain(rules, looping);
            self.add_domain(rules, looping.inverse());
            for place in 0..self.duties.descending.len() {
                let (role, filler) = self.duties.descending[place];
                if follows(looping, role) {
                    self.add(filler);
                }
            }
        }
        self.note(rules, duty);
    }
}
