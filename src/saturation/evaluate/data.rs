//! Data restrictions, which concern one element at a time.
//!
//! Invariant: without a doubt, one choice of values meets all the label's restrictions and fails
//! every test whose atom the label lacks.

use std::sync::PoisonError;

use super::super::context::Doubts;
use super::super::rules::Atom;
use super::Evaluation;
use crate::budget::GaveUp;
use crate::datatypes::{Restriction, Values};

impl Evaluation<'_> {
    pub(super) fn check_data(&mut self) -> Doubts {
        let (rules, data) = (self.rules, &self.label.duties.data);
        let is_value = |&(id, _): &(_, _)| {
            matches!(rules.restrictions[id], Restriction::AtLeast(1, _, Values::Just(_)))
        };
        if data.len() == self.inherited.data || !rules.data_roles_clash && data.iter().all(is_value)
        {
            return Doubts::NONE;
        }
        self.run_data_tests().unwrap_or(Doubts::BEYOND)
    }

    fn run_data_tests(&mut self) -> Result<Doubts, GaveUp> {
        let (mut restrictions, mut tests) = (Vec::new(), Vec::new());
        for &(id, test) in &self.label.duties.data {
            let restriction = self.rules.restrictions[id];
            match test {
                None => restrictions.push(restriction),
                Some(atom) if !self.label.has(atom) => tests.push((restriction, atom)),
                Some(_) => {}
            }
        }
        let mut theory = self.base.data.lock().unwrap_or_else(PoisonError::into_inner);
        let mut clash = |tests: &[(Restriction, Atom)]| {
            let all: Vec<_> = tests.iter().map(|test| test.0).chain(restrictions.clone()).collect();
            theory.clash(self.base.kb, &all)
        };
        let Some(mut involved) = clash(&tests)? else { return Ok(Doubts::NONE) };
        if clash(&[])?.is_some() {
            self.label.add(Atom::BOTTOM);
            return Ok(Doubts::NONE);
        }
        involved.retain(|&place| place < tests.len());
        for &place in &involved {
            if clash(&tests[place..=place])?.is_some() {
                self.label.add(tests[place].1);
                return Ok(Doubts::NONE);
            }
        }
        // The values pass one of several tests, and nothing says which.
        if self.context.is_guess()
            && let Some(&place) = involved.first()
        {
            self.label.add(tests[place].1);
        }
        Ok(Doubts::CHOICE)
    }
}
