//! Findings about a base, and what has changed in its meaning.
//!
//! Invariant: a part of the check that gave up is a finding of its own, so it is never a pass.

mod baseline;
mod blank_nodes;
mod changes;
mod deprecated;
mod expectations;
mod finding;
mod homomorphism;
mod meaning;
mod page;
mod rules;
mod snapshot;
mod stated;
mod statements;
mod stored;
mod structure;
mod translation;
mod typos;
mod unsatisfiable;

pub(crate) use baseline::Baseline;
pub(crate) use changes::{Change, Changes};
pub(crate) use finding::{Cited, Code, Finding, Policy, Severity, listing};
pub(crate) use meaning::Meaning;
pub(crate) use page::{Page, Region};
pub(crate) use snapshot::Snapshot;
pub(crate) use statements::not_entailed;

use self::stated::Stated;
use crate::api::Reasoner;
use crate::diagnostic::Diagnostic;
use crate::error::Error;
use crate::explain::Justifier;
use crate::kb::{Axiom, AxiomId, Part};
use crate::reasoner::Prover;

/// The check of one base. Its prover must be set to ignore unsupported axioms: what follows without
/// them is worth reporting, and the check itself knows what they leave open.
pub(crate) struct Check<'a> {
    pub reasoner: &'a mut Reasoner,
    pub findings: Vec<Finding>,
    /// Whether what does not follow for the prover does not follow at all.
    is_complete: bool,
    justifier: Option<Justifier>,
}

impl<'a> Check<'a> {
    pub fn new(reasoner: &'a mut Reasoner, ignore_unsupported: bool) -> Self {
        let unsupported = if ignore_unsupported { Vec::new() } else { reasoner.unsupported() };
        let findings: Vec<Finding> = unsupported.into_iter().map(unsupported_axiom).collect();
        Self { reasoner, is_complete: findings.is_empty(), findings, justifier: None }
    }

    /// Looks for every finding that is about the base alone. Says whether the base's taxonomy is
    /// known in full, so that what is stored can be compared with it.
    pub fn examine(&mut self, policy: &Policy) -> Result<bool, Error> {
        let stated = Stated::new(self.reasoner.kb());
        self.findings.extend(structure::cycles(self.reasoner.kb(), &stated));
        self.findings.extend(typos::find(self.reasoner.kb()));
        self.findings.extend(deprecated::find(self.reasoner.kb()));
        match self.attempt("whether the base is consistent", |it| it.prover().consistent())? {
            Some(true) => {}
            Some(false) => return self.inconsistency().map(|()| false),
            None => {
                let has_expectations = !self.reasoner.kb().expectations.is_empty();
                self.findings.last_mut().into_iter().for_each(|undecided| {
                    undecided.is_untested_expectation = has_expectations;
                });
                return Ok(false);
            }
        }
        expectations::test(self)?;
        let Some(hierarchy) = self.attempt("the taxonomy", |it| it.prover().hierarchy())? else {
            return Ok(false);
        };
        unsatisfiable::report(self, &hierarchy)?;
        if policy.severity(Code::UnstatedEquivalence).is_some() {
            structure::equivalences(self, &stated, &hierarchy)?;
        }
        if policy.severity(Code::RedundantParent).is_some() {
            self.attempt("redundant parents", |it| {
                structure::redundancies(it, &stated, &hierarchy)
            })?;
        }
        Ok(self.is_complete)
    }

    /// Runs one part of the check. If it gives up, that becomes a finding about `what`.
    pub fn attempt<T>(
        &mut self,
        what: &str,
        part: impl FnOnce(&mut Self) -> Result<T, Error>,
    ) -> Result<Option<T>, Error> {
        match part(self) {
            Err(Error::GaveUp(reason)) => {
                let message = format!("gave up on {what}: {reason}");
                self.findings.push(Finding::new(Code::Undecided, Diagnostic::new(message)));
                Ok(None)
            }
            result => result.map(Some),
        }
    }

    fn prover(&mut self) -> &mut Prover {
        &mut self.reasoner.prover
    }

    /// A minimal set of axioms behind a finding. The finding stands even if the search gives up.
    fn justify(&mut self, sentence: Option<&Axiom>) -> Result<Vec<AxiomId>, Error> {
        let found = self.attempt("the axioms behind a finding", |check| {
            let prover = &check.reasoner.prover;
            check.justifier.get_or_insert_with(|| Justifier::new(prover)).justify(prover, sentence)
        });
        Ok(found?.unwrap_or_default())
    }

    fn inconsistency(&mut self) -> Result<(), Error> {
        let axioms = self.justify(None)?;
        let (kb, message) = (self.reasoner.kb(), "the base is inconsistent");
        let mut individuals = Vec::new();
        for &axiom in &axioms {
            kb.walk(&kb.axioms[axiom], |part| {
                if let Part::Individual(individual) = part {
                    individuals.push(&kb.names.individuals[individual]);
                }
            });
        }
        individuals.sort_unstable();
        individuals.dedup();
        let last = axioms.iter().map(|&axiom| kb.spans[axiom]).max();
        let finding = Finding::at(kb, Code::Inconsistent, last, message.into());
        self.findings.push(finding.naming(individuals).citing(kb, &axioms));
        Ok(())
    }
}

fn unsupported_axiom(warning: Diagnostic) -> Finding {
    let help = "it could change the result; --ignore-unsupported checks the rest without it";
    Finding::new(Code::Undecided, warning.with_help(help))
}
