//! DL-safe rules and keys, grounded only where a model would break them.
//!
//! Invariant: a graph counts as complete only when every instance of a rule whose body may hold in
//! it has a true literal. Instances range over the named individuals and the literals of the base,
//! so there are finitely many (Motik, Sattler and Studer 2005).

use rustc_hash::FxHashMap;

use super::join;
use super::join::{Binding, Constant, Relation, Slot};
use super::pattern::{RuleClause, slots, substitute, variables};
use crate::budget::GaveUp;
use crate::datatypes::Taken;
use crate::kb::{Atom, DataRole, Individual, KnowledgeBase, Term};
use crate::tableau::abox;
use crate::tableau::program::{ConceptLit, Nnf};
use crate::tableau::sat::{Halt, Lit};
use crate::tableau::state::{Progress, Tableau};

impl Tableau {
    /// Adds the instances that the complete graph may violate.
    pub(in crate::tableau) fn ground_rules(
        &mut self,
        kb: &KnowledgeBase,
    ) -> Result<Progress, Halt> {
        if self.rules.are_checked || self.rules.patterns.is_empty() {
            return Ok(Progress::None);
        }
        let (before, budget) = (self.sat.assertions.clauses.len(), self.budget.clone());
        let mut undecided_key = None;
        for pattern in self.rules.patterns.clone() {
            let relations = self.relations_for(kb, &pattern)?;
            join::matches(&relations, &budget, &mut |binding| {
                if let Some(role) = pattern.role_with_unnamed_value(binding) {
                    undecided_key = undecided_key
                        .or(self.binds_several_nodes(&pattern, binding).then_some(role));
                    return Ok(());
                }
                let mut lits = Vec::new();
                for (atom, positive) in pattern.literals() {
                    lits.push(self.rule_lit(kb, substitute(atom, binding), positive)?);
                }
                if !lits.iter().any(|&lit| self.sat.trail.is_true(lit)) {
                    self.sat.add_assertion(lits);
                }
                Ok(())
            })?;
        }
        if self.sat.assertions.clauses.len() > before {
            return Ok(Progress::Made);
        } else if let Some(role) = undecided_key {
            let role = &kb.names.data_roles[role];
            let reason = format!(
                "the key {role} has values that no literal names, drawn from a small range"
            );
            return Err(GaveUp::Unsupported(reason).into());
        }
        self.rules.are_checked = true;
        Ok(Progress::None)
    }

    /// Whether the two instances of a key are still apart.
    fn binds_several_nodes(&self, key: &RuleClause, binding: &Binding) -> bool {
        let mut twins = key.literals().filter(|literal| literal.1);
        twins.any(|(atom, _)| match slots(atom).map(|slot| slot.value(binding)) {
            [Some(Constant::Individual(a)), Some(Constant::Individual(b))] => {
                self.graph.representative(abox::node(a)) != self.graph.representative(abox::node(b))
            }
            _ => true,
        })
    }

    /// A body atom is denied by its exact trigger where it has one, so the instance is soon unit.
    fn rule_lit(&mut self, kb: &KnowledgeBase, atom: Atom, positive: bool) -> Result<Lit, GaveUp> {
        use Term::Individual as Named;
        if !positive && let Atom::Related(role, Named(a), Named(b)) = atom {
            let marker = self.program.related_to(role, b);
            return Ok(self.lit(abox::node(a), !marker));
        } else if !positive
            && let Atom::Instance(Named(a), concept) = atom
            && let trigger = self.program.trigger(kb, concept, true)
            && trigger.is_exact
        {
            return Ok(self.lit(abox::node(a), !trigger.atom));
        }
        self.assertion(kb, atom, positive)
    }

    /// For each body atom, the tuples that may satisfy it; for each other variable, its range.
    fn relations_for(
        &mut self,
        kb: &KnowledgeBase,
        pattern: &RuleClause,
    ) -> Result<Vec<Relation>, GaveUp> {
        let mut relations = Vec::new();
        for &atom in &pattern.body {
            let mut slots = slots(atom);
            let subjects: Vec<Individual> = match slots[0] {
                Slot::Fixed(Constant::Individual(individual)) => vec![individual],
                Slot::Fixed(Constant::Literal(_) | Constant::Unnamed) => continue,
                Slot::Free(_) if matches!(atom, Atom::InRange(..) | Atom::Compare(..)) => continue,
                Slot::Free(_) => kb.named_individuals().collect(),
            };
            if let Slot::Fixed(Constant::Literal(literal)) = &mut slots[1] {
                *literal = self.data.canonical(kb, *literal);
            }
            let tuples = if let Atom::DataValue(role, ..) = atom {
                self.data_values(kb, &subjects, role, pattern.is_key)?
            } else {
                let mut tuples = Vec::new();
                for subject in subjects {
                    let objects = self.objects(kb, atom, subject).into_iter();
                    tuples.extend(objects.map(|object| [Constant::Individual(subject), object]));
                }
                tuples
            };
            relations.push(Relation::new(slots, tuples));
        }
        let mut unbound = FxHashMap::default();
        for (atom, _) in pattern.literals() {
            unbound.extend(variables(atom));
        }
        unbound.retain(|&variable, _| relations.iter().all(|relation| !relation.binds(variable)));
        let mut unbound = Vec::from_iter(unbound);
        unbound.sort_unstable();
        for (variable, is_data) in unbound {
            let tuples = match is_data {
                true => {
                    kb.data.literals.ids().map(|literal| [Constant::Literal(literal); 2]).collect()
                }
                false => kb.named_individuals().map(|a| [Constant::Individual(a); 2]).collect(),
            };
            relations.push(Relation::new([Slot::Free(variable); 2], tuples));
        }
        Ok(relations)
    }

    /// What may stand second in the atom when the subject stands first.
    fn objects(&mut self, kb: &KnowledgeBase, atom: Atom, subject: Individual) -> Vec<Constant> {
        let node = self.graph.representative(abox::node(subject));
        let is_allowed = |object: Individual, term: Term| match term {
            Term::Individual(fixed) => fixed == object,
            Term::Variable(_) => kb.is_named(object),
        };
        match atom {
            Atom::Instance(_, concept) => {
                let trigger = self.program.trigger(kb, concept, true).atom;
                Vec::from_iter(self.true_lit(node, trigger).map(|_| Constant::Individual(subject)))
            }
            Atom::Related(role, _, term) => {
                let objects =
                    self.relatives(subject, role).into_iter().map(|candidate| candidate.of);
                objects
                    .filter(|&object| is_allowed(object, term))
                    .map(Constant::Individual)
                    .collect()
            }
            Atom::Same(_, term) => {
                let objects = self.graph[node]
                    .nominals
                    .iter()
                    .filter_map(|fact| self.individual(fact.concept));
                objects
                    .filter(|&object| is_allowed(object, term))
                    .map(Constant::Individual)
                    .collect()
            }
            Atom::DataValue(..) | Atom::InRange(..) | Atom::Compare(..) => Vec::new(),
        }
    }

    pub(in crate::tableau) fn individual(&self, concept: ConceptLit) -> Option<Individual> {
        if let Nnf::Nominal(individual) = *self.program.nnf(concept) {
            Some(individual)
        } else {
            None
        }
    }

    /// Each subject with each of its values. Unnamed values of a key count only if some are scarce.
    fn data_values(
        &mut self,
        kb: &KnowledgeBase,
        subjects: &[Individual],
        role: DataRole,
        is_key: bool,
    ) -> Result<Vec<[Constant; 2]>, GaveUp> {
        let (mut tuples, mut is_scarce) = (Vec::new(), false);
        for &subject in subjects {
            let node = self.graph.representative(abox::node(subject));
            for (sub, taken) in self.data.take_values(kb, &self.data_restrictions(node))? {
                if !self.data.is_sub_role(sub, role) {
                    continue;
                }
                is_scarce |= taken == Taken::Scarce;
                let value = match taken {
                    Taken::Named(literal) => Constant::Literal(self.data.canonical(kb, literal)),
                    Taken::Plentiful | Taken::Scarce => Constant::Unnamed,
                };
                tuples.push([Constant::Individual(subject), value]);
            }
        }
        tuples.retain(|tuple| tuple[1] != Constant::Unnamed || is_key && is_scarce);
        Ok(tuples)
    }
}
