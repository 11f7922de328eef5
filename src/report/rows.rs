//! The rows of a query, as text, TSV and JSON.

use serde_json::{Value, json};

use super::count;
use crate::escape;
use crate::kb::KnowledgeBase;
use crate::query::Row;
use crate::syntax::Printer;

/// A table under the variables' names, then the number of rows.
pub(crate) fn text(kb: &KnowledgeBase, variables: &[&str], rows: &[Row]) -> String {
    let printer = Printer::readable(kb);
    let cell = |&individual| {
        escape::line(&printer.caption(&kb.names.individuals[individual])).into_owned()
    };
    let mut table = vec![variables.iter().map(|name| format!("?{name}")).collect::<Vec<_>>()];
    table.extend(rows.iter().map(|row| row.iter().map(cell).collect()));
    let width = |column: usize| table.iter().map(|row| row[column].chars().count()).max();
    let widths: Vec<usize> =
        (0..variables.len()).filter_map(width).map(|width| width.min(60)).collect();
    let line = |row: &Vec<String>| {
        let cells: String =
            row.iter().zip(&widths).map(|(cell, &width)| format!("{cell:width$}  ")).collect();
        format!("{}\n", cells.trim_end())
    };
    let total = format!("({})\n", count(rows.len(), "certain answer"));
    table.iter().map(line).chain([total]).collect()
}

pub(crate) fn tsv(kb: &KnowledgeBase, rows: &[Row]) -> String {
    let line = |row: &Row| {
        let cells: Vec<_> =
            row.iter().map(|&one| escape::line(&kb.names.individuals[one])).collect();
        cells.join("\t") + "\n"
    };
    let mut lines: Vec<String> = rows.iter().map(line).collect();
    lines.sort_unstable();
    lines.concat()
}

pub(crate) fn json(kb: &KnowledgeBase, variables: &[&str], rows: &[Row]) -> Value {
    let cells = |row: &Row| row.iter().map(|&one| &kb.names.individuals[one]).collect::<Value>();
    json!({
        "variables": variables.iter().map(|name| format!("?{name}")).collect::<Value>(),
        "rows": rows.iter().map(cells).collect::<Value>(),
    })
}

/// One row, as `?x = a, ?y = b`.
pub(crate) fn title(kb: &KnowledgeBase, variables: &[&str], row: &Row) -> String {
    let printer = Printer::readable(kb);
    let binding = |(name, &one)| format!("?{name} = {}", printer.name(&kb.names.individuals[one]));
    variables.iter().zip(row).map(binding).collect::<Vec<_>>().join(", ")
}
