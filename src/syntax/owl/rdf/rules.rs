//! SWRL rules in their RDF form.

use super::Mapper;
use super::graph::{Node, Object};
use super::kinds::VARIABLE;
use super::words::{Word, any};
use crate::kb::{Atom, Axiom, DataTerm, Formula, Term, Variable};
use crate::syntax::owl::builder::{negated, rule};
use crate::syntax::owl::fault::{Parsed, unsupported};

impl Mapper<'_, '_> {
    pub fn rule(&mut self, node: Node) -> Parsed<Axiom> {
        let (body, head) = (self.graph.the(node, Word::Body)?, self.graph.the(node, Word::Head)?);
        Ok(rule(self.each(body, Self::atom)?, self.each(head, Self::atom)?))
    }

    fn atom(&mut self, object: Object) -> Parsed<Formula> {
        let (graph, node) = (self.graph, self.node(object, "an atom")?);
        let the = |word| graph.the(node, word);
        let kind = graph.objects(node, Word::Type).find_map(|class| match class {
            Object::Node(class) => class.word().filter(|word| matches!(word, any!(atom))),
            Object::Literal(_) => None,
        });
        let (first, second) = (|| the(Word::Argument1), || the(Word::Argument2));
        Ok(Formula::Atom(match kind {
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
                return Ok(negated(Atom::Same(self.term(first()?)?, self.term(second()?)?)));
            }
            Some(_) => {
                let built_in = graph.show(self.node(the(Word::BuiltInPredicate)?, "a built-in")?);
                return unsupported(format!("a SWRL rule with the built-in {built_in}"));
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
