//! Accepted findings.
//!
//! Invariant: an entry holds no file or line, so it outlasts any edit that leaves its finding.

use std::collections::BTreeSet;

use super::finding::Finding;
use super::stored;
use crate::code::Code;
use crate::diagnostic::Diagnostic;
use crate::escape;

#[derive(Default, PartialEq, Eq)]
pub(crate) struct Baseline(BTreeSet<String>);

impl Baseline {
    pub fn of(findings: &[Finding]) -> Self {
        Self(findings.iter().filter_map(entry).collect())
    }

    pub fn read(file: &str, text: &str) -> Result<Self, Diagnostic> {
        let not_one = || Diagnostic::new(format!("{file} is not a dlcheck baseline"));
        stored::read("baseline", file, text)?.map(Self).ok_or_else(not_one)
    }

    pub fn text(&self) -> String {
        stored::write("baseline", &self.0)
    }

    pub fn accepts(&self, finding: &Finding) -> bool {
        entry(finding).is_some_and(|entry| self.0.contains(&entry))
    }

    pub fn include(&mut self, other: &Self) {
        self.0.extend(other.0.iter().cloned());
    }

    /// How many entries accept none of the findings.
    pub fn unused(&self, findings: &[Finding]) -> usize {
        self.0.difference(&Self::of(findings).0).count()
    }
}

/// `None` for what cannot be accepted: giving up is no verdict, and `--update` mends what is stale.
fn entry(finding: &Finding) -> Option<String> {
    if matches!(finding.code, Code::Undecided | Code::StaleSnapshot | Code::StaleRegion) {
        return None;
    }
    let names = finding.names_in_format_1.as_ref().unwrap_or(&finding.names);
    let key = if finding.statement.is_some() { finding.statement.as_slice() } else { names };
    Some(
        key.iter()
            .fold(finding.code.to_string(), |entry, field| entry + "\t" + &escape::line(field)),
    )
}
