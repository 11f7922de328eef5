//! Axioms.

use rustc_hash::FxHashSet;

use super::writer::{Lack, Writer};
use crate::kb::{Axiom, Characteristic, ConceptId, Individual, Role};

impl Writer<'_> {
    pub fn axiom(&mut self, axiom: &Axiom) -> Result<(), Lack> {
        match *axiom {
            Axiom::Inclusion(c, d) => self.open("SubClassOf").class(c).class(d).end(),
            Axiom::Equivalence(c, d) => self.open("EquivalentClasses").class(c).class(d).end(),
            Axiom::Disjoint(ref all) => {
                for concept in self.set("DisjointClasses", all, Self::class) {
                    self.open("SubClassOf").class(concept).class(ConceptId::BOTTOM).end();
                }
            }

            Axiom::RoleInclusion(r, s) => self.open("SubObjectPropertyOf").role(r).role(s).end(),
            Axiom::RoleEquivalence(r, s) if s.is_inverse() => {
                self.open("InverseObjectProperties").role(r).role(s.inverse()).end();
            }
            Axiom::RoleEquivalence(r, s) => {
                self.open("EquivalentObjectProperties").role(r).role(s).end();
            }
            Axiom::Chain(ref steps, role) => {
                self.open("SubObjectPropertyOf").open("ObjectPropertyChain");
                self.each(steps, Self::role).close().role(role).end();
            }
            Axiom::DisjointRoles(ref all) => {
                for role in self.set("DisjointObjectProperties", all, Self::role) {
                    self.open("ObjectPropertyDomain").role(role).class(ConceptId::BOTTOM).end();
                }
            }
            Axiom::Characteristic(characteristic, role) => {
                self.characteristic(characteristic, role)
            }
            Axiom::Domain(r, c) => self.open("ObjectPropertyDomain").role(r).class(c).end(),
            Axiom::Range(r, c) => self.open("ObjectPropertyRange").role(r).class(c).end(),

            Axiom::DataInclusion(p, q) => {
                self.open("SubDataPropertyOf").data_role(p).data_role(q).end();
            }
            Axiom::DisjointDataRoles(ref all) => {
                for role in self.set("DisjointDataProperties", all, Self::data_role) {
                    self.open("DataPropertyDomain").data_role(role).class(ConceptId::BOTTOM).end();
                }
            }
            Axiom::FunctionalData(p) => self.open("FunctionalDataProperty").data_role(p).end(),
            Axiom::DataDomain(p, c) => self.open("DataPropertyDomain").data_role(p).class(c).end(),
            Axiom::DataRange(p, d) => self.open("DataPropertyRange").data_role(p).range(d).end(),
            Axiom::DatatypeDefinition(name, range) => {
                self.open("DatatypeDefinition").datatype(name).range(range).end();
            }
            Axiom::Key(ref key) => {
                self.open("HasKey").class(key.concept).open("").each(&key.roles, Self::role);
                self.close().open("").each(&key.data_roles, Self::data_role).close().end();
            }

            Axiom::Instance(a, c) => self.open("ClassAssertion").class(c).individual(a).end(),
            Axiom::Related(r, a, b) => self.open("ObjectPropertyAssertion").link(r, a, b).end(),
            Axiom::DataValue(p, a, value) => {
                self.open("DataPropertyAssertion").data_role(p).individual(a).literal(value).end();
            }
            Axiom::Same(ref all) => _ = self.set("SameIndividual", all, Self::individual),
            Axiom::Different(ref all) => {
                for a in self.set("DifferentIndividuals", all, Self::individual) {
                    self.open("ClassAssertion").class(ConceptId::BOTTOM).individual(a).end();
                }
            }
            Axiom::Boolean(ref formula) => return self.assertions(formula),
            Axiom::Rule(ref formula) => return self.rules(formula),
            Axiom::Unsupported(ref what) => return Err(format!("what dlcheck read as {what}")),
        }
        Ok(())
    }

    /// Writes an axiom whose operands OWL takes as a set of at least two, and gives the repeats,
    /// whose meaning it would lose.
    fn set<T: Copy>(
        &mut self,
        keyword: &str,
        operands: &[T],
        write: fn(&mut Self, T) -> &mut Self,
    ) -> Vec<T> {
        let (start, mut seen, mut repeats) = (self.text.len(), FxHashSet::default(), Vec::new());
        self.open(keyword);
        for &operand in operands {
            let before = self.text.len();
            if !seen.insert(write(self, operand).text[before..].trim_start().to_owned()) {
                self.text.truncate(before);
                repeats.push(operand);
            }
        }
        if seen.len() < 2 {
            self.text.truncate(start)
        } else {
            self.end()
        }
        repeats
    }

    /// The operands of a role assertion. Not every reasoner takes an inverse there.
    pub fn link(&mut self, role: Role, from: Individual, to: Individual) -> &mut Self {
        if role.is_inverse() {
            return self.link(role.inverse(), to, from);
        }
        self.role(role).individual(from).individual(to)
    }

    fn characteristic(&mut self, characteristic: Characteristic, role: Role) {
        let keyword = match characteristic {
            Characteristic::Functional if role.is_inverse() => "InverseFunctionalObjectProperty",
            Characteristic::Functional => "FunctionalObjectProperty",
            Characteristic::Transitive => "TransitiveObjectProperty",
            Characteristic::Symmetric => "SymmetricObjectProperty",
            Characteristic::Asymmetric => "AsymmetricObjectProperty",
            Characteristic::Reflexive => "ReflexiveObjectProperty",
            Characteristic::Irreflexive => "IrreflexiveObjectProperty",
        };
        // A role has each of the others exactly if its inverse has.
        self.open(keyword).role(Role::forward(role.name())).end();
    }
}
