//! What a check finds, and how seriously each kind is taken.
//!
//! Invariant: a finding is self-contained, so it can be shown after its base is gone.

use clap::ValueEnum;

use crate::diagnostic::Diagnostic;
use crate::kb::{AxiomId, KnowledgeBase, Location, Span};
use crate::syntax::Printer;

/// The kinds of finding, in the order in which they are reported. The first line of each one's
/// description is shown to users.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, ValueEnum)]
pub(crate) enum Code {
    /// The base has no model
    Inconsistent,
    /// A concept can have no instance
    Unsatisfiable,
    /// An expect or expect-not statement does not hold
    FailedExpectation,
    /// The snapshot differs from what follows
    StaleSnapshot,
    /// A generated region of a page differs from what follows
    StaleRegion,
    /// dlcheck gave up on some part of the check
    Undecided,
    /// Two names are equivalent, and no axiom says so
    UnstatedEquivalence,
    /// Stated inclusions between names run in a circle
    SubclassCycle,
    /// A name is used once, never defined, and nearly spells a defined one
    LikelyTypo,
    /// An axiom uses a term that its ontology marks obsolete
    DeprecatedUse,
    /// A stated parent follows from the concept's other stated parents
    RedundantParent,
}

impl Code {
    pub fn name(self) -> String {
        self.to_possible_value().map(|value| value.get_name().to_owned()).unwrap_or_default()
    }

    pub fn description(self) -> String {
        let help = self.to_possible_value().and_then(|value| value.get_help().cloned());
        help.unwrap_or_default().to_string()
    }

    /// `None` for a code that is off unless asked for.
    pub fn default_severity(self) -> Option<Severity> {
        match self {
            Self::Inconsistent
            | Self::Unsatisfiable
            | Self::FailedExpectation
            | Self::StaleSnapshot
            | Self::StaleRegion
            | Self::Undecided => Some(Severity::Error),
            Self::UnstatedEquivalence
            | Self::SubclassCycle
            | Self::LikelyTypo
            | Self::DeprecatedUse => Some(Severity::Warning),
            Self::RedundantParent => None,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Severity {
    Error,
    Warning,
}

impl Severity {
    pub fn name(self) -> &'static str {
        match self {
            Self::Error => "error",
            Self::Warning => "warning",
        }
    }
}

/// The user's changes to the default severities. Of two for one code, the stricter wins.
pub(crate) struct Policy<'a> {
    pub allow: &'a [Code],
    pub warn: &'a [Code],
    pub deny: &'a [Code],
    /// Whether warnings become errors.
    pub strict: bool,
}

impl Policy<'_> {
    pub fn severity(&self, code: Code) -> Option<Severity> {
        let severity = if self.deny.contains(&code) {
            Severity::Error
        } else if self.warn.contains(&code) {
            Severity::Warning
        } else {
            code.default_severity().filter(|_| !self.allow.contains(&code))?
        };
        Some(if self.strict { Severity::Error } else { severity })
    }

    /// The findings that are not silenced, each with its severity, the most serious first.
    pub fn apply(&self, mut findings: Vec<Finding>) -> Vec<Finding> {
        findings.retain_mut(|finding| {
            let severity = self.severity(finding.code);
            finding.is_untested_expectation || severity.map(|it| finding.severity = it).is_some()
        });
        findings.sort_by(|a, b| a.order().cmp(&b.order()));
        findings
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Finding {
    pub code: Code,
    pub severity: Severity,
    pub diagnostic: Diagnostic,
    /// The file that the finding is about, if it is about no line in particular.
    pub whole_file: Option<String>,
    /// The names that it is about, in full.
    pub names: Vec<String>,
    /// The statement that tells it from others of its code, where names would not.
    pub statement: Option<String>,
    /// Whether it stands for expectations that were not tested, which no policy lets pass.
    pub is_untested_expectation: bool,
    pub axioms: Vec<Cited>,
    /// The concepts that are unsatisfiable only because this one is.
    pub derived: Vec<String>,
    pub notes: Vec<String>,
}

/// An axiom in the reader's terms, and its place.
#[derive(Clone, Debug)]
pub(crate) struct Cited {
    pub text: String,
    pub location: Location,
}

impl Cited {
    pub fn new(kb: &KnowledgeBase, axiom: AxiomId) -> Self {
        Self { text: Printer::readable(kb).axiom(&kb.axioms[axiom]), location: kb.location(axiom) }
    }
}

impl Finding {
    pub fn new(code: Code, diagnostic: Diagnostic) -> Self {
        Self {
            code,
            severity: code.default_severity().unwrap_or(Severity::Warning),
            diagnostic,
            whole_file: None,
            names: Vec::new(),
            statement: None,
            is_untested_expectation: false,
            axioms: Vec::new(),
            derived: Vec::new(),
            notes: Vec::new(),
        }
    }

    pub fn at(kb: &KnowledgeBase, code: Code, span: Option<Span>, message: String) -> Self {
        let diagnostic = match span {
            Some(span) => Diagnostic::at(&kb.sources, span, message),
            None => Diagnostic::new(message),
        };
        Self::new(code, diagnostic)
    }

    pub fn naming<'a>(self, names: impl IntoIterator<Item = &'a str>) -> Self {
        Self { names: names.into_iter().map(str::to_owned).collect(), ..self }
    }

    pub fn citing(self, kb: &KnowledgeBase, axioms: &[AxiomId]) -> Self {
        Self { axioms: axioms.iter().map(|&axiom| Cited::new(kb, axiom)).collect(), ..self }
    }

    pub fn with_help(self, help: impl Into<String>) -> Self {
        Self { diagnostic: self.diagnostic.with_help(help), ..self }
    }

    pub fn location(&self) -> Option<Location> {
        let start_of_file = |file: &String| Location { file: file.clone(), line: 1, column: 1 };
        self.diagnostic.location().cloned().or_else(|| self.whole_file.as_ref().map(start_of_file))
    }

    fn order(&self) -> impl Ord {
        (self.severity, self.code, self.diagnostic.location(), &self.names)
    }
}

/// The first few of some names as they are shown, joined for a sentence.
pub(super) fn list(kb: &KnowledgeBase, names: &[impl AsRef<str>]) -> String {
    const SHOWN: usize = 5;
    let printer = Printer::readable(kb);
    let mut words: Vec<_> = names.iter().take(SHOWN).map(|it| printer.name(it.as_ref())).collect();
    if names.len() > SHOWN {
        words.push(format!("{} more", names.len() - SHOWN));
    }
    match words.split_last() {
        Some((last, rest)) if !rest.is_empty() => format!("{} and {last}", rest.join(", ")),
        _ => words.concat(),
    }
}

/// A note with the first of some lines under a heading, if there are any.
pub(crate) fn listing(heading: &str, mut lines: Vec<String>) -> Option<String> {
    const SHOWN: usize = 40;
    if lines.len() > SHOWN {
        lines[SHOWN] = format!("and {} more", lines.len() - SHOWN);
        lines.truncate(SHOWN + 1);
    }
    (!lines.is_empty()).then(|| format!("{heading}:\n{}", lines.join("\n")))
}
