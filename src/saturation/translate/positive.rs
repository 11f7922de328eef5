//! Concepts as conclusions.
//!
//! Invariant: an element whose label has a concept's positive atom is an instance of the concept in
//! the canonical model, because the atom's rules spell out all that the concept demands.

use super::super::rules::{Atom, Bound, Duty, MANY_OPTIONS};
use super::Translator;
use crate::budget::grow_stack;
use crate::datatypes::{Restriction, Values};
use crate::kb::{Concept, ConceptId, Individual, Role};

impl Translator<'_> {
    /// Every element with the premise is an instance of the concept.
    pub(super) fn conclude(&mut self, premise: Atom, concept: ConceptId) {
        if let Concept::And(ref operands) = self.kb.concepts[concept] {
            self.conclude_each(premise, operands, false);
        } else {
            self.conclude_each(premise, &[concept], false);
        }
    }

    fn conclude_each(&mut self, premise: Atom, concepts: &[ConceptId], negated: bool) {
        for &concept in concepts {
            let conclusion = self.positive(concept, negated);
            self.index.rules.imply(premise, conclusion);
        }
    }

    /// The atom that makes an element an instance of the concept, or of its negation.
    pub fn positive(&mut self, concept: ConceptId, negated: bool) -> Atom {
        let (concept, negated) = self.strip_negations(concept, negated);
        if !negated && let Some(name) = self.kb.concepts.as_name(concept) {
            return self.name(name);
        }
        if let Some(&atom) = self.index.positives.get(&(concept, negated)) {
            return atom;
        }
        let atom = grow_stack(|| self.build_positive(concept, negated));
        self.index.positives.insert((concept, negated), atom);
        if !negated {
            self.connect_polarities(concept);
        }
        atom
    }

    pub(super) fn strip_negations(&self, concept: ConceptId, negated: bool) -> (ConceptId, bool) {
        let mut signed = (concept, negated);
        while let Concept::Not(operand) = self.kb.concepts[signed.0] {
            signed = (operand, !signed.1);
        }
        signed
    }

    fn build_positive(&mut self, concept: ConceptId, negated: bool) -> Atom {
        match (&self.kb.concepts[concept], negated) {
            (Concept::Top | Concept::AtLeast(0, ..) | Concept::DataAtLeast(0, ..), _) => {
                if negated { Atom::BOTTOM } else { Atom::TOP }
            }
            (Concept::Bottom, _) => {
                if negated {
                    Atom::TOP
                } else {
                    Atom::BOTTOM
                }
            }
            (&Concept::Name(name), false) => self.name(name),
            (&Concept::Not(operand), _) => self.positive(operand, !negated),
            (Concept::And(operands), false) | (Concept::Or(operands), true) => {
                let atom = self.fresh();
                self.conclude_each(atom, operands, negated);
                atom
            }
            (Concept::Or(operands), false) | (Concept::And(operands), true) => {
                self.disjunction(operands, negated)
            }
            (&Concept::Some(role, filler), false) | (&Concept::All(role, filler), true) => {
                let filler = self.positive(filler, negated);
                self.at_least(Bound { count: 1, role, filler })
            }
            (&Concept::All(role, filler), false) => self.all(role, filler, false),
            (&Concept::Some(role, filler), true) => self.at_most(0, role, filler),
            (&Concept::AtLeast(count, role, filler), false) => {
                let filler = self.positive(filler, false);
                self.at_least(Bound { count, role, filler })
            }
            (&Concept::AtLeast(count, role, filler), true) => self.at_most(count - 1, role, filler),
            (&Concept::AtMost(count, role, filler), false) => self.at_most(count, role, filler),
            (&Concept::AtMost(count, role, filler), true) => {
                let filler = self.positive(filler, false);
                self.at_least(Bound { count: count.saturating_add(1), role, filler })
            }
            (&Concept::Fills(role, individual), false) => {
                let filler = self.one_of(&[individual]);
                self.at_least(Bound { count: 1, role, filler })
            }
            (Concept::OneOf(individuals), false) => self.one_of(individuals),
            (&Concept::HasSelf(role), false) => self.looping(role),
            (
                Concept::Name(_) | Concept::Fills(..) | Concept::OneOf(_) | Concept::HasSelf(_),
                true,
            ) => {
                let detected = self.detect_under(Atom::TOP, concept);
                self.excluding(detected)
            }
            (&Concept::DataAtLeast(count, role, range), false) => {
                self.data(Restriction::AtLeast(count, role, Values::In(range)))
            }
            (&Concept::DataAtLeast(count, role, range), true) => {
                self.data(Restriction::AtMost(count - 1, role, Values::In(range)))
            }
            (&Concept::DataAtMost(count, role, range), false) => {
                self.data(Restriction::AtMost(count, role, Values::In(range)))
            }
            (&Concept::DataAtMost(count, role, range), true) => {
                self.data(Restriction::AtLeast(count.saturating_add(1), role, Values::In(range)))
            }
        }
    }

    /// A disjunct `¬C` becomes the premise `C` where that can be detected, which may leave no choice.
    fn disjunction(&mut self, operands: &[ConceptId], negated: bool) -> Atom {
        let atom = self.fresh();
        let (mut premise, mut options) = (atom, Vec::new());
        for &operand in operands {
            let (operand, negated) = self.strip_negations(operand, negated);
            if negated && self.is_detectable(operand) {
                let detected = self.detect_under(Atom::TOP, operand);
                premise = self.index.rules.both(premise, detected);
            } else {
                options.push(self.positive(operand, negated));
            }
        }
        self.choose(premise, options);
        atom
    }

    pub(super) fn choose(&mut self, premise: Atom, mut options: Vec<Atom>) {
        let rules = &mut self.index.rules;
        options.retain(|&option| option != Atom::BOTTOM);
        if options.len() > MANY_OPTIONS {
            options.sort_unstable();
        }
        match *options {
            [] => rules.imply(premise, Atom::BOTTOM),
            [only] => rules.imply(premise, only),
            _ => {
                let choice = rules.choices.push(options.into());
                rules.oblige(premise, Duty::Choice(choice));
            }
        }
    }

    fn one_of(&mut self, individuals: &[Individual]) -> Atom {
        let options: Vec<Atom> = individuals.iter().map(|&one| self.nominal(one)).collect();
        let rules = &mut self.index.rules;
        rules.size += usize::from(!rules.entangled);
        rules.entangled = true;
        if let [only] = *options {
            return only;
        }
        let atom = self.fresh();
        self.choose(atom, options);
        atom
    }

    fn excluding(&mut self, detected: Atom) -> Atom {
        let atom = self.fresh();
        self.index.rules.separate(&[atom, detected]);
        atom
    }

    fn all(&mut self, role: Role, filler: ConceptId, negated: bool) -> Atom {
        let filler = self.positive(filler, negated);
        self.universal(role, filler)
    }

    fn at_least(&mut self, bound: Bound) -> Atom {
        let atom = self.fresh();
        self.index.rules.oblige(atom, Duty::AtLeast(bound));
        self.index.stated.built.insert(bound.role);
        atom
    }

    fn at_most(&mut self, count: u32, role: Role, filler: ConceptId) -> Atom {
        if count == 0 && !self.is_detectable(filler) {
            return self.all(role, filler, true);
        }
        let detector = self.detector(filler);
        if count == 0 {
            let some = self.existential(role, detector.atom);
            return self.excluding(some);
        }
        let atom = self.fresh();
        if let Some(choices) = detector.choices {
            self.index.rules.oblige(atom, Duty::All(role, choices));
        }
        self.limit(atom, Bound { count, role, filler: detector.atom });
        atom
    }

    pub(super) fn limit(&mut self, atom: Atom, bound: Bound) {
        self.index.stated.counted = true;
        self.index.rules.oblige(atom, Duty::AtMost(bound));
        if bound.filler != Atom::TOP {
            self.index.rules.oblige(bound.filler, Duty::Counted);
        }
    }

    fn data(&mut self, restriction: Restriction) -> Atom {
        let atom = self.fresh();
        self.restrict_data(atom, restriction);
        atom
    }
}
