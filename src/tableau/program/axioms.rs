//! The terminological axioms, one kind at a time.
//!
//! Invariant: each axiom is compiled here, is in the `RoleBox` or the `DataTheory`, or is about
//! individuals and so belongs to the graph.

use std::sync::Arc;

use super::{Claim, Definitions, Meaning, Program};
use crate::budget::{Budget, GaveUp};
use crate::datatypes::Values;
use crate::kb::{Axiom, AxiomId, Characteristic, Individual, KnowledgeBase, Names, Role, RoleBox};

impl Program {
    /// The caller adds its triggers and then calls `finish_ranges`.
    pub fn new(
        kb: &KnowledgeBase,
        axioms: &[AxiomId],
        prefer_names: bool,
        budget: &Budget,
    ) -> Result<Self, GaveUp> {
        let mut program = Self {
            roles: Arc::new(RoleBox::new(kb, axioms)),
            definitions: Definitions::new(kb, axioms, prefer_names),
            ..Self::default()
        };
        program.symbol(Meaning::Top);
        if let Some(bottom) = kb.names.roles.find(Names::BOTTOM_ROLE) {
            program.add_range(Role::forward(bottom), Claim::BOTTOM);
        }
        for batch in axioms.chunks(1024) {
            budget.check()?;
            for &axiom in batch {
                if !program.definitions.includes(axiom) {
                    program.add(kb, &kb.axioms[axiom]);
                }
            }
        }
        Ok(program)
    }

    /// Relates every element to one hub. The top role is symmetric and transitive, so it then
    /// relates all pairs.
    pub fn connect_everything(&mut self, top: Role, hub: Individual) {
        let hub = self.symbol(Meaning::Nominal(hub));
        let spoke = self.at_least(1, top, hub);
        self.imply(Claim::TOP, spoke);
    }

    fn add(&mut self, kb: &KnowledgeBase, axiom: &Axiom) {
        match *axiom {
            Axiom::Inclusion(specific, general) => self.include(kb, specific, general),
            Axiom::Equivalence(one, other) => {
                self.include(kb, one, other);
                self.include(kb, other, one);
            }
            Axiom::Disjoint(ref members) => self.make_disjoint(kb, members),
            Axiom::DisjointRoles(ref roles) => self.disjoint_roles.push(roles.clone()),
            Axiom::Characteristic(characteristic, role) => self.characterise(role, characteristic),
            Axiom::Domain(role, concept) => {
                let claim = self.claim(kb, concept, true);
                self.add_range(role.inverse(), claim);
            }
            Axiom::Range(role, concept) => {
                let claim = self.claim(kb, concept, true);
                self.add_range(role, claim);
            }
            Axiom::FunctionalData(role) => {
                let claim = self.more_values(1, role, Values::Any, false);
                self.add_data_domain(kb, role, claim);
            }
            Axiom::DataDomain(role, concept) => {
                let claim = self.claim(kb, concept, true);
                self.add_data_domain(kb, role, claim);
            }
            Axiom::DataRange(role, range) => {
                let claim = self.more_values(0, role, Values::NotIn(range), false);
                self.add_data_domain(kb, role, claim);
            }
            Axiom::RoleInclusion(..) | Axiom::RoleEquivalence(..) | Axiom::Chain(..) => {}
            Axiom::DataInclusion(..)
            | Axiom::DisjointDataRoles(_)
            | Axiom::DatatypeDefinition(..) => {}
            Axiom::Instance(..)
            | Axiom::Related(..)
            | Axiom::DataValue(..)
            | Axiom::Same(_)
            | Axiom::Different(_)
            | Axiom::Boolean(_)
            | Axiom::Rule(_)
            | Axiom::Key(_) => {}
            // The reasoner keeps these back, and answers for them.
            Axiom::Unsupported(_) => {}
        }
    }

    fn characterise(&mut self, role: Role, characteristic: Characteristic) {
        match characteristic {
            Characteristic::Transitive | Characteristic::Symmetric => {}
            Characteristic::Functional => {
                let claim = self.all_but(1, role, Claim::BOTTOM);
                self.add_range(role.inverse(), claim);
            }
            Characteristic::Asymmetric => self.disjoint_roles.push([role, role.inverse()].into()),
            Characteristic::Reflexive => {
                let claim = self.symbol(Meaning::Loop(role));
                self.imply(Claim::TOP, claim);
            }
            Characteristic::Irreflexive => {
                let claim = self.symbol(Meaning::NoLoop(role));
                self.add_range(role.inverse(), claim);
            }
        }
    }
}
