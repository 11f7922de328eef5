//! The rows of a query.

use std::path::Path;

use serde::Serialize;

use super::answer::trace_text;
use super::evidence::Why;
use super::format::Format;
use super::output::{Output, Verdict};
use super::words::count;
use crate::diagnostic::Diagnostic;
use crate::error::Error;
use crate::escape;
use crate::kb::KnowledgeBase;
use crate::reasoner::Engine;
use crate::syntax::Printer;

/// The certain answers to a query.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Rows {
    /// The selected variables, each with its `?`.
    pub variables: Vec<String>,
    /// For each answer, what each variable stands for: a name in full, or a literal as `.dl` writes it.
    pub rows: Vec<Vec<String>>,
    /// The strongest engine that the reasoner has needed.
    pub engine: Engine,
    /// The evidence for the first rows, if it was asked for.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub why: Option<Why>,
    /// The steps for the first rows, if they were asked for.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub trace: Option<Vec<String>>,
    #[serde(skip)]
    pub(crate) kb: KnowledgeBase,
}

impl Rows {
    /// The formats of [`render`](Self::render).
    pub const FORMATS: &[Format] = &[Format::Text, Format::Tsv, Format::Json, Format::Markdown];

    /// The rows as the command line prints them. Links to pages start from the working folder.
    pub fn render(&self, format: Format) -> Result<Output, Error> {
        if format.is_diagram() {
            let help = "with --select the formats are text, tsv, json and markdown";
            return Err(Diagnostic::new("rows have no diagram").with_help(help).into());
        }
        format.require_among(Self::FORMATS)?;
        Ok(match format {
            Format::Json => Output::json(Verdict::Yes, self.engine, self),
            Format::Markdown => Output::done(self.list(Path::new(""))),
            Format::Tsv => Output::done(self.tsv()),
            _ => {
                let why = self.why.as_ref().map(Why::text).unwrap_or_default();
                Output::done(self.table() + &trace_text(&self.trace) + &why)
            }
        })
    }

    /// A table under the variables' names, then the number of rows.
    fn table(&self) -> String {
        let printer = Printer::readable(&self.kb);
        let cell = |name: &String| escape::line(&printer.caption(name)).into_owned();
        let mut table = vec![self.variables.clone()];
        table.extend(self.rows.iter().map(|row| row.iter().map(cell).collect()));
        let width = |column: usize| table.iter().map(|row| row[column].chars().count()).max();
        let widths: Vec<usize> =
            (0..self.variables.len()).filter_map(width).map(|width| width.min(60)).collect();
        let line = |row: &Vec<String>| {
            let cells: String =
                row.iter().zip(&widths).map(|(cell, &width)| format!("{cell:width$}  ")).collect();
            format!("{}\n", cells.trim_end())
        };
        let total = format!("({})\n", count(self.rows.len(), "certain answer"));
        table.iter().map(line).chain([total]).collect()
    }

    fn tsv(&self) -> String {
        let line = |row: &Vec<String>| {
            row.iter().map(|name| escape::line(name)).collect::<Vec<_>>().join("\t") + "\n"
        };
        let mut lines: Vec<String> = self.rows.iter().map(line).collect();
        lines.sort_unstable();
        lines.concat()
    }

    /// One row, as `?x = a, ?y = b`.
    pub(crate) fn title(&self, row: &[String]) -> String {
        let printer = Printer::readable(&self.kb);
        let binding = |(variable, cell): (_, &String)| match self.kb.names.individuals.find(cell) {
            Some(_) => format!("{variable} = {}", printer.name(cell)),
            None => format!("{variable} = {cell}"),
        };
        self.variables.iter().zip(row).map(binding).collect::<Vec<_>>().join(", ")
    }
}
