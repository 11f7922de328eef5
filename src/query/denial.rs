//! Whether a pattern can have a match at all.
//!
//! Invariant: the denial follows exactly when no model has a match.

use super::pattern::{Conjunction, product};
use super::prepared::Query;
use crate::budget::GaveUp;
use crate::error::Error;
use crate::kb::{Atom, Axiom, DataTerm, Formula, Term};
use crate::reasoner::Membership;

/// How many choices of values are tried for the data variables of one conjunction.
const MAX_CHOICES: usize = 1024;

impl Query<'_> {
    /// Whether the pattern has a match in every model, in none, or in some only.
    pub fn holds(&mut self) -> Result<Membership, Error> {
        let certain = self.rows().map(|rows| !rows.is_empty());
        if certain == Ok(true) {
            return Ok(Membership::Yes);
        }
        let denial = self.denial()?;
        if self.prover.entails(&denial)? {
            return Ok(Membership::No);
        }
        certain.map(|_| Membership::DontKnow)
    }

    /// The pattern's negation, about individuals of which the base says nothing.
    pub fn denial(&mut self) -> Result<Axiom, Error> {
        let (mut cases, mut are_all) = (Vec::new(), true);
        for disjunct in self.disjuncts.clone() {
            let names = &mut self.prover.kb_mut().names;
            let ground = disjunct.substituted(|variable| {
                let skolem_constant = format!("_:?{}", &names.variables[variable]);
                Some(Term::Individual(names.individuals.intern(&skolem_constant)))
            });
            let ground = self.roll_up(&ground, &[]);
            are_all &= self.add_choices(&ground, &mut cases)?;
        }
        let denial = Axiom::Boolean(Formula::Not(Formula::Or(cases).into()).into());
        if !are_all && self.prover.entails(&denial)? {
            let reason = "the pattern's data variables have too many values to try";
            return Err(GaveUp::Limit(reason.into()).into());
        }
        Ok(denial)
    }

    /// Adds the conjunction with values for its data variables, and says whether those stand for all.
    fn add_choices(&mut self, open: &Conjunction, cases: &mut Vec<Formula>) -> Result<bool, Error> {
        let variables: Vec<_> = open.variables().collect();
        if variables.is_empty() {
            cases.push(open.formula());
            return Ok(true);
        }
        let (mut compared, mut compares_variables) = (Vec::new(), false);
        for &atom in &open.data {
            if let Atom::Compare(_, DataTerm::Literal(it), _)
            | Atom::Compare(_, _, DataTerm::Literal(it)) = atom
            {
                compared.push(it);
            } else if let Atom::Compare(..) = atom {
                compares_variables = true;
            }
        }
        let (mut samples, are_all) =
            self.data.samples(self.prover.kb_mut(), &compared, variables.len())?;
        let fits = |&each: &usize| each.saturating_pow(variables.len() as u32) <= MAX_CHOICES;
        let room = (1..=samples.len()).take_while(fits).count();
        // Samples do not stand for every order of unnamed values among named ones.
        let are_all = are_all && samples.len() <= room && !compares_variables;
        samples.truncate(room);
        for choice in product(&vec![samples; variables.len()]) {
            let value = |variable| Some(choice[variables.iter().position(|&it| it == variable)?]);
            cases.push(self.roll_up(&open.with_values(value), &[]).formula());
        }
        Ok(are_all)
    }
}
