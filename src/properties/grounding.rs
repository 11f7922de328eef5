//! The elements, roles and concepts of an interpretation of one size, as literals of a SAT solver.
//!
//! Invariant: every literal made here is equivalent to what it stands for, so it can be negated.

use std::cell::Cell;
use std::collections::BTreeMap;

use batsat::{BasicSolver, Lit, SolverInterface, lbool};

use super::samples::{self, SAMPLES};
use crate::datatypes::{Restriction, Values};
use crate::kb::{Concept, ConceptId, DataRole, Id, Individual, KnowledgeBase, Names, Role};
use crate::model::{Interpretation, Member};

/// Counting can make a pigeonhole problem, on which the search stops empty-handed.
const MAX_STEPS: u32 = 20_000;

pub(crate) struct Grounding<'a> {
    pub(super) kb: &'a KnowledgeBase,
    pub(super) size: usize,
    solver: BasicSolver,
    pub(super) truth: Lit,
    concepts: BTreeMap<(ConceptId, usize), Lit>,
    /// By role name, then by pair of elements.
    edges: Vec<Vec<Lit>>,
    /// By data role, then by element and sample.
    values: Vec<Vec<Lit>>,
    /// By individual, then by element.
    denotes: Vec<Vec<Lit>>,
}

impl<'a> Grounding<'a> {
    /// Any interpretation of the names; no axiom is asserted.
    pub(super) fn of_names(kb: &'a KnowledgeBase, size: usize) -> Self {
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
        let values = kb.names.data_roles.ids().map(|role| match &kb.names.data_roles[role] {
            Names::TOP_DATA_ROLE => vec![truth; size * SAMPLES.len()],
            Names::BOTTOM_DATA_ROLE => vec![!truth; size * SAMPLES.len()],
            _ => fresh(size * SAMPLES.len()),
        });
        let values = values.collect();
        let denotes: Vec<_> = kb.names.individuals.ids().map(|_| fresh(size)).collect();
        let mut this =
            Self { kb, size, solver, truth, concepts: BTreeMap::new(), edges, values, denotes };
        this.assert(truth);
        for (individual, places) in this.denotes.clone().into_iter().enumerate() {
            // Elements are interchangeable, so the nth individual can be among the first n.
            let (some, two) =
                (this.any(places.iter().copied().take(individual + 1)), this.at_least(2, places));
            this.assert(some);
            this.assert(!two);
        }
        this
    }

    /// A model in which the goal is true. It shows the data values that have a literal in the base.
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
            let mut data = Vec::new();
            for role in self.kb.names.data_roles.ids() {
                let literals = self.kb.data.literals.ids();
                let held =
                    literals.filter(|&it| holds(self.value(role, x, samples::place(self.kb, it))));
                data.extend(held.map(|it| Restriction::AtLeast(1, role, Values::Just(it))));
            }
            model.add(Member {
                data,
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

    pub(super) fn assert(&mut self, literal: Lit) {
        self.solver.add_clause_reuse(&mut vec![literal]);
    }

    pub(super) fn all(&mut self, operands: impl IntoIterator<Item = Lit>) -> Lit {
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

    pub(super) fn any(&mut self, operands: impl IntoIterator<Item = Lit>) -> Lit {
        !self.all(operands.into_iter().map(|operand| !operand))
    }

    pub(super) fn at_least(&mut self, count: usize, operands: Vec<Lit>) -> Lit {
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

    pub(super) fn for_each<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        mut holds: impl FnMut(&mut Self, T) -> Lit,
    ) -> Lit {
        let each: Vec<Lit> = items.into_iter().map(|item| holds(self, item)).collect();
        self.all(each)
    }

    pub(super) fn pairs(&self) -> impl Iterator<Item = (usize, usize)> + use<> {
        let size = self.size;
        (0..size * size).map(move |pair| (pair / size, pair % size))
    }

    pub(super) fn is(&self, individual: Individual, x: usize) -> Lit {
        self.denotes[individual.index()][x]
    }

    pub(super) fn edge(&self, role: Role, x: usize, y: usize) -> Lit {
        let (x, y) = if role.is_inverse() { (y, x) } else { (x, y) };
        self.edges[role.name().index()][x * self.size + y]
    }

    pub(super) fn value(&self, role: DataRole, x: usize, sample: usize) -> Lit {
        self.values[role.index()][x * SAMPLES.len() + sample]
    }

    /// Whether the element has at least `count` values among those that `is_counted` accepts.
    pub(super) fn has_values(
        &mut self,
        count: u32,
        x: usize,
        role: DataRole,
        is_counted: impl Fn(usize) -> bool,
    ) -> Lit {
        let counted = (0..SAMPLES.len()).filter(|&sample| is_counted(sample));
        self.at_least(count as usize, counted.map(|sample| self.value(role, x, sample)).collect())
    }

    pub(super) fn constant(&self, value: bool) -> Lit {
        if value { self.truth } else { !self.truth }
    }

    pub(super) fn fillers(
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

    pub(super) fn concept(&mut self, concept: ConceptId, x: usize) -> Lit {
        if let Some(&literal) = self.concepts.get(&(concept, x)) {
            return literal;
        }
        let kb = self.kb;
        let literal = match kb.concepts[concept] {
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
            Concept::DataAtLeast(n, p, d) => self.has_values(n, x, p, |v| samples::is_in(kb, v, d)),
            Concept::DataAtMost(n, p, d) => {
                !self.has_values(n + 1, x, p, |v| samples::is_in(kb, v, d))
            }
        };
        self.concepts.insert((concept, x), literal);
        literal
    }

    pub(super) fn path(&mut self, steps: &[Role], x: usize, z: usize) -> Lit {
        match *steps {
            [] => self.constant(x == z),
            [first, ref rest @ ..] => self.fillers(1, x, first, |this, y| this.path(rest, y, z)),
        }
    }

    pub(super) fn implies(&mut self, steps: &[Role], head: Role) -> Lit {
        self.for_each(self.pairs(), |this, (x, y)| {
            let path = this.path(steps, x, y);
            this.any([!path, this.edge(head, x, y)])
        })
    }

    pub(super) fn at_most_one<T: Copy>(
        &mut self,
        items: &[T],
        holds: impl Fn(&mut Self, T) -> Lit,
    ) -> Lit {
        let each = items.iter().map(|&item| holds(self, item)).collect();
        !self.at_least(2, each)
    }
}
