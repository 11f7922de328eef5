//! The commands that work on one loaded base, as the command line and a page's regions give them.

use super::classify::View;
use super::question::{Detail, Question};
use super::reasoner::Reasoner;
use crate::diagnostic::Diagnostic;
use crate::error::Error;
use crate::report::{Answer, Format, Output};

/// A command for [`Reasoner::respond`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Request {
    /// A question with a one-word answer.
    Ask(Question),
    /// The certain answers to a query.
    Select {
        /// Assertions with `?variables`.
        pattern: String,
        /// The variables to list.
        variables: Vec<String>,
    },
    /// The normal form of a concept or, with `None`, of every named concept.
    Normalize(Option<String>),
    /// The inferred taxonomy.
    Classify(View),
    /// The most specific concepts of each individual.
    Realize,
}

impl Request {
    /// A query: its rows if it selects any variables, and otherwise whether it has a match.
    pub fn query(pattern: String, select: &[String]) -> Self {
        let names = select.iter().flat_map(|names| names.split([',', ' ', '\t']));
        let variables: Vec<String> =
            names.filter(|name| !name.is_empty()).map(str::to_owned).collect();
        if variables.is_empty() {
            Self::Ask(Question::Matches(pattern))
        } else {
            Self::Select { pattern, variables }
        }
    }

    /// The formats that its result can be written in.
    pub fn formats(&self) -> &'static [Format] {
        use Format::{Dot, Html, Json, Markdown, Mermaid, Ofn, Svg, Text, Tsv};
        match self {
            Self::Ask(Question::Matches(_)) | Self::Select { .. } => {
                &[Text, Tsv, Json, Markdown, Mermaid, Dot]
            }
            Self::Ask(_) => Answer::FORMATS,
            Self::Normalize(_) => &[Text, Json],
            Self::Classify(_) => &[Text, Tsv, Json, Mermaid, Dot, Svg, Html, Markdown, Ofn],
            Self::Realize => &[Text, Tsv, Json],
        }
    }

    /// Whether it looks names up by their labels, or shows labels. If not, a loader can skip them.
    pub fn needs_labels(&self, detail: &Detail, format: Format) -> bool {
        match self {
            Self::Ask(Question::Consistent) => detail.why || detail.trace || format.is_diagram(),
            Self::Classify(View { root: None, .. }) | Self::Realize => format != Format::Tsv,
            Self::Ask(_) | Self::Select { .. } | Self::Normalize(_) | Self::Classify(_) => true,
        }
    }
}

impl Reasoner {
    /// Carries out a command, and writes its result as the command line does.
    pub fn respond(
        &mut self,
        request: &Request,
        detail: &Detail,
        format: Format,
    ) -> Result<Output, Error> {
        format.require_among(request.formats())?;
        match request {
            Request::Ask(Question::Matches(_)) if format == Format::Markdown => {
                let help = "name the variables to list, as in --select ?page";
                Err(Diagnostic::new("a Markdown list needs --select").with_help(help).into())
            }
            Request::Ask(question) => {
                // A diagram shows the evidence, so asking for one asks for that.
                let why = detail.why || detail.causes.is_some() || format.is_diagram();
                let for_people = format != Format::Json;
                let answer = self.ask(question, &Detail { why, for_people, ..*detail })?;
                answer.render(if format == Format::Tsv { Format::Text } else { format })
            }
            Request::Select { pattern, variables } => {
                self.select(pattern, variables, detail)?.render(format)
            }
            Request::Normalize(Some(concept)) => self.show_form(concept, detail, format),
            Request::Normalize(None) => self.show_forms(format),
            Request::Classify(view) => self.show_taxonomy(view, format),
            Request::Realize => self.show_types(format),
        }
    }
}
