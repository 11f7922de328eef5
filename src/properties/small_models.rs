//! An exhaustive search for a model of a given size: the axioms are grounded and given to a SAT
//! solver.
//!
//! Invariant: whatever it finds is a model. A rule is held to every sample of a data value, which
//! asks no less of a model than the base's own literals would.

use batsat::Lit;

pub(crate) use super::grounding::Grounding;
use super::samples::{self, SAMPLES};
use crate::kb::{
    Atom, Axiom, Characteristic, DataTerm, Formula, Id, Individual, Key, KnowledgeBase, Term,
};
use crate::model::Interpretation;

/// A model of at most `size` elements in which the sentence, if given, is false.
pub(crate) fn countermodel(
    kb: &KnowledgeBase,
    sentence: Option<&Axiom>,
    size: usize,
) -> Option<Interpretation> {
    (1..=size).find_map(|size| {
        let mut grounding = Grounding::new(kb, size, sentence);
        let holds = sentence.map_or(!grounding.truth, |sentence| grounding.axiom(sentence));
        grounding.solve(!holds)
    })
}

impl<'a> Grounding<'a> {
    /// The models of the base that have `size` elements.
    pub fn new(kb: &'a KnowledgeBase, size: usize, question: Option<&Axiom>) -> Self {
        let mut this = Self::of_names(kb, size);
        let guests = question.into_iter().flat_map(|question| kb.question_individuals(question));
        let everyone = Axiom::Different(kb.named_individuals().chain(guests).collect());
        for axiom in kb.axioms.iter().chain(kb.unique_names.then_some(&everyone)) {
            let holds = this.axiom(axiom);
            this.assert(holds);
        }
        this
    }

    fn axiom(&mut self, axiom: &Axiom) -> Lit {
        let (elements, pairs) = (0..self.size, self.pairs());
        let (kb, named) = (self.kb, Term::Individual);
        let values = (0..self.size).flat_map(|x| (0..SAMPLES.len()).map(move |v| (x, v)));
        match *axiom {
            Axiom::Inclusion(c, d) => self.for_each(elements, |this, x| {
                let operands = [!this.concept(c, x), this.concept(d, x)];
                this.any(operands)
            }),
            Axiom::Equivalence(c, d) => {
                self.for_each([(c, d), (d, c)], |this, (c, d)| this.axiom(&Axiom::Inclusion(c, d)))
            }
            Axiom::Disjoint(ref all) => self
                .for_each(elements, |this, x| this.at_most_one(all, |this, c| this.concept(c, x))),
            Axiom::RoleInclusion(r, s) => self.implies(&[r], s),
            Axiom::RoleEquivalence(r, s) => {
                self.for_each([(r, s), (s, r)], |this, (r, s)| this.implies(&[r], s))
            }
            Axiom::Chain(ref steps, head) => self.implies(steps, head),
            Axiom::DisjointRoles(ref all) => self.for_each(pairs, |this, (x, y)| {
                this.at_most_one(all, |this, r| this.edge(r, x, y))
            }),
            Axiom::Characteristic(characteristic, r) => match characteristic {
                Characteristic::Transitive => self.implies(&[r, r], r),
                Characteristic::Symmetric => self.implies(&[r], r.inverse()),
                Characteristic::Reflexive => self.implies(&[], r),
                Characteristic::Irreflexive => {
                    self.for_each(elements, |this, x| !this.edge(r, x, x))
                }
                Characteristic::Asymmetric => {
                    self.axiom(&Axiom::DisjointRoles([r, r.inverse()].into()))
                }
                Characteristic::Functional => {
                    self.for_each(elements, |this, x| !this.fillers(2, x, r, |this, _| this.truth))
                }
            },
            Axiom::Domain(r, c) => self.axiom(&Axiom::Range(r.inverse(), c)),
            Axiom::Range(r, c) => self.for_each(elements, |this, x| {
                !this.fillers(1, x, r, |this, y| !this.concept(c, y))
            }),
            Axiom::Instance(a, c) => self.atom(Atom::Instance(named(a), c), &[]),
            Axiom::Related(r, a, b) => self.atom(Atom::Related(r, named(a), named(b)), &[]),
            Axiom::Same(ref all) => {
                self.for_each(all, |this, &b| this.atom(Atom::Same(named(all[0]), named(b)), &[]))
            }
            Axiom::Different(ref all) => {
                self.for_each(elements, |this, x| this.at_most_one(all, |this, a| this.is(a, x)))
            }
            Axiom::Boolean(ref formula) => self.formula(formula, &[]),
            Axiom::Rule(ref formula) => self
                .for_each(assignments(kb, formula), |this, places| this.formula(formula, &places)),
            Axiom::DataInclusion(p, q) => self.for_each(values, |this, (x, v)| {
                this.any([!this.value(p, x, v), this.value(q, x, v)])
            }),
            Axiom::DisjointDataRoles(ref all) => self.for_each(values, |this, (x, v)| {
                this.at_most_one(all, |this, p| this.value(p, x, v))
            }),
            Axiom::FunctionalData(p) => {
                self.for_each(elements, |this, x| !this.has_values(2, x, p, |_| true))
            }
            Axiom::DataDomain(p, c) => self.for_each(elements, |this, x| {
                let operands = [!this.has_values(1, x, p, |_| true), this.concept(c, x)];
                this.any(operands)
            }),
            Axiom::DataRange(p, d) => self.for_each(elements, |this, x| {
                !this.has_values(1, x, p, |v| !samples::is_in(kb, v, d))
            }),
            Axiom::DatatypeDefinition(name, d) => self.constant(
                (0..SAMPLES.len())
                    .all(|v| samples::has_datatype(kb, v, name) == samples::is_in(kb, v, d)),
            ),
            Axiom::DataValue(p, a, value) => {
                self.atom(Atom::DataValue(p, named(a), DataTerm::Literal(value)), &[])
            }
            Axiom::Key(ref key) => self
                .for_each(pairs.filter(|(x, y)| x < y), |this, (x, y)| !this.share_key(key, x, y)),
            Axiom::Unsupported(_) => panic!("{axiom:?} is not grounded"),
        }
    }

    fn is_named(&mut self, x: usize) -> Lit {
        self.any(self.kb.named_individuals().map(|a| self.is(a, x)).collect::<Vec<_>>())
    }

    /// Whether two elements are named instances that agree on all the roles of the key.
    fn share_key(&mut self, key: &Key, x: usize, y: usize) -> Lit {
        let mut conditions = vec![self.is_named(x), self.is_named(y)];
        conditions.extend([x, y].map(|one| self.concept(key.concept, one)));
        for &r in &key.roles {
            conditions.push(self.fillers(1, x, r, |this, z| {
                let is_named = this.is_named(z);
                this.all([is_named, this.edge(r, y, z)])
            }));
        }
        for &p in &key.data_roles {
            conditions.push(!self.for_each(0..SAMPLES.len(), |this, v| {
                !this.all([this.value(p, x, v), this.value(p, y, v)])
            }));
        }
        self.all(conditions)
    }

    /// Whether the pattern holds for some elements in place of the variables that `row` leaves
    /// open.
    pub fn matches(&mut self, pattern: &Formula, row: &[Option<Individual>]) -> Lit {
        let range: Vec<_> = (0..self.size).map(Place::Element).collect();
        let open = row.iter().filter(|value| value.is_none()).count();
        !self.for_each(tuples(&range, open), |this, mut elements| {
            let places =
                row.iter().filter_map(|value| value.map(Place::Named).or_else(|| elements.pop()));
            !this.formula(pattern, &places.collect::<Vec<_>>())
        })
    }

    fn formula(&mut self, formula: &Formula, places: &[Place]) -> Lit {
        match formula {
            Formula::Atom(atom) => self.atom(*atom, places),
            Formula::Not(operand) => !self.formula(operand, places),
            Formula::And(all) => self.for_each(all, |this, f| this.formula(f, places)),
            Formula::Or(all) => !self.for_each(all, |this, f| !this.formula(f, places)),
            Formula::Implies(premise, conclusion) => {
                let operands = [!self.formula(premise, places), self.formula(conclusion, places)];
                self.any(operands)
            }
        }
    }

    fn atom(&mut self, atom: Atom, places: &[Place]) -> Lit {
        let kb = self.kb;
        let sample = |term: DataTerm| match term {
            DataTerm::Literal(literal) => samples::place(kb, literal),
            DataTerm::Variable(variable) => match places[variable.index()] {
                Place::Sample(sample) => sample,
                Place::Named(_) | Place::Element(_) => panic!("an element is no data value"),
            },
        };
        let mut at =
            |term: Term, holds: &dyn Fn(&mut Self, usize) -> Lit| self.at(term, places, holds);
        match atom {
            Atom::Instance(a, c) => at(a, &|this, x| this.concept(c, x)),
            Atom::Related(r, a, b) => {
                at(a, &|this, x| this.at(b, places, &|this, y| this.edge(r, x, y)))
            }
            Atom::Same(a, b) => {
                at(a, &|this, x| this.at(b, places, &|this, y| this.path(&[], x, y)))
            }
            Atom::DataValue(p, a, v) => at(a, &|this, x| this.value(p, x, sample(v))),
            Atom::Compare(how, v, w) => self.constant(samples::compare(how, sample(v), sample(w))),
            Atom::InRange(v, d) => self.constant(samples::is_in(kb, sample(v), d)),
        }
    }

    fn at(&mut self, term: Term, places: &[Place], holds: &dyn Fn(&mut Self, usize) -> Lit) -> Lit {
        let place = match term {
            Term::Individual(individual) => Place::Named(individual),
            Term::Variable(variable) => places[variable.index()],
        };
        match place {
            Place::Sample(_) => panic!("a data value is no element"),
            Place::Element(x) => holds(self, x),
            Place::Named(individual) => self.for_each(0..self.size, |this, x| {
                let holds = holds(this, x);
                this.any([!this.is(individual, x), holds])
            }),
        }
    }
}

#[derive(Clone, Copy)]
enum Place {
    Named(Individual),
    Element(usize),
    Sample(usize),
}

/// Every way to put named individuals and samples in place of a rule's variables.
fn assignments(kb: &KnowledgeBase, rule: &Formula) -> Vec<Vec<Place>> {
    let mut ranges = vec![vec![Place::Element(0)]; kb.names.variables.len()];
    for atom in rule.atoms() {
        let (terms, values) = match atom {
            Atom::Instance(a, _) => (vec![a], vec![]),
            Atom::Related(_, a, b) | Atom::Same(a, b) => (vec![a, b], vec![]),
            Atom::DataValue(_, a, value) => (vec![a], vec![value]),
            Atom::InRange(value, _) => (vec![], vec![value]),
            Atom::Compare(_, one, other) => (vec![], vec![one, other]),
        };
        for term in terms {
            if let Term::Variable(variable) = term {
                ranges[variable.index()] = kb.named_individuals().map(Place::Named).collect();
            }
        }
        for value in values {
            if let DataTerm::Variable(variable) = value {
                ranges[variable.index()] = (0..SAMPLES.len()).map(Place::Sample).collect();
            }
        }
    }
    product(ranges.iter().map(Vec::as_slice))
}

pub(crate) fn tuples<T: Copy>(range: &[T], length: usize) -> Vec<Vec<T>> {
    product(std::iter::repeat_n(range, length))
}

fn product<'a, T: Copy + 'a>(ranges: impl Iterator<Item = &'a [T]>) -> Vec<Vec<T>> {
    ranges.fold(vec![Vec::new()], |tuples, range| {
        let longer = |tuple: Vec<T>| range.iter().map(move |&item| [&tuple[..], &[item]].concat());
        tuples.into_iter().flat_map(longer).collect()
    })
}
