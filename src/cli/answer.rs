//! A question with a one-word answer, and that answer as text or JSON.

use serde_json::{Value, json};

use super::flags::Format;
use super::output::{Exit, Output};
use crate::escape;
use crate::kb::{Axiom, ConceptId, Individual, Span};
use crate::reasoner::Engine;

pub(super) enum Question {
    Consistent,
    /// The specific concept, then the general one.
    Subsumes(ConceptId, ConceptId),
    Equivalent(ConceptId, ConceptId),
    Satisfiable(ConceptId),
    Instance(Individual, ConceptId),
    Entails(Axiom),
    /// The axioms of a file, each with its place.
    EntailsAll(Vec<(Axiom, Span)>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Verdict {
    Yes,
    No,
    DontKnow,
    Inconsistent,
}

pub(super) struct Answer {
    pub verdict: Verdict,
    /// What the verdict means, spelt out.
    pub sentence: String,
    /// Text to follow the first line, each of its lines ending in a line break.
    pub details: String,
    /// An object of further JSON fields.
    pub fields: Value,
}

impl Answer {
    pub fn new(verdict: Verdict, sentence: String) -> Self {
        Self { verdict, sentence, details: String::new(), fields: json!({}) }
    }

    /// The verdict in text and in JSON, and its exit code.
    fn words(&self) -> (&'static str, &'static str, Exit) {
        match self.verdict {
            Verdict::Yes => ("yes", "yes", Exit::Yes),
            Verdict::No => ("no", "no", Exit::No),
            Verdict::DontKnow => ("don't know", "dont-know", Exit::No),
            Verdict::Inconsistent => ("inconsistent", "inconsistent", Exit::Inconsistent),
        }
    }

    pub fn headline(&self) -> String {
        format!("{}: {}", self.words().0, escape::line(&self.sentence))
    }

    pub fn output(mut self, format: Format, engine: Engine) -> Output {
        let (_, word, exit) = self.words();
        match format {
            Format::Json => {
                self.fields["message"] = self.sentence.into();
                Output::json(word, exit, engine, self.fields)
            }
            // The details are a diagram, with the headline as its caption.
            Format::Mermaid | Format::Dot => Output { text: self.details, exit },
            _ => Output {
                text: format!("{}\n{}", self.headline(), escape::lines(&self.details)),
                exit,
            },
        }
    }
}
