//! `completions` and `man`, both made from the definition of the arguments.

use clap::Args;
use clap_complete::Shell;
use dlcheck::{Diagnostic, Error, Output};

use super::help::{DOCUMENT, help};
use crate::flags::Flags;

const SOURCE: &str = concat!("dlcheck ", env!("CARGO_PKG_VERSION"));

/// Print the completion script for a shell
#[derive(Args)]
#[command(after_help = help(DOCUMENT, &["completions bash -o /etc/bash_completion.d/dlcheck"]))]
pub(crate) struct Completions {
    /// The shell
    shell: Shell,
}

impl Completions {
    pub fn run(&self, flags: &Flags, mut root: clap::Command) -> Result<Output, Error> {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut root, "dlcheck", &mut script);
        written(&script, flags)
    }
}

/// Print the man page of dlcheck, or of one command
#[derive(Args)]
#[command(after_help = help(DOCUMENT, &[
    "man -o /usr/local/share/man/man1/dlcheck.1",
    "man check | man -l -",
]))]
pub(crate) struct Man {
    /// A command, such as check
    command: Option<String>,
}

impl Man {
    pub fn run(&self, flags: &Flags, mut root: clap::Command) -> Result<Output, Error> {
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
    flags.format.require_among(DOCUMENT)?;
    Ok(Output::document(String::from_utf8_lossy(bytes).into_owned(), flags.format, flags.engine))
}
