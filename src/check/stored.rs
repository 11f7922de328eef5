//! The layout that snapshots and baselines share: a header with the format's version, then sorted
//! lines of tab-separated fields.
//!
//! Invariant: version 1 is read for good, and a later version is refused rather than misread.

use std::collections::BTreeSet;

use crate::diagnostic::Diagnostic;

const VERSION: &str = "1";

pub(super) fn write(kind: &str, lines: &BTreeSet<String>) -> String {
    let mut text = format!("dlcheck {kind} {VERSION}\n");
    text.extend(lines.iter().flat_map(|line| [line, "\n"]));
    text
}

/// The lines after the header; `None` if there is no header. Line ends may be of any kind.
pub(super) fn read(
    kind: &str,
    file: &str,
    text: &str,
) -> Result<Option<BTreeSet<String>>, Diagnostic> {
    let lines = text.trim_start_matches('\u{feff}').split(['\n', '\r']);
    let mut lines = lines.filter(|line| !line.is_empty());
    match lines.next().and_then(|header| header.strip_prefix(&format!("dlcheck {kind} "))) {
        None => Ok(None),
        Some(VERSION) => Ok(Some(lines.map(str::to_owned).collect())),
        Some(version) => {
            let message = format!("{file} is a {kind} of format {version}, which is not known");
            Err(Diagnostic::new(message).with_help("a newer dlcheck may read it"))
        }
    }
}
