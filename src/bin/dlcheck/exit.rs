//! How a run ends: its exit code, and what it prints if it has no result.

use dlcheck::{Check, Diagnostic, Engine, Error, Format, Output, Verdict};

use crate::console;

pub(crate) fn code(verdict: Verdict) -> i32 {
    match verdict {
        Verdict::Yes => 0,
        Verdict::No | Verdict::DontKnow => 1,
        Verdict::BadInput => 2,
        Verdict::Inconsistent => 4,
        _ => 3,
    }
}

/// How this run reports that it has no result. The watchdog has a copy.
#[derive(Clone, Copy)]
pub(crate) struct Failure {
    pub format: Format,
    pub engine: Engine,
    /// Whether standard output is to start with the answer's word.
    pub is_question: bool,
    /// The check being run, which reports giving up as a finding.
    pub check: Option<&'static Check>,
}

impl Failure {
    pub fn report(self, error: &Error) -> Verdict {
        // The exit code already tells of a failure, so failing to print it adds nothing.
        let print = |output: Output| _ = console::print(&console::with_warnings(output));
        let written = |format| Output::failure(error, format, self.engine);
        match error {
            Error::GaveUp(reason) if let Some(check) = self.check => {
                check.gave_up(reason).render(self.format, false).into_iter().for_each(print);
            }
            Error::Input(errors) => {
                console::show_errors(errors);
                print(written(self.format));
            }
            _ if self.is_question && self.format == Format::Text => print(written(Format::Text)),
            _ => {
                console::note(&written(Format::Text).into_text());
                (self.format == Format::Json).then(|| print(written(Format::Json)));
            }
        }
        written(Format::Text).verdict()
    }
}

/// What is wrong with the arguments, in one line.
pub(crate) fn cause(error: &clap::Error) -> String {
    let text = error.to_string();
    let cause = text.split("\n\n").next().unwrap_or_default().trim_start_matches("error: ");
    cause.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// Ends a run whose arguments are wrong, with an object too if they ask for JSON.
pub(crate) fn on_bad_usage(error: &clap::Error, hint: Option<String>) -> ! {
    if !error.use_stderr() {
        error.exit()
    }
    let cause = Diagnostic::new(cause(error));
    let cause = hint.iter().fold(cause, |cause, hint| cause.with_help(hint));
    let words: Vec<_> = std::env::args_os().collect();
    if words.iter().any(|word| word == "--format=json")
        || words.windows(2).any(|pair| pair == ["--format", "json"])
    {
        let output = Output::failure(&cause.clone().into(), Format::Json, Engine::Auto);
        console::print(&console::with_warnings(output)).ok();
    }
    if hint.is_none() {
        error.exit()
    }
    console::show_errors(&[cause]);
    std::process::exit(code(Verdict::BadInput))
}
