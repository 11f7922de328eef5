//! A pattern as a union of conjunctions of atoms.
//!
//! Invariant: every conjunction mentions every selected variable, and none mentions the top role or
//! a data variable.

use crate::budget::{GaveUp, grow_stack};
use crate::diagnostic::Diagnostic;
use crate::error::Error;
use crate::kb::{
    Atom, Concept, ConceptId, DataRange, DataTerm, Formula, KnowledgeBase, Names, Role, Term,
    Variable,
};

/// A conjunction of disjunctions has exponentially many.
const MAX_DISJUNCTS: usize = 4096;

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Conjunction {
    pub concepts: Vec<(Term, ConceptId)>,
    pub edges: Vec<Edge>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Edge {
    pub role: Role,
    pub from: Term,
    pub to: Term,
}

impl Edge {
    /// The edge as it leaves `term`, if it touches it.
    pub fn leaving(self, term: Term) -> Option<Self> {
        let reversed = Self { role: self.role.inverse(), from: self.to, to: self.from };
        [self, reversed].into_iter().find(|edge| edge.from == term)
    }
}

impl Conjunction {
    /// In order of appearance.
    pub fn terms(&self) -> Vec<Term> {
        let in_edges = self.edges.iter().flat_map(|edge| [edge.from, edge.to]);
        distinct(in_edges.chain(self.concepts.iter().map(|&(term, _)| term)))
    }

    pub fn variables(&self) -> impl Iterator<Item = Variable> + use<> {
        self.terms().into_iter().filter_map(variable)
    }

    pub fn substituted(&self, mut value: impl FnMut(Variable) -> Option<Term>) -> Self {
        let mut replace = |term| variable(term).and_then(&mut value).unwrap_or(term);
        let concepts = distinct(self.concepts.iter().map(|&(term, c)| (replace(term), c)));
        let edge = |edge: &Edge| Edge { from: replace(edge.from), to: replace(edge.to), ..*edge };
        Self { concepts, edges: distinct(self.edges.iter().map(edge)) }
    }

    pub fn formula(&self) -> Formula {
        let concepts = self.concepts.iter().map(|&(term, concept)| Atom::Instance(term, concept));
        let edges = self.edges.iter().map(|edge| Atom::Related(edge.role, edge.from, edge.to));
        Formula::And(concepts.chain(edges).map(Formula::Atom).collect())
    }
}

pub(super) fn variable(term: Term) -> Option<Variable> {
    match term {
        Term::Variable(variable) => Some(variable),
        Term::Individual(_) => None,
    }
}

pub(super) fn distinct<T: Clone + Eq + std::hash::Hash>(items: impl Iterator<Item = T>) -> Vec<T> {
    let mut seen = rustc_hash::FxHashSet::default();
    items.filter(|item| seen.insert(item.clone())).collect()
}

pub(super) fn variables(pattern: &Formula) -> Vec<Variable> {
    let of_value =
        |value| if let DataTerm::Variable(variable) = value { Some(variable) } else { None };
    let of_atom = |atom| match atom {
        Atom::Instance(a, _) => [variable(a), None],
        Atom::Related(_, a, b) | Atom::Same(a, b) => [variable(a), variable(b)],
        Atom::DataValue(_, a, value) => [variable(a), of_value(value)],
        Atom::InRange(value, _) => [of_value(value), None],
        Atom::Compare(_, v, w) => [of_value(v), of_value(w)],
    };
    distinct(pattern.atoms().into_iter().flat_map(of_atom).flatten())
}

pub(super) fn disjuncts(
    kb: &mut KnowledgeBase,
    pattern: &Formula,
    selected: &[Variable],
) -> Result<Vec<Conjunction>, Error> {
    let products = multiply_out(kb, pattern)?;
    products.iter().map(|atoms| conjunction(kb, atoms, selected)).collect()
}

fn multiply_out(kb: &mut KnowledgeBase, formula: &Formula) -> Result<Vec<Vec<Atom>>, Error> {
    let within_limit = |count: usize| {
        let reason = format!("the pattern multiplies out to more than {MAX_DISJUNCTS} cases");
        if count > MAX_DISJUNCTS { Err(GaveUp::Limit(reason)) } else { Ok(()) }
    };
    let refusal =
        || Diagnostic::new("a pattern can negate only a concept, and cannot use ⇒").into();
    match formula {
        Formula::Atom(atom) => Ok(vec![vec![*atom]]),
        Formula::Not(operand) => {
            let Formula::Atom(Atom::Instance(term, concept)) = **operand else {
                return Err(refusal());
            };
            Ok(vec![vec![Atom::Instance(term, kb.concepts.intern(Concept::Not(concept)))]])
        }
        Formula::Implies(..) => Err(refusal()),
        Formula::Or(operands) => operands.iter().try_fold(Vec::new(), |mut cases, operand| {
            cases.extend(grow_stack(|| multiply_out(kb, operand))?);
            within_limit(cases.len())?;
            Ok(cases)
        }),
        Formula::And(operands) => operands.iter().try_fold(vec![Vec::new()], |cases, operand| {
            let more = grow_stack(|| multiply_out(kb, operand))?;
            within_limit(cases.len() * more.len())?;
            let pairs = cases.iter().flat_map(|one| more.iter().map(move |other| (one, other)));
            Ok(pairs.map(|(one, other)| [&one[..], other].concat()).collect())
        }),
    }
}

fn conjunction(
    kb: &mut KnowledgeBase,
    atoms: &[Atom],
    selected: &[Variable],
) -> Result<Conjunction, Error> {
    let beyond = |what: &str| Err(GaveUp::Unsupported(format!("a pattern cannot {what}")).into());
    let uses = |value: DataTerm| {
        let is_use =
            |atom: &&Atom| matches!(**atom, Atom::DataValue(_, _, other) if other == value);
        atoms.iter().filter(is_use).count()
    };
    let mut result = Conjunction::default();
    for &atom in atoms {
        let (term, concept) = match atom {
            Atom::Instance(term, concept) => (term, kb.concepts[concept].clone()),
            Atom::Related(role, from, to) => {
                if &kb.names.roles[role.name()] != Names::TOP_ROLE {
                    result.edges.push(Edge { role, from, to });
                }
                continue;
            }
            Atom::Same(term, Term::Individual(other))
            | Atom::Same(Term::Individual(other), term) => (term, Concept::OneOf([other].into())),
            Atom::Same(..) => return beyond("equate two variables; use one variable twice"),
            Atom::DataValue(role, term, value) => {
                let range = match value {
                    DataTerm::Literal(literal) => DataRange::OneOf([literal].into()),
                    DataTerm::Variable(variable)
                        if selected.contains(&variable) || uses(value) > 1 =>
                    {
                        return beyond("select a data value or join on one");
                    }
                    DataTerm::Variable(_) => {
                        let ranges = atoms.iter().filter_map(|&atom| {
                            if let Atom::InRange(of, range) = atom
                                && of == value
                            {
                                Some(range)
                            } else {
                                None
                            }
                        });
                        DataRange::And(
                            ranges.chain([kb.data.ranges.intern(DataRange::Any)]).collect(),
                        )
                    }
                };
                (term, Concept::DataAtLeast(1, role, kb.data.ranges.intern(range)))
            }
            Atom::InRange(value @ DataTerm::Variable(_), _) if uses(value) == 1 => continue,
            Atom::Compare(..) => return beyond("compare data values"),
            Atom::InRange(..) => return beyond("restrict a data value that no individual has"),
        };
        result.concepts.push((term, kb.concepts.intern(concept)));
    }
    let mentioned: Vec<Variable> = result.variables().collect();
    let unmentioned = selected.iter().filter(|variable| !mentioned.contains(variable));
    result.concepts.extend(unmentioned.map(|&variable| (Term::Variable(variable), ConceptId::TOP)));
    Ok(result)
}
