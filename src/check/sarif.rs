//! Findings as a SARIF 2.1.0 log, which code-scanning services take.

use std::path::Path;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use serde_json::{Value, json};

use super::finding::Finding;
use super::render::in_full;
use crate::code::{Code, Severity};
use crate::kb::Location;
use crate::report::diagnostics::hosted_path;

const SCHEMA: &str =
    "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

pub(crate) fn log(findings: &[Finding]) -> Value {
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

fn result(finding: &Finding) -> Value {
    // Related locations must all differ, which their ids see to.
    let axioms = finding.axioms.iter().enumerate().map(|(id, axiom)| {
        json!({ "id": id, "physicalLocation": place(&axiom.location), "message": message(&axiom.text) })
    });
    let location = finding.location().map(|it| json!({ "physicalLocation": place(&it) }));
    json!({
        "ruleId": finding.code.name(),
        "ruleIndex": finding.code as usize,
        "level": finding.severity.name(),
        "message": message(&in_full(finding)),
        "locations": location.into_iter().collect::<Value>(),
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
    const ESCAPED: &AsciiSet =
        &NON_ALPHANUMERIC.remove(b'/').remove(b'-').remove(b'.').remove(b'_');
    let path = hosted_path(file);
    let encoded = utf8_percent_encode(&path, ESCAPED).to_string();
    if Path::new(file).is_absolute() {
        format!("file:///{}", encoded.trim_start_matches('/'))
    } else {
        encoded
    }
}
