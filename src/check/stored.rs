//! The layout that snapshots and baselines share: a header with the format's version, then sorted
//! lines of tab-separated fields.
//!
//! Invariant: every version is read for good and keeps its meaning, and a later one is refused
//! rather than misread.

use crate::diagnostic::Diagnostic;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Version {
    One = 1,
    Two = 2,
}

impl Version {
    pub const LATEST: Self = Self::Two;
}

#[derive(PartialEq, Eq)]
pub(super) struct Stored {
    pub version: Version,
    lines: Vec<String>,
}

impl Stored {
    pub fn new(version: Version, mut lines: Vec<String>) -> Self {
        lines.sort_unstable();
        lines.dedup();
        Self { version, lines }
    }

    /// `None` if there is no header. Line ends may be of any kind.
    pub fn read(kind: &str, file: &str, text: &str) -> Result<Option<Self>, Diagnostic> {
        let lines = text.trim_start_matches('\u{feff}').split('\n').flat_map(|it| it.split('\r'));
        let mut lines = lines.filter(|line| !line.is_empty());
        let version = match lines.next().and_then(|it| it.strip_prefix(&format!("dlcheck {kind} ")))
        {
            None => return Ok(None),
            Some("1") => Version::One,
            Some("2") => Version::Two,
            Some(version) => {
                let message = format!("{file} is a {kind} of format {version}, which is not known");
                return Err(Diagnostic::new(message).with_help("a newer dlcheck may read it"));
            }
        };
        Ok(Some(Self::new(version, lines.map(str::to_owned).collect())))
    }

    pub fn text(&self, kind: &str) -> String {
        let mut text = format!("dlcheck {kind} {}\n", self.version as u8);
        text.extend(self.lines.iter().flat_map(|line| [line, "\n"]));
        text
    }

    pub fn lines(&self) -> impl Iterator<Item = &str> {
        self.lines.iter().map(String::as_str)
    }

    pub fn contains(&self, line: &str) -> bool {
        self.lines.binary_search_by(|other| other.as_str().cmp(line)).is_ok()
    }

    /// The lines that the other lacks.
    pub fn without<'a>(&'a self, other: &'a Self) -> impl Iterator<Item = &'a str> {
        self.lines().filter(|line| !other.contains(line))
    }
}
