//! Looks for every finding that is about the base alone.

use super::examination::Examination;
use super::finding::{Finding, Policy};
use super::stated::Stated;
use super::{deprecated, expectations, skos, structure, typos, unsatisfiable};
use crate::code::Code;
use crate::error::Error;
use crate::kb::Part;

impl Examination<'_> {
    /// Says whether the base's taxonomy is known in full, so that what is stored can be compared with it.
    pub fn examine(&mut self, policy: &Policy) -> Result<bool, Error> {
        let stated = Stated::new(self.reasoner.kb());
        self.findings.extend(structure::cycles(self.reasoner.kb(), &stated));
        self.findings.extend(typos::find(self.reasoner.kb()));
        self.findings.extend(deprecated::find(self.reasoner.kb()));
        let skos = |it: &mut Self| Ok(skos::find(it.reasoner.kb(), it.reasoner.prover.budget())?);
        let broken = self.attempt("the integrity conditions of SKOS", skos)?;
        self.findings.extend(broken.into_iter().flatten());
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
