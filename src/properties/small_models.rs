//! An exhaustive search for a model of a given size: the base is grounded and given to a SAT solver.
//!
//! Invariant: every literal made here is equivalent to what it stands for, so it can be negated.

use std::cell::Cell;
use std::collections::BTreeMap;

use batsat::{BasicSolver, Lit, SolverInterface, lbool};

use crate::kb::{
    Atom, Axiom, Characteristic, Concept, ConceptId, Formula, Id, Individual, KnowledgeBase, Names,
    Role, Term,
};
use crate::model::{Interpretation, Member};

/// Counting can make a pigeonhole problem, on which the search stops empty-handed.
const MAX_STEPS: u32 = 20_000;

pub(crate) struct Grounding<'a> {
    kb: &'a KnowledgeBase,
    size: usize,
    solver: BasicSolver,
    truth: Lit,
    concepts: BTreeMap<(ConceptId, usize), Lit>,
    /// By role name, then by pair of elements.
    edges: Vec<Vec<Lit>>,
    /// By individual, then by element.
    denotes: Vec<Vec<Lit>>,
}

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
    pub fn new(kb: &'a KnowledgeBase, size: usize, question: Option<&Axiom>) -> Self {
        let mut solver = BasicSolver::default();
        let mut fresh = |count: usize| -> Vec<Lit> {
            (0..count).map(|_| Lit::new(solver.new_var_default(), true)).collect()
        };
        let truth = fresh(1)[0];
        let edges = kb.names.roles.ids().map(|name| match &kb.names.roles[name] {
            Names::TOP_ROLE => vec![truth; size * size],
            Names::BOTTOM_ROLE => vec![!truth; size * size],
            _ => fresh(size * size),
        });
        let edges = edges.collect();
        let denotes: Vec<_> = kb.names.individuals.ids().map(|_| fresh(size)).collect();
        let mut this = Self { kb, size, solver, truth, concepts: BTreeMap::new(), edges, denotes };
        this.assert(truth);
        for (individual, places) in this.denotes.clone().into_iter().enumerate() {
            // Elements are interchangeable, so the nth individual can be among the first n.
            let (some, two) =
                (this.any(places.iter().copied().take(individual + 1)), this.at_least(2, places));
            this.assert(some);
            this.assert(!two);
        }
        let guests = question.into_iter().flat_map(|question| kb.guests(question));
        let everyone = Axiom::Different(kb.named_individuals().chain(guests).collect());
        for axiom in kb.axioms.iter().chain(kb.unique_names.then_some(&everyone)) {
            let holds = this.axiom(axiom);
            this.assert(holds);
        }
        this
    }

    pub fn solve(mut self, goal: Lit) -> Option<Interpretation> {
        let steps = Cell::new(0);
        self.solver.cb_mut().set_stop(move || steps.replace(steps.get() + 1) > MAX_STEPS);
        if self.solver.solve_limited(&[goal]) != lbool::TRUE {
            return None;
        }
        let holds = |literal: Lit| self.solver.value_lit(literal) == lbool::TRUE;
        let mut model = Interpretation::default();
        for x in 0..self.size {
            let individuals = self.kb.names.individuals.ids().filter(|&a| holds(self.is(a, x)));
            let held =
                self.concepts.iter().filter(|&(&(_, at), &literal)| at == x && holds(literal));
            let names = held.filter_map(|(&(concept, _), _)| self.kb.concepts.as_name(concept));
            model.add(Member {
                individuals: individuals.collect(),
                names: names.collect(),
                ..Member::default()
            });
        }
        for role in self.kb.names.roles.ids().map(Role::forward) {
            for (x, y) in self.pairs().filter(|&(x, y)| holds(self.edge(role, x, y))) {
                model.link(x, role, y);
            }
        }
        Some(model)
    }

    fn assert(&mut self, literal: Lit) {
        self.solver.add_clause_reuse(&mut vec![literal]);
    }

    fn all(&mut self, operands: impl IntoIterator<Item = Lit>) -> Lit {
        let operands: Vec<Lit> = operands.into_iter().filter(|&l| l != self.truth).collect();
        match operands[..] {
            [] => return self.truth,
            [only] => return only,
            _ if operands.contains(&!self.truth) => return !self.truth,
            _ => {}
        }
        let gate = Lit::new(self.solver.new_var_default(), true);
        for &operand in &operands {
            self.solver.add_clause_reuse(&mut vec![!gate, operand]);
        }
        self.solver.add_clause_reuse(&mut operands.iter().map(|&l| !l).chain([gate]).collect());
        gate
    }

    fn any(&mut self, operands: impl IntoIterator<Item = Lit>) -> Lit {
        !self.all(operands.into_iter().map(|operand| !operand))
    }

    fn at_least(&mut self, count: usize, operands: Vec<Lit>) -> Lit {
        // `reached[k]` says that at least k of the operands so far are true.
        let mut reached = vec![!self.truth; count + 1];
        reached[0] = self.truth;
        for operand in operands {
            for k in (1..=count).rev() {
                let one_more = self.all([reached[k - 1], operand]);
                reached[k] = self.any([reached[k], one_more]);
            }
        }
        reached[count]
    }

    fn for_each<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        mut holds: impl FnMut(&mut Self, T) -> Lit,
    ) -> Lit {
        let each: Vec<Lit> = items.into_iter().map(|item| holds(self, item)).collect();
        self.all(each)
    }

    fn pairs(&self) -> impl Iterator<Item = (usize, usize)> + use<> {
        let size = self.size;
        (0..size * size).map(move |pair| (pair / size, pair % size))
    }

    fn is(&self, individual: Individual, x: usize) -> Lit {
        self.denotes[individual.index()][x]
    }

    fn edge(&self, role: Role, x: usize, y: usize) -> Lit {
        let (x, y) = if role.is_inverse() { (y, x) } else { (x, y) };
        self.edges[role.name().index()][x * self.size + y]
    }

    fn fillers(
        &mut self,
        count: u32,
        x: usize,
        role: Role,
        filler: impl Fn(&mut Self, usize) -> Lit,
    ) -> Lit {
        let each = (0..self.size).map(|y| {
            let filler = filler(self, y);
            self.all([self.edge(role, x, y), filler])
        });
        let each = each.collect();
        self.at_least(count as usize, each)
    }

    fn concept(&mut self, concept: ConceptId, x: usize) -> Lit {
        if let Some(&literal) = self.concepts.get(&(concept, x)) {
            return literal;
        }
        let literal = match self.kb.concepts[concept] {
            Concept::Top => self.truth,
            Concept::Bottom => !self.truth,
            Concept::Name(_) => Lit::new(self.solver.new_var_default(), true),
            Concept::Not(c) => !self.concept(c, x),
            Concept::And(ref all) => self.for_each(all, |this, &c| this.concept(c, x)),
            Concept::Or(ref all) => !self.for_each(all, |this, &c| !this.concept(c, x)),
            Concept::Some(r, c) => self.fillers(1, x, r, |this, y| this.concept(c, y)),
            Concept::All(r, c) => !self.fillers(1, x, r, |this, y| !this.concept(c, y)),
            Concept::AtLeast(n, r, c) => self.fillers(n, x, r, |this, y| this.concept(c, y)),
            Concept::AtMost(n, r, c) => !self.fillers(n + 1, x, r, |this, y| this.concept(c, y)),
            Concept::Fills(r, a) => self.fillers(1, x, r, |this, y| this.is(a, y)),
            Concept::OneOf(ref all) => !self.for_each(all, |this, &a| !this.is(a, x)),
            Concept::HasSelf(r) => self.edge(r, x, x),
            Concept::DataAtLeast(..) | Concept::DataAtMost(..) => panic!("data is not grounded"),
        };
        self.concepts.insert((concept, x), literal);
        literal
    }

    fn path(&mut self, steps: &[Role], x: usize, z: usize) -> Lit {
        match *steps {
            [] => {
                if x == z {
                    self.truth
                } else {
                    !self.truth
                }
            }
            [first, ref rest @ ..] => self.fillers(1, x, first, |this, y| this.path(rest, y, z)),
        }
    }

    fn implies(&mut self, steps: &[Role], head: Role) -> Lit {
        self.for_each(self.pairs(), |this, (x, y)| {
            let path = this.path(steps, x, y);
            this.any([!path, this.edge(head, x, y)])
        })
    }

    fn at_most_one<T: Copy>(&mut self, items: &[T], holds: impl Fn(&mut Self, T) -> Lit) -> Lit {
        let each = items.iter().map(|&item| holds(self, item)).collect();
        !self.at_least(2, each)
    }

    fn axiom(&mut self, axiom: &Axiom) -> Lit {
        let (elements, pairs) = (0..self.size, self.pairs());
        let named = Term::Individual;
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
            Axiom::Rule(ref formula) => {
                let range: Vec<_> = self.kb.own_individuals().map(Place::Named).collect();
                let assignments = tuples(&range, self.kb.names.variables.len());
                self.for_each(assignments, |this, assignment| this.formula(formula, &assignment))
            }
            Axiom::DataInclusion(..)
            | Axiom::DisjointDataRoles(_)
            | Axiom::FunctionalData(_)
            | Axiom::DataDomain(..)
            | Axiom::DataRange(..)
            | Axiom::DatatypeDefinition(..)
            | Axiom::DataValue(..)
            | Axiom::Key(_)
            | Axiom::Unsupported(_) => panic!("{axiom:?} is not grounded"),
        }
    }

    /// Whether the pattern holds for some elements in place of the variables that `row` leaves open.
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
            Atom::DataValue(..) | Atom::InRange(..) | Atom::Compare(..) => {
                panic!("data is not grounded")
            }
        }
    }

    fn at(&mut self, term: Term, places: &[Place], holds: &dyn Fn(&mut Self, usize) -> Lit) -> Lit {
        let place = match term {
            Term::Individual(individual) => Place::Named(individual),
            Term::Variable(variable) => places[variable.index()],
        };
        match place {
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
}

pub(crate) fn tuples<T: Copy>(range: &[T], length: usize) -> Vec<Vec<T>> {
    let longer = |tuple: &Vec<T>| {
        range.iter().map(|&item| [tuple, &[item][..]].concat()).collect::<Vec<_>>()
    };
    (0..length).fold(vec![Vec::new()], |tuples, _| tuples.iter().flat_map(longer).collect())
}
