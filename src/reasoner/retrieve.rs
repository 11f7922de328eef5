//! All instances of concepts, and all pairs in a role.
//!
//! Invariant: one model of the ABox gives every candidate, and only those that rest on a guess are
//! tested.

use super::Prover;
use crate::error::Error;
use crate::kb::{Axiom, ConceptId, Individual, Role};
use crate::tableau::{Purpose, Subject, Tableau};

impl Prover {
    /// The named individuals that are certainly instances, for each concept.
    pub fn instances(&mut self, concepts: &[ConceptId]) -> Result<Vec<Vec<Individual>>, Error> {
        Ok(self.retrieve(concepts, &[])?.0)
    }

    /// The pairs of named individuals that are certainly related.
    pub fn related(&mut self, role: Role) -> Result<Vec<(Individual, Individual)>, Error> {
        Ok(self.retrieve(&[], &[role])?.1.concat())
    }

    /// Both of the above from one model, for each concept and for each role.
    pub fn retrieve(
        &mut self,
        concepts: &[ConceptId],
        roles: &[Role],
    ) -> Result<(Vec<Vec<Individual>>, Vec<Vec<(Individual, Individual)>>), Error> {
        let mut tableau = self.probing(concepts, roles)?;
        let (mut instances, mut pairs) =
            (vec![Vec::new(); concepts.len()], vec![Vec::new(); roles.len()]);
        let kb = &self.kb;
        for a in kb.named_individuals() {
            tableau.is_consistent(kb)?;
            let relatives: Vec<_> = roles.iter().map(|&role| tableau.relatives(a, role)).collect();
            for sighting in tableau.sightings(Subject::Individual(a)) {
                if sighting.is_certain
                    || !tableau.can_falsify(kb, &Axiom::Instance(a, concepts[sighting.of]))?
                {
                    instances[sighting.of].push(a);
                }
            }
            for ((&role, relatives), pairs) in roles.iter().zip(relatives).zip(&mut pairs) {
                for sighting in relatives.into_iter().filter(|sighting| kb.is_named(sighting.of)) {
                    if sighting.is_certain
                        || !tableau.can_falsify(kb, &Axiom::Related(role, a, sighting.of))?
                    {
                        pairs.push((a, sighting.of));
                    }
                }
            }
        }
        self.engines.count(&tableau);
        Ok((instances, pairs))
    }

    /// A tableau with a model of the ABox that shows these concepts and roles.
    fn probing(&mut self, concepts: &[ConceptId], roles: &[Role]) -> Result<Tableau, Error> {
        let questions = concepts.iter().map(|&concept| Axiom::Inclusion(concept, concept));
        for question in questions.chain(roles.iter().map(|&role| Axiom::RoleInclusion(role, role)))
        {
            self.admit(&question)?;
        }
        self.engines.allow_tableau()?;
        let mut tableau = self
            .engines
            .build_tableau(&self.kb, Purpose { concepts, roles, ..Purpose::default() })?;
        self.is_consistent = Some(tableau.is_consistent(&self.kb)?);
        self.require_model()?;
        self.unless_overturnable(false)?;
        Ok(tableau)
    }
}
