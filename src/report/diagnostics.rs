//! Errors and warnings, shown as a compiler would.

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};

use super::escape;
use crate::diagnostic::Diagnostic;

/// What stands before a diagnostic's message, and the notes after its excerpt.
pub(crate) struct Frame<'a> {
    pub is_error: bool,
    pub code: Option<&'a str>,
    pub notes: &'a [String],
    pub colour: bool,
}

/// The text of one diagnostic, ending in a line break.
pub(crate) fn render(diagnostic: &Diagnostic, frame: &Frame<'_>) -> String {
    let level = if frame.is_error { Level::ERROR } else { Level::WARNING };
    let mut title = level.primary_title(escape::lines(&diagnostic.message));
    if let Some(code) = frame.code {
        title = title.id(code);
    }
    let mut group = Group::with_title(title);
    if let Some(excerpt) = &diagnostic.excerpt {
        // The excerpt of a long line is cut, so the renderer cannot count the column itself.
        let place = &excerpt.location;
        let origin = Origin::path(escape::line(&place.file)).line(place.line);
        let source = Snippet::source(blank_out_controls(&excerpt.line)).line_start(place.line);
        group = group
            .element(origin.char_column(place.column))
            .element(source.annotation(AnnotationKind::Primary.span(excerpt.marked.clone())));
    }
    let notes = frame.notes.iter().map(|note| Level::NOTE.message(escape::lines(note)));
    let help = diagnostic.help.iter().map(|help| Level::HELP.message(escape::lines(help)));
    let renderer = if frame.colour { Renderer::styled() } else { Renderer::plain() };
    renderer.render(&[group.elements(notes).elements(help)]) + "\n"
}

/// The renderer makes ASCII controls visible, but not the rest. Offsets stay as they were.
fn blank_out_controls(line: &str) -> String {
    line.replace(|c: char| c.is_control() && !c.is_ascii(), "¿")
}
