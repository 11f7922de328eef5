//! The rules of each kind of axiom.
//!
//! Invariant: an axiom about individuals only is triggered by nominals only, so it costs the other
//! concepts nothing.

use super::super::rules::{Atom, Bound, Duty};
use super::Translator;
use crate::budget::{Budget, GaveUp, grow_stack};
use crate::datatypes::{Restriction, Values};
use crate::kb::{
    self, Axiom, AxiomId, Characteristic, Concept, ConceptId, DataTerm, Formula, Individual, Role,
    Term, TopRoles,
};

impl Translator<'_> {
    pub(super) fn axioms(&mut self, axioms: &[AxiomId], budget: &Budget) -> Result<(), GaveUp> {
        let (kb, top_roles) = (self.kb, TopRoles::of(self.kb));
        for (count, &id) in axioms.iter().enumerate() {
            if count % 1024 == 0 {
                budget.check()?;
            }
            // The rules read a top role as an ordinary one, which misses the pairs that only it joins.
            if top_roles.are_relied_on(kb, &kb.axioms[id]) {
                self.index.rules.oblige(Atom::TOP, Duty::Unknown);
            }
            self.axiom(&kb.axioms[id]);
        }
        // An individual that is only declared still takes up room in a domain that nominals bound.
        if kb.unique_names && self.index.rules.entangled {
            kb.own_individuals().for_each(|individual| _ = self.nominal(individual));
        }
        self.extend_domains_to_chains();
        for edges in self.index.rules.edges.values_mut() {
            edges.sort_unstable();
            edges.dedup();
        }
        Ok(())
    }

    fn axiom(&mut self, axiom: &Axiom) {
        match *axiom {
            Axiom::Inclusion(specific, general) => self.include(specific, general),
            Axiom::Equivalence(one, other) => {
                self.include(one, other);
                self.include(other, one);
            }
            Axiom::Disjoint(ref concepts) => {
                let members: Vec<Atom> =
                    concepts.iter().map(|&concept| self.detect_under(Atom::TOP, concept)).collect();
                self.index.rules.separate(&members);
            }
            // The role box has these, and the data theory has the last.
            Axiom::RoleInclusion(..)
            | Axiom::RoleEquivalence(..)
            | Axiom::Chain(..)
            | Axiom::DatatypeDefinition(..) => {}
            Axiom::DisjointRoles(ref roles) => self.separate_roles(roles),
            Axiom::Characteristic(characteristic, role) => self.characterise(role, characteristic),
            Axiom::Domain(role, concept) => self.state_domain(role, concept),
            Axiom::Range(role, concept) => self.state_domain(role.inverse(), concept),

            Axiom::DataInclusion(sub, sup) => {
                let (sub, sup) = (self.data_holder(sub), self.data_holder(sup));
                self.index.rules.imply(sub, sup);
            }
            Axiom::DisjointDataRoles(_) => self.index.rules.data_roles_clash = true,
            Axiom::FunctionalData(role) => {
                let holder = self.data_holder(role);
                self.restrict_data(holder, Restriction::AtMost(1, role, Values::Any));
            }
            Axiom::DataDomain(role, concept) => {
                let holder = self.data_holder(role);
                self.conclude(holder, concept);
            }
            Axiom::DataRange(role, range) => {
                let holder = self.data_holder(role);
                self.restrict_data(holder, Restriction::AtMost(0, role, Values::NotIn(range)));
            }
            Axiom::Key(ref key) => {
                let individual = self.any_individual();
                let member = self.detect_under(individual, key.concept);
                let keyed = self.index.rules.both(individual, member);
                self.index.rules.oblige(keyed, Duty::Unknown);
            }

            Axiom::Instance(individual, concept) => self.assert(individual, concept),
            Axiom::Related(role, from, to) => self.relate(role, from, to),
            Axiom::DataValue(role, individual, literal) => {
                let nominal = self.nominal(individual);
                self.restrict_data(nominal, Restriction::AtLeast(1, role, Values::Just(literal)));
            }
            Axiom::Same(ref individuals) => {
                individuals.windows(2).for_each(|pair| self.identify(pair[0], pair[1]));
            }
            Axiom::Different(ref individuals) => {
                let members: Vec<Atom> = individuals.iter().map(|&one| self.nominal(one)).collect();
                self.index.rules.separate(&members);
            }
            Axiom::Boolean(ref formula) | Axiom::Rule(ref formula) => {
                if !self.formula(formula, false) {
                    self.doubt_individuals(formula);
                }
            }
            Axiom::Unsupported(_) => self.index.rules.oblige(Atom::TOP, Duty::Unknown),
        }
    }

    fn include(&mut self, specific: ConceptId, general: ConceptId) {
        let premise = self.detect_under(Atom::TOP, specific);
        self.conclude(premise, general);
    }

    fn state_domain(&mut self, role: Role, concept: ConceptId) {
        let atom = self.positive(concept, false);
        self.index.stated.domains.entry(role).or_default().push(atom);
    }

    fn separate_roles(&mut self, roles: &[Role]) {
        let loops: Vec<Atom> = roles.iter().map(|&role| self.loop_detector(role)).collect();
        self.index.rules.separate(&loops);
        self.index.stated.disjoint.push(roles.into());
    }

    fn characterise(&mut self, role: Role, characteristic: Characteristic) {
        match characteristic {
            Characteristic::Transitive | Characteristic::Symmetric => {}
            Characteristic::Functional => {
                let source = self.source_of(role);
                self.limit(source, Bound { count: 1, role, filler: Atom::TOP });
            }
            Characteristic::Asymmetric => self.separate_roles(&[role, role.inverse()]),
            Characteristic::Reflexive => {
                let looping = self.looping(role);
                self.index.rules.imply(Atom::TOP, looping);
            }
            Characteristic::Irreflexive => {
                let looping = self.loop_detector(role);
                self.index.rules.imply(looping, Atom::BOTTOM);
            }
        }
    }

    fn assert(&mut self, individual: Individual, concept: ConceptId) {
        if let Concept::Fills(role, filler) = self.kb.concepts[concept] {
            self.relate(role, individual, filler);
        } else {
            let nominal = self.nominal(individual);
            self.conclude(nominal, concept);
        }
    }

    fn relate(&mut self, role: Role, from: Individual, to: Individual) {
        let (from, to) = (self.nominal(from), self.nominal(to));
        if from == to {
            let looping = self.looping(role);
            self.index.rules.imply(from, looping);
        } else {
            let rules = &mut self.index.rules;
            rules.edges.entry(from).or_default().push((to, role));
            rules.edges.entry(to).or_default().push((from, role.inverse()));
            rules.size += 2;
        }
    }

    fn identify(&mut self, one: Individual, other: Individual) {
        let (one, other) = (self.nominal(one), self.nominal(other));
        self.index.rules.imply(one, other);
        self.index.rules.imply(other, one);
    }

    /// Adds the conjuncts that are assertions or denied assertions, and tells whether that was all.
    fn formula(&mut self, formula: &Formula, denied: bool) -> bool {
        grow_stack(|| match (formula, denied) {
            (Formula::Atom(atom), _) => self.literal(*atom, denied).is_some(),
            (Formula::Not(operand), _) => self.formula(operand, !denied),
            (Formula::And(operands), false) | (Formula::Or(operands), true) => {
                operands.iter().filter(|operand| !self.formula(operand, denied)).count() == 0
            }
            (Formula::Implies(premise, conclusion), true) => {
                self.formula(premise, false) & self.formula(conclusion, true)
            }
            (Formula::And(_), true) | (Formula::Or(_) | Formula::Implies(..), false) => false,
        })
    }

    fn literal(&mut self, atom: kb::Atom, denied: bool) -> Option<()> {
        let ground = |term| if let Term::Individual(it) = term { Some(it) } else { None };
        match atom {
            kb::Atom::Instance(subject, concept) => {
                let (nominal, atom) =
                    (self.nominal(ground(subject)?), self.positive(concept, denied));
                self.index.rules.imply(nominal, atom);
            }
            kb::Atom::Related(role, from, to) if denied => {
                let (from, to) = (self.nominal(ground(from)?), self.nominal(ground(to)?));
                let related = self.existential(role, to);
                self.index.rules.separate(&[from, related]);
            }
            kb::Atom::Related(role, from, to) => self.relate(role, ground(from)?, ground(to)?),
            kb::Atom::Same(one, other) if denied => {
                let pair = [self.nominal(ground(one)?), self.nominal(ground(other)?)];
                self.index.rules.separate(&pair);
            }
            kb::Atom::Same(one, other) => self.identify(ground(one)?, ground(other)?),
            kb::Atom::DataValue(role, subject, DataTerm::Literal(literal)) => {
                let (nominal, value) = (self.nominal(ground(subject)?), Values::Just(literal));
                let restriction = if denied {
                    Restriction::AtMost(0, role, value)
                } else {
                    Restriction::AtLeast(1, role, value)
                };
                self.restrict_data(nominal, restriction);
            }
            kb::Atom::DataValue(_, _, DataTerm::Variable(_))
            | kb::Atom::InRange(..)
            | kb::Atom::Compare(..) => {
                return None;
            }
        }
        Some(())
    }

    /// A formula is about individuals, but may be false even where there is none.
    fn doubt_individuals(&mut self, formula: &Formula) {
        self.kb.own_individuals().for_each(|individual| _ = self.nominal(individual));
        let about_nobody = formula
            .atoms()
            .iter()
            .all(|atom| matches!(atom, kb::Atom::InRange(..) | kb::Atom::Compare(..)));
        let scope = if about_nobody { Atom::TOP } else { self.any_individual() };
        self.index.rules.oblige(scope, Duty::Unknown);
    }
}
