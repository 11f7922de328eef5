//! `classify`.

use std::path::PathBuf;

use clap::Args;

use super::{Task, help};
use crate::api::{Reasoner, Taxonomy};
use crate::cli::flags::{Flags, Format};
use crate::cli::monitor::{self, Phase};
use crate::cli::output::{Exit, Output};
use crate::diagnostic::Diagnostic;
use crate::error::Error;
use crate::kb::{ConceptId, ConceptName};
use crate::report::picture::{Picture, dot, html, markdown, mermaid, svg};
use crate::report::{self, Outline};
use crate::syntax::Printer;
use crate::taxonomy::GroupId;

const FORMATS: &[Format] = &[
    Format::Text,
    Format::Tsv,
    Format::Json,
    Format::Mermaid,
    Format::Dot,
    Format::Svg,
    Format::Html,
    Format::Markdown,
    Format::Ofn,
];

/// Print the inferred taxonomy of the named concepts
#[derive(Args)]
#[command(after_help = help(FORMATS, &[
    "classify orchestra.dl",
    "classify ontology.owl --root 'cell wall' --format svg -o cell-wall.svg",
    "classify ontology.owl --format html -o taxonomy.html",
]))]
pub(in crate::cli) struct Classify {
    /// The files and folders of the base (- is standard input)
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Show only this named concept and those below it
    #[arg(long, value_name = "CONCEPT")]
    root: Option<String>,
}

impl Task for Classify {
    fn formats(&self) -> &'static [Format] {
        FORMATS
    }

    fn files(&self) -> Option<&[PathBuf]> {
        Some(&self.files)
    }

    fn needs_labels(&self, flags: &Flags) -> bool {
        self.root.is_some() || flags.format != Format::Tsv
    }

    fn run(&self, reasoner: &mut Reasoner, flags: &Flags) -> Result<Output, Error> {
        let root = self.root_name(reasoner)?;
        let taxonomy = reasoner.classify()?;
        let root = root_group(&taxonomy, root)?;
        if flags.format == Format::Html {
            return page(reasoner, &taxonomy, root).map(Output::done);
        }
        monitor::enter(Phase::Writing);
        let outline = Outline::new(reasoner.prover.kb(), &taxonomy, root);
        Ok(match flags.format {
            Format::Json => {
                let engine = reasoner.prover.engine_used();
                Output::json("yes", Exit::Yes, engine, report::taxonomy::json(&outline))
            }
            Format::Tsv => Output::done(report::taxonomy::tsv(&outline)),
            Format::Mermaid => {
                let (chart, warning) = mermaid::chart(&Picture::new(&outline));
                reasoner.warnings.extend(warning);
                Output::done(chart)
            }
            Format::Dot => Output::done(dot::graph(&Picture::new(&outline))),
            Format::Svg => Output::done(svg::drawing(&Picture::new(&outline))),
            Format::Markdown => Output::done(markdown::list(&outline)),
            Format::Ofn => Output::done(report::ontology::functional(&outline)),
            _ => Output::done(report::taxonomy::tree(&outline)),
        })
    }
}

impl Classify {
    /// `None` for Thing.
    fn root_name(&self, reasoner: &mut Reasoner) -> Result<Option<ConceptName>, Error> {
        let Some(text) = &self.root else { return Ok(None) };
        let (concept, kb) = (reasoner.concept(text)?, reasoner.kb());
        match kb.concepts.as_name(concept) {
            Some(name) if kb.own_concepts().any(|own| own == name) => Ok(Some(name)),
            None if concept == ConceptId::TOP => Ok(None),
            _ => {
                let message = format!("--root takes a named concept of the base, not `{text}`");
                let mut errors = reasoner.take_warnings();
                errors.push(Diagnostic::new(message));
                Err(Error::Input(errors))
            }
        }
    }
}

fn root_group(taxonomy: &Taxonomy, root: Option<ConceptName>) -> Result<GroupId, Error> {
    let group = root.map_or(Some(GroupId::TOP), |name| taxonomy.hierarchy.group_of[name]);
    group.ok_or_else(|| {
        let message = "the concept given as --root can have no instance, so nothing is below it";
        Diagnostic::new(message).with_help("`dlcheck satisfiable --why` shows why").into()
    })
}

fn page(reasoner: &mut Reasoner, taxonomy: &Taxonomy, root: GroupId) -> Result<String, Error> {
    let types = reasoner.prover.types()?;
    let (normalizer, kb) = reasoner.normalizer()?;
    let (outline, printer) = (Outline::new(kb, taxonomy, root), Printer::readable(kb));
    let names = outline.groups().map(|group| taxonomy.representative(group));
    let names = names.chain(outline.unsatisfiable());
    let names: Vec<ConceptName> = names.filter_map(|name| kb.names.concepts.find(name)).collect();
    let forms = normalizer.table(kb, &names, &|name| printer.name(name))?;
    monitor::enter(Phase::Writing);
    Ok(html::page(&outline, &forms, &types))
}
