//! Running the commands of a page's generated regions.
//!
//! Invariant: a region's command sees the loaded base and nothing else. It has no way to name a
//! file, to read or to write.

use std::path::Path;

use clap::Parser;

use super::Check;
use super::stored::Updates;
use crate::api::Reasoner;
use crate::check::{self, Code, Finding, Page, Region, listing};
use crate::cli::commands::{OnBase, require_format};
use crate::cli::console;
use crate::cli::flags::{Flags, Format};
use crate::cli::monitor::{self, Phase};
use crate::diagnostic::Diagnostic;
use crate::error::Error;
use crate::escape;

#[derive(Parser)]
#[command(name = "dlcheck", no_binary_name = true, disable_help_flag = true)]
#[command(disable_help_subcommand = true, arg_required_else_help = false)]
struct RegionArguments {
    #[command(subcommand)]
    command: OnBase,
    #[arg(long, global = true, default_value = "text")]
    format: Format,
    #[arg(long, global = true)]
    why: bool,
    #[arg(long, global = true)]
    trace: bool,
}

impl Check {
    pub(super) fn compare_regions(
        &self,
        check: &mut check::Check<'_>,
        path: &Path,
        page: &Page,
        flags: &Flags,
        updates: &mut Updates,
    ) -> Result<(), Error> {
        let mut contents = Vec::new();
        for region in &page.regions {
            let at_marker = |causes: Vec<Diagnostic>| -> Vec<Diagnostic> {
                let moved =
                    |it: Diagnostic| Diagnostic { help: it.help, ..page.at(region, it.message) };
                causes.into_iter().map(moved).collect()
            };
            let content = content(check.reasoner, &region.command, flags);
            console::warn(flags, at_marker(check.reasoner.take_warnings()))?;
            match content {
                Ok(content) if page.holds(region, &content) => {}
                Ok(content) if self.update => contents.push((region, content)),
                Ok(content) => check.findings.push(stale(page, region, &content)),
                Err(Error::Input(causes)) => return Err(Error::Input(at_marker(causes))),
                Err(failure) => {
                    let diagnostic = page.at(region, failure.to_string());
                    check.findings.push(Finding::new(Code::Undecided, diagnostic));
                }
            }
        }
        if !contents.is_empty() {
            updates.files.push((path.to_owned(), page.rewritten(&contents)?));
            updates.has_pages = true;
        }
        Ok(())
    }
}

fn stale(page: &Page, region: &Region, content: &str) -> Finding {
    let diagnostic = page.at(region, "this region is stale");
    let notes = listing("its lines would change", page.changes(region, content));
    Finding { notes: notes.into_iter().collect(), ..Finding::new(Code::StaleRegion, diagnostic) }
        .with_help("run the same command with --update to rewrite it")
}

/// The command's output, in a code block unless a page shows it as it is.
fn content(reasoner: &mut Reasoner, command: &str, flags: &Flags) -> Result<String, Error> {
    let RegionArguments { command, format, why, trace } = parse(command)?;
    let (task, flags) = (command.task(), Flags { format, why, trace, ..flags.clone() });
    require_format(&flags, task.formats())?;
    if task.names_a_file() {
        let help = "it runs on the base being checked";
        return Err(Diagnostic::new("a region's command cannot name a file")
            .with_help(help)
            .into());
    }
    monitor::enter(Phase::Reasoning);
    let text = task.run(reasoner, &flags)?.text;
    let text = if text.is_empty() || text.ends_with('\n') { text } else { text + "\n" };
    Ok(match format {
        Format::Markdown => text,
        // Markdown takes all that follows a tag for HTML, code blocks too, up to a blank line.
        Format::Svg => text + "\n",
        _ => escape::fenced(&Format::list(&[format]), &text),
    })
}

fn parse(command: &str) -> Result<RegionArguments, Diagnostic> {
    let words = shlex::split(command).ok_or(Diagnostic::new("a quote is never closed"))?;
    RegionArguments::try_parse_from(words).map_err(|error| {
        let text = error.to_string();
        let cause = text.split("\n\n").next().unwrap_or_default().trim_start_matches("error: ");
        let help = "a region holds a question, normalize, classify or realize, and of the shared \
                    options takes only --format, --why and --trace";
        Diagnostic::new(cause.split_whitespace().collect::<Vec<_>>().join(" ")).with_help(help)
    })
}
