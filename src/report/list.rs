//! The rows of a query as a Markdown list, in which a tagged page is a link.

use std::path::{Component, Path};

use rustc_hash::FxHashMap;

use super::answer::trace_text;
use super::evidence::Why;
use super::rows::Rows;
use crate::escape;
use crate::files::Files;
use crate::kb::TaggedPage;
use crate::syntax::Printer;

impl Rows {
    /// The list, with links that work from a page in this folder.
    pub(crate) fn list(&self, folder: &Path) -> String {
        let (kb, printer) = (&self.kb, Printer::readable(&self.kb));
        let folder = Files::on_disk().real_path(folder).unwrap_or_else(|| folder.to_owned());
        let pages: FxHashMap<&str, &TaggedPage> = kb
            .pages
            .tagged
            .iter()
            .map(|page| (&kb.names.individuals[page.individual], page))
            .collect();
        let cell = |name: &String| match pages.get(name.as_str()) {
            Some(page) => {
                let title = page.title.as_deref().filter(|title| !title.trim().is_empty());
                let target = escape::url_path(&relative(&page.path, &folder));
                format!("[{}]({target})", escape::markdown(title.unwrap_or(name)))
            }
            None => escape::markdown(&printer.caption(name)),
        };
        let mut rows: Vec<&Vec<String>> = self.rows.iter().collect();
        rows.sort_unstable();
        let item = |row: &&Vec<String>| {
            format!("- {}\n", row.iter().map(cell).collect::<Vec<_>>().join(", "))
        };
        let list =
            if rows.is_empty() { "*None*\n".to_owned() } else { rows.iter().map(item).collect() };
        let evidence =
            trace_text(&self.trace) + &self.why.as_ref().map(Why::text).unwrap_or_default();
        if evidence.is_empty() {
            list
        } else {
            format!("{list}\n{}", escape::fenced("text", &evidence))
        }
    }
}

/// The way to a file from a folder, both absolute, with forward slashes.
fn relative(file: &Path, folder: &Path) -> String {
    let shared = file.components().zip(folder.components()).take_while(|(a, b)| a == b).count();
    let up = folder.components().skip(shared).map(|_| Component::ParentDir);
    let steps = up.chain(file.components().skip(shared));
    steps.map(|step| step.as_os_str().to_string_lossy()).collect::<Vec<_>>().join("/")
}
