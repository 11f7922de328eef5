//! Small models of the base in which a sentence is false.
//!
//! Invariant: a model is given out only after the evaluator has accepted it.

use crate::budget::GaveUp;
use crate::datatypes::DataTheory;
use crate::error::Error;
use crate::kb::{Axiom, DataRole, LiteralId, Part};
use crate::model::{Checker, Interpretation};
use crate::reasoner::Prover;

pub(crate) struct Countermodel {
    pub interpretation: Interpretation,
    /// All elements, those nearest to the question first.
    pub order: Vec<usize>,
    /// Each element's data values; `None` is a value that no literal of the base denotes.
    pub values: Vec<Vec<(DataRole, Option<LiteralId>)>>,
}

/// For a sentence that does not follow or, with `None`, for a consistent base.
pub(crate) fn countermodel(
    prover: &mut Prover,
    sentence: Option<&Axiom>,
) -> Result<Countermodel, Error> {
    let unconfirmed = || GaveUp::Unsupported("no model could be confirmed by the evaluator".into());
    let completion = prover.countermodel(sentence)?.ok_or_else(unconfirmed)?;
    let kb = prover.kb();
    let checker = Checker::new(kb, prover.axioms(), sentence, prover.budget());
    let model = checker.model(&completion)?.ok_or_else(unconfirmed)?;
    let interpretation = checker.shrink(model, &completion.defined)?.interpretation;
    Ok(Countermodel::new(prover, sentence, interpretation)?)
}

impl Countermodel {
    /// Takes an interpretation that the evaluator has accepted.
    pub fn new(
        prover: &Prover,
        sentence: Option<&Axiom>,
        interpretation: Interpretation,
    ) -> Result<Self, GaveUp> {
        let (kb, members) = (prover.kb(), &interpretation.members);
        let mut starts = Vec::new();
        if let Some(sentence) = sentence {
            kb.walk(sentence, |part| {
                if let Part::Individual(individual) = part {
                    starts.extend(
                        members.iter().position(|member| member.individuals.contains(&individual)),
                    );
                }
            });
        }
        starts.extend(interpretation.focus);
        let (order, _) = interpretation.outwards_from(starts.into_iter().rev());
        let mut theory = DataTheory::new(kb, prover.axioms());
        let values = members.iter().map(|member| theory.witness(kb, &member.data));
        Ok(Self { values: values.collect::<Result<_, _>>()?, interpretation, order })
    }
}
