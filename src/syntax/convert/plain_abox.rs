//! Compiles Boolean combinations of assertions into plain concept assertions.
//!
//! Invariant: the models of the result, with the new roles forgotten, are exactly the models of the
//! base. No individual is added, so unique names, keys and rules keep their meaning.
//!
//! Each literal becomes `a : C`, and a formula about several individuals is then stated of one of
//! them, the hub: with a new role and the assertion `link(hub, a)`, the concept `∀link.C` stands for
//! `a : C`. That is the translation of Martínez Hernández, *Automated Reasoning with Boolean ABoxes*
//! (2002), except for role assertions. There `r(a, b)` is encoded by counting on a new superrole of
//! `r`, which is undecidable where `r` is transitive. Here it is `a : ∃r.{b}`, which is always right.

use std::mem;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::budget::grow_stack;
use crate::kb::{
    Atom, Axiom, Concept, ConceptId, DataRange, DataTerm, Formula, Individual, Kind, KnowledgeBase,
    Role, Shape, Term,
};

pub(crate) fn compile_boolean_assertions(kb: &mut KnowledgeBase) {
    let (mut axioms, spans) = (mem::take(&mut kb.axioms), mem::take(&mut kb.spans));
    let roles = kb.names.of(Kind::Role).chain(kb.names.of(Kind::DataRole));
    let taken = roles.map(str::to_lowercase).collect();
    let mut compiler =
        Compiler { kb, taken, hub: None, links: FxHashMap::default(), added: Vec::new() };
    for (axiom, &span) in axioms.drain(..).zip(spans.iter()) {
        if let Axiom::Boolean(formula) = &axiom
            && !formula.atoms().iter().any(|atom| matches!(atom, Atom::Compare(..)))
        {
            compiler.state(formula);
        } else {
            compiler.added.push(axiom);
        }
        for axiom in mem::take(&mut compiler.added) {
            compiler.kb.add(axiom, span);
        }
    }
}

struct Compiler<'a> {
    kb: &'a mut KnowledgeBase,
    /// The names of roles, in lower case since KRSS ignores case.
    taken: FxHashSet<String>,
    /// All formulas share one hub, so that a literal is the same concept in each.
    hub: Option<Individual>,
    /// The role from the hub to each individual.
    links: FxHashMap<Individual, Role>,
    added: Vec<Axiom>,
}

impl Compiler<'_> {
    fn state(&mut self, formula: &Formula) {
        let subjects: Vec<Individual> = formula.atoms().into_iter().filter_map(subject).collect();
        let subject = match subjects[..] {
            [] => None,
            [first, ref others @ ..] if others.iter().all(|&other| other == first) => Some(first),
            [first, ..] => Some(*self.hub.get_or_insert(first)),
        };
        let concept = self.concept(formula, true, subject);
        self.added.push(subject.map_or(Axiom::Inclusion(ConceptId::TOP, concept), |subject| {
            Axiom::Instance(subject, concept)
        }));
    }

    /// A concept that `about` can be in exactly if the formula holds, or with `holds` false, fails.
    fn concept(&mut self, formula: &Formula, holds: bool, about: Option<Individual>) -> ConceptId {
        let (operands, is_conjunction) = match formula.shape(holds) {
            Shape::Atom(atom) => return self.literal(atom, holds, about),
            Shape::Junction { is_and, operands } => (operands, is_and),
        };
        let operand = |(formula, holds)| grow_stack(|| self.concept(formula, holds, about));
        let operands: Box<[ConceptId]> = operands.into_iter().map(operand).collect();
        match (&*operands, is_conjunction) {
            ([], true) => ConceptId::TOP,
            ([], false) => ConceptId::BOTTOM,
            (&[only], _) => only,
            (_, true) => self.kb.concepts.intern(Concept::And(operands)),
            (_, false) => self.kb.concepts.intern(Concept::Or(operands)),
        }
    }

    fn literal(&mut self, atom: Atom, holds: bool, about: Option<Individual>) -> ConceptId {
        let asserted = match atom {
            Atom::Instance(_, concept) => self.kb.concepts[concept].clone(),
            Atom::Related(role, _, b) => Concept::Fills(role, individual(b)),
            Atom::Same(_, b) => Concept::OneOf([individual(b)].into()),
            Atom::DataValue(role, _, value) => {
                Concept::DataAtLeast(1, role, self.kb.data.ranges.intern(just(value)))
            }
            Atom::Compare(..) => unreachable!("a formula with a comparison is left as it is"),
            Atom::InRange(value, range) => {
                // Anything can have this value for a new data role, if the value is in the range.
                let name = self.new_role();
                let (role, ranges) =
                    (self.kb.names.data_roles.intern(&name), &mut self.kb.data.ranges);
                let range = if holds { range } else { ranges.intern(DataRange::Not(range)) };
                let both = DataRange::And([ranges.intern(just(value)), range].into());
                return self.kb.concepts.intern(Concept::DataAtLeast(1, role, ranges.intern(both)));
            }
        };
        let asserted = self.kb.concepts.intern(asserted);
        let concept =
            if holds { asserted } else { self.kb.concepts.intern(Concept::Not(asserted)) };
        match (about, subject(atom)) {
            (Some(hub), Some(other)) if hub != other => {
                let link = self.link(hub, other);
                self.kb.concepts.intern(Concept::All(link, concept))
            }
            _ => concept,
        }
    }

    fn link(&mut self, hub: Individual, target: Individual) -> Role {
        if let Some(&link) = self.links.get(&target) {
            return link;
        }
        let name = self.new_role();
        let link = self.kb.role(&name);
        self.links.insert(target, link);
        self.added.push(Axiom::Related(link, hub, target));
        link
    }

    fn new_role(&mut self) -> String {
        let mut name = format!("link-{}", self.taken.len());
        while !self.taken.insert(name.clone()) {
            name.push('x');
        }
        name
    }
}

/// The individual that an atom is about.
fn subject(atom: Atom) -> Option<Individual> {
    match atom {
        Atom::Instance(a, _)
        | Atom::Related(_, a, _)
        | Atom::DataValue(_, a, _)
        | Atom::Same(a, _) => Some(individual(a)),
        Atom::InRange(..) | Atom::Compare(..) => None,
    }
}

fn individual(term: Term) -> Individual {
    let Term::Individual(individual) = term else { unreachable!("only a rule has variables") };
    individual
}

fn just(value: DataTerm) -> DataRange {
    let DataTerm::Literal(literal) = value else { unreachable!("only a rule has variables") };
    DataRange::OneOf([literal].into())
}
