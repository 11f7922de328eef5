//! Certain answers to unions of conjunctive queries.
//!
//! Invariant: a row is given only if the prover entails it, and left out only if the prover, or a
//! checked model, refutes it. Where neither can be had, the whole query gives up.

mod decide;
mod join;
mod pattern;
mod retrieve;
mod roll_up;
#[cfg(test)]
mod tests;

use crate::diagnostic::Diagnostic;
use crate::error::Error;
use crate::kb::{Axiom, Formula, Individual, RoleBox, Variable};
use crate::reasoner::{Membership, Prover};
use pattern::Conjunction;

/// One individual for each selected variable.
pub(crate) type Row = Vec<Individual>;

pub(crate) struct Query<'a> {
    prover: &'a mut Prover,
    roles: RoleBox,
    disjuncts: Vec<Conjunction>,
    selected: Vec<Variable>,
}

impl<'a> Query<'a> {
    /// `selected` holds the names of variables, without their `?`. All others are existential.
    pub fn new(
        prover: &'a mut Prover,
        pattern: &Formula,
        selected: &[&str],
    ) -> Result<Self, Error> {
        let known = pattern::variables(pattern);
        let names = &prover.kb().names.variables;
        let find = |&name: &&str| {
            known.iter().copied().find(|&variable| &names[variable] == name).ok_or_else(|| {
                let all: Vec<_> =
                    known.iter().map(|&other| format!("?{}", &names[other])).collect();
                let help = if all.is_empty() { "none".into() } else { all.join(", ") };
                Diagnostic::new(format!("the pattern has no variable ?{name} to select"))
                    .with_help(format!("it has {help}"))
            })
        };
        let selected: Vec<Variable> = selected.iter().map(find).collect::<Result<_, _>>()?;
        let disjuncts = pattern::disjuncts(prover.kb_mut(), pattern, &selected)?;
        let roles = RoleBox::new(prover.kb(), prover.axioms());
        Ok(Self { prover, roles, disjuncts, selected })
    }

    /// Whether the pattern has a match in every model, in none, or in some only.
    pub fn holds(&mut self) -> Result<Membership, Error> {
        let certain = self.rows().map(|rows| !rows.is_empty());
        if certain == Ok(true) {
            return Ok(Membership::Yes);
        }
        let denial = self.denial();
        if self.prover.entails(&denial)? {
            return Ok(Membership::No);
        }
        certain.map(|_| Membership::DontKnow)
    }

    /// A sentence that follows exactly when no model has a match: the pattern's negation, about
    /// individuals of which the base says nothing.
    pub fn denial(&mut self) -> Axiom {
        let names = &mut self.prover.kb_mut().names;
        let mut stand_in = |variable| {
            let name = format!("_:?{}", &names.variables[variable]);
            Some(crate::kb::Term::Individual(names.individuals.intern(&name)))
        };
        let ground = self.disjuncts.iter().map(|disjunct| disjunct.substituted(&mut stand_in));
        let matches = Formula::Or(ground.map(|disjunct| disjunct.formula()).collect());
        Axiom::Boolean(Formula::Not(matches.into()).into())
    }
}
