//! The choice of engine, and the three answers about an individual.

use serde::Serialize;

use crate::budget::Budget;

/// A decision procedure.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Engine {
    /// The quickest one that is complete for the question.
    #[default]
    Auto,
    /// Normalisation and structure matching.
    Structural,
    /// Deterministic consequences, complete for OWL 2 EL.
    Saturation,
    /// The complete tableau.
    Tableau,
}

impl Engine {
    /// As `--engine` takes it.
    pub fn name(self) -> &'static str {
        ["auto", "structural", "saturation", "tableau"][self as usize]
    }
}

/// What a base says of an individual and a concept.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Membership {
    /// It is an instance in every model.
    Yes,
    /// It is an instance in no model.
    No,
    /// The base leaves it open.
    DontKnow,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Settings {
    pub engine: Engine,
    pub ignore_unsupported: bool,
    pub budget: Budget,
}
