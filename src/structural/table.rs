//! The normal forms of many names at once, with each shared part written once.
//!
//! Invariant: a term's operands come before it, and the work is bounded whatever the base.

use std::cell::RefCell;

use rustc_hash::FxHashMap;

use super::layout::NodeId;
use super::normalizer::Normalizer;
use super::print::{Spell, Writer};
use crate::budget::GaveUp;
use crate::kb::{ConceptName, Id, KnowledgeBase, Table, define_id};

/// The most characters in one form, and its deepest nesting.
const LONGEST: usize = 200_000;
const DEEPEST: usize = 500;
/// The most parts in all forms together. No form's outermost AND gets more than its share.
const MOST_PARTS: usize = 6_000_000;

define_id!(TermId);

#[derive(Default)]
pub(crate) struct FormTable {
    /// All the text if there are no operands; otherwise what stands before them, from the `[`.
    pub terms: Table<TermId, (String, Vec<TermId>)>,
    /// Lacks the names whose forms are too large.
    pub forms: FxHashMap<ConceptName, TermId>,
}

impl Normalizer {
    pub fn table(
        &mut self,
        kb: &KnowledgeBase,
        names: &[ConceptName],
        spell: Spell,
    ) -> Result<FormTable, GaveUp> {
        let (budget, mut forms) = (self.engine.merger.budget.clone(), Vec::new());
        for &name in names {
            budget.check()?;
            match self.engine.form(kb, kb.concepts.of_name(name)) {
                Ok(form) => forms.push((name, form)),
                Err(GaveUp::Limit(_)) => {}
                Err(reason) => return Err(reason),
            }
        }

        let tokens = RefCell::new(FxHashMap::<String, String>::default());
        let spell_once = |name: &str| {
            let known = tokens.borrow().get(name).cloned();
            known.unwrap_or_else(|| {
                tokens.borrow_mut().entry(name.into()).or_insert(spell(name)).clone()
            })
        };
        let (store, share) = (&self.engine.merger.forms, MOST_PARTS / names.len().max(1));
        let mut writer = Writer::new(kb, store, &spell_once, Some(LONGEST));
        let mut roots: Vec<(ConceptName, NodeId)> = Vec::new();
        for (name, form) in forms {
            budget.check()?;
            if writer.layout.nodes().len() < MOST_PARTS && store.parts(form).nth(share).is_none() {
                let root =
                    writer.form(form).ok().filter(|&it| writer.layout.nesting(it) <= DEEPEST);
                roots.extend(root.map(|root| (name, root)));
            }
        }

        let (mut table, mut term_of) = (FormTable::default(), Vec::<TermId>::new());
        for (head, operands) in writer.layout.nodes() {
            let operands = operands.iter().map(|operand| term_of[operand.index()]).collect();
            term_of.push(table.terms.intern((head.to_owned(), operands)));
        }
        table.forms.extend(roots.into_iter().map(|(name, root)| (name, term_of[root.index()])));
        Ok(table)
    }
}
