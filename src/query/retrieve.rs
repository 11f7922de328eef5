//! Finding the rows: known ones by a join, possible ones in a model, and tests for the rest.
//!
//! Invariant: known rows are certain and certain rows are possible, so only the difference between
//! the two is ever put to the prover row by row.

use std::collections::BTreeSet;
use std::ops::ControlFlow;

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use super::decide::Decision;
use super::facts::InModel;
use super::join::{Facts, each_match};
use super::pattern::{Conjunction, Edge, distinct, variable};
use super::prepared::{Query, Row};
use crate::budget::GaveUp;
use crate::error::Error;
use crate::kb::{
    Axiom, Concept, ConceptId, Formula, Id, Individual, KnowledgeBase, Role, Term, Variable,
};
use crate::model::Checker;
use crate::reasoner::Membership;

/// How many rows that may or may not be certain are worth testing.
const MAX_CANDIDATES: usize = 1_000_000;
/// How many rows one test tries to refute.
const GROUP: usize = 256;

impl Query<'_> {
    /// Whether the pattern has a match in every model, in none, or in some only.
    pub fn holds(&mut self) -> Result<Membership, Error> {
        let certain = self.rows().map(|rows| !rows.is_empty());
        if certain == Ok(true) {
            return Ok(Membership::Yes);
        }
        let denial = self.denial();
        if self.prover.entails(&denial)? {
            return Ok(Membership::No);
        }
        certain.map(|_| Membership::DontKnow)
    }

    /// A sentence that follows exactly when no model has a match: the pattern's negation, about
    /// individuals of which the base says nothing.
    pub fn denial(&mut self) -> Axiom {
        let names = &mut self.prover.kb_mut().names;
        let mut skolem_constant = |variable| {
            let name = format!("_:?{}", &names.variables[variable]);
            Some(Term::Individual(names.individuals.intern(&name)))
        };
        let ground =
            self.disjuncts.iter().map(|disjunct| disjunct.substituted(&mut skolem_constant));
        let matches = Formula::Or(ground.map(|disjunct| disjunct.formula()).collect());
        Axiom::Boolean(Formula::Not(matches.into()).into())
    }

    /// The certain answers, sorted by name. With nothing selected, that is one empty row or none.
    pub fn rows(&mut self) -> Result<Vec<Row>, Error> {
        let mut rows = self.rows_in_any_order()?;
        let names = &self.prover.kb().names.individuals;
        rows.sort_unstable_by(|one, other| {
            one.iter().map(|&a| &names[a]).cmp(other.iter().map(|&a| &names[a]))
        });
        Ok(rows)
    }

    fn rows_in_any_order(&mut self) -> Result<Vec<Row>, Error> {
        let selected = self.selected.clone();
        let rolled: Vec<_> =
            self.disjuncts.clone().iter().map(|one| self.roll_up(one, &selected)).collect();
        if selected.is_empty() {
            return Ok(self.test(&[])?.follows.then(Row::new).into_iter().collect());
        }
        if let [subject] = selected[..]
            && rolled.len() > 1
            && let Some(cases) = rolled.iter().map(|one| self.as_concept(one, subject)).collect()
        {
            let union = self.intern(Concept::Or(cases));
            let instances = self.prover.instances(&[union])?.concat();
            return Ok(instances.into_iter().map(|individual| vec![individual]).collect());
        }
        let mut rows = BTreeSet::new();
        for conjunction in &rolled {
            let columns = columns(conjunction, &selected);
            self.each_known_match(conjunction, |values| {
                rows.insert(columns.iter().map(|&place| Individual::new(values[place])).collect());
                ControlFlow::Continue(())
            })?;
        }
        // Only a disjunction or an existential variable can make a row certain by cases.
        if rolled.len() > 1
            || rolled.iter().flat_map(Conjunction::variables).any(|v| !selected.contains(&v))
        {
            let candidates: Vec<Row> =
                self.possible_rows(&rolled)?.difference(&rows).cloned().collect();
            for group in candidates.chunks(GROUP) {
                rows.extend(self.certain_among(group)?);
            }
        }
        Ok(rows.into_iter().collect())
    }

    /// Whether one row is a certain answer.
    pub fn test(&mut self, row: &[Individual]) -> Result<Decision, Error> {
        let disjuncts = self.disjuncts_for(row);
        for cyclic in disjuncts.iter().filter(|one| one.variables().next().is_some()) {
            let (terms, mut known) = (cyclic.terms(), None);
            self.each_known_match(cyclic, |values| {
                let place =
                    |variable| terms.iter().position(|&term| term == Term::Variable(variable));
                let value = |place: usize| Term::Individual(Individual::new(values[place]));
                known = Some(cyclic.substituted(|variable| place(variable).map(value)));
                ControlFlow::Break(())
            })?;
            if let Some(known) = known {
                return Ok(Decision::new(Axiom::Boolean(known.formula().into()), true));
            }
        }
        self.decide(disjuncts)
    }

    /// The pattern with the row in place of the selected variables, rolled up.
    pub(super) fn disjuncts_for(&mut self, row: &[Individual]) -> Vec<Conjunction> {
        let value = |variable| {
            let place = self.selected.iter().position(|&other| other == variable)?;
            Some(Term::Individual(row[place]))
        };
        let bound: Vec<_> = self.disjuncts.iter().map(|one| one.substituted(value)).collect();
        bound.iter().map(|one| self.roll_up(one, &[])).collect()
    }

    /// Most candidates are not certain, and one model can refute a whole group of them.
    fn certain_among(&mut self, rows: &[Row]) -> Result<Vec<Row>, Error> {
        let any_of_them = rows.iter().flat_map(|row| self.disjuncts_for(row)).collect();
        match self.decide(any_of_them) {
            Ok(Decision { follows: false, .. }) => Ok(Vec::new()),
            Ok(_) if rows.len() == 1 => Ok(rows.to_vec()),
            Err(error) if rows.len() == 1 => Err(error),
            Ok(_) | Err(_) => {
                let (first, second) = rows.split_at(rows.len() / 2);
                Ok([self.certain_among(first)?, self.certain_among(second)?].concat())
            }
        }
    }

    /// Visits the matches among named individuals whose every atom is entailed.
    fn each_known_match(
        &mut self,
        conjunction: &Conjunction,
        visit: impl FnMut(&[usize]) -> ControlFlow<()>,
    ) -> Result<(), Error> {
        let (ground, open) = self.split(conjunction);
        if ground != Conjunction::default()
            && !self.prover.entails(&Axiom::Boolean(ground.formula().into()))?
        {
            return Ok(());
        }
        let concepts = open.concepts.iter().map(|held| held.1);
        let concepts = distinct(concepts.filter(|&concept| concept != ConceptId::TOP));
        let roles = distinct(open.edges.iter().map(|edge| Role::forward(edge.role.name())));
        let (instances, pairs) = self.prover.retrieve(&concepts, &roles)?;
        let pairs = roles.into_iter().zip(pairs).collect();
        let instances = concepts.into_iter().zip(instances).collect();
        let mut known = Known { kb: self.prover.kb(), instances, pairs };
        // The values go by the terms of the whole conjunction, of which `open` lacks some.
        let (all, some, mut visit) = (conjunction.terms(), open.terms(), visit);
        let places: Vec<_> =
            all.iter().map(|term| some.iter().position(|other| other == term)).collect();
        let mut values = Vec::new();
        Ok(each_match(&open, &mut known, self.prover.budget(), |found| {
            values.clear();
            values.extend(places.iter().map(|place| place.map_or(0, |place| found[place])));
            visit(&values)
        })?)
    }

    /// The atoms without a variable, and the others in a form that retrieval can answer.
    fn split(&mut self, conjunction: &Conjunction) -> (Conjunction, Conjunction) {
        let (mut ground, mut open) = (Conjunction::default(), Conjunction::default());
        (open.concepts, ground.concepts) =
            conjunction.concepts.iter().partition(|held| variable(held.0).is_some());
        for &edge in &conjunction.edges {
            let start = [edge.from, edge.to].into_iter().find(|&term| variable(term).is_some());
            match start.and_then(|start| edge.leaving(start)) {
                None => ground.edges.push(edge),
                Some(Edge { role, from, to: Term::Individual(filler) })
                    if !self.prover.kb().is_named(filler) =>
                {
                    open.concepts.push((from, self.intern(Concept::Fills(role, filler))));
                }
                Some(_) => open.edges.push(edge),
            }
        }
        (ground, open)
    }

    /// The rows that hold in one model, or failing that, all that each column allows by itself.
    fn possible_rows(&mut self, rolled: &[Conjunction]) -> Result<BTreeSet<Row>, Error> {
        let mut rows = BTreeSet::new();
        let nothing = self.any_of(&[], rolled);
        if let Some(completion) = self.prover.countermodel(Some(&nothing))? {
            let (kb, budget) = (self.prover.kb(), self.prover.budget());
            let checker = Checker::new(kb, self.prover.axioms(), None, budget);
            if let Some(Ok(model)) = checker.finite_models(&completion).next() {
                let mut facts = InModel::new(&checker, &model.interpretation);
                facts.selected = &self.selected;
                for conjunction in rolled {
                    let columns = columns(conjunction, &self.selected);
                    each_match(conjunction, &mut facts, budget, |values| {
                        let named = |&place: &usize| {
                            let all =
                                model.interpretation.members[values[place]].individuals.iter();
                            all.copied().filter(|&individual| kb.is_named(individual)).collect()
                        };
                        rows.extend(product(&columns.iter().map(named).collect::<Vec<_>>()));
                        ControlFlow::Continue(())
                    })?;
                }
                return Ok(rows);
            }
        }
        let mut concepts = Vec::new();
        for subject in self.selected.clone() {
            let cases = rolled.iter().map(|conjunction| {
                let relaxed = self.relax(conjunction, &[subject]);
                self.as_concept(&relaxed, subject).unwrap_or(ConceptId::TOP)
            });
            let cases = cases.collect();
            concepts.push(self.intern(Concept::Or(cases)));
        }
        let columns = self.prover.instances(&concepts)?;
        if columns.iter().fold(1, |count, column| column.len().saturating_mul(count))
            > MAX_CANDIDATES
        {
            return Err(GaveUp::Limit(format!(
                "more than {MAX_CANDIDATES} rows would need a test"
            ))
            .into());
        }
        Ok(product(&columns).into_iter().collect())
    }
}

fn columns(conjunction: &Conjunction, selected: &[Variable]) -> Vec<usize> {
    let terms = conjunction.terms();
    let place = |&variable| terms.iter().position(|&term| term == Term::Variable(variable));
    selected.iter().filter_map(place).collect()
}

fn product(columns: &[Vec<Individual>]) -> Vec<Row> {
    columns.iter().fold(vec![Row::new()], |rows, column| {
        let pairs = rows.iter().flat_map(|row| column.iter().map(move |&value| (row, value)));
        pairs.map(|(row, value)| [row, &[value][..]].concat()).collect()
    })
}

/// What the prover entails of the named individuals.
struct Known<'a> {
    kb: &'a KnowledgeBase,
    instances: FxHashMap<ConceptId, Vec<Individual>>,
    pairs: FxHashMap<Role, Vec<(Individual, Individual)>>,
}

impl Facts for Known<'_> {
    fn range(&mut self, term: Term) -> Result<FixedBitSet, GaveUp> {
        match term {
            Term::Individual(individual) => Ok(FixedBitSet::from_iter([individual.index()])),
            Term::Variable(_) => self.instances(ConceptId::TOP),
        }
    }

    fn instances(&mut self, concept: ConceptId) -> Result<FixedBitSet, GaveUp> {
        Ok(if concept == ConceptId::TOP {
            self.kb.named_individuals().map(Id::index).collect()
        } else {
            self.instances[&concept].iter().map(|individual| individual.index()).collect()
        })
    }

    fn pairs(&self, role: Role) -> Vec<(usize, usize)> {
        let pairs =
            self.pairs[&Role::forward(role.name())].iter().map(|(a, b)| (a.index(), b.index()));
        pairs.map(|(a, b)| if role.is_inverse() { (b, a) } else { (a, b) }).collect()
    }
}
