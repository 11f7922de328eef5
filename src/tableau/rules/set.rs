//! The DL-safe rules and keys of a base.
//!
//! Invariant: each body atom has a trigger, made before the search starts.

use super::pattern::RuleClause;
use crate::budget::GaveUp;
use crate::kb::{Atom, Axiom, AxiomId, KnowledgeBase, Term};
use crate::tableau::program::Program;

#[derive(Clone, Default)]
pub struct SafeRules {
    pub(super) patterns: Vec<RuleClause>,
    /// Whether no individual has changed since all instances were found satisfied.
    pub are_checked: bool,
}

impl SafeRules {
    pub fn new(
        kb: &KnowledgeBase,
        axioms: &[AxiomId],
        program: &mut Program,
    ) -> Result<Self, GaveUp> {
        let mut patterns = Vec::new();
        for &axiom in axioms {
            if let Axiom::Rule(formula) = &kb.axioms[axiom] {
                patterns.extend(RuleClause::of_rule(formula)?);
            } else if let Axiom::Key(key) = &kb.axioms[axiom] {
                patterns.push(RuleClause::of_key(key));
            }
        }
        for atom in patterns.iter().flat_map(|pattern| &pattern.body) {
            match *atom {
                Atom::Instance(_, concept) => _ = program.trigger(kb, concept, true),
                Atom::Related(role, _, object) => {
                    program.mark_relatives(kb, role);
                    if let Term::Individual(object) = object {
                        program.related_to(role, object);
                    }
                }
                Atom::DataValue(..) | Atom::InRange(..) | Atom::Compare(..) | Atom::Same(..) => {}
            }
        }
        Ok(Self { patterns, are_checked: false })
    }
}
