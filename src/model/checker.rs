//! What an interpretation is checked against: axioms to satisfy, and perhaps a sentence to falsify.

use std::cell::RefCell;

use crate::budget::Budget;
use crate::datatypes::DataTheory;
use crate::kb::{Axiom, AxiomId, KnowledgeBase, RoleBox};

pub(crate) struct Checker<'a> {
    pub kb: &'a KnowledgeBase,
    pub(super) axioms: &'a [AxiomId],
    pub(super) sentence: Option<&'a Axiom>,
    pub roles: RoleBox,
    pub(super) data: RefCell<DataTheory>,
    pub budget: Budget,
}

impl<'a> Checker<'a> {
    pub fn new(
        kb: &'a KnowledgeBase,
        axioms: &'a [AxiomId],
        sentence: Option<&'a Axiom>,
        budget: &Budget,
    ) -> Self {
        let (roles, data) = (RoleBox::new(kb, axioms), DataTheory::new(kb, axioms).into());
        Self { kb, axioms, sentence, roles, data, budget: budget.clone() }
    }
}
