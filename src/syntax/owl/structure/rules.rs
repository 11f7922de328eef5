//! SWRL rules, in the syntax of Glimm, Horridge, Parsia and Patel-Schneider (2009).

use super::cursor::TokenKind;
use super::parser::Parser;
use crate::kb::{Atom, Axiom, DataTerm, Term, Variable};
use crate::syntax::owl::fault::Parsed;
use crate::syntax::owl::rules::{RuleAtom, rule};

impl Parser<'_, '_> {
    pub fn rule(&mut self) -> Parsed<Axiom> {
        Ok(rule(&self.atoms("Body")?, &self.atoms("Head")?))
    }

    fn atoms(&mut self, part: &str) -> Parsed<Vec<RuleAtom>> {
        if !self.cursor.open(part) {
            return self.cursor.expected(&format!("the `{part}` of the rule"));
        }
        let atoms = self.more(Vec::new(), |parser| parser.nested("an atom", Self::atom))?;
        self.cursor.close().map(|()| atoms)
    }

    fn atom(&mut self, keyword: &str) -> Parsed<Option<RuleAtom>> {
        Ok(Some(match keyword {
            "ClassAtom" => {
                let class = self.class()?;
                RuleAtom::Holds(Atom::Instance(self.term()?, class))
            }
            "DataRangeAtom" => {
                let range = self.data_range()?;
                RuleAtom::Holds(Atom::InRange(self.data_term()?, range))
            }
            "ObjectPropertyAtom" => {
                let (role, a, b) = (self.role()?, self.term()?, self.term()?);
                RuleAtom::related(self.builder.kb, role, a, b)
            }
            "DataPropertyAtom" => {
                RuleAtom::Holds(Atom::DataValue(self.data_role()?, self.term()?, self.data_term()?))
            }
            "SameIndividualAtom" => RuleAtom::Holds(Atom::Same(self.term()?, self.term()?)),
            "DifferentIndividualsAtom" => RuleAtom::Different(self.term()?, self.term()?),
            "BuiltInAtom" => {
                let iri = self.cursor.iri("a built-in")?.to_owned();
                RuleAtom::BuiltIn(iri, self.more(Vec::new(), Self::built_in_argument)?)
            }
            _ => return Ok(None),
        }))
    }

    fn built_in_argument(&mut self) -> Parsed<Option<DataTerm>> {
        if matches!(self.cursor.next.kind, TokenKind::Iri | TokenKind::Name)
            || self.cursor.keyword() == Some("NamedIndividual")
        {
            return self.individual().map(|_| None);
        }
        self.data_term().map(Some)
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
