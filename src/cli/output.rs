//! What a run ends with: a result or a failure, and its exit code.

use serde_json::{Value, json};

use super::console;
use super::flags::{Format, engine_name};
use crate::budget::GaveUp;
use crate::error::Error;
use crate::escape;
use crate::reasoner::Engine;
use crate::report;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Exit {
    Yes = 0,
    No = 1,
    BadInput = 2,
    GaveUp = 3,
    Inconsistent = 4,
}

impl Exit {
    /// Only a result may replace an existing file of `--output`.
    pub fn is_result(self) -> bool {
        matches!(self, Self::Yes | Self::No)
    }
}

pub(super) struct Output {
    pub text: String,
    pub exit: Exit,
}

impl Output {
    pub fn done(text: String) -> Self {
        Self { text, exit: Exit::Yes }
    }

    /// The object `fields`, with the `answer` and `engine` that every JSON result has.
    pub fn json(answer: &str, exit: Exit, engine: Engine, mut fields: Value) -> Self {
        fields["answer"] = answer.into();
        fields["engine"] = engine_name(engine).into();
        Self { text: format!("{fields:#}\n"), exit }
    }
}

/// How this run reports that it has no result. The watchdog has a copy.
#[derive(Clone, Copy)]
pub(super) struct Failure {
    pub format: Format,
    pub engine: Engine,
    /// Whether standard output is to start with the answer's word.
    pub is_question: bool,
    /// For a command that has its own way to say that it gave up.
    pub gave_up: Option<fn(&GaveUp, Format) -> Output>,
}

impl Failure {
    pub fn report(self, error: &Error) -> Exit {
        // The exit code already tells of a failure, so failing to print it adds nothing.
        if let (Error::GaveUp(reason), Some(gave_up)) = (error, self.gave_up) {
            console::print(&gave_up(reason, self.format).text).ok();
            return Exit::GaveUp;
        }
        let (answer, exit, reason) = match error {
            Error::Input(diagnostics) => {
                console::show(diagnostics, true);
                if self.format == Format::Github {
                    let annotations = diagnostics.iter().map(report::findings::github_error);
                    console::print(&annotations.collect::<String>()).ok();
                }
                return Exit::BadInput;
            }
            Error::GaveUp(reason) => ("gave-up", Exit::GaveUp, reason.to_string()),
            Error::Inconsistent => ("inconsistent", Exit::Inconsistent, NO_MODEL.to_owned()),
        };
        let line = format!("{}: {reason}", answer.replace('-', " "));
        let line = escape::lines(&line) + "\n";
        if self.is_question && self.format == Format::Text {
            console::print(&line).ok();
            return exit;
        }
        console::note(&line);
        if self.format == Format::Json {
            let output = Output::json(answer, exit, self.engine, json!({ "reason": reason }));
            console::print(&output.text).ok();
        }
        exit
    }
}

pub(super) const NO_MODEL: &str =
    "the base has no model, so everything follows from it; `dlcheck consistent --why` shows why";
