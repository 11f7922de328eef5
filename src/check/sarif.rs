//! Findings as a SARIF 2.1.0 log, which code-scanning services take.
//!
//! Invariant: every result has a location, since GitHub refuses a whole log for one without.

use std::cell::LazyCell;
use std::path::Path;

use serde_json::{Value, json};

use super::finding::Finding;
use super::render::in_full;
use crate::api::folder;
use crate::code::{Code, Severity};
use crate::escape;
use crate::kb::Location;
use crate::report::diagnostics::hosted_path;

const SCHEMA: &str =
    "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

/// A finding that has no place is put at the start of the first file of `first_path`.
pub(crate) fn log(findings: &[Finding], first_path: &Path) -> Value {
    let start = LazyCell::new(|| {
        let files = folder::list(first_path).map(|it| it.files).unwrap_or_default();
        let file = files.first().map_or(first_path, |(file, _)| file);
        Location { file: file.display().to_string(), line: 1, column: 1 }
    });
    let result = |it: &Finding| result(it, &it.location().unwrap_or_else(|| start.clone()));
    let rules = Code::ALL.iter().map(|code| {
        json!({
            "id": code.name(),
            "shortDescription": { "text": code.description() },
            "defaultConfiguration": {
                "enabled": code.default_severity().is_some(),
                "level": code.default_severity().unwrap_or(Severity::Warning).name(),
            },
        })
    });
    let version = env!("CARGO_PKG_VERSION");
    let driver =
        json!({ "name": "dlcheck", "version": version, "rules": rules.collect::<Value>() });
    json!({
        "$schema": SCHEMA,
        "version": "2.1.0",
        "runs": [{
            "tool": { "driver": driver },
            "columnKind": "unicodeCodePoints",
            "results": findings.iter().map(result).collect::<Value>(),
        }],
    })
}

fn result(finding: &Finding, location: &Location) -> Value {
    // Related locations must all differ, which their ids see to.
    let axioms = finding.axioms.iter().enumerate().map(|(id, axiom)| {
        json!({ "id": id, "physicalLocation": place(&axiom.location), "message": message(&axiom.text) })
    });
    json!({
        "ruleId": finding.code.name(),
        "ruleIndex": finding.code as usize,
        "level": finding.severity.name(),
        "message": message(&in_full(finding)),
        "locations": [{ "physicalLocation": place(location) }],
        "relatedLocations": axioms.collect::<Value>(),
    })
}

/// In a message, `[text](target)` would be a link and `{0}` a placeholder.
fn message(text: &str) -> Value {
    json!({ "text": text.replace("](", "] (").replace('{', "{{").replace('}', "}}") })
}

fn place(location: &Location) -> Value {
    json!({
        "artifactLocation": { "uri": uri(&location.file) },
        "region": { "startLine": location.line, "startColumn": location.column },
    })
}

fn uri(file: &str) -> String {
    let path = hosted_path(file);
    let encoded = escape::url_path(&path);
    if Path::new(&path).is_absolute() {
        format!("file:///{}", encoded.trim_start_matches('/'))
    } else {
        encoded
    }
}
