//! The formats that results are written in.

use std::str::FromStr;

use crate::diagnostic::Diagnostic;
use crate::error::Error;

/// A way to write a result. Each kind of result has some of these.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Text for a person.
    #[default]
    Text,
    /// Tab-separated values, with names in full.
    Tsv,
    /// One JSON object.
    Json,
    /// A Mermaid flowchart.
    Mermaid,
    /// A Graphviz graph.
    Dot,
    /// A drawing.
    Svg,
    /// A page to browse.
    Html,
    /// Markdown.
    Markdown,
    /// OWL 2 functional syntax.
    Ofn,
    /// GitHub's workflow commands, which annotate a pull request.
    Github,
    /// A SARIF 2.1.0 log.
    Sarif,
}

impl Format {
    /// Every format.
    pub const ALL: &[Self] = {
        use Format::*;
        &[Text, Tsv, Json, Mermaid, Dot, Svg, Html, Markdown, Ofn, Github, Sarif]
    };

    /// As `--format` takes it.
    pub fn name(self) -> &'static str {
        let names = "text tsv json mermaid dot svg html markdown ofn github sarif";
        names.split(' ').nth(self as usize).unwrap_or_default()
    }

    /// An error that lists the formats, unless this is one of them.
    pub fn require_among(self, formats: &[Self]) -> Result<(), Error> {
        if formats.contains(&self) {
            return Ok(());
        }
        let names: Vec<_> = formats.iter().map(|format| format.name()).collect();
        let message = format!("this command has no format `{}`", self.name());
        Err(Diagnostic::new(message).with_help(format!("it has {}", names.join(", "))).into())
    }

    pub(crate) fn is_diagram(self) -> bool {
        matches!(self, Self::Mermaid | Self::Dot)
    }
}

impl FromStr for Format {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let format = Self::ALL.iter().copied().find(|format| format.name() == name);
        format.ok_or_else(|| format!("there is no format `{name}`"))
    }
}
