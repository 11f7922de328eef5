//! SWRL rules, in the syntax of Glimm, Horridge, Parsia and Patel-Schneider (2009).

use super::Parser;
use crate::kb::{Atom, Axiom, DataTerm, Formula, Term, Variable};
use crate::syntax::owl::builder::{negated, rule};
use crate::syntax::owl::fault::{Parsed, unsupported};

impl Parser<'_, '_> {
    pub fn rule(&mut self) -> Parsed<Axiom> {
        Ok(rule(self.atoms("Body")?, self.atoms("Head")?))
    }

    fn atoms(&mut self, part: &str) -> Parsed<Vec<Formula>> {
        if !self.cursor.open(part) {
            return self.cursor.expected(&format!("the `{part}` of the rule"));
        }
        let atoms = self.more(Vec::new(), |parser| parser.nested("an atom", Self::atom))?;
        self.cursor.close().map(|()| atoms)
    }

    fn atom(&mut self, keyword: &str) -> Parsed<Option<Formula>> {
        Ok(Some(Formula::Atom(match keyword {
            "ClassAtom" => {
                let class = self.class()?;
                Atom::Instance(self.term()?, class)
            }
            "DataRangeAtom" => {
                let range = self.data_range()?;
                Atom::InRange(self.data_term()?, range)
            }
            "ObjectPropertyAtom" => Atom::Related(self.role()?, self.term()?, self.term()?),
            "DataPropertyAtom" => {
                Atom::DataValue(self.data_role()?, self.term()?, self.data_term()?)
            }
            "SameIndividualAtom" => Atom::Same(self.term()?, self.term()?),
            "DifferentIndividualsAtom" => {
                return Ok(Some(negated(Atom::Same(self.term()?, self.term()?))));
            }
            "BuiltInAtom" => {
                let built_in = self.cursor.iri("a built-in")?;
                return unsupported(format!("a SWRL rule with the built-in <{built_in}>"));
            }
            _ => return Ok(None),
        })))
    }

    fn variable(&mut self) -> Parsed<Option<Variable>> {
        if self.cursor.keyword() != Some("Variable") {
            return Ok(None);
        }
        Ok(Some(self.builder.variable(self.cursor.entity("Variable", "an IRI")?)))
    }

    fn term(&mut self) -> Parsed<Term> {
        Ok(match self.variable()? {
            Some(variable) => Term::Variable(variable),
            None => Term::Individual(self.individual()?),
        })
    }

    fn data_term(&mut self) -> Parsed<DataTerm> {
        Ok(match self.variable()? {
            Some(variable) => DataTerm::Variable(variable),
            None => DataTerm::Literal(self.literal()?),
        })
    }
}
