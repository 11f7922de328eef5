//! The truth of axioms.
//!
//! Invariant: each arm is the axiom's definition in the OWL 2 Direct Semantics, read literally.

use std::collections::BTreeSet;

use super::evaluate::{Evaluator, Extension, Truth};
use crate::budget::GaveUp;
use crate::datatypes::Values;
use crate::kb::{Axiom, Characteristic, ConceptId, DataRole, Individual, Key, LiteralId, Role};

pub(super) fn all(truths: impl IntoIterator<Item = Truth>) -> Truth {
    truths.into_iter().min().unwrap_or(Truth::True)
}

fn included(sub: &Extension, sup: &Extension) -> Truth {
    if sub.possible.is_subset(&sup.certain) {
        Truth::True
    } else if sub.certain.is_subset(&sup.possible) {
        Truth::Unknown
    } else {
        Truth::False
    }
}

fn distinct<T: Ord>(items: impl IntoIterator<Item = T>) -> bool {
    let mut seen = BTreeSet::new();
    items.into_iter().all(|item| seen.insert(item))
}

impl Evaluator<'_> {
    pub fn truth(&mut self, axiom: &Axiom) -> Result<Truth, GaveUp> {
        Ok(match *axiom {
            Axiom::Inclusion(c, d) => self.includes(c, d)?,
            Axiom::Equivalence(c, d) => self.includes(c, d)?.min(self.includes(d, c)?),
            Axiom::Disjoint(ref concepts) => {
                let sets = concepts.iter().map(|&concept| self.extension(concept));
                let sets = sets.collect::<Result<Vec<_>, _>>()?;
                let surely = distinct(sets.iter().flat_map(|set| set.possible.ones()));
                let possibly = distinct(sets.iter().flat_map(|set| set.certain.ones()));
                if surely == possibly { surely.into() } else { Truth::Unknown }
            }
            Axiom::RoleInclusion(r, s) => self.implies(&[r], s)?,
            Axiom::RoleEquivalence(r, s) => self.implies(&[r], s)?.min(self.implies(&[s], r)?),
            Axiom::Chain(ref steps, head) => self.implies(steps, head)?,
            Axiom::DisjointRoles(ref roles) => {
                distinct(roles.iter().flat_map(|&role| self.pairs(role))).into()
            }
            Axiom::Characteristic(characteristic, role) => self.has(characteristic, role)?,
            Axiom::Domain(role, c) => self.starts_in(role, c)?,
            Axiom::Range(role, c) => self.starts_in(role.inverse(), c)?,
            // The data theory builds these into every choice of values.
            Axiom::DataInclusion(..)
            | Axiom::DisjointDataRoles(_)
            | Axiom::DatatypeDefinition(..) => {
                let mut stated = self.checker.axioms.iter().map(|&id| &self.kb.axioms[id]);
                if stated.any(|stated| stated == axiom) { Truth::True } else { Truth::Unknown }
            }
            Axiom::FunctionalData(p) => {
                self.with_values(2, p, Values::Any)?.certain.is_clear().into()
            }
            Axiom::DataDomain(p, c) => {
                included(&self.with_values(1, p, Values::Any)?, &*self.extension(c)?)
            }
            Axiom::DataRange(p, range) => {
                self.with_values(1, p, Values::NotIn(range))?.certain.is_clear().into()
            }
            Axiom::Key(ref key) => self.is_key(key)?,
            Axiom::Instance(a, c) => self.extension(c)?.at(self.element(a)?),
            Axiom::Related(role, a, b) => self.related(self.element(a)?, role, self.element(b)?),
            Axiom::DataValue(p, a, value) => {
                self.has_values(self.element(a)?, 1, p, Values::Just(value))?.into()
            }
            Axiom::Same(ref all) => self.elements(all)?.windows(2).all(|w| w[0] == w[1]).into(),
            Axiom::Different(ref all) => distinct(self.elements(all)?).into(),
            Axiom::Boolean(ref formula) | Axiom::Rule(ref formula) => self.always(formula)?,
            Axiom::Unsupported(_) => Truth::Unknown,
        })
    }

    pub fn element(&self, individual: Individual) -> Result<usize, GaveUp> {
        self.denotation(individual).ok_or_else(|| {
            let name = &self.kb.names.individuals[individual];
            GaveUp::Unsupported(format!("the model has no element for {name}"))
        })
    }

    pub(super) fn elements(&self, individuals: &[Individual]) -> Result<Vec<usize>, GaveUp> {
        individuals.iter().map(|&individual| self.element(individual)).collect()
    }

    /// The elements that rules and keys range over.
    pub(super) fn named_elements(&self) -> BTreeSet<usize> {
        self.kb.named_individuals().filter_map(|individual| self.denotation(individual)).collect()
    }

    fn includes(&mut self, sub: ConceptId, sup: ConceptId) -> Result<Truth, GaveUp> {
        let sub = self.extension(sub)?;
        Ok(if sub.possible.is_clear() {
            Truth::True
        } else {
            included(&sub, &*self.extension(sup)?)
        })
    }

    fn successors(&self, from: usize, role: Role) -> Vec<usize> {
        if self.is_top(role) {
            (0..self.interpretation.size()).collect()
        } else {
            self.interpretation.successors(from, role).collect()
        }
    }

    fn pairs(&self, role: Role) -> impl Iterator<Item = (usize, usize)> {
        let size = if self.is_top(role) { self.interpretation.size() } else { 0 };
        let every_pair = (0..size).flat_map(move |from| (0..size).map(move |to| (from, to)));
        every_pair.chain(self.interpretation.pairs(role).filter(move |_| size == 0))
    }

    fn implies(&self, steps: &[Role], head: Role) -> Result<Truth, GaveUp> {
        if self.is_top(head) {
            return Ok(Truth::True);
        }
        let starts: BTreeSet<usize> = self.pairs(steps[0]).map(|(from, _)| from).collect();
        for from in starts {
            self.checker.budget.check()?;
            let mut reached = BTreeSet::from([from]);
            for &step in steps {
                reached = reached.into_iter().flat_map(|at| self.successors(at, step)).collect();
            }
            if !reached.into_iter().all(|to| self.interpretation.is_linked(from, head, to)) {
                return Ok(Truth::False);
            }
        }
        Ok(Truth::True)
    }

    fn has(&self, characteristic: Characteristic, role: Role) -> Result<Truth, GaveUp> {
        let mut pairs = self.pairs(role);
        Ok(match characteristic {
            Characteristic::Transitive => self.implies(&[role, role], role)?,
            Characteristic::Symmetric => self.implies(&[role], role.inverse())?,
            Characteristic::Functional => distinct(pairs.map(|(from, _)| from)).into(),
            Characteristic::Asymmetric => all(pairs.map(|(x, y)| !self.related(y, role, x))),
            Characteristic::Irreflexive => pairs.all(|(from, to)| from != to).into(),
            Characteristic::Reflexive => {
                all((0..self.interpretation.size()).map(|x| self.related(x, role, x)))
            }
        })
    }

    fn starts_in(&mut self, role: Role, concept: ConceptId) -> Result<Truth, GaveUp> {
        let allowed = self.extension(concept)?;
        Ok(all(self.pairs(role).map(|(from, _)| allowed.at(from))))
    }

    fn is_key(&mut self, key: &Key) -> Result<Truth, GaveUp> {
        let (named, instances) = (self.named_elements(), self.extension(key.concept)?);
        let mut profiles: Vec<Vec<BTreeSet<KeyValue>>> = Vec::new();
        for &element in named.iter().filter(|&&element| instances.certain[element]) {
            self.checker.budget.check()?;
            let mut profile = Vec::new();
            for &role in &key.roles {
                let fillers = self.successors(element, role).into_iter();
                profile
                    .push(fillers.filter(|to| named.contains(to)).map(KeyValue::Named).collect());
            }
            for &role in &key.data_roles {
                profile.push(self.values(element, role)?.into_iter().map(KeyValue::Data).collect());
            }
            let shares = |other: &Vec<BTreeSet<_>>| {
                other.iter().zip(&profile).all(|(one, other)| !one.is_disjoint(other))
            };
            if profiles.iter().any(shares) {
                return Ok(Truth::False);
            }
            profiles.push(profile);
        }
        Ok(Truth::True)
    }

    /// The values of an element that some literal denotes.
    pub(super) fn values(
        &mut self,
        element: usize,
        role: DataRole,
    ) -> Result<Vec<LiteralId>, GaveUp> {
        let witness = self.checker.data.borrow_mut().witness(self.kb, &self.data[element])?;
        let mut values = Vec::new();
        for literal in witness.into_iter().filter_map(|(_, literal)| literal) {
            if self.has_values(element, 1, role, Values::Just(literal))? {
                values.push(self.checker.data.borrow_mut().canonical(self.kb, literal));
            }
        }
        Ok(values)
    }
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum KeyValue {
    Named(usize),
    Data(LiteralId),
}
