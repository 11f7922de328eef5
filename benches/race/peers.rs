//! How each peer is given a base, and how its answer is checked.
//!
//! Invariant: a peer reads a converted copy, in the syntax that it reads fastest, and the
//! conversion is not timed.

use std::path::Path;
use std::process::Command;
use std::{env, fs, io};

use crate::fact;
use crate::process::{dlcheck, output};

const FACT_CONFIGURATION: &str =
    "[LeveLogger]\nfile = fact.log\nallowedLevel = 0\n[Tuning]\n[Query]\nTBox = base.fact\n";

#[derive(Clone, Copy)]
pub enum Peer {
    Konclude,
    Fact,
}

impl Peer {
    pub const ALL: [Self; 2] = [Self::Konclude, Self::Fact];

    pub fn name(self) -> &'static str {
        match self {
            Self::Konclude => "Konclude",
            Self::Fact => "FaCT++",
        }
    }

    pub fn is_installed(self) -> bool {
        let path = env::var_os("PATH").unwrap_or_default();
        env::split_paths(&path).any(|folder| folder.join(self.name()).is_file())
    }

    /// Writes the peer's input into the folder, and gives the command to run there.
    pub fn prepare(self, base: &Path, folder: &Path) -> io::Result<Command> {
        let convert = |syntax: &str| {
            let text = output(dlcheck().args(["convert", "--to", syntax]).arg(base))?;
            fs::write(folder.join("base").with_extension(syntax), &text).map(|()| text)
        };
        let mut command = Command::new(self.name());
        match self {
            Self::Konclude => {
                convert("ofn")?;
                // With fewer than two workers it hangs.
                let workers = std::thread::available_parallelism()?.get().max(2).to_string();
                command.args(["classification", "-w", &workers, "-i", "base.ofn", "-o", "out.owx"]);
            }
            Self::Fact => {
                let input = fact::from_krss(&convert("krss")?).ok_or(io::ErrorKind::Unsupported)?;
                fs::write(folder.join("base.fact"), input)?;
                fs::write(folder.join("fact.conf"), FACT_CONFIGURATION)?;
                command.arg("fact.conf");
            }
        }
        Ok(command)
    }

    /// Whether the taxonomy that the peer wrote is the one that dlcheck finds for the same copy.
    pub fn agrees(self, folder: &Path) -> io::Result<bool> {
        let [base, answer] = match self {
            Self::Konclude => ["base.ofn", "out.owx"],
            Self::Fact => {
                let read = |file: &str| fs::read_to_string(folder.join(file));
                let taxonomy = fact::taxonomy_as_krss(&read("Taxonomy.log")?, &read("base.fact")?);
                fs::write(folder.join("out.krss"), taxonomy)?;
                ["base.krss", "out.krss"]
            }
        };
        let classify = |file: &str| {
            output(dlcheck().args(["classify", "--format", "tsv"]).arg(folder.join(file)))
        };
        Ok(classify(base)? == classify(answer)?)
    }
}
