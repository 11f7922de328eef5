//! DL-safe rules and keys, grounded only where a model would break them.
//!
//! Invariant: a graph counts as complete only when every instance of a rule whose body may hold in
//! it has a true literal. Instances range over the named individuals and the literals of the base,
//! so there are finitely many (Motik, Sattler and Studer 2005).

mod join;
mod pattern;

use rustc_hash::FxHashMap;

use super::program::{Claim, Meaning, Program};
use super::search::Lit;
use super::{Halt, Progress, Tableau, abox};
use crate::budget::GaveUp;
use crate::datatypes::{Restriction, Values};
use crate::kb::{Atom, Axiom, AxiomId, DataRole, Individual, KnowledgeBase, Term};
use join::{Relation, Slot, Value};
use pattern::Pattern;

#[derive(Clone, Default)]
pub(super) struct Rules {
    patterns: Vec<Pattern>,
    /// Whether no individual has changed since all instances were found satisfied.
    pub are_checked: bool,
}

impl Rules {
    pub fn new(
        kb: &KnowledgeBase,
        axioms: &[AxiomId],
        program: &mut Program,
    ) -> Result<Self, GaveUp> {
        let mut patterns = Vec::new();
        for &axiom in axioms {
            if let Axiom::Rule(formula) = &kb.axioms[axiom] {
                patterns.extend(Pattern::of_rule(formula)?);
            } else if let Axiom::Key(key) = &kb.axioms[axiom] {
                patterns.push(Pattern::of_key(key));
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
                Atom::DataValue(..) | Atom::InRange(..) | Atom::Same(..) => {}
            }
        }
        Ok(Self { patterns, are_checked: false })
    }
}

impl Tableau {
    /// Adds the instances that the complete graph may violate.
    pub(super) fn ground_rules(&mut self, kb: &KnowledgeBase) -> Result<Progress, Halt> {
        if self.rules.are_checked || self.rules.patterns.is_empty() {
            return Ok(Progress::None);
        }
        let (before, budget) = (self.assertions.len(), self.budget);
        for pattern in self.rules.patterns.clone() {
            let relations = self.relations_for(kb, &pattern)?;
            join::matches(&relations, budget, &mut |binding| {
                let mut lits = Vec::new();
                for (atom, positive) in pattern.literals() {
                    lits.push(self.rule_lit(kb, pattern::substitute(atom, binding), positive)?);
                }
                if !lits.iter().any(|&lit| self.trail.is_true(lit)) {
                    self.add_assertion(lits);
                }
                Ok(())
            })?;
        }
        self.rules.are_checked = self.assertions.len() == before;
        Ok(if self.rules.are_checked { Progress::None } else { Progress::Made })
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
        pattern: &Pattern,
    ) -> Result<Vec<Relation>, GaveUp> {
        let mut relations = Vec::new();
        for &atom in &pattern.body {
            let mut slots = pattern::slots(atom);
            let subjects: Vec<Individual> = match slots[0] {
                Slot::Fixed(Value::Individual(individual)) => vec![individual],
                Slot::Fixed(Value::Literal(_)) => continue,
                Slot::Free(_) if matches!(atom, Atom::InRange(..)) => continue,
                Slot::Free(_) => kb.named_individuals().collect(),
            };
            if let Slot::Fixed(Value::Literal(literal)) = &mut slots[1] {
                *literal = self.data.canonical(kb, *literal);
            }
            let mut tuples = Vec::new();
            for subject in subjects {
                let objects = self.objects(kb, atom, subject, pattern.is_key)?;
                tuples
                    .extend(objects.into_iter().map(|object| [Value::Individual(subject), object]));
            }
            relations.push(Relation::new(slots, tuples));
        }
        let mut unbound = FxHashMap::default();
        for (atom, _) in pattern.literals() {
            unbound.extend(pattern::variables(atom));
        }
        unbound.retain(|&variable, _| relations.iter().all(|relation| !relation.binds(variable)));
        let mut unbound = Vec::from_iter(unbound);
        unbound.sort_unstable();
        for (variable, is_data) in unbound {
            let tuples = match is_data {
                true => {
                    kb.data.literals.ids().map(|literal| [Value::Literal(literal); 2]).collect()
                }
                false => kb.named_individuals().map(|a| [Value::Individual(a); 2]).collect(),
            };
            relations.push(Relation::new([Slot::Free(variable); 2], tuples));
        }
        Ok(relations)
    }

    /// What may stand second in the atom when the subject stands first.
    fn objects(
        &mut self,
        kb: &KnowledgeBase,
        atom: Atom,
        subject: Individual,
        is_key: bool,
    ) -> Result<Vec<Value>, GaveUp> {
        let node = self.graph.representative(abox::node(subject));
        let is_allowed = |object: Individual, term: Term| match term {
            Term::Individual(fixed) => fixed == object,
            Term::Variable(_) => kb.is_named(object),
        };
        Ok(match atom {
            Atom::Instance(_, concept) => {
                let trigger = self.program.trigger(kb, concept, true).atom;
                Vec::from_iter(self.true_lit(node, trigger).map(|_| Value::Individual(subject)))
            }
            Atom::Related(role, _, term) => {
                let objects = self.relatives(subject, role).into_iter().map(|sighting| sighting.of);
                objects.filter(|&object| is_allowed(object, term)).map(Value::Individual).collect()
            }
            Atom::Same(_, term) => {
                let objects =
                    self.graph[node].nominals.iter().filter_map(|fact| self.individual(fact.claim));
                objects.filter(|&object| is_allowed(object, term)).map(Value::Individual).collect()
            }
            Atom::DataValue(role, ..) => {
                self.data_values(kb, &self.data_restrictions(node), role, is_key)?
            }
            Atom::InRange(..) => Vec::new(),
        })
    }

    pub(super) fn individual(&self, claim: Claim) -> Option<Individual> {
        if let Meaning::Nominal(individual) = *self.program.meaning(claim) {
            Some(individual)
        } else {
            None
        }
    }

    fn data_values(
        &mut self,
        kb: &KnowledgeBase,
        restrictions: &[Restriction],
        role: DataRole,
        is_key: bool,
    ) -> Result<Vec<Value>, GaveUp> {
        let mut values = Vec::new();
        for (sub, value) in self.data.witness(kb, restrictions)? {
            match value {
                _ if !self.data.is_sub_role(sub, role) => {}
                Some(literal) => values.push(Value::Literal(self.data.canonical(kb, literal))),
                None if is_key && !self.has_values_to_spare(kb, restrictions) => {
                    let role = &kb.names.data_roles[role];
                    let reason = format!(
                        "the key {role} has values that no literal names, drawn from a small range"
                    );
                    return Err(GaveUp::Unsupported(reason));
                }
                None => {}
            }
        }
        Ok(values)
    }

    /// Whether every individual could have unnamed values of its own. An upper bound may force any
    /// lower bounds to share a value, so then all of them must leave room together.
    fn has_values_to_spare(&mut self, kb: &KnowledgeBase, restrictions: &[Restriction]) -> bool {
        let is_bounded = restrictions
            .iter()
            .any(|restriction| matches!(restriction, Restriction::AtMost(1.., ..)));
        let needed = (kb.own_individuals().len() + kb.data.literals.len()) as u64;
        restrictions.iter().all(|restriction| {
            let Restriction::AtLeast(
                count,
                role,
                values @ (Values::Any | Values::In(_) | Values::NotIn(_)),
            ) = *restriction
            else {
                return true;
            };
            let mut all = vec![values];
            for &other in restrictions {
                match other {
                    Restriction::AtMost(_, sup, Values::NotIn(range))
                        if self.data.is_sub_role(role, sup) =>
                    {
                        all.push(Values::In(range))
                    }
                    Restriction::AtMost(_, sup, Values::In(range))
                        if self.data.is_sub_role(role, sup) =>
                    {
                        all.push(Values::NotIn(range))
                    }
                    Restriction::AtLeast(_, _, values @ (Values::In(_) | Values::NotIn(_)))
                        if is_bounded =>
                    {
                        all.push(values)
                    }
                    Restriction::AtMost(..) | Restriction::AtLeast(..) => {}
                }
            }
            let suffices = |size: u64| size / u64::from(count) > needed;
            self.data.count(kb, &all).is_ok_and(|size| size.is_none_or(suffices))
        })
    }
}
