//! A query that is ready to be answered: its conjunctions and its selected variables.

use super::pattern::{self, Conjunction};
use crate::diagnostic::Diagnostic;
use crate::error::Error;
use crate::kb::{Formula, Individual, RoleBox, Variable};
use crate::reasoner::Prover;

/// One individual for each selected variable.
pub(crate) type Row = Vec<Individual>;

pub(crate) struct Query<'a> {
    pub(super) prover: &'a mut Prover,
    pub(super) roles: RoleBox,
    pub(super) disjuncts: Vec<Conjunction>,
    pub(super) selected: Vec<Variable>,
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
}
