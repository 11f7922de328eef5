//! The command line: arguments in; a result, diagnostics and an exit code out.
//!
//! Invariant: a command builds its whole [`Output`] before any of it is written, so a run that
//! fails or is stopped leaves no partial result.

mod answer;
mod commands;
mod console;
mod evidence;
mod files;
mod flags;
mod limits;
mod monitor;
mod output;
mod paths;
mod why;

use clap::{Args, CommandFactory, FromArgMatches, Parser};

use self::commands::Command;
use self::flags::Flags;
use self::monitor::Phase;
use self::output::{Exit, Output};
use crate::error::Error;

const EXAMPLES: &str = "\
Examples:
  dlcheck subsumes -k orchestra.dl Cellist Musician
  dlcheck classify ontology.owl
  dlcheck check docs/

Exit codes:
  0  yes, or done
  1  no, or don't know
  2  bad usage or bad input
  3  gave up
  4  the base is inconsistent";

/// A description-logic reasoner for taxonomies in .dl, Markdown, KRSS, OWL and OBO files
#[derive(Parser)]
#[command(name = "dlcheck", version, args_override_self = true, after_help = EXAMPLES)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    flags: Flags,
}

impl Arguments {
    /// clap copies the shared flags into every command that it knows, which takes longer than a
    /// small base does. So it is shown only the command that is named, where one is.
    fn of_process() -> Self {
        let mut grammar = Self::command();
        let first = std::env::args_os().nth(1).unwrap_or_default();
        if let Some(named) = grammar.find_subcommand_mut(first).map(std::mem::take) {
            let root = clap::Command::new("dlcheck").args_override_self(true);
            grammar = Flags::augment_args(root).subcommand(named);
        }
        Self::from_arg_matches_mut(&mut grammar.get_matches()).unwrap_or_else(|error| error.exit())
    }
}

/// Runs the `dlcheck` command on the process's arguments, and exits.
pub fn run() -> ! {
    let Arguments { command, flags } = Arguments::of_process();
    let failure = command.failure(&flags);
    limits::enforce(&flags, failure);
    let written =
        limits::on_safe_stack(|| command.run(&flags)).and_then(|output| write(&output, &flags));
    let exit = written.unwrap_or_else(|error| {
        monitor::enter(Phase::Writing);
        failure.report(&error)
    });
    if flags.stats {
        console::note(&monitor::statistics());
    }
    std::process::exit(exit as i32)
}

fn write(output: &Output, flags: &Flags) -> Result<Exit, Error> {
    monitor::enter(Phase::Writing);
    match &flags.output {
        Some(path) if (output.exit.is_result() || !path.exists()) && path.as_os_str() != "-" => {
            files::replace(&[(path, output.text.as_bytes())])?;
        }
        _ => console::print(&output.text)?,
    }
    Ok(output.exit)
}
