//! `check`.

mod bases;
mod regions;
mod stored;
mod verdict;

use std::path::PathBuf;

use clap::Args;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

use self::bases::Base;
use self::stored::Updates;
use self::verdict::Verdict;
use super::{help, require_files, require_format};
use crate::check::{self, Code, Finding, Policy};
use crate::cli::flags::{Flags, Format};
use crate::cli::output::Output;
use crate::cli::{console, monitor};
use crate::error::Error;

pub(in crate::cli) use verdict::gave_up;

const FORMATS: &[Format] = &[Format::Text, Format::Json, Format::Github, Format::Sarif];

/// Rewriting a region moves the lines after it, which another region may quote.
const MOST_PASSES: usize = 3;

/// Check files and folders: the gate for CI
#[derive(Args)]
#[command(after_help = help(FORMATS, &[
    "check docs/",
    "check docs/ --snapshot taxonomy.snapshot --update",
    "check ontology.owl --deny deprecated-use --format github",
]))]
pub(in crate::cli) struct Check {
    /// Files, and folders of .dl and Markdown files, that together form one base
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Check every file as a base of its own
    #[arg(long, conflicts_with = "snapshot")]
    each: bool,
    /// Fail unless this file holds the inferred taxonomy and the normal forms
    #[arg(long, value_name = "FILE")]
    snapshot: Option<PathBuf>,
    /// Accept the findings that this file lists
    #[arg(long, value_name = "FILE")]
    baseline: Option<PathBuf>,
    /// Rewrite the generated regions of pages, the snapshot and the baseline
    #[arg(long)]
    update: bool,
    /// Silence the findings with this code
    #[arg(long, value_name = "CODE", value_parser = code(), value_delimiter = ',')]
    allow: Vec<Code>,
    /// Report the findings with this code as warnings
    #[arg(long, value_name = "CODE", value_parser = code(), value_delimiter = ',', hide_possible_values = true)]
    warn: Vec<Code>,
    /// Report the findings with this code as errors
    #[arg(long, value_name = "CODE", value_parser = code(), value_delimiter = ',', hide_possible_values = true)]
    deny: Vec<Code>,
    /// Let includes, imports and links reach into this folder too
    #[arg(long, value_name = "FOLDER")]
    allow_include: Vec<PathBuf>,
}

fn code() -> impl TypedValueParser<Value = Code> {
    let values =
        Code::ALL.iter().map(|code| PossibleValue::new(code.name()).help(code.description()));
    PossibleValuesParser::new(values).try_map(|name| name.parse::<Code>())
}

impl Check {
    pub fn run(&self, flags: &Flags) -> Result<Output, Error> {
        require_format(flags, FORMATS)?;
        require_files(flags, &self.paths)?;
        self.require_usable_names()?;
        let reads_stdin = flags.kb.iter().chain(&self.paths).any(|path| path.as_os_str() == "-");
        let (mut passes, mut updated) = (0, Vec::new());
        loop {
            let mut updates = Updates::default();
            let verdict = self
                .pass(&Flags { quiet: flags.quiet || passes > 0, ..flags.clone() }, &mut updates)?;
            updated.extend(updates.write()?);
            passes += 1;
            if !updates.has_pages || reads_stdin || passes == MOST_PASSES {
                updated.sort();
                updated.dedup();
                return Ok(verdict.output(flags, &updated));
            }
        }
    }

    fn pass(&self, flags: &Flags, updates: &mut Updates) -> Result<Verdict, Error> {
        let (allow, warn, deny) = (&self.allow, &self.warn, &self.deny);
        let policy = Policy { allow, warn, deny, strict: flags.strict };
        let mut verdict = Verdict::default();
        for base in self.bases(flags)? {
            let findings = self.examine(&base, flags, &policy, updates, &mut verdict)?;
            verdict.findings.extend(findings);
        }
        let has = |code| verdict.findings.iter().any(|finding| finding.code == code);
        let (is_inconsistent, is_undecided) = (has(Code::Inconsistent), has(Code::Undecided));
        verdict.is_complete = !is_inconsistent && !is_undecided;
        verdict.findings = policy.apply(verdict.findings);
        self.apply_baseline(&mut verdict, updates)?;
        Ok(verdict)
    }

    fn examine(
        &self,
        base: &Base,
        flags: &Flags,
        policy: &Policy<'_>,
        updates: &mut Updates,
        verdict: &mut Verdict,
    ) -> Result<Vec<Finding>, Error> {
        let mut reasoner =
            Flags { ignore_unsupported: true, ..flags.clone() }.reasoner(&base.loader)?;
        base.require_content(reasoner.kb())?;
        if flags.ignore_unsupported {
            console::warn(flags, reasoner.unsupported())?;
        }
        let mut check = check::Check::new(&mut reasoner, flags.ignore_unsupported);
        if check.examine(policy)? {
            self.compare_snapshot(&mut check, updates)?;
            for (path, page) in &base.pages {
                self.compare_regions(&mut check, path, page, flags, updates)?;
            }
        }
        let findings = check.findings;
        verdict.count(&reasoner);
        monitor::account_for(&reasoner);
        Ok(findings)
    }
}
