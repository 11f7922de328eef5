//! The kinds of finding, and how seriously each is taken unless the user says otherwise.
//!
//! Invariant: a code's name stays for good, since baselines and CI scripts hold it.

use std::fmt;
use std::str::FromStr;

use serde::{Serialize, Serializer};

/// How serious a finding is. An error fails the check.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Severity {
    /// The check fails.
    Error,
    /// The check passes, unless it is strict.
    Warning,
}

impl Severity {
    /// `error` or `warning`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Error => "error",
            Self::Warning => "warning",
        }
    }
}

const ERROR: Option<Severity> = Some(Severity::Error);
const WARNING: Option<Severity> = Some(Severity::Warning);
const OFF: Option<Severity> = None;

macro_rules! codes {
    ($($variant:ident, $name:literal, $severity:expr, $description:literal;)*) => {
        /// A kind of finding. Findings of one severity are reported in this order.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum Code {
            $(#[doc = $description] $variant,)*
        }

        impl Code {
            /// Every code.
            pub const ALL: &[Self] = &[$(Self::$variant,)*];

            /// As `--deny` takes it, such as `likely-typo`.
            pub fn name(self) -> &'static str {
                [$($name,)*][self as usize]
            }

            /// When it is reported, in one line.
            pub fn description(self) -> &'static str {
                [$($description,)*][self as usize]
            }

            /// `None` for a code that is off unless asked for.
            pub fn default_severity(self) -> Option<Severity> {
                [$($severity,)*][self as usize]
            }
        }
    };
}

codes! {
    Inconsistent, "inconsistent", ERROR, "The base has no model";
    Unsatisfiable, "unsatisfiable", ERROR, "A concept can have no instance";
    FailedExpectation, "failed-expectation", ERROR, "An expect or expect-not statement does not hold";
    UnknownTag, "unknown-tag", ERROR, "A page's front matter lists something that is no concept";
    ConflictingTags, "conflicting-tags", ERROR, "The concepts that a page lists cannot hold together";
    StaleSnapshot, "stale-snapshot", ERROR, "The snapshot differs from what follows";
    StaleRegion, "stale-region", ERROR, "A generated region of a page differs from what follows";
    Undecided, "undecided", ERROR, "dlcheck gave up on some part of the check";
    UnreadBlock, "unread-block", WARNING, "Something looks like a dl block or a marker, and was not read";
    ImportMismatch, "import-mismatch", WARNING, "An imported file declares another IRI, or two files declare one";
    SuspiciousStatement, "suspicious-statement", WARNING, "A statement most likely means something else";
    UnstatedEquivalence, "unstated-equivalence", WARNING, "Two names are equivalent, and no axiom says so";
    SubclassCycle, "subclass-cycle", WARNING, "Stated inclusions between names run in a circle";
    UnsatisfiableRole, "unsatisfiable-role", WARNING, "A role can relate nothing";
    LikelyTypo, "likely-typo", WARNING, "A name is seldom used, never defined, and nearly spells a defined one";
    UndefinedConcept, "undefined-concept", WARNING, "A name of the base's own namespace is used and never declared";
    DuplicateId, "duplicate-id", WARNING, "Two stanzas or rows give one id different names";
    DuplicateLabel, "duplicate-label", WARNING, "Two live concepts share a label in one language";
    DeprecatedUse, "deprecated-use", WARNING, "An axiom uses a term that its ontology marks obsolete";
    ObsoleteWithAxioms, "obsolete-with-axioms", WARNING, "An obsolete term still has logical axioms of its own";
    SkosIntegrity, "skos-integrity", WARNING, "One of the SKOS Reference's integrity conditions fails";
    RedundantParent, "redundant-parent", OFF, "A stated parent follows from the concept's other stated parents";
    Orphan, "orphan", OFF, "A concept has neither parent nor child";
    MissingLabel, "missing-label", OFF, "A concept has no label, where most have one";
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl FromStr for Code {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let code = Self::ALL.iter().copied().find(|code| code.name() == name);
        code.ok_or_else(|| format!("{name} is not the code of a finding"))
    }
}

impl Serialize for Code {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.name())
    }
}
