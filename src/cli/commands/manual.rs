//! `completions` and `man`, both made from the definition of the arguments.

use clap::{Args, CommandFactory};
use clap_complete::Shell;

use super::{convert, help, require_format};
use crate::cli::Arguments;
use crate::cli::flags::{Flags, Format};
use crate::cli::output::Output;
use crate::diagnostic::Diagnostic;
use crate::error::Error;

const FORMATS: &[Format] = &[Format::Text, Format::Json];

const SOURCE: &str = concat!("dlcheck ", env!("CARGO_PKG_VERSION"));

/// Print the completion script for a shell
#[derive(Args)]
#[command(after_help = help(FORMATS, &["completions bash -o /etc/bash_completion.d/dlcheck"]))]
pub(in crate::cli) struct Completions {
    /// The shell
    shell: Shell,
}

impl Completions {
    pub fn run(&self, flags: &Flags) -> Result<Output, Error> {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Arguments::command(), "dlcheck", &mut script);
        written(&script, flags)
    }
}

/// Print the man page of dlcheck, or of one command
#[derive(Args)]
#[command(after_help = help(FORMATS, &[
    "man -o /usr/local/share/man/man1/dlcheck.1",
    "man check | man -l -",
]))]
pub(in crate::cli) struct Man {
    /// A command, such as check
    command: Option<String>,
}

impl Man {
    pub fn run(&self, flags: &Flags) -> Result<Output, Error> {
        let mut root = Arguments::command();
        root.build();
        let command = match &self.command {
            Some(name) => root
                .find_subcommand(name)
                .ok_or(Diagnostic::new(format!("there is no command `{name}`")))?,
            None => &root,
        };
        let mut page = Vec::new();
        let rendered = clap_mangen::Man::new(command.clone()).source(SOURCE).render(&mut page);
        rendered.map_err(|error| Diagnostic::new(error.to_string()))?;
        written(&page, flags)
    }
}

fn written(bytes: &[u8], flags: &Flags) -> Result<Output, Error> {
    require_format(flags, FORMATS)?;
    Ok(convert::output(String::from_utf8_lossy(bytes).into_owned(), flags))
}
