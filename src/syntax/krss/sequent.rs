//! Sequents: `(ins a C), (rel a b r) -> (ins b D).` If all on the left hold, one on the right does.
//!
//! The notation is from Martínez Hernández, *Automated Reasoning with Boolean ABoxes* (2002).

use super::lists::Rule;
use super::reader::Reader;
use crate::kb::{Atom, Concept, Formula, Term};
use crate::syntax::fault::{Cause, Fault, Parsed, shown};
use crate::syntax::ground_axiom;

impl Reader<'_> {
    /// Reads a sequent. `begun` says that the head of its first assertion has been taken.
    pub(super) fn sequent(&mut self, begun: bool) -> Parsed<()> {
        let formula = self.sides(begun).or_else(|fault| {
            // The whole sequent is unsupported, not only the assertion with the unknown part.
            if *fault.cause() == Cause::Unknown {
                self.leave_sequent()?;
            }
            Err(fault)
        })?;
        self.axioms.push(ground_axiom(formula));
        Ok(())
    }

    fn sides(&mut self, begun: bool) -> Parsed<Formula> {
        let mut left = if begun { self.assertions()? } else { Vec::new() };
        self.punctuation(Rule::arrow, "`,` or `->`")?;
        let mut right = Vec::new();
        if self.cursor.next.rule != Rule::full_stop {
            self.assertion_head("an assertion or `.`")?;
            right = self.assertions()?;
        }
        self.punctuation(Rule::full_stop, "`,` or `.`")?;
        let joined = |mut all: Vec<Formula>, join: fn(Vec<Formula>) -> Formula| {
            if all.len() == 1 { all.remove(0) } else { join(all) }
        };
        Ok(match (&mut left[..], &right[..]) {
            ([], _) => joined(right, Formula::Or),
            (&mut [Formula::Atom(Atom::Instance(a, concept))], []) => {
                Formula::Atom(Atom::Instance(a, self.intern(Concept::Not(concept))))
            }
            (_, []) => Formula::Not(joined(left, Formula::And).into()),
            _ => Formula::Implies(
                joined(left, Formula::And).into(),
                joined(right, Formula::Or).into(),
            ),
        })
    }

    fn punctuation(&mut self, rule: Rule, expected: &str) -> Parsed<()> {
        if self.cursor.next.rule != rule {
            return Err(self.unexpected(expected));
        }
        self.cursor.take();
        Ok(())
    }

    fn assertion_head(&mut self, expected: &str) -> Parsed<()> {
        self.open(expected)?;
        let head = self.symbol("`ins` or `rel`")?;
        if !matches!(self.key.as_str(), "INS" | "REL") {
            let message =
                format!("expected `ins` or `rel`, found {}", shown(&self.text[head.at()]));
            return Err(Fault::new(head.at(), message));
        }
        Ok(())
    }

    /// Assertions with commas between them, the head of the first having been taken.
    fn assertions(&mut self) -> Parsed<Vec<Formula>> {
        let mut assertions = Vec::new();
        loop {
            let is_instance = self.key == "INS";
            let a = Term::Individual(self.individual()?);
            assertions.push(Formula::Atom(if is_instance {
                Atom::Instance(a, self.concept()?)
            } else {
                let b = Term::Individual(self.individual()?);
                Atom::Related(self.role()?, a, b)
            }));
            self.close()?;
            if self.cursor.next.rule != Rule::comma {
                return Ok(assertions);
            }
            self.cursor.take();
            self.assertion_head("an assertion")?;
        }
    }

    fn leave_sequent(&mut self) -> Parsed<()> {
        loop {
            self.leave_forms(0)?;
            if !matches!(self.cursor.next.rule, Rule::comma | Rule::arrow) {
                return self.punctuation(Rule::full_stop, "`,` or `.`");
            }
            self.cursor.take();
            if self.cursor.next.rule == Rule::list {
                self.open("an assertion")?;
            }
        }
    }
}
