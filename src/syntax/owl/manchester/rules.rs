//! SWRL rules as the OWL API writes them in Manchester syntax: `Rule: A(?x), r(?x, ?y) -> B(?y)`.

use super::Parser;
use super::lexer::Kind;
use crate::kb::{Atom, Axiom, DataTerm, Formula, Term, Variable};
use crate::syntax::owl::builder::{Entity, negated, rule};
use crate::syntax::owl::fault::{Parsed, unsupported};

impl Parser<'_, '_> {
    pub fn rule(&mut self) -> Parsed<Axiom> {
        let body = if self.cursor.word(0) == "->" { Vec::new() } else { self.list(Self::atom)? };
        self.cursor.require("->")?;
        let is_empty = matches!(self.cursor.kind(0), Kind::Keyword | Kind::End);
        Ok(rule(body, if is_empty { Vec::new() } else { self.list(Self::atom)? }))
    }

    fn atom(&mut self) -> Parsed<Formula> {
        let word = self.cursor.word(0);
        let is_same = matches!(word, "SameAs" | "sameAs");
        if is_same || matches!(word, "DifferentFrom" | "differentFrom") {
            self.cursor.advance();
            let (a, b) = self.pair(Self::term)?;
            let atom = Atom::Same(a, b);
            return Ok(if is_same { Formula::Atom(atom) } else { negated(atom) });
        }
        let first = (0..).find(|&ahead| !matches!(self.cursor.word(ahead), "(" | "{" | "not"));
        let first = first.unwrap_or_default();
        let name = self.cursor.peek_name(first, "an atom").map(str::to_owned).unwrap_or_default();
        let is = |entity| self.builder.knows(entity, &name);
        let is_applied = first == 0 && self.cursor.word(1) == "(";
        let is_inverse = self.cursor.word(0) == "inverse";
        let after_argument = if self.cursor.word(2) == "?" { 4 } else { 3 };
        let is_unary = self.cursor.word(after_argument) == ")";
        Ok(Formula::Atom(if is(Entity::Datatype) || self.cursor.at_literal(first) {
            let range = self.data_primary()?;
            Atom::InRange(self.argument(Self::data_term)?, range)
        } else if is_inverse || is_applied && !is_unary && is(Entity::ObjectProperty) {
            let (role, (a, b)) = (self.role()?, self.pair(Self::term)?);
            Atom::Related(role, a, b)
        } else if is_applied && !is_unary && is(Entity::DataProperty) {
            let (role, (a, value)) = (self.data_role()?, self.pair(Self::data_term)?);
            Atom::DataValue(role, a, value)
        } else if is_applied && (!is_unary || name.contains("/swrlb#")) {
            return unsupported(format!("a SWRL rule with the built-in or undeclared <{name}>"));
        } else {
            let class = self.primary()?;
            Atom::Instance(self.argument(Self::term)?, class)
        }))
    }

    fn argument<T>(&mut self, read: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        self.cursor.require("(")?;
        let argument = read(self)?;
        self.cursor.require(")").map(|()| argument)
    }

    fn pair<T>(&mut self, second: fn(&mut Self) -> Parsed<T>) -> Parsed<(Term, T)> {
        self.argument(|parser| {
            let first = parser.term()?;
            parser.cursor.require(",")?;
            Ok((first, second(parser)?))
        })
    }

    fn variable(&mut self) -> Parsed<Option<Variable>> {
        let variable = match self.cursor.word(0).strip_prefix('?') {
            None => return Ok(None),
            Some("") => {
                self.cursor.advance();
                self.builder.variable(self.cursor.peek_name(0, "a variable")?)
            }
            Some(name) => self.builder.variable(name),
        };
        self.cursor.advance();
        Ok(Some(variable))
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
