//! SWRL rules in their RDF form.

use super::graph::{Node, Object};
use super::kinds::VARIABLE;
use super::mapper::Mapper;
use super::words::{Word, any};
use crate::kb::{Atom, Axiom, DataTerm, Term, Variable};
use crate::syntax::owl::fault::Parsed;
use crate::syntax::owl::rules::{RuleAtom, rule};

impl Mapper<'_, '_> {
    pub fn rule(&mut self, node: Node) -> Parsed<Axiom> {
        let (body, head) = (self.graph.the(node, Word::Body)?, self.graph.the(node, Word::Head)?);
        Ok(rule(&self.each(body, Self::atom)?, &self.each(head, Self::atom)?))
    }

    fn atom(&mut self, object: Object) -> Parsed<RuleAtom> {
        let (graph, node) = (self.graph, self.node(object, "an atom")?);
        let the = |word| graph.the(node, word);
        let kind = graph.objects(node, Word::Type).find_map(|class| match class {
            Object::Node(class) => class.word().filter(|word| matches!(word, any!(atom))),
            Object::Literal(_) => None,
        });
        // Editors also write equality and inequality as properties.
        let kind = match graph.objects(node, Word::PropertyPredicate).next() {
            Some(it) if it == Object::Node(Word::SameAs.into()) => Some(Word::SameAtom),
            Some(it) if it == Object::Node(Word::DifferentFrom.into()) => Some(Word::DifferentAtom),
            _ => kind,
        };
        let (first, second) = (|| the(Word::Argument1), || the(Word::Argument2));
        Ok(RuleAtom::Holds(match kind {
            Some(Word::ClassAtom) => {
                let class = self.class(the(Word::ClassPredicate)?)?;
                Atom::Instance(self.term(first()?)?, class)
            }
            Some(Word::DataRangeAtom) => {
                let range = self.data_range(the(Word::RangePredicate)?)?;
                Atom::InRange(self.data_term(first()?)?, range)
            }
            Some(Word::ObjectAtom) => {
                let role = self.role(the(Word::PropertyPredicate)?)?;
                Atom::Related(role, self.term(first()?)?, self.term(second()?)?)
            }
            Some(Word::DataAtom) => {
                let role = self.data_role(the(Word::PropertyPredicate)?)?;
                Atom::DataValue(role, self.term(first()?)?, self.data_term(second()?)?)
            }
            Some(Word::SameAtom) => Atom::Same(self.term(first()?)?, self.term(second()?)?),
            Some(Word::DifferentAtom) => {
                return Ok(RuleAtom::Different(self.term(first()?)?, self.term(second()?)?));
            }
            Some(_) => {
                let iri = graph.name(self.node(the(Word::BuiltInPredicate)?, "a built-in")?);
                let arguments =
                    self.each(the(Word::Arguments)?, |it, term| Ok(it.data_term(term).ok()))?;
                return Ok(RuleAtom::BuiltIn(iri.to_owned(), arguments));
            }
            None => return self.misplaced(object, "an atom"),
        }))
    }

    fn variable(&mut self, object: Object) -> Option<Variable> {
        let Object::Node(node) = object else { return None };
        self.kinds.is(node, VARIABLE).then(|| self.builder.variable(&self.graph.label(node)))
    }

    fn term(&mut self, object: Object) -> Parsed<Term> {
        Ok(match self.variable(object) {
            Some(variable) => Term::Variable(variable),
            None => Term::Individual(self.individual(object)?),
        })
    }

    fn data_term(&mut self, object: Object) -> Parsed<DataTerm> {
        Ok(match self.variable(object) {
            Some(variable) => DataTerm::Variable(variable),
            None => DataTerm::Literal(self.literal(object)?),
        })
    }
}
