//! Findings as text, JSON and GitHub annotations.

use serde_json::{Value, json};

use super::diagnostics::{self, Frame};
use crate::check::{Cited, Finding, Severity};
use crate::diagnostic::Diagnostic;
use crate::escape;
use crate::kb::Location;

/// How many axioms of one finding a person is shown. JSON and SARIF have them all.
const MOST_CITED: usize = 30;

pub(crate) fn text(findings: &[Finding], colour: bool) -> String {
    let texts = findings.iter().map(|finding| {
        let (code, notes) = (finding.code.name(), notes(finding));
        let is_error = finding.severity == Severity::Error;
        let frame = Frame { is_error, code: Some(code), notes: &notes, colour };
        diagnostics::render(&finding.diagnostic, &frame) + "\n"
    });
    texts.collect()
}

pub(crate) fn json(findings: &[Finding]) -> Value {
    let findings = findings.iter().map(|finding| {
        let location = finding.location();
        json!({
            "code": finding.code.name(),
            "severity": finding.severity.name(),
            "message": finding.diagnostic.message,
            "file": location.as_ref().map(|place| &place.file),
            "line": location.as_ref().map(|place| place.line),
            "column": location.as_ref().map(|place| place.column),
            "names": finding.names,
            "axioms": finding.axioms.iter().map(cited).collect::<Value>(),
            "derived": finding.derived,
            "notes": finding.notes,
        })
    });
    findings.collect()
}

pub(super) fn cited(Cited { text, location }: &Cited) -> Value {
    json!({ "text": text, "file": location.file, "line": location.line })
}

pub(crate) fn github(findings: &[Finding]) -> String {
    let lines = findings.iter().map(|finding| {
        let (title, place) = (finding.code.name(), finding.location());
        annotation(finding.severity, title, place.as_ref(), &in_full(finding))
    });
    lines.collect()
}

pub(crate) fn github_error(diagnostic: &Diagnostic) -> String {
    annotation(Severity::Error, "dlcheck", diagnostic.location(), &diagnostic.message)
}

/// One workflow command, with the escapes that GitHub's runner undoes.
fn annotation(severity: Severity, title: &str, place: Option<&Location>, message: &str) -> String {
    let data = |text: &str| escape::lines(&text.replace('%', "%25")).replace('\n', "%0A");
    let property = |text: &str| data(text).replace(':', "%3A").replace(',', "%2C");
    let place = place.map_or(String::new(), |Location { file, line, column }| {
        format!("file={},line={line},col={column},", property(&hosted_path(file)))
    });
    format!("::{} {place}title={}::{}\n", severity.name(), property(title), data(message))
}

/// The message with its notes and help, for formats that have one text for all of them.
pub(super) fn in_full(finding: &Finding) -> String {
    let Diagnostic { message, help, .. } = &finding.diagnostic;
    let parts = [message.clone()].into_iter().chain(notes(finding)).chain(help.clone());
    parts.collect::<Vec<_>>().join("\n")
}

fn notes(finding: &Finding) -> Vec<String> {
    let axioms = finding.axioms.iter().take(MOST_CITED).map(|Cited { text, location }| {
        let line = format!("{}:{}: {text}", location.file, location.line);
        format!("\n{}", escape::line(&line))
    });
    let mut axioms: String = axioms.collect();
    if finding.axioms.len() > MOST_CITED {
        axioms += &format!("\nand {} more", finding.axioms.len() - MOST_CITED);
    }
    let heading = match &finding.axioms[..] {
        [] => None,
        [only] if is_in_excerpt(finding, only) => None,
        [_] => Some("because of this axiom:"),
        _ => Some("because of these axioms together:"),
    };
    heading
        .map(|heading| format!("{heading}{axioms}"))
        .into_iter()
        .chain(finding.notes.clone())
        .collect()
}

/// A line of RDF/XML is at an axiom's place but says little, which shows in its lack of the name.
fn is_in_excerpt(finding: &Finding, Cited { location, .. }: &Cited) -> bool {
    finding.diagnostic.excerpt.as_ref().is_some_and(|excerpt| {
        (&excerpt.location.file, excerpt.location.line) == (&location.file, location.line)
            && finding.names.first().is_none_or(|name| excerpt.line.contains(name))
    })
}

/// A path as a code host knows it: with forward slashes, and without a leading `./`.
pub(super) fn hosted_path(file: &str) -> String {
    file.replace(std::path::MAIN_SEPARATOR, "/").trim_start_matches("./").to_owned()
}
