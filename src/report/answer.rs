//! The answer to a question, with its evidence.

use serde::Serialize;

use super::citation::Citation;
use super::evidence::Why;
use super::format::Format;
use super::output::{Output, Verdict};
use crate::error::Error;
use crate::escape;
use crate::reasoner::Engine;

/// The answer to a [`Question`](crate::Question).
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Answer {
    /// Yes, no, don't know or inconsistent.
    #[serde(rename = "answer")]
    pub verdict: Verdict,
    /// What the verdict means, as a sentence.
    pub message: String,
    /// The strongest engine that the reasoner has needed.
    pub engine: Engine,
    /// Of several axioms that were asked about, the first that does not follow.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub axiom: Option<Citation>,
    /// The evidence, if it was asked for.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub why: Option<Why>,
    /// The steps taken, one a line, if they were asked for.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub trace: Option<Vec<String>>,
}

impl Answer {
    /// The formats of [`render`](Self::render). The diagrams show the evidence.
    pub const FORMATS: &[Format] = &[Format::Text, Format::Json, Format::Mermaid, Format::Dot];

    pub(crate) fn new(verdict: Verdict, message: String) -> Self {
        Self { verdict, message, engine: Engine::Auto, axiom: None, why: None, trace: None }
    }

    /// The answer as the command line prints it.
    pub fn render(&self, format: Format) -> Result<Output, Error> {
        format.require_among(Self::FORMATS)?;
        if format == Format::Json {
            return Ok(Output::json(self.verdict, self.engine, self));
        }
        let headline = format!("{}: {}", self.verdict.words(), escape::line(&self.message));
        let no_evidence = Why::default();
        let why = self.why.as_ref().unwrap_or(&no_evidence);
        let text = if format.is_diagram() {
            why.diagram(headline, format)
        } else {
            format!("{headline}\n{}", escape::lines(&(trace_text(&self.trace) + &why.text())))
        };
        Ok(Output::text(self.verdict, text))
    }
}

/// The steps after a blank line, if they were asked for.
pub(crate) fn trace_text(steps: &Option<Vec<String>>) -> String {
    let line = |step: &String| escape::line(step).into_owned() + "\n";
    steps.iter().map(|steps| format!("\n{}", steps.iter().map(line).collect::<String>())).collect()
}
