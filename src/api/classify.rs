//! The taxonomy and the individuals' types, in each format.

use super::reasoner::Reasoner;
use crate::diagnostic::Diagnostic;
use crate::error::Error;
use crate::kb::{ConceptId, ConceptName};
use crate::report::picture::{Picture, dot, html, markdown, mermaid, svg};
use crate::report::{Format, Outline, Output, Taxonomy, Verdict, ontology, tree, types};
use crate::syntax::Printer;
use crate::taxonomy::GroupId;

/// The part of a taxonomy to show. Change the fields of `View::default()`, which shows all of it.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct View {
    /// Show only this concept and those below it.
    pub root: Option<String>,
}

impl Reasoner {
    pub(super) fn show_taxonomy(&mut self, view: &View, format: Format) -> Result<Output, Error> {
        let root = self.root_name(view)?;
        let taxonomy = self.classify()?;
        let outline = Outline::new(&taxonomy, root_group(&taxonomy, root)?);
        Ok(Output::done(match format {
            Format::Json => {
                return Ok(Output::json(Verdict::Yes, self.prover.engine_used(), outline));
            }
            Format::Html => self.page(&outline)?,
            Format::Tsv => tree::tsv(&outline),
            Format::Mermaid => {
                let (chart, warning) = mermaid::chart(&Picture::new(&outline));
                self.warnings.extend(warning);
                chart
            }
            Format::Dot => dot::graph(&Picture::new(&outline)),
            Format::Svg => svg::drawing(&Picture::new(&outline)),
            Format::Markdown => markdown::list(&outline),
            Format::Ofn => ontology::functional(&outline),
            Format::Text | Format::Github | Format::Sarif => tree::tree(&outline),
        }))
    }

    pub(super) fn show_types(&mut self, format: Format) -> Result<Output, Error> {
        let (found, kb) = (self.realize()?, self.kb());
        Ok(match format {
            Format::Json => {
                Output::json(Verdict::Yes, self.prover.engine_used(), types::json(kb, &found))
            }
            Format::Tsv => Output::done(types::tsv(&found)),
            _ => Output::done(types::text(kb, &found)),
        })
    }

    /// `None` for Thing.
    fn root_name(&mut self, view: &View) -> Result<Option<ConceptName>, Error> {
        let Some(text) = &view.root else { return Ok(None) };
        let (concept, kb) = (self.concept(text)?, self.kb());
        match kb.concepts.as_name(concept) {
            Some(name) if kb.own_concepts().any(|own| own == name) => Ok(Some(name)),
            None if concept == ConceptId::TOP => Ok(None),
            _ => {
                let message = format!("--root takes a named concept of the base, not `{text}`");
                let mut errors = self.take_warnings();
                errors.push(Diagnostic::new(message));
                Err(Error::Input(errors))
            }
        }
    }

    fn page(&mut self, outline: &Outline<'_>) -> Result<String, Error> {
        let types = self.prover.types()?;
        let (normalizer, kb) = self.normalizer()?;
        let names = outline.groups().map(|group| outline.taxonomy.representative(group));
        let names = names.chain(outline.unsatisfiable());
        let names: Vec<ConceptName> =
            names.filter_map(|name| kb.names.concepts.find(name)).collect();
        let forms = normalizer.table(kb, &names, &|name| Printer::readable(kb).name(name))?;
        Ok(html::page(outline, &forms, &types))
    }
}

fn root_group(taxonomy: &Taxonomy, root: Option<ConceptName>) -> Result<GroupId, Error> {
    let group = root.map_or(Some(GroupId::TOP), |name| taxonomy.hierarchy.group_of[name]);
    group.ok_or_else(|| {
        let message = "the concept given as --root can have no instance, so nothing is below it";
        Diagnostic::new(message).with_help("`dlcheck satisfiable --why` shows why").into()
    })
}
