//! A few axioms copied into a base of their own, so that asking about them costs only their size.
//!
//! Invariant: the copy entails a copied sentence exactly when the axioms entail the original.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::budget::grow_stack;
use crate::kb::{
    Atom, Axiom, AxiomId, Concept, ConceptId, DataRange, DataRangeId, DataRole, DataTerm, Datatype,
    Formula, Individual, Key, KnowledgeBase, Literal, LiteralId, Role, Span, Term,
};

/// The base, in which the axioms keep their order, and the sentences in its terms.
pub(super) fn excerpt<'a>(
    from: &'a KnowledgeBase,
    axioms: &[AxiomId],
    sentences: impl Iterator<Item = &'a Axiom> + Clone,
) -> (KnowledgeBase, Vec<Axiom>) {
    let mut copier = Copier { from, to: KnowledgeBase::default(), copies: FxHashMap::default() };
    copier.to.unique_names = from.unique_names;
    copier.to.names.variables = from.names.variables.clone();
    let nowhere = Span::new(copier.to.sources.add(String::new(), Arc::default()), 0..0);
    for &id in axioms {
        let axiom = copier.axiom(&from.axioms[id]);
        copier.to.add(axiom, nowhere);
    }
    // An individual that no axiom mentions still matters to a rule or key, and where unique names
    // meet a nominal that could bound the domain.
    let mut all = axioms.iter().map(|&id| &from.axioms[id]).chain(sentences.clone());
    let everyone = all.any(|axiom| matches!(axiom, Axiom::Rule(_) | Axiom::Key(_)))
        || from.unique_names && copier.has_nominals();
    if everyone {
        for individual in from.own_individuals() {
            copier.individual(individual);
        }
    }
    copier.to.seal();
    let sentences = sentences.map(|sentence| copier.axiom(sentence)).collect();
    (copier.to, sentences)
}

struct Copier<'a> {
    from: &'a KnowledgeBase,
    to: KnowledgeBase,
    copies: FxHashMap<ConceptId, ConceptId>,
}

impl Copier<'_> {
    fn has_nominals(&self) -> bool {
        let is_nominal =
            |c| matches!(self.from.concepts[c], Concept::OneOf(_) | Concept::Fills(..));
        self.copies.keys().copied().any(is_nominal)
    }

    fn each<T: Copy>(&mut self, items: &[T], copy: fn(&mut Self, T) -> T) -> Box<[T]> {
        items.iter().map(|&item| copy(self, item)).collect()
    }

    fn axiom(&mut self, axiom: &Axiom) -> Axiom {
        match *axiom {
            Axiom::Inclusion(c, d) => Axiom::Inclusion(self.concept(c), self.concept(d)),
            Axiom::Equivalence(c, d) => Axiom::Equivalence(self.concept(c), self.concept(d)),
            Axiom::Disjoint(ref all) => Axiom::Disjoint(self.each(all, Self::concept)),
            Axiom::RoleInclusion(r, s) => Axiom::RoleInclusion(self.role(r), self.role(s)),
            Axiom::RoleEquivalence(r, s) => Axiom::RoleEquivalence(self.role(r), self.role(s)),
            Axiom::Chain(ref all, r) => Axiom::Chain(self.each(all, Self::role), self.role(r)),
            Axiom::DisjointRoles(ref all) => Axiom::DisjointRoles(self.each(all, Self::role)),
            Axiom::Characteristic(kind, r) => Axiom::Characteristic(kind, self.role(r)),
            Axiom::Domain(r, c) => Axiom::Domain(self.role(r), self.concept(c)),
            Axiom::Range(r, c) => Axiom::Range(self.role(r), self.concept(c)),
            Axiom::DataInclusion(p, q) => {
                Axiom::DataInclusion(self.data_role(p), self.data_role(q))
            }
            Axiom::DisjointDataRoles(ref all) => {
                Axiom::DisjointDataRoles(self.each(all, Self::data_role))
            }
            Axiom::FunctionalData(p) => Axiom::FunctionalData(self.data_role(p)),
            Axiom::DataDomain(p, c) => Axiom::DataDomain(self.data_role(p), self.concept(c)),
            Axiom::DataRange(p, range) => Axiom::DataRange(self.data_role(p), self.range(range)),
            Axiom::DatatypeDefinition(name, range) => {
                Axiom::DatatypeDefinition(self.datatype(name), self.range(range))
            }
            Axiom::Key(ref key) => Axiom::Key(Box::new(Key {
                concept: self.concept(key.concept),
                roles: self.each(&key.roles, Self::role),
                data_roles: self.each(&key.data_roles, Self::data_role),
            })),
            Axiom::Instance(a, c) => Axiom::Instance(self.individual(a), self.concept(c)),
            Axiom::Related(r, a, b) => {
                Axiom::Related(self.role(r), self.individual(a), self.individual(b))
            }
            Axiom::DataValue(p, a, value) => {
                Axiom::DataValue(self.data_role(p), self.individual(a), self.literal(value))
            }
            Axiom::Same(ref all) => Axiom::Same(self.each(all, Self::individual)),
            Axiom::Different(ref all) => Axiom::Different(self.each(all, Self::individual)),
            Axiom::Boolean(ref formula) => Axiom::Boolean(self.formula(formula).into()),
            Axiom::Rule(ref formula) => Axiom::Rule(self.formula(formula).into()),
            Axiom::Unsupported(_) => axiom.clone(),
        }
    }

    fn formula(&mut self, formula: &Formula) -> Formula {
        grow_stack(|| match formula {
            Formula::Atom(atom) => Formula::Atom(self.atom(*atom)),
            Formula::Not(operand) => Formula::Not(self.formula(operand).into()),
            Formula::And(all) => Formula::And(all.iter().map(|f| self.formula(f)).collect()),
            Formula::Or(all) => Formula::Or(all.iter().map(|f| self.formula(f)).collect()),
            Formula::Implies(premise, conclusion) => {
                Formula::Implies(self.formula(premise).into(), self.formula(conclusion).into())
            }
        })
    }

    fn atom(&mut self, atom: Atom) -> Atom {
        match atom {
            Atom::Instance(a, c) => Atom::Instance(self.term(a), self.concept(c)),
            Atom::Related(r, a, b) => Atom::Related(self.role(r), self.term(a), self.term(b)),
            Atom::DataValue(p, a, value) => {
                Atom::DataValue(self.data_role(p), self.term(a), self.data_term(value))
            }
            Atom::InRange(value, range) => Atom::InRange(self.data_term(value), self.range(range)),
            Atom::Compare(how, v, w) => Atom::Compare(how, self.data_term(v), self.data_term(w)),
            Atom::Same(a, b) => Atom::Same(self.term(a), self.term(b)),
        }
    }

    fn term(&mut self, term: Term) -> Term {
        match term {
            Term::Individual(individual) => Term::Individual(self.individual(individual)),
            Term::Variable(_) => term,
        }
    }

    fn data_term(&mut self, term: DataTerm) -> DataTerm {
        match term {
            DataTerm::Literal(literal) => DataTerm::Literal(self.literal(literal)),
            DataTerm::Variable(_) => term,
        }
    }

    fn concept(&mut self, concept: ConceptId) -> ConceptId {
        if let Some(&copy) = self.copies.get(&concept) {
            return copy;
        }
        let from = self.from;
        let copy = grow_stack(|| match from.concepts[concept] {
            Concept::Top => Concept::Top,
            Concept::Bottom => Concept::Bottom,
            Concept::Name(name) => {
                Concept::Name(self.to.names.concepts.intern(&from.names.concepts[name]))
            }
            Concept::Not(c) => Concept::Not(self.concept(c)),
            Concept::And(ref all) => Concept::And(self.each(all, Self::concept)),
            Concept::Or(ref all) => Concept::Or(self.each(all, Self::concept)),
            Concept::Some(r, c) => Concept::Some(self.role(r), self.concept(c)),
            Concept::All(r, c) => Concept::All(self.role(r), self.concept(c)),
            Concept::AtLeast(n, r, c) => Concept::AtLeast(n, self.role(r), self.concept(c)),
            Concept::AtMost(n, r, c) => Concept::AtMost(n, self.role(r), self.concept(c)),
            Concept::Fills(r, a) => Concept::Fills(self.role(r), self.individual(a)),
            Concept::OneOf(ref all) => Concept::OneOf(self.each(all, Self::individual)),
            Concept::HasSelf(r) => Concept::HasSelf(self.role(r)),
            Concept::DataAtLeast(n, p, range) => {
                Concept::DataAtLeast(n, self.data_role(p), self.range(range))
            }
            Concept::DataAtMost(n, p, range) => {
                Concept::DataAtMost(n, self.data_role(p), self.range(range))
            }
        });
        let copy = self.to.concepts.intern(copy);
        self.copies.insert(concept, copy);
        copy
    }

    fn role(&mut self, role: Role) -> Role {
        let copy = self.to.role(&self.from.names.roles[role.name()]);
        if role.is_inverse() { copy.inverse() } else { copy }
    }

    fn individual(&mut self, individual: Individual) -> Individual {
        self.to.names.individuals.intern(&self.from.names.individuals[individual])
    }

    fn data_role(&mut self, role: DataRole) -> DataRole {
        self.to.names.data_roles.intern(&self.from.names.data_roles[role])
    }

    fn datatype(&mut self, datatype: Datatype) -> Datatype {
        self.to.names.datatypes.intern(&self.from.names.datatypes[datatype])
    }

    fn literal(&mut self, literal: LiteralId) -> LiteralId {
        let literal = self.from.data.literals[literal].clone();
        let datatype = self.datatype(literal.datatype);
        self.to.data.literals.intern(Literal { datatype, ..literal })
    }

    fn range(&mut self, range: DataRangeId) -> DataRangeId {
        let from = self.from;
        let copy = grow_stack(|| match from.data.ranges[range] {
            DataRange::Any => DataRange::Any,
            DataRange::Datatype(name) => DataRange::Datatype(self.datatype(name)),
            DataRange::Restricted(name, ref facets) => {
                let name = self.datatype(name);
                let facets = facets.iter().map(|(iri, value)| (iri.clone(), self.literal(*value)));
                DataRange::Restricted(name, facets.collect())
            }
            DataRange::OneOf(ref all) => DataRange::OneOf(self.each(all, Self::literal)),
            DataRange::Not(operand) => DataRange::Not(self.range(operand)),
            DataRange::And(ref all) => DataRange::And(self.each(all, Self::range)),
            DataRange::Or(ref all) => DataRange::Or(self.each(all, Self::range)),
        });
        self.to.data.ranges.intern(copy)
    }
}
