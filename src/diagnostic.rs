//! Errors and warnings about the input.
//!
//! Invariant: a diagnostic is self-contained, so it can be shown after its base is gone.

use std::fmt;
use std::ops::Range;

use serde::{Serialize, Serializer};

use crate::code::Code;
use crate::kb::{Location, Sources, Span};

/// How much of a very long line is kept on each side of the place.
const CONTEXT_BYTES: usize = 120;

/// One error or warning: its cause and, where it has one, its place.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub(crate) message: String,
    pub(crate) help: Option<String>,
    /// The finding that `check` makes of this warning.
    pub(crate) code: Option<Code>,
    pub(crate) excerpt: Option<Box<Excerpt>>,
}

/// The line that a diagnostic points into.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Excerpt {
    pub location: Location,
    pub line: String,
    /// The bytes of `line` to underline.
    pub marked: Range<usize>,
}

impl Excerpt {
    pub fn new(sources: &Sources, span: Span) -> Self {
        let (text, (_, line)) = (sources.text(span.source), sources.line_of(span));
        let line_end = line.start + text[line.clone()].trim_end_matches(['\n', '\r']).len();
        let clamp = |at: usize| text.floor_char_boundary(at.clamp(line.start, line_end));
        let start = clamp(span.start as usize);
        let end = clamp((span.end as usize).clamp(start, start + CONTEXT_BYTES));
        let from = clamp(start.saturating_sub(CONTEXT_BYTES));
        let line = text[from..clamp(end + CONTEXT_BYTES)].to_owned();
        Self { location: sources.locate(span), line, marked: start - from..end - from }
    }
}

impl Diagnostic {
    /// A diagnostic that is about no place.
    pub fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), help: None, code: None, excerpt: None }
    }

    pub(crate) fn at(sources: &Sources, span: Span, message: impl Into<String>) -> Self {
        Self { excerpt: Some(Box::new(Excerpt::new(sources, span))), ..Self::new(message) }
    }

    /// Adds what to do about it.
    #[must_use]
    pub fn with_help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }

    /// Marks a reader's warning as a finding, which `check` then reports under this code.
    #[must_use]
    pub fn with_code(self, code: Code) -> Self {
        Self { code: Some(code), ..self }
    }

    /// The code under which `check` reports this warning, if it has one.
    pub fn code(&self) -> Option<Code> {
        self.code
    }

    /// The cause, in one sentence.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// What to do about it, if that is known.
    pub fn help(&self) -> Option<&str> {
        self.help.as_deref()
    }

    /// The place, unless the cause is a whole file or no file.
    pub fn location(&self) -> Option<&Location> {
        self.excerpt.as_ref().map(|excerpt| &excerpt.location)
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(location) = self.location() {
            write!(f, "{location}: ")?;
        }
        f.write_str(&self.message)?;
        self.help.iter().try_for_each(|help| write!(f, " ({help})"))
    }
}

/// The JSON fields of a place. Each is `null` where there is no place.
#[derive(Serialize)]
pub(crate) struct Place<'a> {
    file: Option<&'a str>,
    line: Option<usize>,
    column: Option<usize>,
}

impl<'a> From<Option<&'a Location>> for Place<'a> {
    fn from(location: Option<&'a Location>) -> Self {
        let file = location.map(|at| &*at.file);
        Self { file, line: location.map(|at| at.line), column: location.map(|at| at.column) }
    }
}

impl Serialize for Diagnostic {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        #[derive(Serialize)]
        struct Fields<'a> {
            message: &'a str,
            #[serde(flatten)]
            place: Place<'a>,
            help: Option<&'a str>,
            code: Option<Code>,
        }
        let (message, help, code) = (self.message(), self.help(), self.code);
        Fields { message, place: self.location().into(), help, code }.serialize(serializer)
    }
}
