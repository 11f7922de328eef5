//! The commands: one file for each, or for each family.

mod check;
mod convert;
mod diff;
mod generate;
mod help;
mod manual;
mod on_base;

use clap::Subcommand;
use dlcheck::{Error, Output, Request};

use crate::exit::Failure;
use crate::flags::Flags;

#[derive(Subcommand)]
pub(crate) enum Command {
    #[command(flatten)]
    OnBase(on_base::OnBase),
    Check(check::Check),
    Diff(diff::Diff),
    Convert(convert::Convert),
    Generate(generate::Generate),
    Completions(manual::Completions),
    Man(manual::Man),
}

impl Command {
    /// `grammar` gives the definition of all the arguments, for the commands that describe them.
    pub fn run(&self, flags: &Flags, grammar: fn() -> clap::Command) -> Result<Output, Error> {
        match self {
            Self::OnBase(command) => command.run(flags),
            Self::Check(command) => command.run(flags),
            Self::Diff(command) => command.run(flags),
            Self::Convert(command) => command.run(flags),
            Self::Generate(command) => command.run(flags),
            Self::Completions(command) => command.run(flags, grammar()),
            Self::Man(command) => command.run(flags, grammar()),
        }
    }

    pub fn failure(&self, flags: &Flags) -> Failure {
        let is_question =
            matches!(self, Self::OnBase(it) if matches!(it.request(flags), Request::Ask(_)));
        let check = match self {
            Self::Check(command) => Some(&*Box::leak(Box::new(command.settings(flags)))),
            _ => None,
        };
        Failure { format: flags.format, engine: flags.engine, is_question, check }
    }
}
