//! Random Boolean ABoxes over ALC, as KRSS sequents.
//!
//! Invariant: read as propositions, the clauses have a model, so only the logic of the assertions
//! can make the base inconsistent. The generator follows section 4.3.1 of Martínez Hernández,
//! *Automated Reasoning with Boolean ABoxes* (2002).

use std::num::NonZeroUsize;

use super::random::Random;
use crate::budget::{GaveUp, grow_stack};
use crate::diagnostic::Diagnostic;
use crate::error::Error;
use crate::syntax::limits;

/// Concepts can grow exponentially with their depth, so one is cut off at this length.
const CONCEPT_BYTES: usize = 16 << 20;

/// The shape of a random Boolean ABox. Change the fields of `BooleanAbox::default()`.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct BooleanAbox {
    /// The number of role names
    pub roles: usize,
    /// The number of concept names, and the most operands of an AND or an OR
    pub concepts: usize,
    /// The number of individuals
    pub individuals: NonZeroUsize,
    /// The number of role assertions that the clauses draw on
    pub role_assertions: usize,
    /// The number of concept assertions that the clauses draw on
    pub concept_assertions: usize,
    /// The chance that a concept is a SOME or an ALL
    pub modality: u8,
    /// How deeply concepts nest; 1 gives only Boolean combinations of names
    pub depth: u16,
    /// The number of clauses
    pub clauses: usize,
    /// The number of assertions in each clause
    pub clause_length: NonZeroUsize,
}

impl Default for BooleanAbox {
    fn default() -> Self {
        Self {
            roles: 1,
            concepts: 4,
            individuals: NonZeroUsize::MIN.saturating_add(4),
            role_assertions: 10,
            concept_assertions: 20,
            modality: 50,
            depth: 3,
            clauses: 100,
            clause_length: NonZeroUsize::MIN.saturating_add(2),
        }
    }
}

impl BooleanAbox {
    /// The base for a seed, in KRSS.
    pub fn generate(&self, seed: u64) -> Result<String, Error> {
        if self.modality > 100 || self.depth == 0 {
            return Err(
                Diagnostic::new("the modality is at most 100, and the depth at least 1").into()
            );
        }
        self.validate().map_err(Diagnostic::new)?;
        let (mut random, mut text) = (Random::new(seed), String::new());
        let assertions = self.assertions(&mut random)?;
        let hidden_model: Vec<bool> = assertions.iter().map(|_| random.percent(50)).collect();
        let mut order: Vec<usize> = (0..assertions.len()).collect();
        for _ in 0..self.clauses {
            let length = self.clause_length.get();
            for position in 0..length {
                order.swap(position, position + random.below(assertions.len() - position));
            }
            let clause = loop {
                let literals = order[..length].iter().map(|&atom| (atom, random.percent(50)));
                let clause: Vec<(usize, bool)> = literals.collect();
                if clause.iter().any(|&(atom, sign)| hidden_model[atom] == sign) {
                    break clause;
                }
            };
            let [left, right] = [false, true].map(|side| {
                let atoms = clause.iter().filter(|literal| literal.1 == side);
                atoms.map(|literal| &*assertions[literal.0]).collect::<Vec<_>>().join(", ")
            });
            text += format!("{left} -> {right}.\n").trim_start();
            limits::check_size("the result", text.len())?;
        }
        Ok(text)
    }

    fn validate(&self) -> Result<(), &'static str> {
        let has_modalities = self.concept_assertions > 0 && self.modality > 0 && self.depth > 1;
        if self.roles == 0 && (self.role_assertions > 0 || has_modalities) {
            Err("role assertions and modalities need at least one role")
        } else if self.concepts == 0 && self.concept_assertions > 0 {
            Err("concept assertions need at least one concept")
        } else if self.clause_length.get()
            > self.role_assertions.saturating_add(self.concept_assertions)
        {
            Err("a clause cannot be longer than the number of assertions")
        } else {
            Ok(())
        }
    }

    fn assertions(&self, random: &mut Random) -> Result<Vec<String>, GaveUp> {
        let individuals = self.individuals.get();
        let mut assertions = Vec::new();
        for _ in 0..self.role_assertions {
            let [a, b, role] =
                [individuals, individuals, self.roles].map(|bound| random.below(bound));
            assertions.push(format!("(rel i{a} i{b} r{role})"));
        }
        for _ in 0..self.concept_assertions {
            let mut text = format!("(ins i{} ", random.below(individuals));
            self.concept(self.depth, random, &mut text)?;
            assertions.push(text + ")");
        }
        Ok(assertions)
    }

    /// At depth 0 a concept is a name or its negation.
    fn concept(&self, depth: u16, random: &mut Random, text: &mut String) -> Result<(), GaveUp> {
        if text.len() > CONCEPT_BYTES {
            return Err(GaveUp::Limit("one concept has outgrown 16 MiB; lower the depth".into()));
        }
        let depth = if self.modality == 0 { depth.min(1) } else { depth };
        if depth > 1 && random.percent(self.modality.into()) {
            let quantifier = if random.percent(50) { "some" } else { "all" };
            *text += &format!("({quantifier} r{} ", random.below(self.roles));
            grow_stack(|| self.concept(depth - 1, random, text))?;
            text.push(')');
            return Ok(());
        }
        match random.below(if depth == 0 { 2 } else { 4 }) {
            0 => *text += &format!("c{}", random.below(self.concepts)),
            1 => *text += &format!("(not c{})", random.below(self.concepts)),
            connective => {
                *text += if connective == 2 { "(and" } else { "(or" };
                for _ in 0..=random.below(self.concepts) {
                    text.push(' ');
                    grow_stack(|| self.concept(depth - 1, random, text))?;
                }
                text.push(')');
            }
        }
        Ok(())
    }
}
